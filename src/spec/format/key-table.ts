// What a table of keys is. The tables are in element-keys.ts, field-keys.ts and transaction-keys.ts.
// They are plain data, without zod, because the studio loads them in the browser.

/**
 * What may be written after a key. "lines" is text or a list of lines, and an "expression" is text that may name fields
 * as `${NAME}`. A "structure" is a list or a mapping, and has its schema in spec-format.ts.
 */
export type ValueType =
  | "text"
  | "lines"
  | "expression"
  | "flag"
  | "structure"
  | { readonly oneOf: readonly string[] }
  | { readonly min: number; readonly max: number };

export type Options = readonly (string | readonly [value: string, label: string])[];

/** A key's input in the studio. A flag is a checkbox, `oneOf` is a list to choose from, and the rest are text boxes. */
export interface StudioInput<Section> {
  readonly section: Section;
  readonly hint?: string;
  readonly placeholder?: string;
  /** Text is set in the fixed-width face. */
  readonly code?: boolean;
  /** Gives a text box several lines. A key of "lines" always has them. */
  readonly lines?: boolean;
  /** Saves only on Enter or on leaving the box, and not after a pause in the typing. */
  readonly whenDone?: boolean;
  readonly suggestions?: Options;
  /** The labelled choices, where the values do not speak for themselves. "" leaves the key out. */
  readonly options?: Options;
  /** Makes it a checkbox that writes this value. */
  readonly on?: string;
  /** Hides it until this other key, or the key itself, is set. */
  readonly shownWith?: string;
}

/** How a key appears in the dictionaries, the console's DISPLAY and the differences between versions. */
export interface DictionaryEntry<Group, Built> {
  readonly group: Group;
  /** Default: the key. */
  readonly name?: string;
  /** Gives the text for a key that the builder turns into something else. Without it the key is plain. */
  readonly show?: (built: Built) => string | undefined;
}

/**
 * One key of the format. A *plain* key is one with a `dictionary` entry that has no `show`: its value is copied to the
 * built element, field or transaction under the same name, and is shown as it was written.
 */
export interface KeyRow<Section = string, Group = string, Built = never> {
  readonly value: ValueType;
  /** It may not be left out. */
  readonly mandatory?: true;
  /** For the JSON Schema, and so for completion in editors. */
  readonly description: string;
  /** Beside its input in the studio. */
  readonly label: string;
  /** `false` if the form has no input for it. */
  readonly studio: StudioInput<Section> | false;
  /** `false` if it is not shown under a name of its own. */
  readonly dictionary: DictionaryEntry<Group, Built> | false;
}

/** The same in every table. */
export const TRANSLATIONS_ROW = {
  value: "structure",
  description: "Its texts in other languages, by their tags.",
  label: "Translations",
  studio: false, // The Languages page sets them.
  dictionary: false,
} as const;

/** The users of a table that may put its keys in an order of their own. */
type KeyOrder = "studio" | "dictionary" | "console" | "import";

type KeyOf<Rows> = keyof Rows & string;

export type ScalarOf<Value> = Value extends "flag"
  ? boolean
  : Value extends { readonly oneOf: readonly (infer Option)[] }
    ? Option
    : Value extends { readonly min: number }
      ? number
      : string;

/** A value for each key that is not a structure. */
export type ScalarValues<Rows extends Record<keyof Rows, { readonly value: ValueType }>> = {
  -readonly [Key in keyof Rows as Rows[Key]["value"] extends "structure" ? never : Key]?: ScalarOf<Rows[Key]["value"]>;
};

type HasOwnBuilder = { readonly dictionary: false | { readonly show: unknown } };

/** The values of the plain keys. */
export type PlainValues<Rows extends Record<keyof Rows, { readonly value: ValueType }>> = {
  readonly [Key in keyof Rows as Rows[Key] extends HasOwnBuilder ? never : Key]?: ScalarOf<Rows[Key]["value"]>;
};

/** The rows of a table, and the questions that are asked of all tables alike. */
export class KeyTable<Row extends KeyRow, Rows extends Record<keyof Rows, Row>> {
  /** In the table's order, which is the order in which the studio and the console write keys into a spec. */
  readonly all: readonly (readonly [key: KeyOf<Rows>, row: Row])[];
  private readonly plain: KeyTable<Row, Rows>["all"];
  private readonly sorted = new Map<KeyOrder, KeyTable<Row, Rows>["all"]>();

  /** Each of the `orders` names the keys that come first there. A key that it does not name follows them. */
  constructor(
    readonly rows: Rows,
    private readonly orders: Partial<Record<KeyOrder, readonly KeyOf<Rows>[]>>,
  ) {
    this.all = Object.entries<Row>(rows) as [KeyOf<Rows>, Row][];
    this.plain = this.all.filter(([, row]) => isPlain(row));
  }

  inOrder(order: KeyOrder): KeyTable<Row, Rows>["all"] {
    const first = this.orders[order] ?? [];
    const sorted = this.sorted.get(order) ?? [
      ...first.map((key) => [key, this.rows[key]] as const),
      ...this.all.filter(([key]) => !first.includes(key)),
    ];
    this.sorted.set(order, sorted);
    return sorted;
  }

  keysWhere(test: (row: Row) => unknown): KeyOf<Rows>[] {
    return this.all.filter(([, row]) => test(row)).map(([key]) => key);
  }

  /** What was written for the plain keys, with lists of lines joined. */
  plainValues(written: Partial<Record<keyof Rows, unknown>>): PlainValues<Rows> {
    const values: Record<string, unknown> = {};
    for (const [key, { value }] of this.plain)
      values[key] = value === "lines" ? joinLines(written[key] as Parameters<typeof joinLines>[0]) : written[key];
    return values as PlainValues<Rows>;
  }
}

export function isPlain({ dictionary }: KeyRow): boolean {
  return dictionary !== false && dictionary.show === undefined;
}

/** Text that may be written as one block or as a list of lines. */
export function joinLines(written: string | readonly (string | undefined)[] | undefined): string | undefined {
  return (typeof written === "string" ? written : written?.join("\n"))?.trimEnd() || undefined;
}

/** A flag as the dictionaries show it. */
export function yesIf(flag: unknown): "yes" | undefined {
  return flag ? "yes" : undefined;
}
