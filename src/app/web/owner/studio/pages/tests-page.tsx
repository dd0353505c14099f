import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { ReportView } from "../../../../../common/report/report-view.tsx";
import type { ReportPageBody, TestsBody } from "../../../../server/api-types.ts";
import { counted } from "../../../../../common/text/words.ts";
import { query } from "../../../common/address.ts";
import { JobProgress } from "../../jobs/job-progress.tsx";
import { askForJob, useFetchedJob, useStartedJob } from "../../jobs/use-job.ts";
import { ProblemView } from "../../problem-view.tsx";
import type { PageProps } from "../navigation.tsx";

const MOST_FAILURES_SHOWN = 10;

export function TestsPage({ studio, body: { name, version } }: PageProps): JSX.Element {
  const [tests, runAgain] = useFetchedJob<TestsBody>(`${studio.url}/tests${query({ version })}`);
  const [generation, follow] = useStartedJob<ReportPageBody>("generation", name);
  useEffect(() => generation.body && runAgain(), [generation.body]);
  const generate = (): void => follow(askForJob(`${studio.url}/tests/generate`, { method: "POST" }));
  return (
    <div class="studio-panel">
      <h2>Tests</h2>
      <p class="muted">
        Scripts in <code>sessions/</code> say what should become of each answer. Generate some, or open a session and
        save it as one. Generating again takes the spec as it is now to be right.
      </p>
      <div class="actions">
        <button class="primary" onClick={runAgain}>
          Run again
        </button>
        <button disabled={generation.isBusy} onClick={generate}>
          Generate tests
        </button>
      </div>
      <JobProgress of={generation} />
      {generation.body && <ReportView page={generation.body.page} />}
      <JobProgress of={tests} />
      {tests.body && <Results {...tests.body} />}
    </div>
  );
}

function Results({ summary, scripts }: TestsBody): JSX.Element {
  if (scripts.length === 0) return <p class="empty">This spec has no scripts yet.</p>;
  return (
    <>
      <p class="finding" role="status">
        {summary}
      </p>
      <ul class="cards">
        {scripts.map((script) => (
          <ScriptCard {...script} />
        ))}
      </ul>
    </>
  );
}

function ScriptCard({ file, cases }: TestsBody["scripts"][number]): JSX.Element {
  const failed = cases.filter(({ problems }) => problems.length > 0);
  return (
    <li>
      <div class="about">
        <code>{file}</code> ·{" "}
        {failed.length > 0 ? (
          <strong>{`${failed.length} of ${counted(cases.length, "case")} failed`}</strong>
        ) : (
          `${counted(cases.length, "case")} passed`
        )}
        {failed
          .slice(0, MOST_FAILURES_SHOWN)
          .flatMap(({ name, problems }) =>
            problems.map((problem) => <ProblemView {...problem} message={`${name}. ${problem.message}`} />),
          )}
      </div>
    </li>
  );
}
