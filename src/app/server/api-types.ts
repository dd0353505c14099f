// The bodies of the HTTP routes, which the pages share as types.
import type { PageWording } from "../../spec/wording/page-words.ts";
import type { ImportSummary } from "../../convert/import/summary.ts";
import type { Outline } from "../../spec/describe/outline.ts";
import type { AnswerOutcome } from "../../engine/validation/validate-field.ts";
import type { Versions } from "../../analysis/design-reports/versions.ts";
import type { Page } from "../../common/report/report.ts";
import type { Patch } from "../../common/patch.ts";
import type { BatchResult } from "../../log/batch/batch-result.ts";
import type { Language } from "../../spec/languages/languages.ts";
import type { Problem } from "../../spec/problem.ts";
import type { SessionListing } from "../../log/session-row.ts";
import type { TranscriptLine } from "../../engine/views/view.ts";
import type { ControlWording } from "../../spec/wording/control-words.ts";
import type { ScriptResult } from "../../testing/scripts/run-script.ts";

/** How a spec's trial links open it. Both are absent while it has errors. */
export interface TrialEntry {
  readonly languages?: readonly Language[];
  /** Set if it opens in form mode without asking: in this transaction, or else in its first menu. */
  readonly webForm?: { readonly transaction?: string };
}

export interface SpecListing extends TrialEntry {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  readonly elements: number;
  readonly transactions: readonly string[];
  readonly problems: readonly Problem[];
  /** The key for its trial link. Absent while it cannot be tried. */
  readonly trialKey?: string;
}

export interface SpecsBody {
  readonly specs: readonly SpecListing[];
  /** Where participants reach this server, if that is not where the owner does. */
  readonly publicUrl?: string;
}

export interface SessionsBody {
  readonly sessions: readonly SessionListing[];
}

/** A report to draw. `cut` says that long tables were shortened, and that the downloads hold them whole. */
export interface ReportPageBody {
  readonly page: Page;
  readonly cut: boolean;
}

/** What the setup and batch pages say. It is empty if they are in English. */
export interface PageWordsBody {
  readonly language?: string;
  readonly direction?: "rtl";
  readonly words?: PageWording;
}

export interface TrialBody extends PageWordsBody {
  readonly title: string;
  readonly transactions: readonly string[];
}

export interface BatchBody extends BatchResult {
  /** The first refusals, as a participant would see them. */
  readonly lines: readonly TranscriptLine[];
  readonly errors: number;
  readonly errorsShown: number;
  readonly assumed?: string;
  /** The refused rows with their reasons, as a CSV file. */
  readonly refusedCsv?: string;
}

export interface StudioBody extends TrialEntry {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  /** The hash of the file's own text. An edit sends it back as its `base`. */
  readonly revision: string;
  /** The hash of the text with all that it includes: the version that a session would be pinned to. */
  readonly version: string;
  readonly text: string;
  readonly problems: readonly Problem[];
  readonly outline: Outline;
  readonly previewKey: string;
  readonly trialKey: string;
  /** After a conflict: the file in which the other version is kept. */
  readonly copy?: string;
  /** Names this very reply. An edit that gives it as `since` may be answered with a `StudioPatchBody`. */
  readonly reply: string;
}

export interface StudioPatchBody {
  readonly patch: Patch;
}

export interface AnswerBody {
  readonly accepts: string;
  readonly outcome: AnswerOutcome;
}

export interface VersionsBody {
  readonly versions: Versions["used"];
}

export interface StudyListing {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  readonly closed: boolean;
  /** Whether someone has taken part, and whether its files have changed since. */
  readonly pinned: boolean;
  readonly changed: boolean;
  readonly problems: readonly Problem[];
  readonly participants: number;
  readonly simulated: number;
  /** The key for its link. Absent while it cannot be run. */
  readonly key?: string;
}

export interface StudiesBody extends Pick<SpecsBody, "publicUrl"> {
  readonly studies: readonly StudyListing[];
}

export interface NewStudyBody {
  /** Absent if it was not made. */
  readonly name?: string;
  readonly problems: readonly Problem[];
}

export interface InvitationBody {
  readonly title: string;
  readonly notice: string;
  readonly closed: boolean;
  readonly language: string;
  readonly direction?: "rtl";
  /** Differs from `language` where the study's own notice has not been translated. */
  readonly noticeLanguage: string;
  readonly languages: readonly Language[];
  readonly words?: ControlWording;
}

export type TicketBody = Readonly<Record<"session" | "token" | "mode" | "user", string>>;

export interface TestsBody {
  readonly passed: number;
  readonly failed: number;
  readonly summary: string;
  readonly scripts: readonly ScriptResult[];
}

export interface ImportBody extends ImportSummary {
  /** The new spec's name. */
  readonly name: string;
  /** Of the files that were sent, the one that held the definition. */
  readonly file: string;
  /** What was written beside the spec. */
  readonly files: readonly string[];
  /** It is a database with rows, which `records=true` would bring along. */
  readonly offersRecords: boolean;
  readonly assumed?: string;
}

export interface ExportBody {
  readonly losses: readonly string[];
  /** Absent for a workbook. */
  readonly text?: string;
}
