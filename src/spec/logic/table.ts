import { addTo } from "../../common/sequences.ts";
import { plainCode } from "../../common/text/typed-text.ts";
import { listed } from "../../common/text/words.ts";
import { cellType } from "../expression/list-terms.ts";
import { decimal, ExpressionError, numberOf, type Type } from "../expression/value.ts";
import { likelyMeant, nameKey, Names } from "../names.ts";
import {
  type FormItem,
  type FormSection,
  isInSection,
  isSection,
  itemsWithin,
  nameOfItem,
  parentOf,
  shortNameOf,
} from "../sections.ts";
import type { Element, Field } from "../spec.ts";
import { isNumberType } from "../validation/checks/answer-type-names.ts";
import { oncePerList } from "../validation/checks/choices.ts";
import { isYearOnly } from "../validation/checks/date.ts";
import type { FieldLogic, Link, SectionLogic, StoredRecord, TableStore, ValueOf } from "./logic.ts";

/** A transaction as stored records. Its links and starting records are added once every transaction is known. */
export class Table {
  key: readonly Field[] = [];
  /** By `id`, in the order of their file. */
  starting: ReadonlyMap<string, StoredRecord> = new Map();
  startingFile?: string;
  /** Set where a starting record has a field that is worked out from `today`. */
  withTodaysValues?: (row: StoredRecord, tableStore: TableStore) => StoredRecord;
  /** Whether anything can ever read its records, so that a session must keep them. */
  isRead = false;
  logic: ReadonlyMap<string, FieldLogic> = new Map();
  /** By the name of the field that looks up. */
  readonly links = new Map<string, Link>();
  readonly dependants: Link[] = [];
  /** By the names of the repeating sections. */
  sections: ReadonlyMap<string, SectionLogic> = new Map();
  /** Its sections and fields as a tree. */
  readonly root: FormSection;
  private readonly items: FormItem[];
  private readonly itemsByName: Map<string, FormItem>;
  private readonly byShortName = new Map<string, FormItem[]>();
  private readonly byName: Names<{ name: string; field: Field }>;

  constructor(
    readonly name: string,
    /** Those with a fixed place in the record. */
    readonly fields: readonly Field[],
    outermost: readonly FormItem[] = fields,
  ) {
    this.root = { name: "", shortName: "data", items: outermost, repeating: [] };
    this.items = itemsWithin(this.root).filter(
      (item) => isSection(item) || !(item.opens ?? item.isHeading ?? item.secondTypingOf),
    );
    this.itemsByName = new Map(this.items.map((item) => [nameOfItem(item), item]));
    for (const item of this.items) addTo(this.byShortName, nameKey(shortNameOf(item)), item);
    this.byName = new Names(fields.map((field) => ({ name: field.element.name, field })));
  }

  field(name: string): Field | undefined {
    return this.byName.find(name)?.field;
  }

  /** A field, note or section by its exact name, in a repeating section too. */
  item(name: string): FormItem | undefined {
    return this.itemsByName.get(name);
  }

  /**
   * What `${name}` means in an expression of `owner`. Of several with one name, it is the one in the nearest section
   * around the owner that has any. @throws ExpressionError if that section has two.
   */
  near(name: string, owner: FormItem | undefined): FormItem | undefined {
    const alike = this.byShortName.get(nameKey(name)) ?? [];
    const exact = alike.filter((item) => shortNameOf(item) === name);
    const named = exact.length > 0 ? exact : alike;
    const fields = named.filter((item) => !isSection(item));
    const candidates = fields.length > 0 ? fields : named;
    if (candidates.length < 2) return candidates[0] ?? this.item(name);
    let section = owner && (isSection(owner) ? owner : owner.section);
    while (section && !candidates.some((item) => isInSection(item, section))) section = section.parent;
    const direct = candidates.filter((item) => parentOf(item) === section);
    const [only, other] = direct.length > 0 ? direct : candidates.filter((item) => isInSection(item, section));
    if (!other) return only;
    throw new ExpressionError(
      "unknown-name",
      `${this.name} has more than one "${name}".`,
      `Write ${listed(
        candidates.map((item) => `\${${nameOfItem(item)}}`),
        "or",
      )}.`,
    );
  }

  /** As `near`. @throws ExpressionError if there is none. */
  find(name: string, owner: FormItem | undefined): FormItem {
    const item = this.near(name, owner);
    if (item) return item;
    const meant = likelyMeant(name, this.items.map(shortNameOf));
    throw new ExpressionError(
      "unknown-name",
      `${this.name} has no field "${name}".`,
      meant ? `Did you mean "${meant}"?` : `Name one of the fields of ${this.name}.`,
    );
  }

  /** A record's id, made from the fields that hold its key. Undefined if any of them is blank. */
  idOf(valueOf: ValueOf, parts: readonly string[] = this.key.map(({ element }) => element.name)): string | undefined {
    const values = parts.map((part, index) => {
      // So that 42 finds 00042, whatever the pictures.
      if (/^[1-9]\d*$/.test(valueOf(part))) return valueOf(part);
      const number =
        this.key[index]?.element.validator.picture?.numeric &&
        !this.key[index].element.validator.date &&
        numberOf(valueOf(part));
      // A key is a code even where its element is free text, so two that look alike are one.
      return number ? decimal(number) : plainCode(valueOf(part));
    });
    return values.length === 0 || values.includes("") ? undefined : values.join("\n");
  }
}

export function typeOf({ validator: { date, type, picture, ranges, choices, list, multiple } }: Element): Type {
  if (isYearOnly(date)) return "digits";
  if (date || type === "datetime") return "date";
  if (isNumberType(type)) return "number";
  if (multiple) return "text";
  if (picture?.numeric) return picture.numeric.allNines ? "digits" : "number";
  const areNumbers = choices && typeOfCodes(choices).type === "digits" && !(list && spellANumberTwice(choices));
  return ranges?.every(({ by }) => by === "number") || areNumbers ? "digits" : "text";
}

/** What a formula for this element must give. A year takes a number or a date. */
export function typeWantedBy(element: Element): Type {
  return isYearOnly(element.validator.date) ? "text" : typeOf(element);
}

export const typeOfCodes = oncePerList((choices) => cellType(choices.map(({ value }) => value)));

/** Such as 1.1 and 1.10, which as numbers could not be told apart. */
const spellANumberTwice = oncePerList((choices) => {
  const codes = [...new Set(choices.map(({ value }) => value))];
  return new Set(codes.map((code) => numberOf(code)?.toFraction())).size < codes.length;
});

/** The name of a repeated field in one of its rows. */
export function inRow(name: string, row: number): string {
  return `${name}(${row})`;
}
