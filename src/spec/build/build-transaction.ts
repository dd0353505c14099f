import type * as z from "zod";
import type { Steps } from "../../common/steps.ts";
import { LONGEST_RECORD } from "../format/field-keys.ts";
import type { transactionFormat } from "../format/spec-format.ts";
import { TRANSACTION_KEYS } from "../format/transaction-keys.ts";
import { buildLayout } from "../layout/build-layout.ts";
import { readKey } from "./logic/link-tables.ts";
import { Table } from "../logic/table.ts";
import { nameKey, type Names } from "../names.ts";
import { isStoredInRows } from "../sections.ts";
import { type Field, isAsked, type TableDialect, type Transaction } from "../spec.ts";
import type { SpecWording } from "../wording/say.ts";
import type { Written } from "../yaml/read-shape.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import type { BuiltElement } from "./build-element.ts";
import { FieldNames } from "./field-names.ts";
import { endOf, FieldPlacer, type PlacedField, type PlacedSection } from "./place-fields.ts";

export type WrittenTransaction = Written<z.output<typeof transactionFormat>>;

/** A transaction before its lookups and logic are built, with what those steps need. */
export interface BuiltTransaction {
  readonly name: string;
  readonly transaction: Transaction;
  readonly placed: readonly PlacedField[];
  readonly sections: readonly PlacedSection[];
  readonly incomplete: boolean;
  readonly written: WrittenTransaction;
  readonly node: YamlNode;
}

export function* buildTransaction(
  name: string,
  written: WrittenTransaction,
  node: YamlNode,
  elements: Names<BuiltElement>,
  words: SpecWording,
): Steps<BuiltTransaction> {
  const key = [written.key ?? []].flat();
  const placer = new FieldPlacer(
    elements,
    key.filter((part) => part !== undefined),
    new FieldNames(written.fields),
    words,
    written.syntax,
  );
  yield* placer.addAll(written.fields, node.at("fields"));
  const { placed, sections, outermost, incomplete } = placer;
  reportOverlaps(placed.filter(({ isPositionKnown }) => isPositionKnown));
  const steps = placed.map(({ field }) => field);
  const fields = steps.filter(({ start }) => start > 0);
  const length = fields.reduce((longest, field) => Math.max(longest, endOf(field)), 0);
  const table = new Table(name, fields, outermost);
  table.key = readKey(table, placed, key, node.at("key"));
  table.isRead = table.key.length > 0 || fields.some(({ unique }) => unique);

  if (length > LONGEST_RECORD) {
    node.key.error(
      "too-large",
      `A record of ${name} is ${length} long; the limit is ${LONGEST_RECORD}.`,
      "Split the transaction.",
    );
  }
  if (nameKey(name) === "END")
    node.key.warn(
      "reserved-name",
      "Typing END ends the session, so this name must be typed as \\END.",
      "Rename the transaction.",
    );
  const allRead = written.fields
    ? !incomplete
    : node.isEmpty || (node.entries().length > 0 && node.at("fields").isEmpty);
  if (allRead && !steps.some(isAsked)) {
    node.key.warn("nothing-to-enter", `${name} has no field to ask for.`, 'List its elements under "fields".');
  }
  yield;
  const transaction: Transaction = {
    name,
    ...TRANSACTION_KEYS.plainValues(written),
    layout: buildLayout(
      name,
      placed.filter(({ field }) => !field.hidden),
      written.screen ?? {},
      node.at("screen"),
    ),
    form: written.form ?? "one-page",
    fields,
    rowFields: sections.some(({ section }) => section.rows) ? steps.filter(isStoredInRows) : undefined,
    length,
    steps,
    action: "add",
    table,
    confirm: written.confirm ?? false,
    dialect: written.table && readDialect(written.table, node.at("table")),
  };
  return { name, transaction, placed, sections, incomplete, written, node };
}

function readDialect(
  { header, delimiter, missing }: NonNullable<WrittenTransaction["table"]>,
  node: YamlNode,
): TableDialect {
  if (delimiter !== undefined && !/^[^"\n\r]$/.test(delimiter))
    node.at("delimiter").error("bad-value", "A delimiter is one character.", 'Write it as in ";", or "\\t" for a tab.');
  return { header, delimiter, missing: [missing].flat().filter((cell) => cell !== undefined) };
}

/** Each overlap is reported at whichever of its two fields is written later. */
function reportOverlaps(placed: readonly PlacedField[]): void {
  const span = (field: Field): string => `${field.element.name} (${field.start}–${endOf(field)})`;
  const reported = new Set<PlacedField>();
  let furthest: PlacedField | undefined;
  for (const current of placed.toSorted((a, b) => a.field.start - b.field.start)) {
    if (furthest && current.field.start <= endOf(furthest.field)) {
      const [earlier, later] =
        placed.indexOf(furthest) < placed.indexOf(current) ? [furthest, current] : [current, furthest];
      const fix = `Start ${later.field.element.name} at ${endOf(earlier.field) + 1} or later.`;
      if (!reported.has(later))
        later.node
          .at("start")
          .error("overlap", `${span(later.field)} overlaps ${span(earlier.field)} in the record.`, fix);
      reported.add(later);
    }
    if (!furthest || endOf(current.field) > endOf(furthest.field)) furthest = current;
  }
}
