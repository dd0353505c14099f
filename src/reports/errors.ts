import type { AnswerRefused, FieldSpan } from "../dialogue/events.ts";
import { counted } from "../words.ts";
import { compareNames, factsOf, groupBy, headOf, isoTime, placed, type SessionHistory, timeOfDay } from "./replay.ts";
import type { Excerpt, Report, Section } from "../document/report.ts";

const KEYS = [
  "seq",
  "at",
  "transaction",
  "record",
  "line",
  "element",
  "code",
  "column",
  "input",
  "message",
  "rule",
] as const;

interface ErrorRow {
  readonly seq: number;
  readonly at: string;
  readonly transaction: string | null;
  readonly record: number | null;
  readonly line?: number;
  readonly element: string | null;
  readonly code: string;
  readonly column: number | null;
  readonly input: string;
  readonly message: string;
  readonly rule?: string;
}

export function errorsReport(history: SessionHistory): Report {
  const found: { row: ErrorRow; excerpt: Excerpt }[] = [];
  for (const [event, within] of placed(history.events)) {
    if (event.type !== "answer-refused") continue;
    const { seq, element = null, code, column = null, input, message, line, rule } = event;
    const row = {
      seq,
      at: isoTime(event.at),
      transaction: within?.chosen.transaction ?? null,
      record: within?.record ?? null,
      line,
      element,
      code,
      column,
      input,
      message,
      rule,
    };
    found.push({ row, excerpt: excerptOf(event, within?.spans.get(element ?? "")) });
  }
  found.sort((a, b) => compareNames(a.row.transaction ?? "", b.row.transaction ?? ""));
  const errors = found.map(({ row }) => row);

  const inBatch = history.session.mode === "batch";
  const tables = [...groupBy(found, ({ row }) => row.transaction ?? "Outside any transaction")].map(
    ([heading, own]): Section => ({
      heading,
      note: counted(own.length, "error"),
      body: {
        kind: "table",
        columns: [inBatch ? "Line" : "Record", "Time", "Element", "Check", "Column", "Typed", "Message"],
        rows: own.map(({ row, excerpt }) => [
          row.line ?? row.record,
          timeOfDay(row.at),
          row.element ?? "(whole line)",
          row.code,
          row.column,
          excerpt,
          row.rule ? `${row.message}\n[${row.rule}]` : row.message,
        ]),
      },
    }),
  );
  const bars = [...groupBy(errors, ({ code }) => code)]
    .map(([label, own]) => ({ label, value: own.length }))
    .sort((a, b) => b.value - a.value);
  const chart: Section[] = bars.length > 1 ? [{ heading: "Errors by check", body: { kind: "bars", bars } }] : [];

  return {
    title: "Session errors",
    finding: findingOf(errors.length, bars),
    facts: factsOf(history),
    sections: [...chart, ...tables],
    rows: [KEYS, ...errors.map((error) => KEYS.map((key) => error[key] ?? null))],
    data: { ...headOf(history), errors, total: errors.length },
  };
}

/** Of a whole line, only the failing field's part is worth a reader's time. */
function excerptOf({ input, column, via }: AnswerRefused, span: FieldSpan | undefined): Excerpt {
  if (via !== "line" || !span) return { text: input, column };
  const text = [...input].slice(span.start - 1, span.start - 1 + span.length).join("");
  return { text: text.trimEnd(), column: column && column - span.start + 1 };
}

function findingOf(total: number, [most, second]: readonly { label: string; value: number }[]): string {
  if (!most) return "No answer was refused.";
  if (most.value === second?.value) return `${counted(total, "error")} in all.`;
  const share = most.value < total ? `${most.value} of them ` : total > 1 ? "all " : "";
  return `${counted(total, "error")}, ${share}from the ${most.label} check.`;
}
