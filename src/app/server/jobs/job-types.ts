// What passes between a page, the queue of jobs and a job's process.
import type { Format } from "../../../common/report/report.ts";
import type { Refusal } from "../../../common/refusal.ts";
import type { SessionKind } from "../../../log/session-row.ts";
import type { NewStudy } from "../../../study/new-study.ts";

type Texts<Key extends string> = Readonly<Partial<Record<Key, string>>>;

/** A report as a download, or as JSON for a page to draw. */
export type ReportForm = Format | "page";

/** What a job is to do. `subject` names its spec, study or uploaded file. */
export type Task = { readonly subject: string } & (
  | ({ readonly kind: "import"; readonly bytes: Uint8Array; readonly records: boolean } & Texts<
      "language" | "fileKind" | "encoding"
    >)
  | { readonly kind: "study"; readonly study: NewStudy }
  | { readonly kind: "simulation" }
  | { readonly kind: "generation" }
  | { readonly kind: "tests" }
  | { readonly kind: "retest"; readonly form: ReportForm; readonly sessions: SessionKind }
  | ({ readonly kind: "prediction"; readonly form: ReportForm } & Texts<"transaction" | "mode" | "keySeconds">)
);

export type JobKind = Task["kind"];
export type TaskOf<Kind extends JobKind> = Extract<Task, { kind: Kind }>;

/** The HTTP reply to the request that asked for the job. */
export interface JobReply {
  readonly status: number;
  readonly mediaType: string;
  /** Set for a download. */
  readonly fileName?: string;
  readonly text: string;
}

export type JobOutcome = { readonly reply: JobReply } | { readonly refusal: Pick<Refusal, "code" | "message"> };

/** The first message to a job's process. */
export interface JobOrder {
  readonly root: string;
  readonly key: string;
  /** The ID of the process that started it. */
  readonly parent: number;
  readonly megabytes: number;
  readonly task: Task;
}

/** From a job's process. After `asksToSave` it waits for any message in return. */
export type JobMessage = { readonly progress: number } | { readonly asksToSave: true } | JobOutcome;

export interface JobBody {
  readonly id: string;
  readonly kind: JobKind;
  readonly subject: string;
  /** What is being done, in words. */
  readonly title: string;
  /** While it is `saving`, it is too late to cancel it. */
  readonly state: "waiting" | "running" | "saving" | "done" | "failed" | "cancelled";
  /** It is done, has failed or was cancelled. */
  readonly finished: boolean;
  /** From 0 to 1. Absent until the work can tell. */
  readonly progress?: number;
  /** How long it has run. */
  readonly seconds: number;
  /** While it waits: the titles of the running jobs that hold it up. */
  readonly waitingFor?: readonly string[];
  /** Why it failed or that it was cancelled, and what it leaves. */
  readonly message?: string;
}

export interface JobsBody {
  readonly jobs: readonly JobBody[];
}

export interface SimulationBody {
  readonly participants: number;
  /** Set if keystrokes had to be left out of the log. */
  readonly warning?: string;
}
