import type { AnswerAccepted, DialogueEvent, Prompted } from "./events.ts";

/** Newest first. A chain, so that accepting an answer costs the same on a form of any size. */
interface Answers {
  readonly answer: AnswerAccepted;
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
  readonly transaction?: string;
  readonly draft: Draft;
  readonly prompt?: Prompted;
  readonly ended: boolean;
}

const NO_DRAFT: Draft = { touched: false, failing: [], repaired: 0 };

export const NOT_STARTED: Progress = { inputs: 0, stored: 0, draft: NO_DRAFT, ended: false };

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
      return { ...progress, draft: { ...draft, touched: progress.transaction !== undefined, failing } };
    }
    case "went-back":
      return { ...progress, draft: { ...draft, repaired: draft.repaired - 1 } };
    case "record-stored":
      return { ...progress, stored: progress.stored + 1, draft: NO_DRAFT };
    case "record-dropped":
      return { ...progress, draft: NO_DRAFT };
    case "transaction-chosen":
      return { ...progress, transaction: event.transaction };
    case "transaction-left":
      return { ...progress, transaction: undefined };
    case "session-ended":
      return { ...progress, prompt: undefined, ended: true };
    default:
      return progress;
  }
}

/** The latest accepted answer for each element of the record being entered. */
export function acceptedAnswers({ draft }: Progress): Map<string, AnswerAccepted> {
  const latest = new Map<string, AnswerAccepted>();
  for (let link = draft.answers; link; link = link.earlier) {
    if (!latest.has(link.answer.element)) latest.set(link.answer.element, link.answer);
  }
  return latest;
}
