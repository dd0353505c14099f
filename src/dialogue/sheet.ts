// A record's fields, shown together. Screen, block and form modes draw the same sheet in their own ways.
import type { FieldLayout, PlacedText, Rows, Style } from "../spec/layout.ts";

export interface SheetField extends Pick<FieldLayout, "box" | "label" | "autoskip"> {
  readonly element: string;
  /** The first line of its prompt. */
  readonly question: string;
  readonly hint: string;
  readonly length: number;
  readonly secret: boolean;
  readonly optional: boolean;
  /** What a protected field shows. Such a field is never asked. */
  readonly fixed?: string;
  readonly default?: string;
  /** Its picture or date format. */
  readonly picture?: string;
  readonly inputMode: "numeric" | "decimal" | "text";
  readonly choices?: readonly { readonly code: string; readonly label?: string }[];
}

export interface Sheet {
  readonly title: string;
  /** Its one field asks for a transaction, and its answer is sent as a line. */
  readonly menu: boolean;
  readonly pagePerQuestion: boolean;
  /** In the order asked. */
  readonly fields: readonly SheetField[];
  readonly texts: readonly PlacedText[];
  readonly messages: Rows;
  readonly messageStyle: Style;
}

export interface FieldError {
  /** The built-in message, and then the designer's on lines of its own. */
  readonly message: string;
  readonly input: string;
  readonly column?: number;
}

/** What became of one answer. */
export interface Mark {
  readonly element: string;
  readonly typed: string;
  /** The accepted answer, tidied as the record will hold it. */
  readonly shown?: string;
  readonly error?: FieldError;
}
