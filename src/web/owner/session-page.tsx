import type { JSX } from "preact";
import { ReportView } from "../../reports/render/report-view.tsx";
import { FORMATS, REPORT_NAMES } from "../../reports/report.ts";
import type { ReportPageBody } from "../../server/api-types.ts";
import { useTitle } from "../common/address.ts";
import { useFetched } from "../common/api.ts";
import { Loaded } from "./loaded.tsx";
import { ReplayPage } from "./replay-page.tsx";

export const SESSION_TABS = [...REPORT_NAMES, "replay"];

export function SessionPage({ session, tab }: Record<"session" | "tab", string>): JSX.Element {
  const address = `/sessions/${encodeURIComponent(session)}`;
  const report = tab === "replay" ? undefined : `/api${address}/reports/${encodeURIComponent(tab)}`;
  useTitle(`Session ${tab} – CASTS`);
  return (
    <>
      <div class="toolbar">
        <nav class="tabs" aria-label="Reports">
          {SESSION_TABS.map((name) => (
            <a href={`${address}/${name}`} aria-current={name === tab && "page"}>
              {name}
            </a>
          ))}
        </nav>
        {report && (
          <p class="links">
            <span class="muted">Download</span>
            {FORMATS.map((format) => (
              <a href={`${report}?format=${format}`}>{format === "text" ? "Text" : format.toUpperCase()}</a>
            ))}
          </p>
        )}
      </div>
      {report ? <ReportPage url={`${report}/page`} /> : <ReplayPage session={session} />}
    </>
  );
}

function ReportPage({ url }: { url: string }): JSX.Element {
  return (
    <Loaded from={useFetched<ReportPageBody>(url)}>
      {({ page, cut }) => (
        <>
          <h1>{page.title}</h1>
          {cut && (
            <p class="banner">This page shows only the start of its longest tables. The downloads hold all of them.</p>
          )}
          <ReportView page={page} />
        </>
      )}
    </Loaded>
  );
}
