import type { Actor } from "xstate";
import { Refusal } from "../common/refusal.ts";
import { listed } from "../common/text/words.ts";
import { findActivity } from "../spec/build/logic/build-menus.ts";
import { inLanguage } from "../spec/languages/in-language.ts";
import type { Spec, Transaction } from "../spec/spec.ts";
import { lineFor } from "./commands.ts";
import type { DialogueEvent, EndReason } from "./events.ts";
import { askedField, isEnterable } from "./fields.ts";
import { isIntent, type MachineEvent, readLine, type Submission } from "./input.ts";
import { languageChosenBy } from "./language-choice.ts";
import { compileMachine, type DialogueMachine, stateAt } from "./machine/machine.ts";
import { sendEvent, startActorAt } from "./machine/run-machine.ts";
import { hasSheet, type Mode } from "./modes.ts";
import { activityOf, type DialoguePosition, type DialogueProgress, evolve, NOT_STARTED } from "./progress.ts";
import { rowOf } from "./validation/validate-row.ts";

const machines = new WeakMap<Spec, Partial<Record<Mode, DialogueMachine>>>();

/** What a session runs: a dialogue, or something that drives one. Each call gives the events to store. */
export interface DialogueRunner extends DialoguePosition {
  /** `now` is the participant's clock, as an ISO instant with their offset, or only their date. @throws Refusal */
  start(transaction: string | undefined, now: string): readonly DialogueEvent[];
  /** @throws Refusal, having changed nothing, if the input is not possible at this point. */
  take(submission: Submission, now?: string): readonly DialogueEvent[];
  stop(reason: EndReason): readonly DialogueEvent[];
}

export type RunnerFactory = (spec: Spec, mode: Mode, progress: DialogueProgress) => DialogueRunner;

/** One run of a spec's machine. It has no clock and does no I/O: each call gives the events to store. */
export class Dialogue implements DialogueRunner {
  /** In the language of the moment. */
  spec: Spec;
  private actor: Actor<DialogueMachine>;

  /** With `past` events, it goes on from where they stop. No past answer is checked again. */
  constructor(
    spec: Spec,
    readonly mode: Mode,
    past: readonly DialogueEvent[] | DialogueProgress = [],
  ) {
    const progress = "round" in past ? past : past.reduce(evolve, NOT_STARTED);
    this.spec = inLanguage(spec, progress.language);
    this.actor = actorAt(this.spec, mode, progress);
  }

  get progress(): DialogueProgress {
    return this.actor.getSnapshot().context.progress;
  }

  /** Starts in the named transaction, or by asking for one. @throws Refusal */
  start(transaction?: string, now = ""): readonly DialogueEvent[] {
    if (!this.spec.activities.all.some(isEnterable)) {
      throw new Refusal("no-transactions", `${this.spec.sources.main} has no transaction with a field to enter.`);
    }
    return this.send({
      type: "start",
      now,
      text: transaction === undefined ? "" : findTransaction(this.spec, transaction).name,
    });
  }

  take(submission: Submission, now?: string): readonly DialogueEvent[] {
    if (now === undefined || !readsClock(this.spec)) return this.enter(submission);
    this.send({ type: "tick", now });
    // The input carries the time, so that a resumed dialogue has it too.
    return this.enter(submission).map((event) =>
      event.type === "typed" || event.type === "peeked" ? { ...event, now } : event,
    );
  }

  private enter(submission: Submission): readonly DialogueEvent[] {
    requireUnended(this.progress);
    if (isIntent(submission)) return this.enterLine(lineFor(this, submission));
    if ("text" in submission) return this.enterLine(submission.text);
    const transaction = activityOf(this);
    if (this.mode === "batch" && this.progress.prompt?.asks === "line" && transaction && !("help" in submission))
      return this.send({
        type: "rows",
        ...("rows" in submission ? submission : { rows: [rowOf(transaction, submission.answers)] }),
      });
    if (!hasSheet(this.mode) || !transaction || "rows" in submission) {
      throw new Refusal("bad-message", 'There is no screen or form to fill just now; send "text".');
    }
    const nameOf = (name: string): string => askedField(transaction, name).element.name;
    if ("help" in submission)
      return this.send({ type: "explain", help: nameOf(submission.help), full: submission.full });
    const { answers, store, next, peek } = submission;
    return this.send({
      type: peek ? "peek" : "fill",
      answers: answers.map(({ element, text }) => ({ element: nameOf(element), text })),
      store,
      next: next === undefined ? undefined : nameOf(next),
    });
  }

  private enterLine(line: string): readonly DialogueEvent[] {
    const input = readLine(line, this.mode);
    const language = input.type === "help" && languageChosenBy(this.spec, input.text);
    if (language) {
      this.spec = inLanguage(this.spec, language.tag);
      this.actor = actorAt(this.spec, this.mode, this.progress);
    }
    return this.send(input);
  }

  stop(reason: EndReason): readonly DialogueEvent[] {
    return this.send({ type: "stop", reason });
  }

  /** Sends the machine an event that is not a participant's input, such as `assign`. */
  send(event: MachineEvent): readonly DialogueEvent[] {
    requireUnended(this.progress);
    return sendEvent(this.actor, event).events;
  }
}

function actorAt(spec: Spec, mode: Mode, progress: DialogueProgress): Actor<DialogueMachine> {
  const compiled = machines.get(spec) ?? {};
  machines.set(spec, compiled);
  const machine = (compiled[mode] ??= compileMachine(spec, mode));
  return startActorAt(machine, stateAt(spec, progress), { progress, events: [] });
}

const clockReaders = new WeakMap<Spec, boolean>();

/** Whether its dialogues have any use for the time of each input. */
export function readsClock(spec: Spec): boolean {
  let reads = clockReaders.get(spec);
  if (reads === undefined) clockReaders.set(spec, (reads = spec.activities.all.some(({ logic }) => logic?.readsClock)));
  return reads;
}

/** @throws Refusal */
export function requireUnended({ ended }: DialogueProgress): void {
  if (ended) throw new Refusal("ended", "This session has ended; start a new one to enter more.");
}

/** @throws Refusal that lists the known names. */
export function findTransaction(spec: Spec, name: string): Transaction {
  const transaction = findActivity(spec.activities, name);
  if (!transaction) {
    throw new Refusal(
      "unknown-transaction",
      `There is no transaction "${name}"; ${spec.sources.main} has ${listed(spec.transactions.names, "and")}.`,
    );
  }
  if (!isEnterable(transaction)) throw new Refusal("unknown-transaction", `${transaction.name} has no field to enter.`);
  return transaction;
}
