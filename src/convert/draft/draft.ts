// The draft that every importer builds: a spec that is not yet checked, with the place in the source of each part.
import type { ElementRows } from "../../spec/format/element-keys.ts";
import type { FieldRows } from "../../spec/format/field-keys.ts";
import type { ScalarValues } from "../../spec/format/key-table.ts";
import type { SectionRows } from "../../spec/format/section-keys.ts";
import type { TransactionRows } from "../../spec/format/transaction-keys.ts";
import type { DecimalMark } from "../../spec/validation/validator.ts";
import type { Style } from "../../spec/layout/layout.ts";
import type { Language } from "../../spec/languages/languages.ts";
import { nameKey } from "../../spec/names.ts";
import { Unsupported } from "../unsupported.ts";
import type { DraftTranslations, Translated } from "./translations.ts";

export interface Origin {
  readonly line: number;
  /** The worksheet, or the database's table. */
  readonly part?: string;
}

export interface Bounds {
  readonly min?: string;
  readonly max?: string;
}

/** Any key of an element. Defaults, values and bounds are plain values, not as typed, and `required` is never implied. */
export interface DraftElement extends ScalarValues<ElementRows>, Translated {
  range?: Bounds[];
  softRange?: Bounds[];
  /** One of the draft's `lists`. */
  choices?: string;
  /** Labels by code. */
  values?: Map<string, string | undefined>;
}

/** Any key of a field. Its `default` is an expression; a default that is a value belongs to the element. */
export interface DraftField extends Omit<ScalarValues<FieldRows>, "element" | "counter">, Translated {
  readonly kind: "field";
  /** No other field of the transaction has it. */
  readonly name: string;
  /** What XPath calls it, where a field of another section has that name too. */
  shortName?: string;
  readonly origin: Origin;
  element: DraftElement;
  counter?: boolean;
  at?: Style & { row: number; col: number; width?: number };
  /** Its picture came from an export's remark, so the pattern and length checks exported for that picture are dropped. */
  isRemarked?: boolean;
  /** It stays blank, where the source had a value for it. */
  lacksValue?: boolean;
  /** What was inferred rather than stated. */
  guess?: string;
}

export interface DraftNote extends Translated {
  readonly kind: "note";
  readonly origin: Origin;
  /** For expressions that name it. */
  name?: string;
  note: string;
  when?: string;
}

/** A fixed number of rows in the record. */
export interface DraftGroup {
  readonly kind: "group";
  readonly name: string;
  readonly origin: Origin;
  when?: string;
  min?: number;
  max?: number;
  items: (DraftField | DraftNote)[];
}

export interface DraftSection extends Omit<ScalarValues<SectionRows>, "section">, Translated {
  readonly kind: "section";
  readonly name: string;
  readonly origin: Origin;
  items: DraftItem[];
}

export type DraftItem = DraftField | DraftNote | DraftGroup | DraftSection;

/** The items, and all that they hold at any depth, in the order met. */
export function allItems(items: readonly DraftItem[]): DraftItem[] {
  return items.flatMap((item) => ("items" in item ? [item, ...allItems(item.items)] : [item]));
}

export interface DraftList {
  readonly origin: Origin;
  readonly columns: readonly string[];
  /** Its rows, or the name of the file beside the spec that holds them. */
  readonly rows: readonly (readonly string[])[] | string;
  /** The columns of the codes and the labels, if they are not `name` and `label`. */
  readonly code?: string;
  readonly label?: string;
  /** The column of the labels in each other language, by its tag. */
  readonly translatedLabels?: ReadonlyMap<string, string>;
}

interface DraftRule {
  readonly origin: Origin;
  readonly check: string;
  readonly when?: string;
  at?: string;
  message?: string;
  severity?: "warning";
}

export interface DraftText extends Style {
  readonly origin: Origin;
  readonly text: string;
  readonly row: number;
  readonly col: number;
}

export const EXPRESSION_KINDS = ["condition", "check", "calculation", "filter", "default"] as const;
export type ExpressionKind = (typeof EXPRESSION_KINDS)[number];

export interface Omission extends Origin {
  /** What the source said. */
  readonly what: string;
  why: string;
  readonly about?: DraftField;
  readonly expression?: ExpressionKind;
  /** It is in the spec, but does not behave quite as it did. */
  readonly differs?: boolean;
}

/** Hands out names that are fit for a spec and that differ from each other. */
export class UniqueNames {
  private readonly taken = new Map<string, number>();

  give(wanted: string, otherwise: string): string {
    const base =
      [
        ...wanted
          .normalize("NFC")
          .replace(/[\p{Cc}\p{Cs}{}\s]+/gu, " ")
          .trim(),
      ]
        .slice(0, 200)
        .join("")
        .trim() || otherwise;
    let name = base;
    for (let count = this.taken.get(nameKey(base)) ?? 1; this.taken.has(nameKey(name)); name = `${base}-${count}`)
      this.taken.set(nameKey(base), ++count);
    this.taken.set(nameKey(name), 1);
    return name;
  }
}

export class DraftTransaction {
  /** Its keys that have a single value, such as `description`. */
  readonly settings: ScalarValues<TransactionRows> = {};
  key: string[] = [];
  items: DraftItem[] = [];
  rules: DraftRule[] = [];
  table?: { header?: boolean; delimiter?: string; missing?: string[] };
  screen?: { entry: [number, number]; messages: [number, number]; autoskip?: boolean; text: DraftText[] };
  private readonly names = new UniqueNames();

  constructor(
    readonly name: string,
    readonly origin: Origin,
  ) {}

  get fields(): DraftField[] {
    return allItems(this.items).filter((item) => item.kind === "field");
  }

  /** A field under a name of its own, which the caller then places. */
  newField(wanted: string, origin: Origin, element: DraftElement): DraftField {
    return { kind: "field", name: this.names.give(wanted, "field"), origin, element };
  }

  addField(wanted: string, origin: Origin, element: DraftElement): DraftField {
    const field = this.newField(wanted, origin, element);
    this.items.push(field);
    return field;
  }

  find(name: string): DraftField | undefined {
    const { fields } = this;
    return fields.find((field) => field.name === name) ?? fields.find((field) => nameKey(field.name) === nameKey(name));
  }
}

function omissionAt(where: Origin | DraftField, what: string, why: string): Omission {
  const about = "kind" in where ? where : undefined;
  const { line, part } = about?.origin ?? (where as Origin);
  return { line, part, what: what.replace(/\s+/g, " ").trim(), why, about };
}

export class Draft {
  title?: string;
  /** Those of its title. */
  translations?: DraftTranslations;
  /** Its own is the first. It has none if the source does not tell. */
  languages: readonly Language[] = [];
  /** What the source calls all but the first. */
  otherLanguages: string[] = [];
  markup = false;
  decimal?: DecimalMark;
  transactions: DraftTransaction[] = [];
  readonly lists = new Map<string, DraftList>();
  readonly omissions: Omission[] = [];
  /** How many of each kind the source holds. */
  readonly expressions = new Map<ExpressionKind, number>();
  private readonly names = new UniqueNames();

  addTransaction(wanted: string, origin: Origin): DraftTransaction {
    const transaction = new DraftTransaction(this.names.give(wanted, "record"), origin);
    this.transactions.push(transaction);
    return transaction;
  }

  omit(where: Origin | DraftField, what: string, why: string, expression?: ExpressionKind): undefined {
    this.omissions.push({ ...omissionAt(where, what, why), expression });
    return undefined;
  }

  /** Lists something that is carried over, but will not behave quite as it did. */
  differs(where: Origin | DraftField, what: string, how: string): undefined {
    this.omissions.push({ ...omissionAt(where, what, how), differs: true });
    return undefined;
  }

  /** Carries one of the source's expressions over or, if `work` finds that it cannot, lists it. */
  carry<T>(kind: ExpressionKind, where: Origin | DraftField, what: string, work: () => T): T | undefined {
    this.expressions.set(kind, (this.expressions.get(kind) ?? 0) + 1);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      return this.omit(where, what, error.message, kind);
    }
  }
}
