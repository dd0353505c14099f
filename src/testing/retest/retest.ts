// What people typed, tried on a spec as it is now.
import { type LeftOut, unlessDamaged } from "../../analysis/left-out.ts";
import { isRight } from "../../analysis/measures/scoring.ts";
import type { AcceptedAnswer, Observation, RefusedAnswer } from "../../analysis/observations/observation.ts";
import { EventObserver, type EventSource } from "../../analysis/observations/observe-events.ts";
import { specName } from "../../common/files/workspace.ts";
import type { Pause } from "../../common/long-work.ts";
import { findAsked } from "../../engine/fields.ts";
import { type DialogueProgress, evolve, NOT_STARTED, withEmptyDraft } from "../../engine/progress.ts";
import type { SourceDocument } from "../../engine/study-plan.ts";
import { type AnswerOutcome, isRefusal, outcomeOf, validateField } from "../../engine/validation/validate-field.ts";
import { RecordValidation } from "../../engine/validation/validate-record.ts";
import { intactEvents } from "../../log/check-events.ts";
import type { EventLog } from "../../log/event-log.ts";
import type { SessionKind } from "../../log/session-row.ts";
import { pinnedSpec } from "../../log/session/pinned-spec.ts";
import { inLanguage } from "../../spec/languages/in-language.ts";
import { elementName, type Spec, type Transaction } from "../../spec/spec.ts";
import { validateAnswer, validateInPlace } from "../../spec/validation/validate-answer.ts";
import { languageIn } from "../../study/study-languages.ts";

type Answer = AcceptedAnswer | (RefusedAnswer & { readonly element: string });

interface TypedRecord {
  readonly activity: Transaction;
  /** The dialogue as the record began, for the stored records that its checks read. */
  readonly start: DialogueProgress;
  readonly document?: SourceDocument;
  readonly answers: Answer[];
  /** Those of rows that were then removed. Each is tried, but is no part of the record that the others are tried in. */
  readonly removed: Set<Answer>;
}

export interface RetestChange {
  readonly transaction: string;
  readonly element: string;
  readonly input: string;
  /** The refusal that it gets now, or used to get. */
  readonly code: string;
  readonly rule?: string;
  readonly message: string;
  /** In a study: what the document said, and whether the answer is that. */
  readonly expected?: string;
  readonly right?: boolean;
  readonly count: number;
  readonly sessions: readonly string[];
}

export interface Retest {
  readonly sessions: number;
  readonly answers: number;
  readonly newlyRefused: readonly RetestChange[];
  readonly newlyAccepted: readonly RetestChange[];
  /** By field: answers that could not be tried. */
  readonly untried: readonly {
    readonly element: string;
    readonly reason: "removed" | "secret";
    readonly count: number;
  }[];
  /** Fields that nobody has been asked for yet. */
  readonly added: readonly { readonly transaction: string; readonly element: string }[];
  readonly leftOut: readonly LeftOut[];
}

export async function retest(log: EventLog | undefined, spec: Spec, kind: SessionKind, pause?: Pause): Promise<Retest> {
  const sessions =
    log
      ?.sessionIds({ spec: specName(spec.sources.main), kind })
      .reverse()
      .map((id) => log.session(id)) ?? [];
  const changes = { newlyRefused: new Map<string, RetestChange>(), newlyAccepted: new Map<string, RetestChange>() };
  const untried = new Map<string, { element: string; reason: "removed" | "secret"; count: number }>();
  const known = new Map<Transaction, Set<Transaction>>();
  const leftOut: LeftOut[] = [];
  let answers = 0;
  for (const [index, { id, version, mode }] of sessions.entries()) {
    const events = unlessDamaged(id, leftOut, () => intactEvents(log as EventLog, id));
    if (!events) continue;
    const old = pinnedSpec(log as EventLog, version);
    for (const record of recordsIn(old, { mode, events })) {
      await pause?.(index, sessions.length);
      const { activity, document } = record;
      const revised = spec.activities.find(activity.name);
      if (revised) known.set(revised, (known.get(revised) ?? new Set()).add(activity));
      const [before, after] = [
        new VersionValidator(old, activity, record),
        new VersionValidator(spec, revised, record),
      ];
      for (const [place, answer] of record.answers.entries()) {
        const { element, input } = answer;
        const field = findAsked(activity, element);
        const now = field?.element.secret ? undefined : after.outcome(place, field && elementName(field));
        if (!now) {
          const reason = field?.element.secret ? "secret" : "removed";
          untried.set(element, { element, reason, count: (untried.get(element)?.count ?? 0) + 1 });
          continue;
        }
        answers += 1;
        // Checked the same way, the old version must agree with the log; otherwise the revision is not the cause.
        if (now.type === answer.kind || before.outcome(place)?.type !== answer.kind) continue;
        const refusal = isRefusal(now) ? now : (answer as RefusedAnswer);
        const accepted = isRefusal(now) ? (answer as AcceptedAnswer) : now;
        const expected = document && !document.practice ? document.expected[element] : undefined;
        const right = expected === undefined ? undefined : isRight(expected, accepted.value);
        const list = changes[isRefusal(now) ? "newlyRefused" : "newlyAccepted"];
        const key = JSON.stringify([activity.name, element, input, refusal.code, refusal.rule, expected]);
        const { code, rule, message } = refusal;
        const { count = 0, sessions: from = [] } = list.get(key) ?? {};
        list.set(key, {
          transaction: activity.name,
          element,
          input,
          code,
          rule,
          message,
          expected,
          right,
          count: count + 1,
          sessions: from.at(-1) === id ? from : [...from, id],
        });
      }
    }
  }
  const added = [...known].flatMap(([revised, olds]) =>
    revised.steps
      .filter(
        ({ element }) => findAsked(revised, element.name) && ![...olds].some((own) => findAsked(own, element.name)),
      )
      .map(({ element }) => ({ transaction: revised.name, element: element.name })),
  );
  return {
    sessions: sessions.length - leftOut.length,
    answers,
    newlyRefused: [...changes.newlyRefused.values()],
    newlyAccepted: [...changes.newlyAccepted.values()],
    untried: [...untried.values()],
    added,
    leftOut,
  };
}

/** Each record's answers, in the order typed. */
function* recordsIn(spec: Spec, source: EventSource): Generator<TypedRecord> {
  const observer = new EventObserver(source);
  let progress = NOT_STARTED;
  let record: TypedRecord | undefined;
  for (const event of source.events) {
    progress = evolve(progress, event);
    for (const observation of observer.take(event)) {
      if (observation.kind === "record-begun") {
        const activity = spec.activities.find(observation.record.transaction);
        const document = progress.study?.plan.documents[observation.record.document ?? -1];
        record = activity && { activity, start: withEmptyDraft(progress), document, answers: [], removed: new Set() };
      } else if (observation.kind === "record-ended") {
        if (record?.answers.length) yield record;
        record = undefined;
      } else if (observation.kind === "row-removed") {
        const inRow = new Set(observation.elements);
        for (const answer of record?.answers ?? []) if (inRow.has(answer.element)) record?.removed.add(answer);
      } else if (record && isTypedAnswer(observation) && findAsked(record.activity, observation.element))
        record.answers.push(observation);
    }
  }
  if (record?.answers.length) yield record;
}

function isTypedAnswer(observation: Observation): observation is Answer {
  return "via" in observation && observation.via !== "recheck" && observation.element !== undefined;
}

/** Validates a record's answers against one version of the spec. Answers go to fields by name, so their order does not matter. */
class VersionValidator {
  private readonly own: (AnswerOutcome | undefined)[];
  private readonly finals = new Map<string, number>();
  private whole?: RecordValidation;

  constructor(
    private readonly spec: Spec,
    private readonly activity: Transaction | undefined,
    private readonly record: TypedRecord,
  ) {
    this.own = record.answers.map((answer, place) => {
      const { element, input, via, position } = answer;
      const field = activity && findAsked(activity, element);
      if (!record.removed.has(answer)) this.finals.set(element, place);
      if (!field) return undefined;
      // A label, or the letter that adds a row, means what it does in the language in which it was typed.
      const translated = inLanguage(spec, position.language && languageIn(spec, position.language));
      const asTyped = translated.activities.find(activity.name) ?? activity;
      // What was cut from a line is checked where it stands, unless the field's width has changed.
      const width = via === "line" ? position.transaction?.fields.get(element)?.length : undefined;
      const result = validateField(
        asTyped,
        findAsked(asTyped, element) ?? field,
        input,
        undefined,
        width === field.element.validator.length ? validateInPlace : validateAnswer,
      );
      return outcomeOf(spec, field.element, result, "prompt", input);
    });
  }

  /** With the record's other fields as they were left. An `element` that has moved out of the transaction is tried alone. */
  outcome(place: number, element?: string): AnswerOutcome | undefined {
    const { spec, activity, record, finals } = this;
    const own = this.own[place];
    const { input = "" } = record.answers[place] ?? {};
    if (!own) {
      const moved = spec.activities.all.map((other) => findAsked(other, element ?? "")?.element).find(Boolean);
      return moved && outcomeOf(spec, moved, validateAnswer(moved.validator, input), "prompt", input);
    }
    if (!activity?.logic || isRefusal(own)) return own;
    const validated = (...newer: AnswerOutcome[]): RecordValidation =>
      new RecordValidation({ spec, mode: "batch", activity }, record.start, [
        ...[...finals.values()].flatMap((last) => this.own[last] ?? []),
        ...newer,
      ]);
    const isFinal = finals.get(record.answers[place]?.element ?? "") === place;
    const violation = (isFinal ? (this.whole ??= validated()) : validated(own)).violations.get(own.element);
    return violation ? { type: "answer-refused", element: own.element, ...violation, input, via: "prompt" } : own;
  }
}
