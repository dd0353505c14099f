import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SessionsBody } from "../../server/api-types.ts";
import type { SessionListing } from "../../../log/session-row.ts";
import { readableTime } from "../../../analysis/session-reports/session-history.ts";
import { NO_DATA } from "../../../common/report/report.ts";
import { printable } from "../../../common/text/words.ts";
import { query, useTitle } from "../common/address.ts";
import { useFetched } from "../common/api.ts";
import { Loaded, REFRESH_MS } from "./loaded.tsx";
import { SESSION_TABS } from "./session-page.tsx";

const PAGE_SIZE = 100;

export function SessionsPage(): JSX.Element {
  const spec = new URLSearchParams(location.search).get("spec") ?? undefined;
  const [limit, setLimit] = useState(PAGE_SIZE);
  useTitle("Sessions – CASTS");
  return (
    <>
      <h1>{spec ? `Sessions of ${spec}` : "Sessions"}</h1>
      <Loaded from={useFetched<SessionsBody>(`/api/sessions${query({ spec, limit: String(limit + 1) })}`, REFRESH_MS)}>
        {({ sessions }) =>
          sessions.length === 0 ? (
            <p class="empty">
              No sessions yet. <a href="/">Try a spec</a>, or send its trial link to a participant.
            </p>
          ) : (
            <>
              <SessionTable sessions={sessions.slice(0, limit)} />
              <p>
                {sessions.length > limit && <button onClick={() => setLimit(limit * 2)}>Show older sessions</button>}
              </p>
            </>
          )
        }
      </Loaded>
    </>
  );
}

function SessionTable({ sessions }: { sessions: readonly SessionListing[] }): JSX.Element {
  return (
    <div class="scroll">
      <table class="sessions">
        <thead>
          <tr>
            {["Time in", "User", "Spec", "Mode", "Language", "Device", "State", "Records", "Errors", "Reports"].map(
              (title) => (
                <th scope="col" class={title === "Records" || title === "Errors" ? "number" : undefined}>
                  {title}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {sessions.map(({ id, timeIn, user, spec, mode, kind, languages, device, ended, records, errors }) => (
            <tr key={id}>
              <td>
                <a href={`/sessions/${id}`}>{readableTime(timeIn)}</a>
              </td>
              <td class="user">{printable(user)}</td>
              <td>{spec}</td>
              <td>{kind === "trial" ? mode : `${mode} (${kind})`}</td>
              <td>{languages.join(", ") || NO_DATA}</td>
              <td>{device ?? NO_DATA}</td>
              <td>{ended ? "ended" : "open"}</td>
              <td class="number">{records}</td>
              <td class="number">{errors}</td>
              <td class="links">
                {SESSION_TABS.map((name) => (
                  <a href={`/sessions/${id}/${name}`}>{name === "replay" && !ended ? "watch" : name}</a>
                ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
