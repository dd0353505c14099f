// The entry point of a job's process; see server/jobs/job.ts.
import { once } from "node:events";
import os from "node:os";
import { Workspace } from "../../common/files/workspace.ts";
import { pausing } from "../../common/long-work.ts";
import { Refusal } from "../../common/refusal.ts";
import type { JobMessage, JobOrder, JobOutcome } from "../server/jobs/job-types.ts";
import { runTask } from "../server/jobs/tasks.ts";
import { startWatchdog } from "../server/jobs/watchdog.ts";
import { asRefusal, openServices, type Services } from "../server/services.ts";
import { printError } from "./output.ts";

const tell = (message: JobMessage): Promise<unknown> => new Promise((sent) => process.send?.(message, sent));

// Ctrl-C reaches every process, and the server says when a job is to stop.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
// No lower, or on a busy machine a simulation would hold the log's write lock for long, and participants would wait.
os.setPriority(Math.max(os.getPriority(), os.constants.priority.PRIORITY_BELOW_NORMAL));

async function outcomeOf({ root, key, parent, megabytes, task }: JobOrder): Promise<JobOutcome> {
  const watchdog = startWatchdog(parent, megabytes);
  const beginSaving = async (): Promise<void> => {
    const allowed = once(process, "message");
    await tell({ asksToSave: true });
    await allowed;
    await watchdog.terminate();
  };
  const pause = pausing(undefined, (done, total) => void (total > 0 && tell({ progress: Math.min(1, done / total) })));
  let services: Services | undefined;
  try {
    services = openServices({ workspace: new Workspace(root), warn: printError }, key);
    return { reply: await runTask(task, { ...services, pause, beginSaving }) };
  } catch (error) {
    const refusal = services ? asRefusal(services, error) : error;
    if (!(refusal instanceof Refusal)) throw error;
    return { refusal: { code: refusal.code, message: refusal.message } };
  } finally {
    services?.log.close();
  }
}

async function main(): Promise<never> {
  const [order] = (await once(process, "message")) as [JobOrder];
  await tell(await outcomeOf(order));
  process.exit();
}

void main();
