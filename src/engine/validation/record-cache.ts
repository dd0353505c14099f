// Keeps one evaluator for a record while it is entered. A dialogue's progress never changes, and may be forked or tried
// with answers that are then dropped, so the evaluator is moved to whichever draft is asked about.
import { zoneMinutes } from "../../common/time-zones.ts";
import type { Field, Transaction } from "../../spec/spec.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import { LatestValues } from "../history.ts";
import type { DialogueProgress, Draft } from "../progress.ts";
import { BlankRecords } from "../record/blank-records.ts";
import type { ParsedAnswer } from "../record/field-state.ts";
import type { AnswerReading } from "../record/form-cells.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { sessionTables } from "../tables/table-store.ts";
import { type AnswerOutcome, isRefusal, parsedAnswerIn, takesEmptyLater } from "./validate-field.ts";

/** `sent`: the answers that have been checked. `batch`: the same, with nothing typed twice. `typed`: as a sheet shows them. */
type Reading = "sent" | "batch" | "typed";

const blankRecords = new WeakMap<Transaction, Partial<Record<Reading, BlankRecords>>>();
const caches = new WeakMap<object, Record<Reading, RecordCache | undefined>>();

export class RecordCache {
  readonly evaluator: RecordEvaluator;
  readonly refused = new Set<string>();
  readonly answers = new LatestValues<AnswerOutcome>();
  /** Only a sheet shows what is peeked, and only the dialogue shows notes. */
  private readonly peeked?: LatestValues<ParsedAnswer | null>;
  private readonly noted?: LatestValues<string>;
  private draft?: Draft;
  private now?: string;

  private constructor(
    activity: Transaction,
    private readonly start: DialogueProgress,
    reading: Reading,
  ) {
    const { writes, today, serials, startedAt, round, draft } = start;
    const { began } = draft.record;
    const own = blankRecords.get(activity) ?? {};
    blankRecords.set(activity, own);
    const blanks = (own[reading] ??= new BlankRecords(activity, answerReading(activity, reading)));
    const evaluator = blanks.begin({ today, offset: began ? zoneMinutes(began.slice(19)) : 0 });
    const { cells } = evaluator;
    evaluator.set(cells.tables, sessionTables(writes, today));
    evaluator.set(cells.serials, serials);
    evaluator.set(cells.recordBegan, began);
    evaluator.set(cells.seed, `${startedAt || today} ${round}`);
    this.evaluator = evaluator;
    this.peeked = reading === "typed" ? new LatestValues() : undefined;
    this.noted = reading === "sent" ? new LatestValues() : undefined;
  }

  /** `draft` is of the record that `progress` is entering. */
  static at(activity: Transaction, progress: DialogueProgress, reading: Reading, draft: Draft): RecordCache {
    let own = caches.get(draft.record);
    if (!own) caches.set(draft.record, (own = { sent: undefined, batch: undefined, typed: undefined }));
    let cache = own[reading];
    if (!cache?.suits(activity, progress)) cache = own[reading] = new RecordCache(activity, progress, reading);
    if (draft !== cache.draft || progress.now !== cache.now) cache.moveTo(draft, progress.now);
    return cache;
  }

  /** For a finished record: a weak map would hold its evaluators until the next full garbage collection. */
  static forget({ draft }: DialogueProgress): void {
    caches.delete(draft.record);
  }

  private suits(activity: Transaction, { writes, today, serials }: DialogueProgress): boolean {
    const { start } = this;
    return (
      activity === this.evaluator.activity &&
      writes === start.writes &&
      serials === start.serials &&
      today === start.today
    );
  }

  private moveTo(draft: Draft, now: string): void {
    const { evaluator, answers, peeked, noted } = this;
    const { cells } = evaluator;
    const changed: string[] = [];
    answers.moveTo(draft.answers, changed);
    peeked?.moveTo(draft.peeked, changed);
    noted?.moveTo(draft.noted, changed);
    for (const name of changed) {
      const [field, outcome, peek] = [cells.named(name), answers.get(name), peeked?.get(name)];
      if (outcome && isRefusal(outcome)) this.refused.add(name);
      else this.refused.delete(name);
      if (!field) continue;
      evaluator.set(field.answer, peek === undefined ? outcome && (parsedAnswerIn(outcome) ?? null) : peek);
      evaluator.set(field.noted, noted?.get(name));
    }
    evaluator.set(cells.now, now);
    evaluator.set(cells.overridden, draft.overridden);
    evaluator.set(cells.secrets, draft.secrets);
    evaluator.settle();
    this.draft = draft;
    this.now = now;
  }
}

export function answerReading(activity: Transaction, reading: Reading): AnswerReading {
  if (reading !== "typed") return { isBatch: reading === "batch" };
  const known = new WeakMap<Field, ParsedAnswer | undefined>();
  return {
    emptyAnswer(step) {
      const template = step.row?.template ?? step;
      if (!known.has(template)) known.set(template, emptyAnswer(activity, template));
      return known.get(template);
    },
  };
}

function emptyAnswer(activity: Transaction, step: Field): ParsedAnswer | undefined {
  const { validator } = step.element;
  const empty = validateAnswer(takesEmptyLater(activity, step) ? { ...validator, required: false } : validator, "");
  return empty.ok ? empty : undefined;
}
