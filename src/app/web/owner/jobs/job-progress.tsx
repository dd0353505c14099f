import "./jobs.css";
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { JobBody } from "../../../server/jobs/job-types.ts";
import type { FollowedJob } from "./use-job.ts";

interface Props {
  readonly of: FollowedJob<unknown>;
  /** Given where the page has no button of its own to start the job again. */
  readonly runAgain?: () => void;
}

/** What a job is doing, how far it has got, and Cancel; afterwards, why it has no result. */
export function JobProgress({ of: { isBusy, job, failure, cancel }, runAgain }: Props): JSX.Element {
  const titleId = useId();
  const outcome = useRef<HTMLDivElement>(null);
  const [isCancelling, setCancelling] = useState(false);
  // Cancel goes away, and must not take the keyboard's focus with it.
  useLayoutEffect(() => {
    if (isBusy) return;
    if (isCancelling) outcome.current?.focus();
    setCancelling(false);
  }, [isBusy]);
  const pressCancel = (): void => {
    setCancelling(true);
    cancel();
  };
  return (
    <>
      <div class={isBusy ? "job" : undefined}>
        <p class={isBusy ? "job-title" : "visually-hidden"} id={titleId} role="status">
          {isBusy && `${job?.title ?? "Starting"}…`}
        </p>
        {isBusy && (
          <>
            <progress aria-labelledby={titleId} value={job?.state === "waiting" ? 0 : job?.progress} />
            <p class="job-detail muted">
              {isCancelling && job?.state !== "saving" ? "Cancelling…" : job && detailOf(job)}
            </p>
            <button aria-describedby={titleId} disabled={job?.state === "saving"} onClick={pressCancel}>
              Cancel
            </button>
          </>
        )}
      </div>
      {failure && (
        <div class={failure.wasCancelled ? "banner job-outcome" : "banner bad job-outcome"} ref={outcome} tabIndex={-1}>
          <span role="alert">{failure.message}</span>
          {runAgain && <button onClick={runAgain}>Try again</button>}
        </div>
      )}
    </>
  );
}

function detailOf({ state, progress, seconds, waitingFor = [] }: JobBody): string {
  if (state === "waiting") {
    const others = waitingFor.map((title) => title.charAt(0).toLowerCase() + title.slice(1));
    return `Waiting for other work to finish: ${others.join("; ")}.`;
  }
  if (state === "saving") return "Saving.";
  const time = seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return progress === undefined ? `${time} so far` : `${Math.floor(progress * 100)}% done, ${time} so far`;
}
