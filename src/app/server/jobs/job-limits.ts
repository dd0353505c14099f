// The limits on jobs. docs/jobs.md states them.
import { Refusal } from "../../../common/refusal.ts";

export const MOST_RUNNING = 2;
export const MOST_WAITING = 100;
export const MOST_FINISHED_KEPT = 20;
export const FINISHED_KEPT_MS = 600_000;

export interface JobLimits {
  readonly seconds: number;
  readonly megabytes: number;
}

/** @throws Refusal */
export function jobLimits(): JobLimits {
  return {
    seconds: setting("CASTS_JOB_SECONDS", 600, 1, 86_400),
    megabytes: setting("CASTS_JOB_MEGABYTES", 2000, 10, 1_000_000),
  };
}

function setting(name: string, usual: number, least: number, most: number): number {
  const value = Number(process.env[name] || usual);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Refusal("bad-setting", `The server's ${name} must be a whole number from ${least} to ${most}.`);
}
