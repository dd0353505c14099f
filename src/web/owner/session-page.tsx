import type { JSX } from "preact";
import { ReportView } from "../../reports/render/report-view.tsx";
import { FORMATS, REPORT_NAMES } from "../../reports/report.ts";
import type { ReportPageBody } from "../../server/api-types.ts";
import { useTitle } from "../common/address.ts";
import { useFetched } from "../common/api.ts";
import { Loaded } from "./loaded.tsx";

export function SessionPage({ session, report }: Record<"session" | "report", string>): JSX.Element {
  const address = `/sessions/${encodeURIComponent(session)}`;
  const url = `/api${address}/reports/${encodeURIComponent(report)}`;
  const fetched = useFetched<ReportPageBody>(`${url}/page`);
  const title = fetched.body?.page.title ?? "Session";
  useTitle(`${title} – CASTS`);
  return (
    <>
      <div class="toolbar">
        <nav class="tabs" aria-label="Reports">
          {REPORT_NAMES.map((name) => (
            <a href={`${address}/${name}`} aria-current={name === report && "page"}>
              {name}
            </a>
          ))}
        </nav>
        {fetched.body && (
          <p class="links">
            <span class="muted">Download</span>
            {FORMATS.map((format) => (
              <a href={`${url}?format=${format}`}>{format === "text" ? "Text" : format.toUpperCase()}</a>
            ))}
          </p>
        )}
      </div>
      <h1>{title}</h1>
      <Loaded from={fetched}>
        {({ page, cut }) => (
          <>
            {cut && (
              <p class="banner">
                This page shows only the start of its longest tables. The downloads hold all of them.
              </p>
            )}
            <ReportView page={page} />
          </>
        )}
      </Loaded>
    </>
  );
}
