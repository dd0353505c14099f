// The parts that every state of the dialogue machine is made from.
import { setup } from "xstate";
import type { Element, Spec } from "../spec/spec.ts";
import { masked } from "../words.ts";
import type { DialogueEvent, Typed } from "./events.ts";
import { findTopic, topicHelp } from "./help.ts";
import type { Input, MachineEvent } from "./input.ts";
import { advance, type Progress } from "./progress.ts";
import { say, type DialogueCode } from "./wording.ts";

export interface Context {
  readonly progress: Progress;
  /** What the latest input gave rise to. */
  readonly events: readonly DialogueEvent[];
}

export const kit = setup({ types: { context: {} as Context, events: {} as MachineEvent } });

export type State = Parameters<typeof kit.createStateConfig>[0];
export type Transitions = NonNullable<State["on"]>;
type Action = ReturnType<typeof kit.assign>;

function record(progress: Progress, before: readonly DialogueEvent[], events: readonly DialogueEvent[]): Context {
  return { progress: events.reduce(advance, progress), events: [...before, ...events] };
}

/** The first action on a machine event: it starts that event's list of outcomes. */
export function respond(decide: (event: MachineEvent, progress: Progress) => readonly DialogueEvent[]): Action {
  return kit.assign(({ context: { progress }, event }) => record(progress, [], decide(event, progress)));
}

/** A later action on the same machine event. */
export function follow(decide: (progress: Progress) => readonly DialogueEvent[]): Action {
  return kit.assign(({ context: { progress, events } }) => record(progress, events, decide(progress)));
}

/** Responds to a participant's input: logs it, as `shown` if that is given, and then what `decide` makes of it. */
export function hear(
  decide: (input: Input, progress: Progress) => readonly DialogueEvent[],
  shown?: (input: Input) => string | undefined,
): Action {
  return respond((event, progress) => {
    const input = asInput(event);
    const typed: Typed = {
      type: "typed",
      n: progress.inputs + 1,
      element: progress.prompt?.element,
      text: shown?.(input) ?? input.typed,
    };
    return [typed, ...decide(input, progress)];
  });
}

export function asInput(event: MachineEvent): Input {
  if (!("typed" in event)) throw new Error(`"${event.type}" is not a participant's input`);
  return event;
}

/** A guard and its action both need the result of a check, which should run once. */
export function oncePerInput<T>(check: (input: Input) => T): (event: MachineEvent) => T {
  const results = new WeakMap<MachineEvent, T>();
  return (event) => {
    const result = results.get(event) ?? check(asInput(event));
    results.set(event, result);
    return result;
  };
}

export function tell(spec: Spec, code: DialogueCode, values?: Record<string, string>): DialogueEvent {
  return { type: "told", code, message: say(spec, code, values) };
}

/** Answers `?` with `ownHelp`, and `?/TOPIC` with the topic. */
export function giveHelp(spec: Spec, ownHelp: () => string, element?: Element): Action {
  return hear(
    ({ text }) => [{ type: "helped", element: element?.name, ...(text ? topicHelp(spec, text) : { text: ownHelp() }) }],
    // What looks like a request for an unknown topic may be a password that starts with "?/".
    ({ text, typed }) => (element?.secret && text && !findTopic(spec, text) ? masked(typed) : undefined),
  );
}

export function dropDraft(spec: Spec, { draft }: Progress): DialogueEvent[] {
  return draft.touched ? [{ type: "record-dropped", message: say(spec, "record-dropped") }] : [];
}

/** A name as a state's key. xstate reads "." and "#" in a target as path syntax. */
export function stateKey(kind: "transaction" | "field", name: string): string {
  return `${kind} ${name.replace(/[%.#\\]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)}`;
}

export function nameOfState(key: string): { kind: "transaction" | "field" | "step"; name: string } {
  const [, kind, name = key] = /^(transaction|field) (.*)$/s.exec(key) ?? [];
  const unescaped = name.replace(/%(..)/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return { kind: kind === "transaction" || kind === "field" ? kind : "step", name: unescaped };
}
