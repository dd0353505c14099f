// All that the package exports. Every later release must keep it working, so it declares its own types rather than export internal ones.
import fs from "node:fs";
import { Dialogue as EngineDialogue, readsClock } from "../engine/dialogue.ts";
import { parseMode } from "../engine/modes.ts";
import { validateElement } from "../engine/validation/validate-field.ts";
import { Workspace } from "../common/files/workspace.ts";
import { Refusal } from "../common/refusal.ts";
import { inLanguage } from "../spec/languages/in-language.ts";
import { loadSpec as load } from "../spec/load-spec.ts";
import { formatProblem, isError } from "../spec/problem.ts";
import type { Spec as InternalSpec } from "../spec/spec.ts";
import { EventLog } from "../log/event-log.ts";
import { isWithinAt } from "../spec/validation/checks/range.ts";
import { failure } from "../spec/validation/failure.ts";
import { refusalMessage } from "../spec/wording/say.ts";
import { machineTime } from "./machine-clock.ts";

export interface Spec {
  readonly title: string;
  readonly elements: readonly string[];
  readonly transactions: readonly string[];
}

/** `text` is the answer as it stands in the record, and `column` counts from 1 in what was typed. */
export type Verdict =
  | { readonly ok: true; readonly value: string; readonly text: string }
  | { readonly ok: false; readonly code: string; readonly message: string; readonly column?: number };

/** The keys that each type has are in docs/library.md. Later releases may add types and keys. */
export interface DialogueEvent {
  readonly type: string;
  readonly element?: string;
  readonly text?: string;
  readonly value?: string;
  readonly code?: string;
  readonly message?: string;
  readonly values?: Readonly<Record<string, string>>;
}

export interface LoggedEvent extends DialogueEvent {
  readonly session: string;
  /** From 1 in each session. */
  readonly seq: number;
  /** Milliseconds since 1970, and into the session. */
  readonly at: number;
  readonly elapsed: number;
}

export interface Dialogue {
  /** What is being asked. Absent once the dialogue has ended. */
  readonly prompt: { readonly text: string; readonly element?: string } | undefined;
  /** Takes a line as a participant would type it, and returns the events that it caused. */
  answer(line: string): readonly DialogueEvent[];
}

export interface DialogueOptions {
  /** Default: the dialogue asks which. */
  readonly transaction?: string;
  /** Default: prompt. */
  readonly mode?: "prompt" | "direct" | "batch";
  /** What `today` is in the spec, as YYYY-MM-DD; `now` is then its start. Default: the machine's date and time. */
  readonly today?: string;
  /** The tag of one of the spec's languages. Default: the one that it is written in. */
  readonly language?: string;
}

const internalSpecs = new WeakMap<Spec, InternalSpec>();

function internalSpecOf(spec: Spec): InternalSpec {
  const internal = internalSpecs.get(spec);
  if (!internal) throw new Refusal("unknown-spec", "A spec must come from loadSpec.");
  return internal;
}

/** @throws an Error with a `code`. For `broken-spec`, its message lists the errors as `casts check` does. */
export function loadSpec(file: string): Spec {
  const { spec, problems } = load(new Workspace("."), file);
  if (!spec) throw new Refusal("broken-spec", problems.filter(isError).map(formatProblem).join("\n\n"));
  const publicSpec = { title: spec.title, elements: spec.elements.names, transactions: spec.transactions.names };
  internalSpecs.set(publicSpec, spec);
  return publicSpec;
}

/**
 * Validates an answer by the element's own checks, with `today` and `now` by the machine's clock. Warnings, rules and
 * lookups need a dialogue. @throws an Error with the `code` `unknown-element`.
 */
export function checkAnswer(spec: Spec, element: string, answer: string): Verdict {
  const internal = internalSpecOf(spec);
  const found = internal.elements.find(element);
  if (!found) throw new Refusal("unknown-element", `There is no element "${element}".`);
  const outcome = validateElement(internal, found, answer, "prompt");
  if (outcome.type !== "answer-accepted")
    return { ok: false, code: outcome.code, message: outcome.message, column: outcome.column };
  const { validator } = found;
  const { value, text } = outcome;
  const now = machineTime();
  const clock = { today: now.slice(0, 10), now, began: now };
  const isOutside =
    value !== "" && validator.clockRanges?.every((range) => !isWithinAt(validator, range, value, clock));
  return isOutside
    ? { ok: false, code: "range", message: refusalMessage(internal, found, failure("range")) }
    : { ok: true, value, text };
}

/** Starts a dialogue in memory; nothing is logged. @throws an Error with a `code`, as `answer` does once it has ended. */
export function startDialogue(spec: Spec, options: DialogueOptions = {}): Dialogue {
  const dialogue = new EngineDialogue(
    inLanguage(internalSpecOf(spec), options.language),
    parseMode(options.mode ?? "prompt"),
  );
  const { transaction, today } = options;
  dialogue.start(transaction, today ?? machineTime());
  const followsClock = today === undefined && readsClock(dialogue.spec);
  return {
    get prompt() {
      const { prompt } = dialogue.progress;
      return prompt && { text: prompt.text, element: prompt.element };
    },
    answer: (text) => dialogue.take({ text }, followsClock ? machineTime() : undefined),
  };
}

/** The events of one of a workspace's sessions, or of all from the oldest on. @throws an Error with a `code`. */
export function* readEvents(workspace: string, session?: string): Generator<LoggedEvent, void, undefined> {
  const { logFile } = new Workspace(workspace);
  const log = fs.existsSync(logFile) ? new EventLog(logFile) : undefined;
  try {
    if (!log && session !== undefined) throw new Refusal("unknown-session", `There is no session "${session}".`);
    if (!log) return;
    for (const id of session === undefined ? log.sessionIds({}).reverse() : [log.session(session).id])
      for (const event of log.stream(id)) yield { ...event, session: id };
  } finally {
    log?.close();
  }
}
