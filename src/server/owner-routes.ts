import { Router } from "express";
import { enterableTransactions } from "../dialogue/record.ts";
import { playback } from "../reports/playback.ts";
import { parseFormat, render } from "../reports/render/render.ts";
import type { Format, Page, Section } from "../reports/report.ts";
import { parseReportName, reportFileName, sessionReport } from "../reports/session-reports.ts";
import { pinnedSpec } from "../session/pinned-spec.ts";
import type { ReportPageBody, SessionsBody, SpecListing, SpecsBody } from "./api-types.ts";
import { queryText } from "./request.ts";
import type { Services } from "./services.ts";

const MOST_ROWS_ON_A_PAGE = 2000;
const MEDIA_TYPES: Record<Format, string> = {
  text: "text/plain",
  html: "text/html",
  csv: "text/csv",
  json: "application/json",
};

/** What designers and analysts may read. */
export function ownerRoutes(services: Services): Router {
  const { shelf, log, publicUrl } = services;
  return Router()
    .get("/api/specs", (_, response) => {
      response.json({
        specs: shelf.names().map((name) => listSpec(services, name)),
        publicUrl: publicUrl?.origin,
      } satisfies SpecsBody);
    })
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
      // Someone watching live mostly asks when nothing has happened.
      const events = log.eventCount(session.id) > after ? log.events(session.id) : [];
      response.json(playback(pinnedSpec(log, session.version), session, events, after));
    })
    .get("/api/sessions/:id/reports/:name", (request, response) => {
      const name = parseReportName(request.params.name);
      const format = parseFormat(queryText(request, "format") ?? "json");
      const body = render(sessionReport(log, name, request.params.id), format);
      response
        .attachment(reportFileName(log.session(request.params.id), name, format))
        .type(MEDIA_TYPES[format])
        .send(body);
    })
    .get("/api/sessions/:id/reports/:name/page", (request, response) => {
      response.json(shorten(sessionReport(log, parseReportName(request.params.name), request.params.id)));
    });
}

function listSpec({ shelf, keys }: Services, name: string): SpecListing {
  const { spec, problems, file } = shelf.checked(name);
  const transactions = spec ? enterableTransactions(spec).map((transaction) => transaction.name) : [];
  const trialKey = transactions.length > 0 ? keys.trial(name) : undefined;
  return {
    name,
    file,
    title: spec?.title ?? name,
    elements: spec?.elements.all.length ?? 0,
    transactions,
    problems,
    trialKey,
  };
}

/** A browser chokes on the log of a large batch. */
function shorten({ title, finding, facts, sections }: Page): ReportPageBody {
  let cut = false;
  const first = <T>(items: readonly T[]): T[] => {
    cut ||= items.length > MOST_ROWS_ON_A_PAGE;
    return items.slice(0, MOST_ROWS_ON_A_PAGE);
  };
  const shortened = sections.map(({ body, ...section }): Section => {
    if (body.kind === "bars") return { ...section, body };
    return {
      ...section,
      body: body.kind === "table" ? { ...body, rows: first(body.rows) } : { ...body, lines: first(body.lines) },
    };
  });
  return { page: { title, finding, facts, sections: shortened }, cut };
}
