// What the events and views hold of a study. The machine that runs one is in study/machine/.
import type { Facts } from "../common/report/report.ts";

/** The points of a questionnaire's scale. */
export const RATINGS: readonly number[] = [1, 2, 3, 4, 5];

/** A source document as one participant reads it. */
export interface ShownDocument {
  readonly instructions?: string;
  readonly slip: Facts;
  /** For each line of the slip, its field or, for a number of rows, its section. Blank if it is for neither. */
  readonly elements?: readonly string[];
}

export interface SourceDocument {
  readonly transaction: string;
  /** Practice is not scored. */
  readonly practice: boolean;
  readonly instructions?: string;
  /** Its instructions, by language. */
  readonly translations?: Readonly<Record<string, string>>;
  /** Its headings and cells, which are the same in every variant. */
  readonly slip: Facts;
  /** The name of each cell. With these the slip is worded as the form is; one that was stored without is shown as it is. */
  readonly names?: readonly string[];
  /** By field: one correct way to type it, and the value that is then stored. */
  readonly answers: Readonly<Record<string, string>>;
  readonly expected: Readonly<Record<string, string>>;
}

export interface PlanTexts {
  readonly title: string;
  readonly questions: readonly string[];
  /** The questions' own language, if that may not be the session's. */
  readonly questionsLanguage?: string;
}

/** One participant's part in a study, under one variant. It is logged whole, so a session can resume from its log alone. */
export interface Plan extends PlanTexts {
  readonly study: string;
  readonly variant: string;
  /** All the variants that this participant is to try, in their order. */
  readonly order: readonly string[];
  readonly documents: readonly SourceDocument[];
  readonly asksComment: boolean;
  /** A terminal asks a form's or screen's questions a line at a time, so its documents must say what to type. */
  readonly inTerminal?: boolean;
  /** By the spec's other languages. */
  readonly translations?: Readonly<Record<string, PlanTexts>>;
}

export interface StudyProgress {
  readonly plan: Plan;
  /** How many documents have been entered or skipped, and how many questions answered. */
  readonly done: number;
  readonly rated: number;
  readonly commented: boolean;
  readonly shown?: ShownDocument;
}

/** What a client is told of a study: never more than the current document. */
export interface StudyView {
  readonly title: string;
  readonly done: number;
  readonly total: number;
  readonly document?: Pick<SourceDocument, "practice"> & ShownDocument;
  readonly question?: {
    readonly kind: "rating" | "comment";
    readonly text: string;
    /** Set if the text may not be in the session's language. */
    readonly language?: string;
    readonly number: number;
    readonly count: number;
  };
  /** Whether another variant follows this one. */
  readonly more: boolean;
}

export type StudyStage = "documents" | "ratings" | "comment" | "over";

export function stageOf({ plan, done, rated, commented }: StudyProgress): StudyStage {
  if (done < plan.documents.length) return "documents";
  if (rated < plan.questions.length) return "ratings";
  return plan.asksComment && !commented ? "comment" : "over";
}

export function variantAfter({ order, variant }: Pick<Plan, "order" | "variant">): string | undefined {
  return order[order.indexOf(variant) + 1];
}

export function textsOf(plan: Plan, language: string | undefined): PlanTexts {
  return plan.translations?.[language ?? ""] ?? plan;
}

export function studyView(study: StudyProgress, promptText: string, language: string | undefined): StudyView {
  const { plan, done, rated, shown } = study;
  const { title, questions, questionsLanguage } = textsOf(plan, language);
  const stage = stageOf(study);
  const document = plan.documents[done];
  const place = { number: rated + 1, count: questions.length };
  return {
    title,
    done,
    total: plan.documents.length,
    document: document && shown && { practice: document.practice, ...shown },
    question:
      stage === "ratings"
        ? { kind: "rating", text: questions[rated] ?? "", language: questionsLanguage, ...place }
        : stage === "comment"
          ? { kind: stage, text: promptText, ...place }
          : undefined,
    more: variantAfter(plan) !== undefined,
  };
}
