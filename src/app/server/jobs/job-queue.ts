import { Refusal } from "../../../common/refusal.ts";
import type { Services } from "../services.ts";
import { FINISHED_KEPT_MS, jobLimits, MOST_FINISHED_KEPT, MOST_RUNNING, MOST_WAITING } from "./job-limits.ts";
import type { JobBody, Task } from "./job-types.ts";
import { Job } from "./job.ts";

/** The server's jobs. A few run at once, and the rest start in the order in which they were asked for. */
export class JobQueue {
  private readonly jobs = new Map<string, Job>();

  constructor(
    private readonly services: Services,
    private readonly stopping: AbortSignal,
  ) {
    stopping.addEventListener("abort", () => {
      for (const job of this.all) job.cancel("The server is stopping.");
    });
  }

  /** Oldest first. */
  get all(): Job[] {
    return [...this.jobs.values()];
  }

  /** The job can be found until a while after it has finished. @throws Refusal */
  add(task: Task): Job {
    if (this.stopping.aborted) throw new Refusal("busy", "The server is stopping.");
    if (this.waiting.length >= MOST_WAITING)
      throw new Refusal("busy", `${MOST_WAITING} jobs are waiting already; try again when some have finished.`);
    const job = new Job(this.services, task, jobLimits());
    this.jobs.set(job.id, job);
    void job.finished.then(() => {
      const { id } = job;
      setTimeout(() => this.jobs.delete(id), FINISHED_KEPT_MS).unref();
      for (const old of this.all.filter((own) => own.outcome && own !== job).slice(0, 1 - MOST_FINISHED_KEPT))
        this.jobs.delete(old.id);
      this.startNext();
    });
    this.startNext();
    return job;
  }

  /** @throws Refusal */
  find(id: string): Job {
    const job = this.jobs.get(id);
    if (job) return job;
    throw new Refusal("unknown-job", "The server no longer has this job; it may have been restarted. Try again.");
  }

  describe(job: Job): JobBody {
    if (job.state !== "waiting") return job.body;
    return { ...job.body, waitingFor: this.holdingUp(job).map(({ title }) => title) };
  }

  private get waiting(): Job[] {
    return this.all.filter(({ state }) => state === "waiting");
  }

  private holdingUp({ lock }: Job): Job[] {
    const running = this.all.filter(({ state }) => state === "running" || state === "saving");
    return running.length >= MOST_RUNNING ? running : running.filter((own) => lock !== undefined && own.lock === lock);
  }

  private startNext(): void {
    for (const job of this.waiting) if (this.holdingUp(job).length === 0) job.start();
  }
}
