import { Router } from "express";
import { playback, withSheetChanges } from "../../../analysis/session-reports/playback.ts";
import { parseReportName, reportFileName, sessionReport } from "../../../analysis/session-reports/session-reports.ts";
import { intactEvents } from "../../../log/check-events.ts";
import { pinnedSpec } from "../../../log/session/pinned-spec.ts";
import type { SessionsBody } from "../api-types.ts";
import { queryText } from "../http/request.ts";
import { sendReport } from "../http/send-report.ts";
import type { Services } from "../services.ts";

/** The list of sessions, and each one's replay and reports. */
export function sessionRoutes({ log }: Services): Router {
  return Router()
    .get("/api/sessions", (request, response) => {
      const limit = Number(queryText(request, "limit"));
      const filter = {
        spec: queryText(request, "spec"),
        user: queryText(request, "user"),
        limit: Number.isSafeInteger(limit) ? limit : undefined,
      };
      response.json({ sessions: log.sessions(filter) } satisfies SessionsBody);
    })
    .get("/api/sessions/:id/replay", (request, response) => {
      const session = log.session(request.params.id);
      const after = Number(queryText(request, "after")) || 0;
      // A live replay polls, and usually there is nothing new to read.
      const events = log.eventCount(session.id) > after ? intactEvents(log, session.id) : [];
      const whole = playback(pinnedSpec(log, session.version), session, events, after);
      response.json(queryText(request, "sheetChanges") === "true" ? withSheetChanges(whole) : whole);
    })
    .get("/api/sessions/:id/reports/:name{/page}", (request, response) => {
      const { id } = request.params;
      const name = parseReportName(request.params.name);
      return sendReport(request, response, sessionReport(log, name, id), (format) =>
        reportFileName(log.session(id), name, format),
      );
    });
}
