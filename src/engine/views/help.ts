import { Names } from "../../spec/names.ts";
import type { Element, Field, Spec, Topic } from "../../spec/spec.ts";
import { describeValidator } from "../../spec/validation/describe.ts";
import { formHelp } from "../../spec/wording/form-messages.ts";
import { builtInTopics } from "../../spec/wording/participant-topics.ts";
import { listWithOr, reworded, say, shownDefault } from "../../spec/wording/say.ts";
import type { Helped } from "../events.ts";
import type { DialogueProgress } from "../progress.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { evaluatorAsTyped, type MachineSetup } from "../validation/validate-record.ts";

/** A field's element for this record: its texts filled in, its default computed and its choices filtered. */
export function resolvedElement(evaluator: RecordEvaluator | undefined, step: Field): Element {
  const { element } = step;
  if (!evaluator?.activity.logic) return element;
  const fill = (text: string | undefined): string | undefined => text && evaluator.fill(text, step);
  const validator = {
    ...element.validator,
    default: step.secondTypingOf ? undefined : (evaluator.defaultOf(step) ?? undefined),
    choices: evaluator.choicesOf(step),
  };
  return {
    ...element,
    validator,
    prompt: fill(element.prompt) ?? "",
    hint: fill(element.hint),
    help: fill(element.help),
  };
}

function helpContext(
  { activity }: MachineSetup,
  progress: DialogueProgress,
  step: Field,
): { element: Element; keeps: boolean; evaluator?: RecordEvaluator } {
  const evaluator = activity.logic && evaluatorAsTyped(activity, progress);
  return { element: resolvedElement(evaluator, step), keeps: evaluator?.keepsOld(step) ?? false, evaluator };
}

/** The designer's help or, where there is none, what the checks accept. */
export function elementHelp(setup: MachineSetup, progress: DialogueProgress, step: Field): string {
  const { element, keeps } = helpContext(setup, progress, step);
  const own = element.help ?? element.hint;
  return own === undefined
    ? builtInHelp(setup, element, keeps)
    : [own, keeps && setup.mode !== "form" && defaultHelp(setup.spec, element, keeps)].filter(Boolean).join("\n");
}

export function shortHelp(setup: MachineSetup, progress: DialogueProgress, step: Field): string {
  return helpContext(setup, progress, step).element.hint ?? elementHelp(setup, progress, step).split("\n", 1).join("");
}

/** A sheet has no line on which to ask for a topic, so the page holds them all. */
export function helpPage(setup: MachineSetup, progress: DialogueProgress, step: Field): string {
  const { spec } = setup;
  const { element, keeps, evaluator } = helpContext(setup, progress, step);
  const topics = spec.topics.all.map(({ name, text }) => `${name}\n${evaluator?.fill(text, step) ?? text}`);
  const own = new Set([element.prompt, element.hint, element.help, builtInHelp(setup, element, keeps)]);
  return [...own, ...topics].filter(Boolean).join("\n\n");
}

/** A form shows a default in its control. */
function builtInHelp({ spec, mode }: MachineSetup, element: Element, keeps: boolean): string {
  return mode === "form" ? formHelp(spec, element) : whatItAccepts(spec, element, keeps);
}

export function whatItAccepts(spec: Spec, element: Element, keeps = false): string {
  const accepts = reworded(spec, "accepts", element) ?? describeValidator(element.validator, spec.wording);
  return [accepts, defaultHelp(spec, element, keeps)].filter(Boolean).join(" ");
}

/** With `keeps`, the default is the value that the record had. */
export function defaultHelp(spec: Spec, element: Element, keeps: boolean): string | undefined {
  const fallback = shownDefault(element);
  return (
    fallback && say(spec, keeps && !element.validator.required ? "keep-help" : "default-help", { default: fallback })
  );
}

export function findTopic(spec: Spec, name: string): Topic | undefined {
  return spec.topics.find(name) ?? new Names(builtInTopics(spec.wording)).find(name);
}

export function topicHelp(spec: Spec, name: string, evaluator?: RecordEvaluator): Pick<Helped, "topic" | "text"> {
  const topic = findTopic(spec, name);
  if (topic) return { topic: topic.name, text: evaluator?.fill(topic.text) ?? topic.text };
  const builtIn = builtInTopics(spec.wording).flatMap((own) => (spec.topics.find(own.name) ? [] : [own.name]));
  const names = [...spec.topics.names, ...builtIn].map((known) => `?/${known}`);
  return { text: say(spec, "unknown-topic", { names: listWithOr(spec, names) }) };
}
