import { Refusal } from "./refusal.ts";

const YIELD_EVERY_MS = 50;

/** Awaited between the steps of long work, with how far it has got. @throws Refusal if it is to stop. */
export type Pause = (done: number, total: number) => Promise<void>;

export type ProgressReport = (done: number, total: number) => void;

/** A `Pause` that reports progress, yields to the event loop and checks `signal`, at most once every 50 ms. */
export function pausing(signal?: AbortSignal, report?: ProgressReport): Pause {
  let lastYield = performance.now();
  return async (done, total) => {
    if (performance.now() - lastYield < YIELD_EVERY_MS) return;
    report?.(done, total);
    await new Promise((resume) => setImmediate(resume));
    if (signal?.aborted) throw new Refusal("interrupted", "Stopped; nothing was written.");
    lastYield = performance.now();
  };
}

/** Whether long work has used up its time, and should make do with what it has. */
export type IsOverdue = () => boolean;

/** Counts processor time, so that work is not cut short because the machine is busy with something else. */
export function timeLimit(seconds: number): IsOverdue {
  const start = process.cpuUsage();
  let nextReading = 0;
  let isOverdue = false;
  return () => {
    if (isOverdue || performance.now() < nextReading) return isOverdue;
    nextReading = performance.now() + YIELD_EVERY_MS;
    const { user, system } = process.cpuUsage(start);
    return (isOverdue = user + system >= seconds * 1e6);
  };
}
