import type { ChoiceList } from "./choice-list.ts";
import type { ElementRows } from "./format/element-keys.ts";
import type { FieldRows } from "./format/field-keys.ts";
import type { PlainValues } from "./format/key-table.ts";
import type { Paging, TransactionRows } from "./format/transaction-keys.ts";
import type { Language } from "./languages/languages.ts";
import type { Layout } from "./layout/layout.ts";
import type { Listing, Logic, Menu } from "./logic/logic.ts";
import type { Table } from "./logic/table.ts";
import type { MarkedTexts } from "./markup/marked-texts.ts";
import type { Names } from "./names.ts";
import type { FormSection, RowPath } from "./sections.ts";
import type { MessageStyle } from "./validation/messages.ts";
import type { Validator } from "./validation/validator.ts";
import type { Wording } from "./wording/wording.ts";

/** One item of data. It also has each plain key of format/element-keys.ts, such as `help` and `description`. */
export interface Element extends PlainValues<ElementRows> {
  readonly name: string;
  readonly validator: Validator;
  /** False when the designer gave no picture, date or length. */
  readonly lengthGiven: boolean;
  readonly prompt: string;
  /** True for a filler too. */
  readonly constant: boolean;
  readonly secret: boolean;
  readonly filler?: boolean;
  /** Its texts that hold markup, as they were written. The others here are always plain. */
  readonly marked?: MarkedTexts;
}

/** A made-up element for something that is shown or asked but never stored, such as a note. */
export function standIn(name: string, length: number): Element {
  return {
    name,
    validator: { length, required: false },
    lengthGiven: true,
    prompt: name,
    constant: false,
    secret: false,
  };
}

/** Where a field stands in a repeating group. Its element is then named for its row, as in `AUTHOR(2)`. */
export interface Repetition {
  readonly group: string;
  /** `of` is its element's name without the row, and `first` is that of the group's first field. */
  readonly of: string;
  readonly first: string;
  readonly row: number;
  readonly fewest: number;
  readonly most: number;
}

/** An element's place in a transaction. It also has each plain key of format/field-keys.ts, such as `unique`. */
export interface Field extends PlainValues<FieldRows> {
  /** In a protected field, the element is a constant. */
  readonly element: Element;
  /** Position in the record, from 1; 0 for a step that is not stored, or that is in a repeating section. */
  readonly start: number;
  readonly protected: boolean;
  /** `kept` holds its old value while a record is changed, and `again` is the second typing of another field. */
  readonly role: "asked" | "constant" | "computed" | "kept" | "note" | "again";
  readonly secondTypingOf?: string;
  /** Set in a group with room for a fixed number of rows. A section that repeats is told by `section`. */
  readonly repeats?: Repetition;
  /** The innermost section that it stands in. */
  readonly section?: FormSection;
  /** What expressions near it call it. Its element's name here is unique in the transaction, so it may be longer. */
  readonly shortName?: string;
  /** The name of its element in the spec, where that is not its name here. */
  readonly definedAs?: string;
  /** Set on the copy of a repeating section's field that stands in one row. */
  readonly row?: { readonly template: Field; readonly path: RowPath };
  /** It is the question that offers a row of this section. */
  readonly opens?: FormSection;
  /** It is a note that is its section's heading. */
  readonly isHeading?: boolean;
  /** The text of its label on a screen. */
  readonly label?: string;
  /** Another heading that it may have in a table of records. */
  readonly column?: string;
}

export type Action = "add" | "change" | "delete" | "view" | "search" | "list";

/** How a table of a transaction's records is written, where the file itself does not show it. */
export interface TableDialect {
  readonly header?: boolean;
  readonly delimiter?: string;
  readonly missing: readonly string[];
}

/** One kind of record. It also has each plain key of format/transaction-keys.ts, such as `application` and `volume`. */
export interface Transaction extends PlainValues<TransactionRows> {
  readonly name: string;
  readonly layout: Layout;
  readonly form: Paging;
  /** In the order asked, which need not be their order in the record. */
  readonly fields: readonly Field[];
  /** Those of its repeating sections, each once. Their rows follow the record's `length` positions. */
  readonly rowFields?: readonly Field[];
  readonly length: number;
  /** All the fields, with the notes and the repeat entries of `verify` between them. */
  readonly steps: readonly Field[];
  readonly action: Action;
  readonly table: Table;
  readonly confirm: boolean;
  readonly dialect?: TableDialect;
  /** Absent when each answer is only checked on its own. */
  readonly logic?: Logic;
  readonly listing?: Listing;
}

export interface Topic {
  readonly name: string;
  readonly text: string;
}

/** The text of a spec and of all that it includes, lists and starting records too: enough to build the same `Spec` again. */
export interface SpecSources {
  readonly main: string;
  readonly files: Readonly<Record<string, string>>;
}

export interface Spec {
  readonly title: string;
  readonly messages: MessageStyle;
  /** All the words that are not said in our own English: the designer's, and those shipped for its language. */
  readonly wording: Wording;
  /** Only those that the designer wrote for this language. */
  readonly ownWording: Wording;
  /** That of its texts, if it says. `inLanguage` gives the same spec in another. */
  readonly language?: string;
  /** The one that it is written in, and then those of its translations. */
  readonly languages: readonly Language[];
  readonly markup?: boolean;
  readonly showValues?: boolean;
  readonly lists: Names<ChoiceList>;
  readonly elements: Names<Element>;
  readonly transactions: Names<Transaction>;
  /** All that can be chosen: the transactions, the other actions on their records, and the listings. */
  readonly activities: Names<Transaction>;
  readonly menus: Names<Menu>;
  readonly topics: Names<Topic>;
  readonly sources: SpecSources;
}

export function isAsked({ role }: Field): boolean {
  return role === "asked" || role === "again";
}

/** The name of the field's element in the spec. */
export function elementName({ element, repeats, definedAs }: Field): string {
  return definedAs ?? repeats?.of ?? element.name;
}
