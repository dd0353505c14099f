import type { SessionListing } from "../../log/session-row.ts";
import { counted } from "../../common/text/words.ts";
import { readableTime } from "./session-history.ts";
import { flatRows, type Report } from "../../common/report/report.ts";

const KEYS = [
  "session",
  "user",
  "spec",
  "version",
  "mode",
  "timeIn",
  "timeOut",
  "ended",
  "records",
  "errors",
  "kind",
  "languages",
  "device",
];

export function sessionList(listings: readonly SessionListing[]): Report {
  const sessions = listings.map(({ id, ...listing }) => ({ session: id, ...listing }));
  const columns = ["Session", "Time in", "User", "Spec", "Mode", "Language", "Device", "Records", "Errors", "State"];
  const rows = sessions.map((s) => [
    s.session,
    readableTime(s.timeIn),
    s.user,
    s.spec,
    s.kind === "trial" ? s.mode : `${s.mode} (${s.kind})`,
    s.languages.join(", ") || null,
    s.device,
    s.records,
    s.errors,
    s.ended ? "ended" : "open",
  ]);
  return {
    title: "Sessions",
    finding:
      rows.length === 0
        ? 'No sessions. Start one with "casts run" or "casts serve".'
        : `${counted(rows.length, "session")}.`,
    facts: [],
    sections: rows.length === 0 ? [] : [{ heading: "Newest first", body: { kind: "table", columns, rows } }],
    rows: flatRows(KEYS, sessions),
    data: { sessions },
  };
}
