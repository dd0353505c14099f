import { type ChildProcess, fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import path from "node:path";
import { errorMessage } from "../../../common/refusal.ts";
import { counted } from "../../../common/text/words.ts";
import { asRefusal, type Services } from "../services.ts";
import { JOB_KINDS } from "./job-kinds.ts";
import type { JobLimits } from "./job-limits.ts";
import type { JobBody, JobKind, JobMessage, JobOrder, JobOutcome, Task } from "./job-types.ts";
import { OUT_OF_MEMORY } from "./watchdog.ts";

/** Garbage is collected on the job's own thread, and before it is mistaken for memory in use. */
const FLAGS = ["--single-threaded-gc", "--heap-growing-percent=50"];
const LONGEST_SAVE_MS = 60_000;
const MOST_OUTPUT_KEPT = 10_000;

/** One task, in a process of its own. Killing that stops any code at once, and harms nothing else. */
export class Job {
  readonly id = randomUUID();
  readonly kind: JobKind;
  readonly subject: string;
  readonly title: string;
  readonly lock?: string;
  state: JobBody["state"] = "waiting";
  outcome?: JobOutcome;
  /** Never rejects. */
  readonly finished: Promise<JobOutcome>;
  private settle?: (outcome: JobOutcome) => void;
  /** Dropped once the process has it, since an upload may be large. */
  private task?: Task;
  private child?: ChildProcess;
  private timer?: NodeJS.Timeout;
  private tidy?: () => string;
  private progress?: number;
  private startedAt?: number;
  private endedAt?: number;

  constructor(
    private readonly services: Services,
    task: Task,
    private readonly limits: JobLimits,
  ) {
    this.task = task;
    this.kind = task.kind;
    this.subject = task.subject;
    this.title = JOB_KINDS[task.kind].title(task.subject);
    this.lock = JOB_KINDS[task.kind].lock?.(task.subject);
    this.finished = new Promise((settle) => (this.settle = settle));
  }

  get body(): JobBody {
    const { id, kind, subject, title, state, progress, outcome } = this;
    const now = this.endedAt ?? performance.now();
    const seconds = Math.floor((now - (this.startedAt ?? now)) / 1000);
    const message = outcome && "refusal" in outcome ? outcome.refusal.message : undefined;
    return { id, kind, subject, title, state, finished: outcome !== undefined, progress, seconds, message };
  }

  start(): void {
    const { task, limits, services } = this;
    if (!task) return;
    this.task = undefined;
    this.state = "running";
    this.startedAt = performance.now();
    try {
      this.tidy = JOB_KINDS[this.kind].watch?.(services.log, this.subject);
      const order = {
        root: services.workspace.root,
        key: services.keys.owner,
        parent: process.pid,
        megabytes: limits.megabytes,
        task,
      };
      this.child = this.startProcess(order);
    } catch (error) {
      return this.stop("internal", asRefusal(services, error).message);
    }
    this.timer = setTimeout(() => this.reachLimit(counted(limits.seconds, "second")), limits.seconds * 1000);
  }

  /** One that has begun to save its result is left to finish, so that it leaves all of its files or none. */
  cancel(why = "Cancelled."): void {
    if (this.state !== "saving") this.stop("cancelled", why);
  }

  private startProcess(order: JobOrder): ChildProcess {
    // The build puts it beside the program that is running.
    const child = fork(path.join(path.dirname(process.argv[1] ?? ""), "job.js"), {
      execArgv: [...FLAGS, `--max-old-space-size=${order.megabytes}`],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      serialization: "advanced",
    });
    let output = "";
    child.on("error", (error) => this.crash(errorMessage(error)));
    child.stderr?.on("data", (chunk) => (output = (output + String(chunk)).slice(0, MOST_OUTPUT_KEPT)));
    child.on("message", (message: JobMessage) => this.receive(message));
    child.on("close", (status, signal) => {
      // V8 says the same when the heap reaches the limit before the watchdog has looked.
      if (output.includes(OUT_OF_MEMORY)) this.reachLimit(`${order.megabytes} MB of memory`);
      else if (!this.outcome) this.crash(`it ended with ${signal ?? `status ${status}`}. ${output}`);
      else if (output) this.services.warn(output.trimEnd());
    });
    child.send(order);
    return child;
  }

  private receive(message: JobMessage): void {
    if (this.outcome) return;
    if ("progress" in message) this.progress = message.progress;
    else if ("asksToSave" in message) {
      this.state = "saving";
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.crash("it did not finish saving."), LONGEST_SAVE_MS);
      this.child?.send("save");
    } else if ("refusal" in message && this.tidy) {
      const { code, message: why } = message.refusal;
      const left = this.whatIsLeft();
      // One that was refused before it began has nothing to add.
      this.finish({ refusal: { code, message: this.progress === undefined ? why : `${why} ${left}` } });
    } else this.finish(message);
  }

  private reachLimit(limit: string): void {
    const { command } = JOB_KINDS[this.kind];
    const advice = ` The command "${command}" has no such limit.`;
    this.stop("job-limit", `${this.title} was stopped at the limit of ${limit}.`, advice);
  }

  private crash(cause: string): void {
    if (this.outcome) return;
    this.services.warn(`${this.title} failed: ${cause.trimEnd()}`);
    this.stop("internal", `${this.title} stopped unexpectedly; the server's output says why.`);
  }

  private stop(code: string, why: string, advice = ""): void {
    if (this.outcome) return;
    this.child?.kill("SIGKILL");
    this.finish({ refusal: { code, message: `${why} ${this.whatIsLeft()}${advice}` } });
  }

  private whatIsLeft(): string {
    if (this.state === "saving") return "Some of its files may have been written.";
    try {
      return this.tidy?.() ?? "Nothing was changed.";
    } catch (error) {
      return `Its unfinished work could not be removed. ${asRefusal(this.services, error).message}`;
    }
  }

  private finish(outcome: JobOutcome): void {
    clearTimeout(this.timer);
    this.task = undefined;
    this.outcome = outcome;
    this.endedAt = performance.now();
    if ("reply" in outcome) this.progress = 1;
    this.state = "reply" in outcome ? "done" : outcome.refusal.code === "cancelled" ? "cancelled" : "failed";
    this.settle?.(outcome);
  }
}
