import type { Cell, Report, ReportTable } from "../../common/report/report.ts";
import { addTo } from "../../common/sequences.ts";
import { valueAs } from "../../spec/expression/operators.ts";
import { total } from "../../spec/expression/totals.ts";
import { compareValues, shownBy, textOf, type Value } from "../../spec/expression/value.ts";
import {
  type Formula,
  type Listing,
  type ListingColumn,
  type Scope,
  type TableStore,
  type ValueOf,
  valuesOf,
} from "../../spec/logic/logic.ts";
import type { Spec } from "../../spec/spec.ts";
import { recordCount, say } from "../../spec/wording/say.ts";

/** Decimal places where a formula does not imply any, as after a division. */
const USUAL_PLACES = 2;

const collator = new Intl.Collator("en", { numeric: true });

interface Group {
  /** Its value in each `by` column down to its own. */
  readonly by: readonly string[];
  readonly records: readonly Scope[];
  readonly inner: readonly Group[];
}

interface Lines {
  readonly columns: readonly string[];
  readonly figures: readonly boolean[];
  readonly lines: readonly {
    readonly kind: "record" | "group" | "subtotal" | "total";
    readonly cells: readonly string[];
  }[];
}

export function runListing(
  spec: Spec,
  listing: Listing,
  tableStore: TableStore,
  parameterOf: ValueOf,
  isForm = false,
): Report {
  const { from, where, by, sort, across } = listing;
  const all = Array.from(tableStore.rows(from), ([, row]): Scope => ({
    tableStore,
    valueOf: valuesOf(row),
    parameterOf,
  }));
  const records = sorted(
    all.filter((scope) => !where || where.value(scope) === true),
    [
      ...by.map(({ value }) => ({
        value,
        descending: sort.some((own) => own.descending && own.value.source === value.source),
      })),
      ...sort,
    ],
  );
  const whole: Group = { by: [], records, inner: grouped(records, by, []) };
  const { columns, figures, lines } = across
    ? crossTab(spec, listing, across, whole)
    : plainLines(spec, listing, whole);
  const body = lines.filter(({ kind }) => kind !== "total");
  const shown = (cells: readonly string[], index: number): Cell[] =>
    // A group's name is shown only on its first line.
    cells.map((cell, column) =>
      column < by.length &&
      body[index]?.kind !== "subtotal" &&
      cells.slice(0, column + 1).every((own, at) => own === body[index - 1]?.cells[at])
        ? ""
        : cell,
    );
  const table: ReportTable = {
    kind: "table",
    columns,
    figures,
    rows: body.map(({ cells }, index) => shown(cells, index)),
    subtotals: body.flatMap(({ kind }, index) => (kind === "subtotal" ? [index] : [])),
    totals: lines.filter(({ kind }) => kind === "total").map(({ cells }) => cells),
  };
  const title = shownBy(listing.title, { tableStore, valueOf: () => "", parameterOf });
  const count = records.length;
  return {
    title,
    finding: count === 0 ? say(spec, "none-found") : `${recordCount(spec, from.name, count, isForm)}.`,
    facts: [],
    sections: count === 0 ? [] : [{ heading: "", body: table }],
    rows: [["line", ...columns], ...lines.map(({ kind, cells }) => [kind, ...cells])],
    data: { listing: listing.name, title, count, columns, lines },
  };
}

function orderOf(formula: Formula, scope: Scope): Value {
  return valueAs(formula.type === "digits" ? "number" : formula.type, formula, scope);
}

/** Blanks come last either way. */
function sorted(records: readonly Scope[], order: Listing["sort"]): Scope[] {
  const compare = (a: Value, b: Value, index: number): number => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const sign = order[index]?.descending ? -1 : 1;
    const formula = order[index]?.value;
    const asText = typeof a === "string" && typeof b === "string" && !formula?.hasTime;
    return sign * ((asText && collator.compare(a, b)) || compareValues(a, b, formula));
  };
  return records
    .map((scope) => ({ scope, keys: order.map(({ value }) => orderOf(value, scope)) }))
    .sort((a, b) =>
      a.keys.reduce<number>((found, key, index) => found || compare(key, b.keys[index] ?? null, index), 0),
    )
    .map(({ scope }) => scope);
}

function grouped(
  records: readonly Scope[],
  [column, ...rest]: readonly ListingColumn[],
  outer: readonly string[],
): Group[] {
  if (!column) return [];
  const groups = new Map<string, Scope[]>();
  for (const scope of records) {
    const name = cellOf(column, scope);
    addTo(groups, name, scope);
  }
  return [...groups].map(([name, own]) => ({
    by: [...outer, name],
    records: own,
    inner: grouped(own, rest, [...outer, name]),
  }));
}

function cellOf({ value }: ListingColumn, scope: Scope): string {
  return value.type === "number" && !value.shown
    ? textOf(value.value(scope), value.places ?? USUAL_PLACES)
    : shownBy(value, scope);
}

function totalOf(column: ListingColumn, records: readonly Scope[]): string {
  const { total: how, value } = column;
  if (!how) return "";
  const result = total(
    how,
    records.map((scope) => orderOf(value, scope)),
    value,
  );
  if (how === "count") return textOf(result);
  const extreme =
    (how === "min" || how === "max") &&
    records.find((scope) => result !== null && compareValues(orderOf(value, scope), result) === 0);
  if (extreme) return cellOf(column, extreme);
  return textOf(result, how === "mean" ? Math.max(value.places ?? 0, USUAL_PLACES) : (value.places ?? USUAL_PLACES));
}

function isFigure({ value, total: how }: ListingColumn): boolean {
  return value.type === "number" || (value.type === "digits" && how !== undefined);
}

/** The lines of the groups, innermost first, each with the cells that `cellsOf` gives for its records. */
function groupLines(
  spec: Spec,
  group: Group,
  depth: number,
  cellsOf: (records: readonly Scope[]) => string[] | undefined,
  detail?: (scope: Scope) => string[],
): Lines["lines"] {
  const { by, records, inner } = group;
  const isInnermost = by.length === depth;
  const cells = cellsOf(records);
  if (isInnermost && !detail && depth > 0) return [{ kind: "group", cells: [...by, ...(cells ?? [])] }];
  const within = isInnermost
    ? records.flatMap((scope) => (detail ? [{ kind: "record", cells: [...by, ...detail(scope)] } as const] : []))
    : inner.flatMap((own) => groupLines(spec, own, depth, cellsOf, detail));
  if (!cells) return within;
  const label = by.length === 0 ? say(spec, "total") : say(spec, "subtotal", { group: by.at(-1) });
  const heads = Array.from({ length: depth }, (_, column) => (column === Math.max(0, by.length - 1) ? label : ""));
  return [...within, { kind: by.length === 0 ? "total" : "subtotal", cells: [...heads, ...cells] }];
}

function plainLines(spec: Spec, { by, columns: all, details }: Listing, whole: Group): Lines {
  const totalled = all.filter((column) => column.total);
  const columns = details ? all : totalled;
  const counts = !details && !totalled.some((column) => column.total === "count");
  const totalsOf = (records: readonly Scope[]): string[] | undefined =>
    totalled.length > 0 || counts
      ? [...(counts ? [String(records.length)] : []), ...columns.map((column) => totalOf(column, records))]
      : undefined;
  const lines = groupLines(
    spec,
    whole,
    by.length,
    totalsOf,
    details ? (scope) => columns.map((column) => cellOf(column, scope)) : undefined,
  );
  return {
    columns: [
      ...by.map(({ heading }) => heading),
      ...(counts ? [say(spec, "count")] : []),
      ...columns.map(({ heading }) => heading),
    ],
    figures: [
      ...by.map(() => false),
      ...(counts ? [true] : []),
      ...columns.map((column) => isFigure(column) || !details),
    ],
    lines: lines.map((line) =>
      line.kind === "total" && line.cells[0] === ""
        ? { ...line, cells: [say(spec, "total"), ...line.cells.slice(1)] }
        : line,
    ),
  };
}

/** Each cell is the total of the first column that has one, or else a count. */
function crossTab(spec: Spec, { by, columns }: Listing, across: ListingColumn, whole: Group): Lines {
  const measure = columns.find((column) => column.total);
  const figure = (records: readonly Scope[] | undefined): string =>
    !records ? "" : measure ? totalOf(measure, records) : String(records.length);
  const split = (records: readonly Scope[]): Map<string, readonly Scope[]> =>
    new Map(grouped(records, [across], []).map((group) => [group.by[0] ?? "", group.records]));
  const headings = [...split(sorted(whole.records, [{ value: across.value, descending: false }])).keys()];
  const cellsOf = (records: readonly Scope[]): string[] => {
    const parts = split(records);
    return [...headings.map((heading) => figure(parts.get(heading))), figure(records)];
  };
  return {
    columns: [...by.map(({ heading }) => heading), ...headings.map((heading) => heading || "–"), say(spec, "total")],
    figures: [...by.map(() => false), ...headings.map(() => true), true],
    lines: groupLines(spec, whole, by.length, cellsOf),
  };
}
