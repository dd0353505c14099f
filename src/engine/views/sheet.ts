// A record's fields, shown together. Screen, block and form modes draw the same sheet in their own ways.
import type { RichText } from "../../common/text/rich-text.ts";
import type { Control } from "../../spec/controls.ts";
import type { FieldLayout, PlacedText, RowRange, Style } from "../../spec/layout/layout.ts";

export interface SheetChoice {
  readonly code: string;
  readonly label?: string;
  readonly rich?: RichText;
}

/** The heading of a section, or of one of its rows. */
export interface FormHeading {
  readonly id: string;
  readonly text: string;
  readonly rich?: RichText;
  /** Which row this is, where the text does not say. */
  readonly number?: number;
  /** Set if the row can be removed: the field that is answered "no" to do so. */
  readonly opener?: string;
  /** Its section has as many rows as an expression says. */
  readonly isCounted?: boolean;
  /** Removing it moves later rows, to which another section may refer by their positions. */
  readonly shifts?: boolean;
}

/** What a field has only in form mode. A `rich` text is the same as the plain one, with its styling. */
interface FormParts {
  readonly control?: Control;
  readonly richQuestion?: RichText;
  readonly richHint?: RichText;
  /** It has help beyond its hint. */
  readonly hasHelp?: boolean;
  /** Says what an empty answer takes. */
  readonly defaultHelp?: string;
  /** Neighbours with the same key share a page. One with none goes with the question after it. */
  readonly page?: string;
  /** The outermost first. */
  readonly headings?: readonly FormHeading[];
  /** It offers a section's `first` row or `another`. Once it is `settled`, by adding or removing its row, it is not shown. */
  readonly opens?: "first" | "another" | "settled";
  /** `mark` and `places` say how its number is written. */
  readonly slider?: Readonly<Record<"min" | "max" | "step", number> & { mark: string; places?: number }>;
  /** The words along a slider or scale. */
  readonly labels?: readonly string[];
  /** How the answer is written, where the control asks for it in another way. */
  readonly dateFormat?: string;
  /** The parts of its date are asked from the day to the year, whatever the order of its format. */
  readonly dayFirst?: boolean;
  /** What an answer may need besides digits: a minus, a decimal mark or both. */
  readonly signs?: string;
  readonly time?: { readonly withDay: boolean; readonly withSeconds: boolean };
}

export interface SheetField extends Pick<FieldLayout, "box" | "label" | "autoskip">, FormParts {
  readonly element: string;
  /** Its prompt; on a screen, only the first line. */
  readonly question: string;
  readonly hint: string;
  readonly length: number;
  readonly secret: boolean;
  readonly optional: boolean;
  /** What a protected or computed field, or a note, shows. Such a field is never asked. */
  readonly fixed?: string;
  readonly isNote?: boolean;
  /** It does not apply, or not yet. */
  readonly hidden?: boolean;
  /** Set if other fields depend on it: `steers` for whether they apply, `feeds` for their values or texts. */
  readonly drives?: "steers" | "feeds";
  /** A key is checked as it is left, in every mode. */
  readonly isKey?: boolean;
  /** While a record is changed: what it holds. An empty answer keeps that, and `clear` empties it. */
  readonly old?: string;
  readonly clear?: string;
  readonly multiple?: boolean;
  /** What stands between several codes. Default: a comma. */
  readonly separator?: string;
  readonly default?: string;
  /** Its picture or date format. */
  readonly picture?: string;
  readonly inputMode: "numeric" | "decimal" | "text";
  readonly choices?: readonly SheetChoice[];
}

export interface Sheet {
  readonly title: string;
  /** Its one field asks for a transaction or a menu's option. */
  readonly menu: boolean;
  /** A menu that was opened from another. */
  readonly hasParent?: boolean;
  readonly pagePerQuestion: boolean;
  /** A form of several pages, by its fields' `page`. */
  readonly paged?: boolean;
  /** What a form calls it, where a participant could have chosen another. */
  readonly heading?: string;
  /** Its help has pages of the spec's own, whatever the question. */
  readonly hasTopics?: boolean;
  /** It has pages, and there is nothing else to choose. So a form neither shows its menu nor offers to leave for it. */
  readonly isOnlyChoice?: boolean;
  /** Part of a study, which chooses the transactions, so no key leaves it. */
  readonly guided?: boolean;
  /** It changes a stored record rather than adding one. */
  readonly changes?: boolean;
  /** The `id` of the record that is being changed. */
  readonly record?: string;
  /** In the order asked. */
  readonly fields: readonly SheetField[];
  readonly texts: readonly PlacedText[];
  readonly messages: RowRange;
  readonly messageStyle: Style;
}

export interface FieldError {
  /** The built-in message, and then the designer's on lines of its own. */
  readonly message: string;
  readonly input: string;
  readonly column?: number;
}

/** The outcome of one answer. */
export interface Mark {
  readonly element: string;
  /** Absent when it was another answer that changed this one's outcome. */
  readonly typed?: string;
  /** The accepted answer, tidied as the record will hold it. */
  readonly shown?: string;
  readonly error?: FieldError;
  /** A secret that the server no longer holds: it must be sent again. */
  readonly resend?: boolean;
  /** Its row has been removed, and its answer with it. */
  readonly forget?: boolean;
}
