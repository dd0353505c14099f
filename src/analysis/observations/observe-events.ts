// The one reading of the event log: a fold from a session's events to observations.
import { unknownCase } from "../../common/unknown-case.ts";
import {
  type AnswerAccepted,
  type AnswerRefused,
  type Keyed,
  type LoggedEvent,
  type TransactionChosen,
  type Typed,
  unknownEvent,
} from "../../engine/events.ts";
import { hasSheet, type Mode } from "../../engine/modes.ts";
import { isCompletion, recordEnd } from "../../engine/record-end.ts";
import type { Plan } from "../../engine/study-plan.ts";
import type { Wanted } from "../../log/sqlite/event-rows.ts";
import type {
  Observation,
  ObservedRecord,
  ObservedTransaction,
  Position,
  RecordEnded,
  RecordOutcome,
  TableChange,
} from "./observation.ts";
import { observeAccepted, observeRefused } from "./observe-answer.ts";
import { type ClockReading, WorkClock } from "./record-time.ts";

export interface EventSource {
  readonly mode: Mode;
  /** They may be gone through more than once. */
  readonly events: Iterable<LoggedEvent>;
}

/** What a reader uses of the observations. What it does not use is not read, which matters in a batch of a million rows. */
export interface Needs {
  /** The `input` of accepted answers. */
  readonly inputs?: boolean;
  /** The `text`, `values` and `changes` of records. */
  readonly values?: boolean;
}

/** Records, their numbers and their times come out the same whatever is left out. */
export function eventsFor({ inputs, values }: Needs, mode: Mode): Wanted {
  const unread = inputs ? [] : (["typed"] as const);
  const unopened = values ? [] : (["record-stored"] as const);
  // A row of a batch has an outcome with the same time, so the row itself adds nothing to the clock.
  return mode === "batch" ? { skip: unread, bare: unopened } : { bare: [...unread, ...unopened] };
}

export function* observe(source: EventSource): Generator<Observation> {
  const observer = new EventObserver(source);
  for (const event of source.events) yield* observer.take(event);
  yield* observer.finish();
}

interface OpenRecord {
  readonly record: ObservedRecord;
  readonly start: ClockReading;
  isTouched: boolean;
  lastElement?: string;
}

type RecordContents = Pick<RecordEnded, "text" | "values" | "changes">;

/** The fold itself, for a reader that goes through the events beside their observations. */
export class EventObserver {
  private readonly mode: Mode;
  /** On a sheet the cursor is where the participant put it. With piped answers it can only be at the prompt. */
  private readonly followsFocus: boolean;
  private readonly clock = new WorkClock();
  private readonly transactions = new Map<string, ObservedTransaction>();
  private readonly recordCounts = new Map<string, number>();
  private event?: LoggedEvent;
  private observations: Observation[] = [];
  private transaction?: ObservedTransaction;
  private action?: TransactionChosen["action"];
  private open?: OpenRecord;
  private visit?: { readonly element: string; readonly start: ClockReading };
  private typed: Typed[] = [];
  private plan?: Plan;
  private language?: string;
  private documentsShown = 0;
  /** A study's questionnaire is no part of the work that is timed. */
  private isQuestionnaire = false;
  private hasEnded = false;

  constructor({ mode, events }: EventSource) {
    this.mode = mode;
    this.followsFocus = hasSheet(mode) && hasFieldKeystrokes(events);
  }

  /** Where the session stands after the latest event. */
  get position(): Position {
    const { event, clock, transaction, language } = this;
    return {
      seq: event?.seq ?? 0,
      at: event?.at ?? 0,
      elapsed: event?.elapsed ?? 0,
      activeMs: clock.activeMs,
      transaction,
      record: this.open?.record,
      language,
    };
  }

  take(event: LoggedEvent): readonly Observation[] {
    this.event = event;
    this.observations = [];
    if (!this.isQuestionnaire) this.clock.advance(event);
    this.apply(event);
    return this.observations;
  }

  /** Call it once, after the last event. */
  finish(): readonly Observation[] {
    this.observations = [];
    this.leaveRecord("open");
    this.emit({ kind: "log-ended", position: this.position, ended: this.hasEnded, idleMs: this.clock.idleMs });
    return this.observations;
  }

  private apply(event: LoggedEvent): void {
    switch (event.type) {
      case "keyed":
        return this.isQuestionnaire ? undefined : this.keystroke(event);
      case "typed":
        return this.input(event);
      case "prompted":
        this.isQuestionnaire = event.asks === "question";
        return event.asks === "element" && this.followsFocus ? undefined : this.moveTo(event.element);
      case "answer-accepted":
        return this.answer(event);
      case "answer-refused":
        return event.reworded ? undefined : this.answer(event);
      case "row-removed":
        return this.emit({
          kind: "row-removed",
          position: this.position,
          elements: event.forgets,
        });
      case "language-chosen":
        this.language = event.language;
        return;
      case "helped":
        this.touch(event.element);
        return this.emit({ kind: "help-asked", position: this.position, element: event.element, topic: event.topic });
      case "record-stored":
      case "record-deleted":
      case "record-dropped":
      case "shown":
        return this.conclude(event);
      case "transaction-chosen":
        return this.chooseTransaction(event);
      case "transaction-left":
        if (!this.plan) this.leaveRecord("dropped");
        this.transaction = undefined;
        return;
      case "study-joined":
        this.plan = event.plan;
        return this.emit({ kind: "study-joined", position: this.position, plan: event.plan });
      case "document-shown": {
        if (event.again) return;
        const document = this.documentsShown++;
        return this.beginRecord(this.plan?.documents[document]?.transaction, document);
      }
      case "document-done":
        return this.endRecord("skipped");
      case "rated":
        return this.emit({ kind: "rated", position: this.position, rating: event.rating });
      case "commented":
        return this.emit({ kind: "commented", position: this.position, text: event.text });
      case "session-started":
        this.language = event.language;
        return this.emit({ kind: "session-begun", position: this.position, device: event.device });
      case "session-ended":
        this.hasEnded = true;
        return this.leaveRecord("dropped");
      // These show only in the log report and the replay.
      case "session-resumed":
      case "menu-opened":
      case "noted":
      case "peeked":
      case "rule-overridden":
      case "told":
      case "went-back":
        return;
      default:
        return unknownEvent(event);
    }
  }

  private emit(observation: Observation): void {
    this.observations.push(observation);
  }

  private chooseTransaction({ transaction: name, action, application, length, fields }: TransactionChosen): void {
    if (!this.plan) this.leaveRecord("dropped");
    const transaction = this.transactions.get(name) ?? {
      name,
      application,
      length,
      fields: new Map(fields.map((span) => [span.element, span])),
    };
    this.transactions.set(name, transaction);
    this.transaction = transaction;
    this.action = action;
    this.emit({ kind: "transaction-begun", position: this.position, transaction });
    if (!this.plan) this.beginRecord(name);
  }

  private conclude(event: LoggedEvent): void {
    const end = recordEnd(event);
    // In a study, a record that is declined is entered again, and both tries belong to its document.
    if (!end || (this.plan && !isCompletion(end))) return;
    // A listing that asks nothing is shown without any work.
    const isUntouched = end === "shown" && !this.plan && !this.open?.isTouched;
    this.endRecord(isUntouched ? "untouched" : end, this.contentsOf(event));
    if (!this.plan) this.beginRecord(this.transaction?.name);
  }

  private contentsOf(event: LoggedEvent): RecordContents {
    if (event.type === "record-deleted")
      return { changes: event.writes.map((write) => ({ ...write, state: "deleted" })) };
    if (event.type !== "record-stored") return {};
    const { text, values, place, effects = [] } = event;
    const changes = effects.map((write): TableChange => ({ ...write, state: "changed" }));
    if (place) changes.unshift({ ...place, values, state: this.action === "add" ? "added" : "changed" });
    return { text, values, changes };
  }

  private beginRecord(transaction: string | undefined, document?: number): void {
    this.leaveRecord("dropped");
    if (transaction === undefined) return;
    const record = { transaction, number: (this.recordCounts.get(transaction) ?? 0) + 1, document };
    this.open = { record, start: this.clock.read(), isTouched: false, lastElement: undefined };
    this.emit({ kind: "record-begun", position: this.position, record });
  }

  /** Ends a record that no event of its own has ended. */
  private leaveRecord(outcome: "dropped" | "open"): void {
    this.endRecord(this.open?.isTouched ? outcome : "untouched");
  }

  private endRecord(outcome: RecordOutcome, { text, values, changes }: RecordContents = {}): void {
    if (!this.open) return;
    const { record, start, lastElement } = this.open;
    this.moveTo(undefined);
    if (outcome !== "untouched") this.recordCounts.set(record.transaction, record.number);
    const ms = this.clock.recordTime(start);
    this.emit({
      kind: "record-ended",
      position: this.position,
      record,
      outcome,
      ms,
      lastElement,
      text,
      values,
      changes,
    });
    this.open = undefined;
  }

  private moveTo(element: string | undefined): void {
    const { visit, clock } = this;
    if (visit?.element === element) return;
    if (visit) {
      const [ms, idleMs] = [clock.visitTime(visit.start), clock.idleMs - visit.start.idleMs];
      this.emit({ kind: "visit-ended", position: this.position, element: visit.element, ms, idleMs });
    }
    this.visit = element !== undefined && this.open ? { element, start: clock.read() } : undefined;
    if (this.visit) this.emit({ kind: "visit-begun", position: this.position, element: this.visit.element });
  }

  private touch(element: string | undefined): void {
    if (!this.open || element === undefined) return;
    this.open.isTouched = true;
    this.open.lastElement = element;
  }

  private keystroke({ kind, element }: Keyed): void {
    switch (kind) {
      case "focus":
      case "leave":
        return this.followsFocus ? this.moveTo(kind === "focus" ? element : undefined) : undefined;
      case "first-key":
      case "edit":
      case "paste":
      case "delete": {
        this.touch(element);
        const key = kind === "first-key" ? "first" : kind === "paste" ? "edit" : kind;
        return this.emit({ kind: "key", position: this.position, key, element });
      }
      // The cursor has left its field already.
      case "page":
        return;
      // The clock has taken these.
      case "hidden":
      case "visible":
        return;
      default:
        return unknownCase(kind);
    }
  }

  private input(event: Typed): void {
    // An input that was read bare has no number and no text.
    if ("n" in event) {
      if (this.typed[0]?.n === event.n) this.typed.push(event);
      else this.typed = [event];
    }
    if (!this.isQuestionnaire) this.emit({ kind: "key", position: this.position, key: "submit", element: undefined });
  }

  private answer(event: AnswerAccepted | AnswerRefused): void {
    const { open, position } = this;
    // A sheet sends all its fields together, so only the keystrokes tell which the participant was at.
    const isElsewhere = event.via === "sheet" && this.followsFocus && open?.lastElement !== undefined;
    if (event.via !== "recheck" && !isElsewhere) this.touch(event.element);
    if (open && event.element === undefined) open.isTouched = true;
    this.emit(
      event.type === "answer-accepted"
        ? observeAccepted(event, position, this.typed, this.mode)
        : observeRefused(event, position),
    );
  }
}

function hasFieldKeystrokes(events: Iterable<LoggedEvent>): boolean {
  for (const event of events) if (event.type === "keyed" && event.element) return true;
  return false;
}
