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
import type { Mode } from "../modes.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { formCaption, formValue } from "./form-facts.ts";

const FOUND_ON_A_PAGE = 15;
const WIDEST_LINE = 74;
const LONGEST_CAPTION = 40;
/** In a form, a longer one wraps. */
const LONGEST_HEADING = 15;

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

/** How a mode words what it shows of a table. A field with no caption is left out. */
interface RecordWording {
  readonly title: (table: Table) => string;
  readonly caption: (field: Field) => string | undefined;
  readonly cell: (field: Field, row: StoredRecord) => string;
}

const IN_TERMINALS: RecordWording = { title: ({ name }) => name, caption: captionOf, cell: cellOf };

/** The `evaluator` is that of a record which is not stored yet. A form's review of it has only what applies. */
export function recordWording(spec: Spec, mode: Mode, evaluator?: RecordEvaluator): RecordWording {
  if (mode !== "form") return IN_TERMINALS;
  const own = (field: Field): Field => evaluator?.field(field.element.name) ?? field;
  return {
    title: ({ name }) => spec.transactions.find(name)?.title ?? spec.title,
    caption: (field) =>
      field.hidden || evaluator?.applies(own(field)) === false ? undefined : formCaption(own(field), evaluator),
    cell: (field, row) => formValue(spec, own(field), valuesOf(row)(field.element.name), evaluator),
  };
}

/** Leaves out the rows of a group that were not filled. */
export function recordFacts({ fields, root }: Table, row: StoredRecord, { caption, cell } = IN_TERMINALS): Facts {
  const fixed = fields.filter(
    (field) => !(field.hidden && isAsked(field)) && !(field.repeats && cellOf(field, row) === ""),
  );
  const templates = itemsWithin(root).filter((item): item is Field => !isSection(item) && isStoredInRows(item));
  const { rows } = storedReader(valuesOf(row));
  const inRows = expandRows(templates, rows).filter((field) => !field.hidden && cellOf(field, row) !== "");
  return [...fixed, ...inRows].flatMap((field) => {
    const text = caption(field);
    return text === undefined ? [] : [[text, cell(field, row)] as const];
  });
}

export function recordPage(table: Table, row: StoredRecord, words: RecordWording): Page {
  return { title: words.title(table), finding: "", facts: recordFacts(table, row, words), sections: [] };
}

/** The records that hold every word, in any of their fields. An empty search goes on from the `last`, or browses all. */
export function searchPage(
  { spec, mode }: { readonly spec: Spec; readonly mode: Mode },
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
  const shownAs = recordWording(spec, mode);
  if (found[0] && found.length === 1) return { page: recordPage(table, found[0], shownAs) };

  const rows = found.slice(from, from + FOUND_ON_A_PAGE);
  let room = WIDEST_LINE;
  const columns = [...new Set([...table.key, ...fields])].filter((field) => {
    const caption = shownAs.caption(field);
    if (caption === undefined && !table.key.includes(field)) return false;
    const heading = Math.min(caption?.length ?? 0, mode === "form" ? LONGEST_HEADING : Infinity);
    room -= Math.max(heading, ...rows.map((row) => shownAs.cell(field, row).length)) + 2;
    return room >= 0 || table.key.includes(field);
  });
  const shown = from + rows.length;
  const more = shown < found.length;
  const body = {
    kind: "table",
    columns: columns.map((field) => shownAs.caption(field) ?? ""),
    figures: columns.map(({ element }) => typeOf(element) === "number"),
    rows: rows.map((row) => columns.map((field) => shownAs.cell(field, row))),
  } as const;
  const count = say(spec, "found", { first: from + 1, last: shown, count: found.length });
  const finding = rows.length === 0 ? say(spec, "none-found") : more ? `${count} ${say(spec, "found-more")}` : count;
  return {
    page: { title: shownAs.title(table), finding, facts: [], sections: rows.length > 0 ? [{ heading: "", body }] : [] },
    search: more ? { text, shown } : undefined,
  };
}
