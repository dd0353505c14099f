import type * as z from "zod";
import type { BuiltElement } from "./build-element.ts";
import { buildLayout } from "./build-layout.ts";
import { type fieldFormat, joinLines, LONGEST_RECORD, type transactionFormat } from "./format.ts";
import { likelyMeant, nameKey, type Names } from "./names.ts";
import type { Written } from "./read-shape.ts";
import type { Spot } from "./source-file.ts";
import type { Field, Transaction } from "./spec.ts";

export type WrittenTransaction = Written<z.output<typeof transactionFormat>>;
export type WrittenField = Written<z.output<typeof fieldFormat>>;

interface PlacedField {
  readonly field: Field;
  readonly written: WrittenField;
  readonly spot: Spot;
  /** False when an earlier problem leaves its positions a guess. */
  readonly certain: boolean;
}

export function buildTransaction(
  name: string,
  written: WrittenTransaction,
  spot: Spot,
  elements: Names<BuiltElement>,
): Transaction {
  const placed = placeFields(written.fields ?? [], spot.at("fields"), elements);
  reportOverlaps(placed.filter(({ certain }) => certain));
  const fields = placed.map(({ field }) => field);
  const length = fields.reduce((longest, field) => Math.max(longest, endOf(field)), 0);

  if (length > LONGEST_RECORD) {
    spot.key.error(
      "too-large",
      `A record of ${name} is ${length} long; the limit is ${LONGEST_RECORD}.`,
      "Split the transaction.",
    );
  }
  if (nameKey(name) === "END")
    spot.key.warn(
      "reserved-name",
      "Typing END ends the session, so this name must be typed as \\END.",
      "Rename the transaction.",
    );
  const allRead = written.fields
    ? fields.length === written.fields.length
    : spot.isEmpty || (spot.entries().length > 0 && spot.at("fields").isEmpty);
  if (allRead && fields.every(({ element }) => element.constant)) {
    spot.key.warn("nothing-to-enter", `${name} has no field to ask for.`, 'List its elements under "fields".');
  }
  return {
    name,
    application: written.application,
    description: joinLines(written.description),
    creator: written.creator,
    created: written.created,
    layout: buildLayout(
      name,
      placed.map(({ field, ...rest }) => ({ ...rest, element: field.element })),
      written.screen ?? {},
      spot.at("screen"),
    ),
    pagePerQuestion: written.form === "page-per-question",
    fields,
    length,
  };
}

/** The last position that a field takes. */
export function endOf({ start, element }: Field): number {
  return start + element.edit.length - 1;
}

function placeFields(
  written: NonNullable<WrittenTransaction["fields"]>,
  list: Spot,
  elements: Names<BuiltElement>,
): PlacedField[] {
  const placed = new Map<BuiltElement, PlacedField>();
  let next: number | undefined = 1;
  for (const [index, item] of written.entries()) {
    const spot = list.at(index);
    const own: WrittenField = typeof item === "string" ? { element: item } : (item ?? {});
    const { element: name, start } = own;
    const element = name === undefined ? undefined : findElement(name, spot.at("element"), elements);
    if (element && placed.has(element)) {
      spot
        .at("element")
        .error(
          "duplicate-field",
          `${element.name} is in this transaction twice.`,
          "Give the second one an element of its own.",
        );
    }
    if (!element || placed.has(element)) {
      next = undefined;
      continue;
    }
    if (own.protected && element.edit.required && !element.edit.default && element.lengthKnown) {
      spot
        .at("protected")
        .error(
          "constant-without-value",
          `${element.name} is protected here, but has no value to hold.`,
          'Give the element a "default", or "required: false".',
        );
    }
    const field: Field = {
      element: own.protected ? { ...element, constant: true } : element,
      start: start ?? next ?? 1,
      protected: own.protected ?? false,
    };
    const certain: boolean = element.lengthKnown && (start ?? next) !== undefined;
    placed.set(element, { field, written: own, spot, certain });
    next = certain ? endOf(field) + 1 : undefined;
  }
  return [...placed.values()];
}

function findElement(name: string, spot: Spot, elements: Names<BuiltElement>): BuiltElement | undefined {
  const element = elements.find(name);
  if (element) return element;
  const meant = likelyMeant(name, elements.names);
  return spot.error(
    "unknown-element",
    `There is no element "${name}".`,
    meant ? `Did you mean "${meant}"?` : 'Add it under "elements".',
  );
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
        later.spot
          .at("start")
          .error("overlap", `${span(later.field)} overlaps ${span(earlier.field)} in the record.`, fix);
      reported.add(later);
    }
    if (!furthest || endOf(current.field) > endOf(furthest.field)) furthest = current;
  }
}
