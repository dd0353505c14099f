// Showing stored records to a participant: one whole, or those that a search finds.
import type { Facts, Page } from "../../common/report/report.ts";
import { searchKey } from "../../common/text/typed-text.ts";
import { impliedLabel } from "../../spec/layout/auto-layout.ts";
import { type StoredRecord, type TableStore, valuesOf } from "../../spec/logic/logic.ts";
import { storedReader } from "../../spec/logic/record-reader.ts";
import { type Table, typeOf } from "../../spec/logic/table.ts";
import { shownValue } from "../../spec/logic/shown-value.ts";
import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import { expandRows, isSection, isStoredInRows, itemsWithin } from "../../spec/sections.ts";
import { type Field, isAsked, type Spec } from "../../spec/spec.ts";
import { say } from "../../spec/wording/say.ts";

const FOUND_ON_A_PAGE = 15;
const WIDEST_LINE = 74;
const LONGEST_CAPTION = 40;

/** What was searched for, and how many of the records found have been shown. */
export interface Search {
  readonly text: string;
  readonly shown: number;
}

function cellOf({ element }: Field, row: StoredRecord): string {
  const value = valuesOf(row)(element.name);
  const label = element.validator.choices?.find((choice) => choice.value === value)?.label;
  return shownValue(element, value) + (label ? ` (${label})` : "");
}

/** A field's name as participants see it: its label, or else its prompt. */
export function captionOf({ label, element }: Field): string {
  const caption = label || impliedLabel(element, LONGEST_CAPTION);
  return hasPlaceholder(caption) ? element.name : caption.replace(/[\s:>]+$/, "");
}

/** Leaves out the rows of a group that were not filled. */
export function recordFacts({ fields, root }: Table, row: StoredRecord): Facts {
  const fixed = fields.filter(
    (field) => !(field.hidden && isAsked(field)) && !(field.repeats && cellOf(field, row) === ""),
  );
  const templates = itemsWithin(root).filter((item): item is Field => !isSection(item) && isStoredInRows(item));
  const { rows } = storedReader(valuesOf(row));
  const inRows = expandRows(templates, rows).filter((field) => !field.hidden && cellOf(field, row) !== "");
  return [...fixed, ...inRows].map((field) => [captionOf(field), cellOf(field, row)] as const);
}

export function recordPage(table: Table, row: StoredRecord): Page {
  return { title: table.name, finding: "", facts: recordFacts(table, row), sections: [] };
}

/** The records that hold every word, in any of their fields. An empty search goes on from the `last`, or browses all. */
export function searchPage(
  spec: Spec,
  tableStore: TableStore,
  table: Table,
  typed: string,
  last?: Search,
): { page: Page; search?: Search } {
  const { text, shown: from } = (typed === "" && last) || { text: typed, shown: 0 };
  const words = searchKey(text).split(/\s+/).filter(Boolean);
  const fields = table.fields.filter(({ element }) => !element.secret);
  const found = Array.from(tableStore.rows(table), ([, row]) => row).filter((row) => {
    const whole = words.length > 0 ? searchKey(fields.map((field) => cellOf(field, row)).join("\n")) : "";
    return words.every((word) => whole.includes(word));
  });
  if (found[0] && found.length === 1) return { page: recordPage(table, found[0]) };

  const rows = found.slice(from, from + FOUND_ON_A_PAGE);
  let room = WIDEST_LINE;
  const columns = [...new Set([...table.key, ...fields])].filter((field) => {
    room -= Math.max(captionOf(field).length, ...rows.map((row) => cellOf(field, row).length)) + 2;
    return room >= 0 || table.key.includes(field);
  });
  const shown = from + rows.length;
  const more = shown < found.length;
  const body = {
    kind: "table",
    columns: columns.map(captionOf),
    figures: columns.map(({ element }) => typeOf(element) === "number"),
    rows: rows.map((row) => columns.map((field) => cellOf(field, row))),
  } as const;
  const count = say(spec, "found", { first: from + 1, last: shown, count: found.length });
  const finding = rows.length === 0 ? say(spec, "none-found") : more ? `${count} ${say(spec, "found-more")}` : count;
  return {
    page: { title: table.name, finding, facts: [], sections: rows.length > 0 ? [{ heading: "", body }] : [] },
    search: more ? { text, shown } : undefined,
  };
}
