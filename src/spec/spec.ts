import type { Edit } from "../edits/edit.ts";
import type { MessageStyle } from "../edits/messages.ts";
import type { Layout } from "./layout.ts";
import type { Names } from "./names.ts";
import type { Wording } from "./wording.ts";

/** What the dictionaries say about an element or transaction; it never affects a dialogue. */
export interface Provenance {
  readonly description?: string;
  readonly creator?: string;
  readonly created?: string;
}

export interface Element extends Provenance {
  readonly name: string;
  readonly number?: string;
  readonly proponent?: string;
  readonly edit: Edit;
  /** False when the designer gave no picture, date or length. */
  readonly lengthGiven: boolean;
  readonly prompt: string;
  readonly error?: string;
  readonly hint?: string;
  readonly help?: string;
  readonly constant: boolean;
  readonly secret: boolean;
}

/** An element's place in a transaction. */
export interface Field {
  /** In a protected field, the element is a constant. */
  readonly element: Element;
  /** Position in the record, from 1. */
  readonly start: number;
  readonly protected: boolean;
}

export interface Transaction extends Provenance {
  readonly name: string;
  readonly application?: string;
  readonly layout: Layout;
  readonly pagePerQuestion: boolean;
  /** In the order asked, which need not be their order in the record. */
  readonly fields: readonly Field[];
  readonly length: number;
}

export interface Topic {
  readonly name: string;
  readonly text: string;
}

/** The text of a spec and of all that it includes: enough to build the same `Spec` again. */
export interface SpecSources {
  readonly main: string;
  readonly files: Readonly<Record<string, string>>;
}

export interface Spec {
  readonly title: string;
  readonly messages: MessageStyle;
  readonly wording: Wording;
  readonly language?: string;
  readonly elements: Names<Element>;
  readonly transactions: Names<Transaction>;
  readonly topics: Names<Topic>;
  readonly sources: SpecSources;
}
