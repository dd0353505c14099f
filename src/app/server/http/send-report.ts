import type { Request, Response } from "express";
import { writeAll } from "../../../common/files/streams.ts";
import { parseFormat, renderPieces } from "../../../common/report/render.ts";
import { type Format, type Report, shortened } from "../../../common/report/report.ts";
import type { ReportPageBody } from "../api-types.ts";
import { queryText } from "./request.ts";

/** A browser is too slow to draw more, such as the log of a large batch. */
export const MAX_PAGE_ROWS = 2000;
export const MEDIA_TYPES: Record<Format, string> = {
  text: "text/plain",
  html: "text/html",
  csv: "text/csv",
  json: "application/json",
};

/** Sends a report as a download in the format asked for or, if the path ends in `/page`, as JSON for a page to draw. */
export async function sendReport(
  request: Request,
  response: Response,
  report: Report,
  fileName: (format: Format) => string,
): Promise<void> {
  if (request.path.endsWith("/page"))
    return void response.json(shortened(report, MAX_PAGE_ROWS) satisfies ReportPageBody);
  const format = parseFormat(queryText(request, "format") ?? "json");
  response.attachment(fileName(format)).type(MEDIA_TYPES[format]);
  await writeAll(response, renderPieces(report, format));
  response.end();
}
