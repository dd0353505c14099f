import { Worker } from "node:worker_threads";

export const OUT_OF_MEMORY = "out of memory";

const SCRIPT = `
  const { parent, bytes, complaint } = require("node:worker_threads").workerData;
  setInterval(() => {
    const isTooLarge = process.memoryUsage.rss() > bytes;
    if (!isTooLarge && process.ppid === parent) return;
    try {
      if (isTooLarge) require("node:fs").writeSync(2, complaint);
    } finally {
      process.kill(process.pid, "SIGKILL");
    }
  }, 50);
`;

/**
 * Kills this process when it takes more than `megabytes`, or when `parent` has gone. It has a thread of its own, since
 * the job's may never come back to its event loop.
 */
export function startWatchdog(parent: number, megabytes: number): Worker {
  return new Worker(SCRIPT, {
    eval: true,
    workerData: { parent, bytes: megabytes * 2 ** 20, complaint: OUT_OF_MEMORY },
  });
}
