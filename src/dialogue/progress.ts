import type { Search } from "../application/browse.ts";
import type { Held } from "../application/worksheet.ts";
import { Writes } from "../application/writes.ts";
import type { Spec, Transaction } from "../spec/spec.ts";
import type { AnswerAccepted, AnswerRefused, DialogueEvent, Prompted } from "./events.ts";
import type { Mode } from "./modes.ts";
import type { StudyProgress } from "./plan.ts";

/** Newest first. A chain, so that accepting an answer costs the same on a form of any size. */
interface Answers {
  readonly element: string;
  /** Absent when the element's answer has been taken back. */
  readonly answer?: AnswerAccepted | AnswerRefused;
  readonly earlier?: Answers;
}

/** The record being entered. */
interface Draft {
  readonly answers?: Answers;
  /** Whether anything has been typed into it, accepted or not. */
  readonly touched: boolean;
  /** On a sheet, what has been typed and not yet sent to be checked; `null` where it would be refused. */
  readonly peeked: ReadonlyMap<string, Held | null>;
  readonly overridden: ReadonlySet<string>;
  /** The notes and computed values that have been shown. */
  readonly noted: ReadonlyMap<string, string>;
}

/** Where a dialogue stands. It is a fold of the events, which is why any session can be resumed from its log. */
export interface Progress {
  readonly inputs: number;
  readonly stored: number;
  /** Goes up whenever a sheet is cleared: for a new record, transaction or menu. */
  readonly round: number;
  readonly transaction?: string;
  /** The menus opened from the first, innermost last. */
  readonly menus: readonly string[];
  readonly draft: Draft;
  readonly prompt?: Prompted;
  readonly ended: boolean;
  readonly today: string;
  readonly writes: Writes;
  readonly serials: ReadonlyMap<string, string>;
  readonly search?: Search;
  readonly study?: StudyProgress;
}

/** All that a view is made from. */
export interface Standing {
  readonly spec: Spec;
  readonly mode: Mode;
  readonly progress: Progress;
}

const NO_DRAFT: Draft = { touched: false, peeked: new Map(), overridden: new Set(), noted: new Map() };

export const NOT_STARTED: Progress = {
  inputs: 0,
  stored: 0,
  round: 0,
  menus: [],
  draft: NO_DRAFT,
  ended: false,
  today: "",
  writes: new Writes(),
  serials: new Map(),
};

export function advance(progress: Progress, event: DialogueEvent): Progress {
  const { draft, study } = progress;
  const afresh = (changes: Partial<Progress>): Progress => ({
    ...progress,
    round: progress.round + 1,
    draft: NO_DRAFT,
    ...changes,
  });
  switch (event.type) {
    case "session-started":
      return { ...progress, today: event.date };
    case "typed":
      return { ...progress, inputs: event.n };
    case "prompted":
      return {
        ...progress,
        prompt: event,
        draft: event.asks === "line" ? { ...NO_DRAFT, touched: draft.touched } : draft,
      };
    case "answer-accepted":
    case "answer-refused":
      return { ...progress, draft: answered(draft, event, progress.transaction !== undefined) };
    case "peeked": {
      const peeked = new Map([
        ...draft.peeked,
        ...event.answers.map(({ element, held }) => [element, held ?? null] as const),
      ]);
      return { ...progress, inputs: event.n, draft: { ...draft, peeked } };
    }
    case "went-back": {
      const answers = event.forgets.reduce<Answers | undefined>(
        (earlier, element) => ({ element, earlier }),
        draft.answers,
      );
      return { ...progress, draft: { ...draft, answers } };
    }
    case "rule-overridden":
      return { ...progress, draft: { ...draft, overridden: new Set([...draft.overridden, event.basis]) } };
    case "noted":
      return { ...progress, draft: { ...draft, noted: new Map([...draft.noted, [event.element, event.text]]) } };
    case "record-stored": {
      const own = event.place ? [{ ...event.place, values: event.values }] : [];
      const serials = event.serials ? new Map([...progress.serials, ...event.serials]) : progress.serials;
      return afresh({
        stored: progress.stored + 1,
        writes: progress.writes.with([...own, ...(event.effects ?? [])]),
        serials,
      });
    }
    case "record-deleted":
      return afresh({ writes: progress.writes.with(event.writes) });
    case "shown":
      return afresh({ search: event.search });
    case "record-dropped":
      return event.declined ? afresh({}) : { ...progress, draft: NO_DRAFT };
    case "transaction-chosen":
      return afresh({ transaction: event.transaction, search: undefined });
    case "transaction-left":
      return afresh({ transaction: undefined });
    case "menu-opened":
      return afresh({ menus: event.menus });
    case "study-joined":
      return { ...progress, study: { plan: event.plan, done: 0, rated: 0, commented: false } };
    case "document-done":
      return { ...progress, study: study && { ...study, done: study.done + 1 } };
    case "rated":
      return { ...progress, study: study && { ...study, rated: study.rated + 1 } };
    case "commented":
      return { ...progress, study: study && { ...study, commented: true } };
    case "session-ended":
      return { ...progress, prompt: undefined, ended: true };
    default:
      return progress;
  }
}

function answered(draft: Draft, answer: AnswerAccepted | AnswerRefused, touched: boolean): Draft {
  const { element } = answer;
  if (element === undefined) return { ...draft, touched };
  const isOutdated = answer.via !== "recheck" && draft.peeked.has(element);
  const peeked = isOutdated ? new Map([...draft.peeked].filter(([name]) => name !== element)) : draft.peeked;
  return { ...draft, touched, peeked, answers: { element, answer, earlier: draft.answers } };
}

/** What became of the latest answer to each element of the record being entered. */
export function latestAnswers({ draft }: Progress): Map<string, AnswerAccepted | AnswerRefused | undefined> {
  const latest = new Map<string, AnswerAccepted | AnswerRefused | undefined>();
  for (let link = draft.answers; link; link = link.earlier)
    if (!latest.has(link.element)) latest.set(link.element, link.answer);
  return latest;
}

export function activityOf({ spec, progress }: Standing): Transaction | undefined {
  return progress.transaction === undefined ? undefined : spec.activities.find(progress.transaction);
}
