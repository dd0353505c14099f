import type { TransactionChosen } from "../dialogue/events.ts";
import { columnsOf } from "../dialogue/view.ts";
import { counted, listed } from "../words.ts";
import { compareNames, factsOf, groupBy, headOf, placed, type SessionHistory } from "./replay.ts";
import type { Report, Section } from "../document/report.ts";

interface StoredRecord {
  readonly seq: number;
  readonly transaction: string;
  readonly record: number;
  readonly text: string;
  readonly values: Readonly<Record<string, string>>;
}

export function dataReport(history: SessionHistory): Report {
  const records: StoredRecord[] = [];
  const used = new Map<string, TransactionChosen>();
  for (const [event, within] of placed(history.events)) {
    if (event.type !== "record-stored" || !within) continue;
    used.set(within.chosen.transaction, within.chosen);
    records.push({
      seq: event.seq,
      transaction: within.chosen.transaction,
      record: within.record,
      text: event.text,
      values: event.values,
    });
  }
  const byTransaction = groupBy(records, ({ transaction }) => transaction);
  const layouts = [...used.values()].sort((a, b) => compareNames(a.transaction, b.transaction));
  const elements = [...new Set(layouts.flatMap(({ fields }) => fields.map(({ element }) => element)))];
  const valueOf = ({ values }: StoredRecord, element: string): string | null =>
    Object.hasOwn(values, element) ? (values[element] ?? null) : null;

  return {
    title: "Stored records",
    finding:
      records.length === 0
        ? "No record was stored."
        : `${counted(records.length, "record")} stored, in ${listed(
            layouts.map(({ transaction }) => transaction),
            "and",
            5,
          )}.`,
    facts: factsOf(history),
    sections: layouts.map((layout) => sectionOf(layout, byTransaction.get(layout.transaction) ?? [])),
    rows: [
      ["seq", "transaction", "record", ...elements, "text"],
      ...records.map((record) => [
        record.seq,
        record.transaction,
        record.record,
        ...elements.map((element) => valueOf(record, element)),
        record.text,
      ]),
    ],
    data: { ...headOf(history), records },
  };
}

function sectionOf({ transaction, length, fields }: TransactionChosen, records: readonly StoredRecord[]): Section {
  const spans = fields.toSorted((a, b) => a.start - b.start).map((span) => `${span.element} ${columnsOf(span)}`);
  return {
    heading: transaction,
    note: `Length ${length}: ${spans.join(", ")}`,
    body: {
      kind: "ruled",
      counts: "Record",
      length,
      lines: records.map(({ record, text }) => ({ label: String(record), text })),
    },
  };
}
