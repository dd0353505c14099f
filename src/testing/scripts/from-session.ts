import { Refusal } from "../../common/refusal.ts";
import { Dialogue } from "../../engine/dialogue.ts";
import type { DialogueEvent } from "../../engine/events.ts";
import { findAsked } from "../../engine/fields.ts";
import { readLine } from "../../engine/input.ts";
import { languageLine } from "../../engine/language-choice.ts";
import { hasSheet } from "../../engine/modes.ts";
import { activityOf } from "../../engine/progress.ts";
import { isCompletion, recordEnd } from "../../engine/record-end.ts";
import { intactEvents } from "../../log/check-events.ts";
import type { EventLog } from "../../log/event-log.ts";
import { pinnedSpec } from "../../log/session/pinned-spec.ts";
import { inLanguage } from "../../spec/languages/in-language.ts";
import type { Element } from "../../spec/spec.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import { sampleAnswer } from "../../study/documents/sample-answer.ts";
import { Random } from "../../study/random.ts";
import { cellsIn, inputsOf, type LoggedInput } from "./logged-inputs.ts";
import type { Script, Step } from "./script.ts";
import { expecting, stepOutcomeOf } from "./step-outcome.ts";

/** A script of a session's inputs. Each expects what the session's own spec version does with it. @throws Refusal */
export function scriptOfSession(log: EventLog, id: string): Script {
  const { version, mode } = log.session(id);
  const [opening, ...inputs] = inputsOf(intactEvents(log, id));
  const spec = pinnedSpec(log, version);
  const chosenIn = (events: readonly DialogueEvent[] = []): string | undefined =>
    events.findLast((event) => event.type === "transaction-chosen")?.transaction;
  const { date: today = "", language } = opening?.events.find((event) => event.type === "session-started") ?? {};
  const inStudy = opening?.events.some(({ type }) => type === "study-joined");
  const transaction = chosenIn(opening?.events);
  const dialogue = new Dialogue(inLanguage(spec, language), mode);
  dialogue.start(transaction, today);
  const steps: Step[] = [];
  const add = (input: Step | undefined): unknown =>
    input && !dialogue.progress.ended && steps.push(expecting(input, stepOutcomeOf(dialogue, input)));
  for (const input of inputs) {
    const { events } = input;
    if (!events.some((event) => event.type === "document-done" && event.skipped)) add(stepOf(dialogue, input));
    if (inStudy && chosenIn(events)) add({ transaction: chosenIn(events) });
    if (events.some((event) => event.type === "prompted" && event.asks === "question")) break;
  }
  if (steps.length === 0)
    throw new Refusal("empty-session", `Nothing was typed in session ${id}, so it makes no script.`);
  const hasSecrets = spec.elements.all.some(({ secret }) => secret);
  return {
    comments: [
      `Saved from session ${id}.`,
      ...(hasSecrets ? ["Secrets are not logged, so those here are made up."] : []),
    ],
    spec: `specs/${spec.sources.main}`,
    mode,
    today,
    language,
    cases: [{ name: `Session ${id}`, transaction, steps }],
  };
}

function stepOf(dialogue: Dialogue, { typed, events }: LoggedInput): Step | undefined {
  const [first] = typed;
  const activity = activityOf(dialogue);
  const { prompt } = dialogue.progress;
  if (!first || events.some(({ type }) => type === "helped")) return undefined;
  const chosen = events.find((event) => event.type === "language-chosen");
  if (chosen) return { type: languageLine(chosen.language) };
  const isRefused = (name: string): boolean =>
    events.some((event) => event.type === "answer-refused" && event.element === name && !event.held);
  const secretOf = (name: string | undefined): Element | undefined => {
    const element = activity && findAsked(activity, name ?? "")?.element;
    return element?.secret ? element : undefined;
  };
  const madeUp = (element: Element, stars: string): string =>
    /^\*+$/.test(stars.trim()) && !isRefused(element.name)
      ? (sampleAnswer(element.validator, new Random(1)) ?? stars)
      : stars;
  const unmasked = (name: string | undefined, text: string): string => {
    const element = secretOf(name);
    return element ? madeUp(element, text) : text;
  };

  if (first.row && activity)
    return { fill: new Map([...cellsIn(activity, first)].map(([name, text]) => [name, unmasked(name, text)])) };

  const came = (via: string): boolean => events.some((event) => "via" in event && event.via === via);
  // An answer to a field that does not apply, and a bare submit, log no outcome that shows they came from a sheet.
  const isData = prompt?.asks === "element" && !came("prompt") && readLine(first.text, dialogue.mode).type === "answer";
  const isSheet = hasSheet(dialogue.mode) && (came("sheet") || isData);
  if (isSheet) {
    const store = events.some(
      (event) => isCompletion(recordEnd(event)) || (event.type === "prompted" && event.asks === "confirmation"),
    );
    const fill = new Map(
      typed.flatMap(({ element, text }) =>
        element === undefined ? [] : [[element, unmasked(element, text)] as const],
      ),
    );
    return fill.size > 0 || store ? { fill, store: store || undefined } : undefined;
  }
  // After an interruption a secret is asked for again, which the script's own dialogue has no need of.
  if (
    prompt?.asks !== "line" &&
    first.element !== undefined &&
    first.element !== prompt?.element &&
    secretOf(first.element)
  )
    return undefined;
  if (prompt?.asks !== "line") return { type: unmasked(prompt?.element, first.text) };
  const line = [...first.text];
  for (const { element, start } of activity?.fields.filter((field) => secretOf(field.element.name)) ?? []) {
    const entry = validateAnswer(
      element.validator,
      madeUp(element, line.slice(start - 1, start - 1 + element.validator.length).join("")),
    );
    if (entry.ok && entry.fill === "typed") line.splice(start - 1, element.validator.length, ...entry.text);
  }
  return { type: line.join("") };
}
