import { Refusal } from "../../refusal.ts";
import { listed, printableJson } from "../../words.ts";
import { type Format, FORMATS, type Report } from "../../document/report.ts";
import { renderCsv } from "./csv.ts";
import { renderHtml } from "./html.tsx";
import { renderText } from "../../document/text.ts";

const RENDERERS: Record<Format, (report: Report, width?: number) => string> = {
  text: renderText,
  html: renderHtml,
  csv: renderCsv,
  json: ({ data }) => printableJson(data),
};

export function parseFormat(name: string): Format {
  const format = FORMATS.find((known) => known === name.toLowerCase());
  if (!format)
    throw new Refusal("unknown-format", `There is no format "${name}"; the formats are ${listed(FORMATS, "and")}.`);
  return format;
}

export function render(report: Report, format: Format, width?: number): string {
  return RENDERERS[format](report, width);
}
