// The record being entered, joined to its transaction's logic.
import { type Field, isAsked, type Spec, type Transaction } from "../../spec/spec.ts";
import { linked } from "../history.ts";
import type { Mode } from "../modes.ts";
import { type DialogueProgress, type Draft, withAnswers } from "../progress.ts";
import { compareOrder } from "../record/form-cells.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { RecordCache } from "./record-cache.ts";
import { violationsOf } from "./record-violations.ts";
import type { AnswerOutcome } from "./validate-field.ts";
import type { Violation } from "./violations.ts";

/** A transaction as one mode of one spec runs it. */
export interface MachineSetup {
  readonly spec: Spec;
  readonly mode: Mode;
  readonly activity: Transaction;
}

/**
 * The state of each field and the record's violations, from the answers so far and any `newer` ones.
 *
 * All the validations of one record share one evaluator, which each moves to its own answers when it is asked anything.
 * So do not keep an `evaluator` while using another validation of the same record: ask for it again.
 */
export class RecordValidation {
  private readonly draft: Draft;

  constructor(
    private readonly setup: MachineSetup,
    private readonly progress: DialogueProgress,
    newer?: readonly AnswerOutcome[],
    draft = progress.draft,
  ) {
    this.draft = newer
      ? withAnswers(
          draft,
          newer.reduce((earlier, outcome) => linked(earlier, outcome.element ?? "", outcome), draft.answers),
        )
      : draft;
  }

  get evaluator(): RecordEvaluator {
    return this.cache.evaluator;
  }

  /** The outcome of the latest answer to a field. */
  answerTo(name: string): AnswerOutcome | undefined {
    return this.cache.answers.get(name);
  }

  /** The fields that have an answer, accepted or not. */
  get answered(): string[] {
    return this.cache.answers.elements;
  }

  /** The fields whose latest answer stands refused. */
  get refused(): string[] {
    return [...this.cache.refused];
  }

  get violations(): ReadonlyMap<string, Violation> {
    return violationsOf(this.setup.spec, this.evaluator);
  }

  /** The first field that applies and still lacks a valid answer. */
  get next(): Field | undefined {
    const { evaluator } = this;
    const violations = violationsOf(this.setup.spec, evaluator);
    let first = evaluator.firstUnanswered;
    for (const name of violations.keys()) {
      const field = evaluator.cells.named(name);
      if (field && isAsked(field.step) && compareOrder(field, first) < 0) first = field;
    }
    return first?.step;
  }

  /** With one more warning overridden. */
  overriding(basis: string): RecordValidation {
    const { setup, progress, draft } = this;
    return new RecordValidation(setup, progress, undefined, {
      ...draft,
      overridden: new Set([...draft.overridden, basis]),
    });
  }

  private get cache(): RecordCache {
    const { activity, mode } = this.setup;
    return RecordCache.at(activity, this.progress, mode === "batch" ? "batch" : "sent", this.draft);
  }
}

export function validateRecord(setup: MachineSetup, progress: DialogueProgress): RecordValidation {
  return new RecordValidation(setup, progress);
}

/** The record as a sheet shows it: with what is typed but not sent, and with an empty answer for whatever has neither. */
export function evaluatorAsTyped(activity: Transaction, progress: DialogueProgress): RecordEvaluator {
  return RecordCache.at(activity, progress, "typed", progress.draft).evaluator;
}
