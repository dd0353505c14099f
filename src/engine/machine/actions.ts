// The parts that every state of the dialogue machine is made from.
import { setup } from "xstate";
import { masked } from "../../common/text/words.ts";
import { writtenName } from "../../spec/sections.ts";
import type { Element, Spec, Transaction } from "../../spec/spec.ts";
import type { Placeholders } from "../../spec/wording/template.ts";
import { type DialogueCode, inForm, say } from "../../spec/wording/say.ts";
import type { DialogueEvent, EndReason, Typed } from "../events.ts";
import { findAsked } from "../fields.ts";
import type { Input, MachineEvent } from "../input.ts";
import { isAboutLanguages, languageChosenBy, languagesHelp } from "../language-choice.ts";
import { type Mode, takesWholeLines } from "../modes.ts";
import { type DialogueProgress, evolve, withSecrets } from "../progress.ts";
import type { Decision } from "../validation/take-answers.ts";
import { evaluatorAsTyped, type MachineSetup } from "../validation/validate-record.ts";
import { findTopic, topicHelp } from "../views/help.ts";

export const CHOOSING = "choosing";
export const LINE = "line";
export const DECIDING = "deciding";
export const CONFIRMING = "confirming";

export interface Context {
  readonly progress: DialogueProgress;
  /** The events that the latest machine event led to. */
  readonly events: readonly DialogueEvent[];
}

export const machineSetup = setup({ types: { context: {} as Context, events: {} as MachineEvent } });

export type State = Parameters<typeof machineSetup.createStateConfig>[0];
export type Transitions = NonNullable<State["on"]>;
type Action = ReturnType<typeof machineSetup.assign>;

/** Most decisions are only events. */
type Outcome = Decision | readonly DialogueEvent[];

function asDecision(outcome: Outcome): Decision {
  return "events" in outcome ? outcome : { events: outcome };
}

/** The first action on a machine event: it starts a new list of events. */
export function emitEvents(decide: (event: MachineEvent, progress: DialogueProgress) => Outcome): Action {
  return machineSetup.assign(({ context: { progress }, event }) => contextAfter(progress, decide(event, progress)));
}

export function contextAfter(progress: DialogueProgress, outcome: Outcome): Context {
  const { events, secrets } = asDecision(outcome);
  return { progress: events.reduce(evolve, withSecrets(progress, secrets)), events };
}

/** A later action on the same machine event: it adds to the list. */
export function emitMore(
  decide: (progress: DialogueProgress, event: MachineEvent) => readonly DialogueEvent[],
): Action {
  return machineSetup.assign(({ context, event }) => withEvents(context, decide(context.progress, event)));
}

export function withEvents({ progress, events }: Context, more: readonly DialogueEvent[]): Context {
  return { progress: more.reduce(evolve, progress), events: events.concat(more) };
}

/** Logs a participant's input, and then the events that `decide` gives. `mask` may give text to log in its place. */
export function onInput(
  decide: (input: Input, progress: DialogueProgress) => Outcome,
  mask?: (input: Input, progress: DialogueProgress) => string | undefined,
): Action {
  return emitEvents((event, progress) => {
    const input = asInput(event);
    return withInput(progress, mask?.(input, progress) ?? input.typed, decide(input, progress));
  });
}

/** An outcome, after the event that logs the `text` that led to it. */
export function withInput(progress: DialogueProgress, text: string, outcome: Outcome): Decision {
  const typed: Typed = { type: "typed", n: progress.inputs + 1, element: progress.prompt?.element, text };
  const { events, secrets } = asDecision(outcome);
  return { events: [typed, ...events], secrets };
}

export function asInput(event: MachineEvent): Input {
  if (!("typed" in event)) throw new Error(`"${event.type}" is not a participant's input`);
  return event;
}

export function tell(spec: Spec, code: DialogueCode, values?: Placeholders, mode?: Mode): DialogueEvent {
  return { type: "told", code, message: say(spec, inForm(code, mode === "form"), values) };
}

/** Answers `?` with `ownHelp`, and `?/TOPIC` with the topic. */
export function giveHelp(
  { spec, activity }: Pick<MachineSetup, "spec"> & Partial<MachineSetup>,
  ownHelp: (progress: DialogueProgress) => string,
  element?: Element,
): Action {
  return onInput(
    ({ text }, progress) => {
      // `Dialogue` has already moved to that language's machine, which now asks its question again.
      const language = languageChosenBy(spec, text)?.tag;
      if (language) return [{ type: "language-chosen", language }];
      if (isAboutLanguages(spec, text)) return [{ type: "told", code: "languages", message: languagesHelp(spec) }];
      const help = text
        ? topicHelp(spec, text, activity && evaluatorAsTyped(activity, progress))
        : { text: ownHelp(progress) };
      return [{ type: "helped", element: element && progress.prompt?.element, ...help }];
    },
    // What looks like a request for an unknown topic may be a password that starts with "?/".
    ({ text, typed }) =>
      element?.secret && text && !findTopic(spec, text) && !languageChosenBy(spec, text) ? masked(typed) : undefined,
  );
}

/** The event that drops a part-typed record, if there is one. */
export function dropDraft(spec: Spec, { draft, transaction = "" }: DialogueProgress): DialogueEvent[] {
  const action = spec.activities.find(transaction)?.action;
  return draft.touched && (action === "add" || action === "change")
    ? [{ type: "record-dropped", message: say(spec, "record-dropped") }]
    : [];
}

export function endSession(spec: Spec, progress: DialogueProgress, reason: EndReason): DialogueEvent[] {
  return [...dropDraft(spec, progress), { type: "session-ended", reason, message: say(spec, "session-ended") }];
}

/** Whether a record begins as one whole line. In direct mode, the rows of repeating sections are prompted for. */
export function beginsWithLine({ mode, activity: { fields, rowFields } }: MachineSetup): boolean {
  return takesWholeLines(mode) && (fields.length > 0 || (mode === "batch" && rowFields !== undefined));
}

/** A name as a state's key. xstate reads "." and "#" in a target as path syntax. */
export function stateKey(kind: "transaction" | "field", name: string): string {
  return `${kind} ${name.replace(/[%.#\\]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)}`;
}

/** A repeating section's field has one state for all of its rows. The context says which row is being asked for. */
export function fieldStateKey(activity: Transaction, name: string): string {
  const field = findAsked(activity, name);
  return stateKey("field", field ? writtenName(field) : name);
}

export function nameOfState(key: string): { kind: "transaction" | "field" | "step"; name: string } {
  const [, kind, name = key] = /^(transaction|field) (.*)$/s.exec(key) ?? [];
  const unescaped = name.replace(/%(..)/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return { kind: kind === "transaction" || kind === "field" ? kind : "step", name: unescaped };
}
