import type { JSX } from "preact";
import { REPORT_NAMES } from "../../document/report.ts";
import { useTitle } from "../common/address.ts";
import { Downloads, FetchedReport } from "./fetched-report.tsx";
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
        {report && <Downloads url={report} />}
      </div>
      {report ? <FetchedReport url={report} /> : <ReplayPage session={session} />}
    </>
  );
}
