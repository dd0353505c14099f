import type { Request, Response } from "express";
import { parseFormat, render } from "../reports/render/render.ts";
import type { Format, Page, Report, Section } from "../reports/report.ts";
import type { ReportPageBody } from "./api-types.ts";
import { queryText } from "./request.ts";

const MOST_ROWS_ON_A_PAGE = 2000;
const MEDIA_TYPES: Record<Format, string> = {
  text: "text/plain",
  html: "text/html",
  csv: "text/csv",
  json: "application/json",
};

/** As a download in the format asked for or, where the address ends in `/page`, for a page to draw. */
export function sendReport(
  request: Request,
  response: Response,
  report: Report,
  fileName: (format: Format) => string,
): void {
  if (request.path.endsWith("/page")) return void response.json(shorten(report));
  const format = parseFormat(queryText(request, "format") ?? "json");
  response.attachment(fileName(format)).type(MEDIA_TYPES[format]).send(render(report, format));
}

/** A browser chokes on the log of a large batch. */
function shorten({ title, finding, facts, sections }: Page): ReportPageBody {
  let cut = false;
  const first = <T>(items: readonly T[]): T[] => {
    cut ||= items.length > MOST_ROWS_ON_A_PAGE;
    return items.slice(0, MOST_ROWS_ON_A_PAGE);
  };
  const shortened = sections.map(({ body, ...section }): Section => {
    if (body?.kind !== "table" && body?.kind !== "ruled") return { ...section, body };
    return {
      ...section,
      body: body.kind === "table" ? { ...body, rows: first(body.rows) } : { ...body, lines: first(body.lines) },
    };
  });
  return { page: { title, finding, facts, sections: shortened }, cut };
}
