import type { Spec } from "../spec/spec.ts";
import type { AnswerAccepted, AnswerRefused, DialogueEvent, Prompted } from "./events.ts";
import type { Mode } from "./modes.ts";

/** Newest first. A chain, so that accepting an answer costs the same on a form of any size. */
interface Answers {
  readonly answer: AnswerAccepted | AnswerRefused;
  readonly earlier?: Answers;
}

/** The record being entered. */
interface Draft {
  readonly answers?: Answers;
  /** Whether anything has been typed into it, accepted or not. */
  readonly touched: boolean;
  /** The elements that failed in a direct line, and how many of them have been put right since. */
  readonly failing: readonly string[];
  readonly repaired: number;
}

/** Where a dialogue stands. It is a fold of the events, which is why any session can be resumed from its log. */
export interface Progress {
  readonly inputs: number;
  readonly stored: number;
  /** Goes up whenever a sheet is cleared: for a new record, transaction or menu. */
  readonly round: number;
  readonly transaction?: string;
  readonly draft: Draft;
  readonly prompt?: Prompted;
  readonly ended: boolean;
}

/** All that a view is made from. */
export interface Standing {
  readonly spec: Spec;
  readonly mode: Mode;
  readonly progress: Progress;
}

const NO_DRAFT: Draft = { touched: false, failing: [], repaired: 0 };

export const NOT_STARTED: Progress = { inputs: 0, stored: 0, round: 0, draft: NO_DRAFT, ended: false };

export function advance(progress: Progress, event: DialogueEvent): Progress {
  const { draft } = progress;
  switch (event.type) {
    case "typed":
      return { ...progress, inputs: event.n };
    case "prompted":
      return {
        ...progress,
        prompt: event,
        draft: event.asks === "line" ? { ...NO_DRAFT, touched: draft.touched } : draft,
      };
    case "answer-accepted": {
      const answers = { answer: event, earlier: draft.answers };
      return {
        ...progress,
        draft: { ...draft, touched: true, answers, repaired: draft.repaired + Number(event.via === "prompt") },
      };
    }
    case "answer-refused": {
      const failing = event.via === "line" && event.element ? [...draft.failing, event.element] : draft.failing;
      return {
        ...progress,
        draft: {
          ...draft,
          touched: progress.transaction !== undefined,
          failing,
          answers: { answer: event, earlier: draft.answers },
        },
      };
    }
    case "went-back":
      return { ...progress, draft: { ...draft, repaired: draft.repaired - 1 } };
    case "record-stored":
      return { ...progress, stored: progress.stored + 1, round: progress.round + 1, draft: NO_DRAFT };
    case "record-dropped":
      return { ...progress, draft: NO_DRAFT };
    case "transaction-chosen":
      return { ...progress, round: progress.round + 1, transaction: event.transaction };
    case "transaction-left":
      return { ...progress, round: progress.round + 1, transaction: undefined };
    case "session-ended":
      return { ...progress, prompt: undefined, ended: true };
    default:
      return progress;
  }
}

/** The elements of the record being entered whose latest answer was accepted, each with that answer. */
export function acceptedAnswers({ draft }: Progress): Map<string, AnswerAccepted> {
  const seen = new Set<string | undefined>();
  const accepted = new Map<string, AnswerAccepted>();
  for (let link = draft.answers; link; link = link.earlier) {
    const { answer } = link;
    if (answer.type === "answer-accepted" && !seen.has(answer.element)) accepted.set(answer.element, answer);
    seen.add(answer.element);
  }
  return accepted;
}
