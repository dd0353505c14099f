import "./studies.css";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { errorMessage } from "../../../../common/refusal.ts";
import type { StudiesBody, StudyListing } from "../../../server/api-types.ts";
import type { SimulationBody } from "../../../server/jobs/job-types.ts";
import { query, useTitle } from "../../common/address.ts";
import { post, useFetched } from "../../common/api.ts";
import { Downloads, FetchedReport } from "../fetched-report.tsx";
import { JobProgress } from "../jobs/job-progress.tsx";
import { askForJob, useStartedJob } from "../jobs/use-job.ts";
import { Loaded, REFRESH_MS } from "../loaded.tsx";
import { ProblemView } from "../problem-view.tsx";
import { StudyLink } from "./studies-page.tsx";

export function DashboardPage({ name }: { name: string }): JSX.Element {
  useTitle(`${name} – CASTS`);
  return (
    <Loaded from={useFetched<StudiesBody>("/api/studies", REFRESH_MS)}>
      {({ studies, publicUrl }) => {
        const study = studies.find((listing) => listing.name === name);
        if (study?.key) return <Dashboard study={study} publicUrl={publicUrl} />;
        return (
          <>
            <h1>{study?.title ?? "No such study"}</h1>
            <p>
              {study ? (
                `Nobody can start until these are mended in ${study.file}.`
              ) : (
                <a href="/studies">See the studies</a>
              )}
            </p>
            {study?.problems.map((problem) => (
              <ProblemView {...problem} />
            ))}
          </>
        );
      }}
    </Loaded>
  );
}

function Dashboard({ study, publicUrl }: { study: StudyListing; publicUrl?: string }): JSX.Element {
  const { name, file, closed, changed, participants, simulated } = study;
  const address = `/studies/${encodeURIComponent(name)}`;
  const [kind, by] = ["kind", "by"].map((key) => new URLSearchParams(location.search).get(key) ?? undefined);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const toggleClosed = (): void => {
    setBusy(true);
    post(`/api${address}/closed`, JSON.stringify({ closed: !closed })).then(
      () => location.assign(address),
      (error) => {
        setFailure(errorMessage(error));
        setBusy(false);
      },
    );
  };
  const simulatedView = address + query({ kind: "simulated" });
  const [simulation, follow] = useStartedJob<SimulationBody>("simulation", name);
  const hasAsked = useRef(false);
  const simulate = (): void => {
    hasAsked.current = true;
    follow(askForJob(`/api${address}/simulate`, { method: "POST" }));
  };
  useEffect(() => {
    if (hasAsked.current && simulation.body && !simulation.body.warning) location.assign(simulatedView);
  }, [simulation.body]);
  return (
    <>
      <div class="toolbar">
        <nav class="tabs" aria-label="Participants">
          <a href={address} aria-current={!kind && "page"}>
            People ({participants})
          </a>
          <a href={simulatedView} aria-current={kind === "simulated" && "page"}>
            Simulated ({simulated})
          </a>
        </nav>
        <label>
          Compare by{" "}
          <select onChange={({ currentTarget }) => location.assign(address + query({ kind, by: currentTarget.value }))}>
            {["variant", "language", "device"].map((own) => (
              <option selected={own === by}>{own}</option>
            ))}
          </select>
        </label>
        <Downloads url={`/api${address}/analysis`} values={{ kind, by }} />
      </div>
      <div class="actions study-actions">
        {!kind && <StudyLink study={study} publicUrl={publicUrl} />}
        {!kind && (
          <button disabled={busy} onClick={toggleClosed}>
            {closed ? "Open the study again" : "Close the study"}
          </button>
        )}
        {(kind || participants === 0) && (
          <button disabled={simulation.isBusy} onClick={simulate}>
            Add 20 simulated participants
          </button>
        )}
      </div>
      <JobProgress of={simulation} />
      {simulation.body?.warning && <p class="banner">{simulation.body.warning}</p>}
      {failure && (
        <p class="banner bad" role="alert">
          {failure}
        </p>
      )}
      {closed && <p class="banner">This study is closed. Those who have begun may still finish.</p>}
      {changed && (
        <p class="banner">
          Its files have changed since the first participant, and it goes on as it was then. To try the changes, copy{" "}
          <code>{file}</code> to a new name.
        </p>
      )}
      {!kind && participants === 0 && !closed && (
        <p class="muted">
          Send everyone the study link, and this page fills as they type. To see it filled first, add simulated
          participants; they are never mixed with people.
        </p>
      )}
      <FetchedReport url={`/api${address}/analysis`} values={{ kind, by }} refreshMs={REFRESH_MS} />
    </>
  );
}
