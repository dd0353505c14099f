import type { Spec, Transaction } from "../spec/spec.ts";
import { type AnswerAccepted, type AnswerRefused, type DialogueEvent, type Prompted, unknownEvent } from "./events.ts";
import { type History, linked } from "./history.ts";
import type { Mode } from "./modes.ts";
import { recordEnd } from "./record-end.ts";
import type { ParsedAnswer } from "./record/field-state.ts";
import type { StudyProgress } from "./study-plan.ts";
import type { Search } from "./tables/browse.ts";
import { Writes } from "./tables/writes.ts";

/** The values of secret answers, by element. */
export type Secrets = ReadonlyMap<string, string>;

/** The record being entered. */
export interface Draft {
  /** One object for the whole of a record, under which what has been worked out for it is cached. */
  readonly record: { readonly began: string };
  readonly answers?: History<AnswerAccepted | AnswerRefused>;
  /** Whether anything has been typed into it, accepted or not. */
  readonly touched: boolean;
  /** On a sheet, what has been typed and not yet sent to be checked; `null` where it would be refused. */
  readonly peeked?: History<ParsedAnswer | null>;
  /** The `basis` of each warning that has been overridden. */
  readonly overridden: ReadonlySet<string>;
  /** The notes and computed values that have been shown. */
  readonly noted?: History<string>;
  /** For secrets that are typed twice. No event holds them, so they are the one thing that resuming does not restore. */
  readonly secrets: Secrets;
}

/** Where a dialogue stands. It is a fold of the events, which is why any session can be resumed from its log. */
export interface DialogueProgress {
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
  /** The participant's clock at the start, and at the latest input to a transaction that reads it. */
  readonly startedAt: string;
  readonly now: string;
  readonly writes: Writes;
  /** The last number that each counter gave in this session. */
  readonly serials: ReadonlyMap<string, string>;
  readonly search?: Search;
  readonly study?: StudyProgress;
  /** Where the spec has several. */
  readonly language?: string;
}

/** All that a view is made from. */
export interface DialoguePosition {
  readonly spec: Spec;
  readonly mode: Mode;
  readonly progress: DialogueProgress;
}

const NO_DRAFT: Draft = {
  record: { began: "" },
  touched: false,
  overridden: new Set(),
  secrets: new Map(),
};

export const NOT_STARTED: DialogueProgress = {
  inputs: 0,
  stored: 0,
  round: 0,
  menus: [],
  draft: NO_DRAFT,
  ended: false,
  today: "",
  startedAt: "",
  now: "",
  writes: new Writes(),
  serials: new Map(),
};

type MutableProgress = { -readonly [Key in keyof Required<DialogueProgress>]: DialogueProgress[Key] };

/** Copies key by key: this runs for every event, and a spread takes ten times as long. */
function copyOf({
  inputs,
  stored,
  round,
  transaction,
  menus,
  draft,
  prompt,
  ended,
  today,
  startedAt,
  now,
  writes,
  serials,
  search,
  study,
  language,
}: DialogueProgress): MutableProgress {
  return {
    inputs,
    stored,
    round,
    transaction,
    menus,
    draft,
    prompt,
    ended,
    today,
    startedAt,
    now,
    writes,
    serials,
    search,
    study,
    language,
  };
}

export function evolve(progress: DialogueProgress, event: DialogueEvent): DialogueProgress {
  const { draft, study } = progress;
  const next = copyOf(progress);
  switch (event.type) {
    case "session-started":
      next.today = event.date;
      next.startedAt = next.now = event.now ?? "";
      next.language = event.language;
      return next;
    case "language-chosen":
      next.language = event.language;
      return next;
    case "typed":
      next.inputs = event.n;
      next.now = event.now ?? next.now;
      return next;
    case "prompted":
      next.prompt = event;
      if (event.asks === "line") next.draft = { ...NO_DRAFT, record: draft.record, touched: draft.touched };
      return next;
    case "answer-accepted":
    case "answer-refused":
      next.draft = withAnswer(draft, event, progress.transaction !== undefined);
      return next;
    case "peeked": {
      const peeked = event.answers.reduce(
        (earlier, { element, held }) => linked(earlier, element, held ?? null),
        draft.peeked,
      );
      next.inputs = event.n;
      next.now = event.now ?? next.now;
      next.draft = withAnswers(draft, draft.answers, peeked);
      return next;
    }
    case "went-back":
      next.draft = withAnswers(draft, without(draft.answers, event.forgets));
      return next;
    case "row-removed":
      next.draft = withAnswers(draft, without(draft.answers, event.forgets), without(draft.peeked, event.forgets));
      return next;
    case "rule-overridden":
      return { ...progress, draft: { ...draft, overridden: new Set([...draft.overridden, event.basis]) } };
    case "noted":
      next.draft = withAnswers(draft, draft.answers, draft.peeked, linked(draft.noted, event.element, event.text));
      return next;
    case "record-stored":
      next.stored++;
      if (event.place)
        next.writes = next.writes.with([{ ...event.place, values: event.values }, ...(event.effects ?? [])]);
      else if (event.effects) next.writes = next.writes.with(event.effects);
      if (event.serials) next.serials = new Map([...progress.serials, ...event.serials]);
      return withNewRound(next);
    case "record-deleted":
      return withNewRound({ ...next, writes: progress.writes.with(event.writes) });
    case "shown":
      return withNewRound({ ...next, search: event.search });
    case "record-dropped":
      return recordEnd(event) === "declined" ? withNewRound(next) : withEmptyDraft(progress);
    case "transaction-chosen":
      return withNewRound({ ...next, transaction: event.transaction, search: undefined });
    case "transaction-left":
      return withNewRound({ ...next, transaction: undefined });
    case "menu-opened":
      return withNewRound({ ...next, menus: event.menus });
    case "study-joined":
      return { ...progress, study: { plan: event.plan, done: 0, rated: 0, commented: false } };
    case "document-shown": {
      const { instructions, slip, elements } = event;
      return { ...progress, study: study && { ...study, shown: { instructions, slip, elements } } };
    }
    case "document-done":
      return { ...progress, study: study && { ...study, done: study.done + 1 } };
    case "rated":
      return { ...progress, study: study && { ...study, rated: study.rated + 1 } };
    case "commented":
      return { ...progress, study: study && { ...study, commented: true } };
    case "session-ended":
      return { ...progress, prompt: undefined, ended: true };
    case "helped":
    case "keyed":
    case "session-resumed":
    case "told":
      return progress;
    default:
      return unknownEvent(event);
  }
}

function without<T>(history: History<T> | undefined, elements: readonly string[]): History<T> | undefined {
  return elements.reduce((earlier, element) => linked(earlier, element, undefined), history);
}

function withNewRound(next: MutableProgress): DialogueProgress {
  next.round++;
  next.draft = emptyDraft(next.now);
  return next;
}

function withAnswer(draft: Draft, answer: AnswerAccepted | AnswerRefused, touched: boolean): Draft {
  const { element } = answer;
  if (element === undefined) return { ...draft, touched };
  const { record, overridden, noted, secrets, answers, peeked: earlier } = draft;
  // An answer that is sent takes the place of what was peeked.
  const peeked = earlier && answer.via !== "recheck" ? linked(earlier, element, undefined) : earlier;
  return { record, touched, peeked, overridden, noted, secrets, answers: linked(answers, element, answer) };
}

export function withAnswers(
  draft: Draft,
  answers: Draft["answers"],
  peeked = draft.peeked,
  noted = draft.noted,
): Draft {
  const { record, touched, overridden, secrets } = draft;
  return { record, touched, peeked, overridden, noted, secrets, answers };
}

function emptyDraft(began: string): Draft {
  const { touched, peeked, overridden, noted, secrets, answers } = NO_DRAFT;
  return { record: { began }, touched, peeked, overridden, noted, secrets, answers };
}

export function withEmptyDraft(progress: DialogueProgress): DialogueProgress {
  return { ...progress, draft: emptyDraft(progress.now) };
}

export function withSecrets(progress: DialogueProgress, secrets: Secrets | undefined): DialogueProgress {
  return secrets ? { ...progress, draft: { ...progress.draft, secrets } } : progress;
}

export function activityOf({ spec, progress }: DialoguePosition): Transaction | undefined {
  return progress.transaction === undefined ? undefined : spec.activities.find(progress.transaction);
}
