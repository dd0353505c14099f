import { type FormSection, pathOf, repeatsAround } from "../../spec/sections.ts";
import { type Field, isAsked, type Spec } from "../../spec/spec.ts";
import { describeChoices } from "../../spec/validation/describe.ts";
import type { Choice, Validator } from "../../spec/validation/validator.ts";
import { lineAid } from "../../spec/wording/line-aids.ts";
import { say } from "../../spec/wording/say.ts";
import type { DialogueEvent } from "../events.ts";
import { askedField, askedFields } from "../fields.ts";
import type { MachineEvent } from "../input.ts";
import type { DialogueProgress } from "../progress.ts";
import { compareOrder } from "../record/form-cells.ts";
import { secretPairs } from "../validation/secret-typings.ts";
import { checkOne, type Decision, takeAnswers } from "../validation/take-answers.ts";
import { loggable } from "../validation/validate-field.ts";
import { type MachineSetup, validateRecord } from "../validation/validate-record.ts";
import { elementHelp } from "../views/help.ts";
import {
  asInput,
  beginsWithLine,
  type Context,
  contextAfter,
  DECIDING,
  giveHelp,
  LINE,
  machineSetup,
  onInput,
  type State,
  stateKey,
  tell,
  type Transitions,
  withEvents,
  withInput,
} from "./actions.ts";
import { newNotes } from "./notes.ts";

/** What an answer leads to. */
interface Turn {
  readonly event: MachineEvent;
  readonly before: DialogueProgress;
  readonly after: Context;
  readonly goes: "on" | "again" | "elsewhere";
}

/** The guards and the action of one answer all need its turn, and the checks should run once. */
let latestTurn: Turn | undefined;

function knownTurn(event: MachineEvent, { progress }: Context): Turn | undefined {
  return latestTurn?.event === event && latestTurn.before === progress ? latestTurn : undefined;
}

/**
 * The state that asks for one element, and stays until an answer passes its checks. It then leads to `next`, the state
 * of the `following` field if there is one. In a chain it always does; otherwise `deciding` finds any other that is due.
 */
export function fieldState(
  setup: MachineSetup,
  step: Field,
  following: Field | undefined,
  next: string,
  isChained: boolean,
): State {
  const { element } = step;
  const askAgain = { target: stateKey("field", element.name), reenter: true };
  const inRow = (name: string | undefined): Field =>
    repeatsAround(step).length === 0 ? step : askedField(setup.activity, name ?? "");
  const asked = ({ prompt }: DialogueProgress): Field => inRow(prompt?.element);
  /** On entry it is the row that a sheet has moved to, the same one again after help, or else the one that is due. */
  const entered = (progress: DialogueProgress, event: MachineEvent): Field => {
    if (repeatsAround(step).length === 0 || event.type === "help") return asked(progress);
    return inRow(("element" in event && event.element) || validateRecord(setup, progress).next?.element.name);
  };
  const takeTurn = (event: MachineEvent, before: DialogueProgress): Turn => {
    const { text, typed } = asInput(event);
    const decision = takeAnswer(setup, before, asked(before), text);
    const after = contextAfter(before, withInput(before, element.secret ? loggable(element, text) : typed, decision));
    if (isChained)
      return { event, before, after, goes: decision.events[0]?.type === "answer-refused" ? "again" : "on" };
    const due = validateRecord(setup, after.progress).next;
    const notes = newNotes(setup, after.progress, due);
    const written = due?.row?.template ?? due;
    const goes = written === step ? "again" : written && written === following ? "on" : "elsewhere";
    return { event, before, after: notes.length > 0 ? withEvents(after, notes) : after, goes };
  };
  const turnOf = ({ event, context }: { event: MachineEvent; context: Context }): Turn =>
    knownTurn(event, context) ?? (latestTurn = takeTurn(event, context.progress));
  const actions = machineSetup.assign((args) => turnOf(args).after);
  const goes =
    (where: Turn["goes"]) =>
    (args: Parameters<typeof turnOf>[0]): boolean =>
      turnOf(args).goes === where;
  return {
    // Every assignment copies the snapshot, so a turn that leads straight to a field is taken in with its prompt.
    entry: machineSetup.assign(({ context, event }) => {
      const after = knownTurn(event, context)?.after ?? context;
      const field = entered(after.progress, event);
      const text = question(setup, after.progress, field);
      return withEvents(after, [{ type: "prompted", asks: "element", element: field.element.name, text }]);
    }),
    on: {
      answer: [
        ...(isChained || following
          ? [{ description: "accepted", guard: goes("on"), target: next, actions: following ? [] : actions }]
          : []),
        { ...askAgain, description: "refused", guard: isChained ? undefined : goes("again") },
        ...(isChained ? [] : [{ description: "answered", target: DECIDING, actions }]),
      ],
      help: {
        ...askAgain,
        actions: giveHelp(setup, (progress) => elementHelp(setup, progress, asked(progress)), element),
      },
      back: isChained ? backInChain(setup, step) : backFrom(setup),
    },
  };
}

function takeAnswer(setup: MachineSetup, progress: DialogueProgress, step: Field, text: string): Decision {
  const decision = takeAnswers(setup, progress, [checkOne(setup, progress, step, text, "prompt")]);
  const { name, secret } = step.element;
  // A secret's first typing can come last, when it is asked for again after an interruption.
  const pair = step.secondTypingOf
    ? [step.secondTypingOf, name]
    : secret && secretPairs(setup.activity).find(([first]) => first === name);
  if (!pair || !decision.events.some((event) => event.type === "answer-refused" && event.code === "verify"))
    return decision;
  // Either of the two may be the wrong one.
  return { ...decision, events: [...decision.events, { type: "went-back", element: pair[0], forgets: pair }] };
}

function question(setup: MachineSetup, progress: DialogueProgress, step: Field): string {
  const { spec, mode, activity } = setup;
  const { validator, secret, control } = step.element;
  const prompt = mode === "form" && step.opens ? formOffer(spec, step, step.opens) : step.element.prompt;
  const evaluator = activity.logic && validateRecord(setup, progress).evaluator;
  const text = evaluator?.fill(step.secondTypingOf ? say(spec, "again", { prompt }) : prompt, step) ?? prompt;
  // The designer cannot have put these choices in the prompt, since they change.
  const { filter, list, among } = evaluator?.logicOf(step) ?? {};
  // A control that shows them leaves no reason to.
  const areShown = spec.showValues ?? (control !== undefined && control !== "box");
  const choices =
    (filter ?? list ?? among ?? step.opens) || (areShown && !secret)
      ? (evaluator?.choicesOf(step) ?? validator.choices)
      : undefined;
  const aid = lineAid(spec.wording, step.element);
  return `${text}${choices?.length ? `\n${choicesText(spec, step, choices)}` : ""}${aid ? `\n${aid}` : ""}`;
}

/** A form does not name a section, whose name may be only a variable's. */
function formOffer(spec: Spec, step: Field, { rows }: FormSection): string {
  return rows?.add ?? say(spec, pathOf(step).at(-1) === 1 ? "add-first-entry" : "add-another-entry");
}

const wholeLists = new WeakMap<Validator, string>();

function choicesText({ wording }: Spec, { element: { validator } }: Field, choices: readonly Choice[]): string {
  if (choices !== validator.choices) return describeChoices({ ...validator, choices }, wording);
  if (!wholeLists.has(validator)) wholeLists.set(validator, describeChoices(validator, wording));
  return wholeLists.get(validator) ?? "";
}

function backInChain({ spec, activity }: MachineSetup, step: Field): Transitions["back"] {
  const asked = askedFields(activity);
  const before = asked[asked.indexOf(step) - 1]?.element.name;
  const target = stateKey("field", before ?? step.element.name);
  if (before === undefined) return { target, reenter: true, actions: onInput(() => [tell(spec, "no-way-back")]) };
  return { target, actions: onInput(() => [{ type: "went-back", element: before, forgets: [before] }]) };
}

/** Back to the field before the one being asked, or from a confirmation to the last. In direct mode, only fields that were prompted for count. */
export function backFrom(setup: MachineSetup): Transitions["back"] {
  const { spec } = setup;
  const hasLine = beginsWithLine(setup);
  const wentBack = (progress: DialogueProgress): DialogueEvent[] => {
    const validation = validateRecord(setup, progress);
    const { evaluator } = validation;
    const { cells } = evaluator;
    const current = progress.prompt?.element;
    const asked = validation.answered
      .flatMap((name) => cells.named(name) ?? [])
      .filter(({ step: { element } }) => {
        const { via = "line" } = validation.answerTo(element.name) ?? {};
        return via !== "line" && evaluator.stateOf(element.name).is !== "skipped";
      })
      .filter(({ step }) => isAsked(step) && evaluator.rows.holds(step))
      .sort(compareOrder);
    const here = current === undefined ? undefined : cells.named(current);
    const index = asked.findLastIndex((field) => compareOrder(field, here) < 0);
    const forgets = asked.slice(Math.max(0, index)).map(({ step }) => step.element.name);
    if (index < 0 && hasLine) return [{ type: "went-back", forgets: [] }];
    // A rule may have sent the participant to the first field. Going back from there takes back the later answers.
    const hasLater = forgets.some((name) => name !== current);
    return hasLater ? [{ type: "went-back", element: forgets[0], forgets }] : [tell(spec, "no-way-back")];
  };
  const actions = onInput((_, progress) => wentBack(progress));
  const leavesFields = ({ context }: { context: Context }): boolean =>
    wentBack(context.progress).some((event) => event.type === "went-back" && event.element === undefined);
  return [...(hasLine ? [{ guard: leavesFields, target: LINE, actions }] : []), { target: DECIDING, actions }];
}
