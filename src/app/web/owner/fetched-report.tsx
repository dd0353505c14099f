import type { JSX } from "preact";
import { ReportView } from "../../../common/report/report-view.tsx";
import { FORMATS } from "../../../common/report/report.ts";
import type { ReportPageBody } from "../../server/api-types.ts";
import { query } from "../common/address.ts";
import { useFetched } from "../common/api.ts";
import { JobProgress } from "./jobs/job-progress.tsx";
import { useFetchedJob } from "./jobs/use-job.ts";
import { Loaded } from "./loaded.tsx";

interface Props {
  readonly url: string;
  readonly values?: Record<string, string | undefined>;
}

export function Downloads({ url, values }: Props): JSX.Element {
  return (
    <p class="links">
      <span class="muted">Download</span>
      {FORMATS.map((format) => (
        <a href={url + query({ ...values, format })}>{format === "text" ? "Text" : format.toUpperCase()}</a>
      ))}
    </p>
  );
}

export function FetchedReport({
  url,
  values = {},
  Title = "h1",
  refreshMs,
}: Props & { Title?: "h1" | "h2"; refreshMs?: number }): JSX.Element {
  return (
    <Loaded from={useFetched<ReportPageBody>(`${url}/page${query(values)}`, refreshMs)}>
      {(body) => <ReportPage body={body} Title={Title} />}
    </Loaded>
  );
}

/** A report that a job works out. */
export function JobReport({ url, values = {} }: Props): JSX.Element {
  const [report, runAgain] = useFetchedJob<ReportPageBody>(`${url}/page${query(values)}`);
  return (
    <>
      <JobProgress of={report} runAgain={runAgain} />
      {report.body && <ReportPage body={report.body} Title="h2" />}
    </>
  );
}

function ReportPage({ body: { page, cut }, Title }: { body: ReportPageBody; Title: "h1" | "h2" }): JSX.Element {
  return (
    <>
      <Title>{page.title}</Title>
      {cut && (
        <p class="banner">This page shows only the start of its longest tables. The downloads hold all of them.</p>
      )}
      <ReportView page={page} />
    </>
  );
}
