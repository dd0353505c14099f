// Asks the server for a job, and follows it to its result.
import { useEffect, useRef, useState } from "preact/hooks";
import { errorCode, errorMessage } from "../../../../common/refusal.ts";
import type { JobBody, JobKind, JobsBody } from "../../../server/jobs/job-types.ts";
import { request } from "../../common/api.ts";

const POLL_MS = 200;
/** A connection that drops for a moment does not stop the job, so the page keeps asking for about ten seconds. */
const MOST_FAILED_POLLS = 50;

interface JobState<Body> {
  /** From when it is asked for until it has a result or a failure. */
  readonly isBusy?: boolean;
  /** Absent while the request is on its way. */
  readonly job?: JobBody;
  readonly body?: Body;
  readonly failure?: { readonly message: string; readonly wasCancelled: boolean };
}

export interface FollowedJob<Body> extends JobState<Body> {
  readonly cancel: () => void;
}

/** One asking for a job. */
interface Attempt {
  id?: string;
  isCancelled?: boolean;
}

export function askForJob(url: string, init?: RequestInit & { headers?: Record<string, string> }): Promise<JobBody> {
  return request(url, { ...init, headers: { ...init?.headers, Prefer: "respond-async" } });
}

function cancelAttempt(attempt: Attempt): void {
  attempt.isCancelled = true;
  // Following the job shows what came of it. With `keepalive`, it is sent even as the page closes.
  if (attempt.id) request(`/api/jobs/${attempt.id}`, { method: "DELETE", keepalive: true }).catch(() => undefined);
}

async function resultOf<Body>(first: JobBody, isWanted: () => boolean, show: (job: JobBody) => void): Promise<Body> {
  for (let job = first, failed = 0; !job.finished && isWanted();) {
    show(job);
    await new Promise((resume) => setTimeout(resume, POLL_MS));
    try {
      job = await request<JobBody>(`/api/jobs/${job.id}`);
      failed = 0;
    } catch (error) {
      if (errorCode(error) !== "offline" || ++failed === MOST_FAILED_POLLS) throw error;
    }
  }
  if (!isWanted()) throw new Error("Nobody waits for this job.");
  return request(`/api/jobs/${first.id}/result`);
}

function useFollowing<Body>(): [FollowedJob<Body>, follow: (asked: Promise<JobBody>) => Attempt, () => boolean] {
  const [state, setState] = useState<JobState<Body>>({});
  const latest = useRef<Attempt | undefined>(undefined);
  useEffect(() => () => (latest.current = undefined), []);
  const follow = (asked: Promise<JobBody>): Attempt => {
    const attempt: Attempt = {};
    latest.current = attempt;
    const isWanted = (): boolean => latest.current === attempt;
    const show = (next: JobState<Body>): void => void (isWanted() && setState(next));
    show({ isBusy: true });
    asked
      .then((first) => {
        attempt.id = first.id;
        if (attempt.isCancelled) cancelAttempt(attempt);
        return resultOf<Body>(first, isWanted, (job) => show({ isBusy: true, job }));
      })
      .then(
        (body) => show({ body }),
        (error) => show({ failure: { message: errorMessage(error), wasCancelled: errorCode(error) === "cancelled" } }),
      )
      .finally(() => (attempt.id = undefined));
    return attempt;
  };
  const cancel = (): void => latest.current && cancelAttempt(latest.current);
  return [{ ...state, cancel }, follow, () => latest.current !== undefined];
}

/**
 * A job that changes something, and that the owner starts. It goes on when the page is left, and a page that opens
 * follows any job of this `kind` and `subject` that is under way, unless it is `onlyItsOwn`.
 */
export function useStartedJob<Body>(
  kind: JobKind,
  subject?: string,
  onlyItsOwn = false,
): [FollowedJob<Body>, follow: (asked: Promise<JobBody>) => void] {
  const [followed, follow, hasFollowed] = useFollowing<Body>();
  useEffect(() => {
    if (onlyItsOwn) return;
    const isOurs = (job: JobBody): boolean =>
      job.kind === kind && job.subject === (subject ?? job.subject) && !job.finished;
    request<JobsBody>("/api/jobs").then(
      ({ jobs }) => {
        const job = jobs.find(isOurs);
        if (job && !hasFollowed()) follow(Promise.resolve(job));
      },
      // The page's own requests will say that the server cannot be reached.
      () => undefined,
    );
  }, [kind, subject]);
  return [followed, follow];
}

/** A job that only works out what the page shows. It is cancelled when the page no longer wants it. */
export function useFetchedJob<Body>(url: string): [FollowedJob<Body>, runAgain: () => void] {
  const [followed, follow] = useFollowing<Body>();
  const [runs, setRuns] = useState(0);
  useEffect(() => {
    const attempt = follow(askForJob(url));
    const cancel = (): void => cancelAttempt(attempt);
    addEventListener("pagehide", cancel);
    return () => {
      removeEventListener("pagehide", cancel);
      cancel();
    };
  }, [url, runs]);
  return [followed, () => setRuns((count) => count + 1)];
}
