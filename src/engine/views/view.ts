// What a client needs to draw a dialogue. These types are the body of the protocol's `view` message.
import type { Page } from "../../common/report/report.ts";
import type { Language } from "../../spec/languages/languages.ts";
import type { ControlWording } from "../../spec/wording/control-words.ts";
import type { FieldSpan } from "../events.ts";
import type { Mode } from "../modes.ts";
import type { StudyView } from "../study-plan.ts";
import type { SheetChanges } from "./sheet-changes.ts";
import type { Mark, Sheet } from "./sheet.ts";

export const MOST_LINES_KEPT = 300;

export interface LineField extends FieldSpan {
  readonly secret: boolean;
}

export type Prompt =
  /** In a menu, the choices are its codes, and have `labels`. */
  | {
      readonly asks: "transaction";
      readonly text: string;
      readonly choices: readonly string[];
      readonly labels?: readonly string[];
    }
  | { readonly asks: "confirmation" | "question"; readonly text: string }
  | {
      readonly asks: "element";
      readonly text: string;
      readonly element: string;
      readonly secret: boolean;
      readonly default?: string;
    }
  | {
      readonly asks: "line";
      readonly text: string;
      /** The record with each field's picture in its place. */
      readonly template: string;
      readonly fields: readonly LineField[];
    };

/** A piece of the transcript. `refused` repeats an answer; it and `input` may have the `column` of a caret. */
export interface TranscriptLine {
  readonly kind:
    | "heading"
    | "prompt"
    | "input"
    | "default"
    | "refused"
    | "error"
    | "help"
    | "help-page"
    | "notice"
    | "stored"
    | "note"
    | "document"
    | "slip";
  /** For a `document`: what its text is drawn from. */
  readonly page?: Page;
  readonly text: string;
  readonly column?: number;
}

export interface FieldTyping {
  readonly focus?: string;
  readonly texts: readonly { readonly element?: string; readonly text: string }[];
}

export interface View {
  /** The last input that is safely stored. */
  readonly n: number;
  readonly mode: Mode;
  readonly title: string;
  readonly language?: string;
  readonly direction?: "rtl";
  /** Those to choose from, if there are several: on starting and resuming. */
  readonly languages?: readonly Language[];
  /** The buttons and hints that the spec rewords. */
  readonly words?: ControlWording;
  readonly transaction?: string;
  /** Records stored in the session so far. */
  readonly records: number;
  readonly ended: boolean;
  /** What input `n` added to the transcript or, on resuming, the transcript's tail. */
  readonly lines: readonly TranscriptLine[];
  readonly study?: StudyView;
  /** Absent once the session has ended. */
  readonly prompt?: Prompt;
  /** Changes whenever what has been typed should be cleared. */
  readonly round: number;
  /** In the modes with a sheet: on starting, on resuming, and whenever it changes. */
  readonly sheet?: Sheet;
  /** In place of the `sheet`, on a socket that has asked for this. */
  readonly sheetChanges?: SheetChanges;
  /** In those modes: what became of the input's answers or, on resuming, of all those in the record. */
  readonly marks?: readonly Mark[];
  /** On resuming: what had been typed but not yet entered. A line being typed has no `element`. */
  readonly typing?: FieldTyping;
  /** On starting and resuming: the sentence that tells the participant what is recorded. */
  readonly notice?: string;
}

/** "5–9", or "5" for one column. */
export function columnRange({ start, length }: FieldSpan): string {
  return length === 1 ? String(start) : `${start}–${start + length - 1}`;
}

/** The line as it should appear while it is typed. */
export function maskTyping(prompt: Prompt, line: string): string {
  if (prompt.asks !== "element" && prompt.asks !== "line") return line;
  const isSecret = (column: number): boolean =>
    prompt.asks === "element"
      ? prompt.secret
      : prompt.fields.some(({ secret, start, length }) => secret && column >= start && column < start + length);
  return [...line]
    .map((character, index) =>
      isSecret(index + 1) && (prompt.asks === "element" || character !== " ") ? "*" : character,
    )
    .join("");
}

/** The lines that came after the last input. */
export function newsOf(lines: readonly TranscriptLine[]): readonly TranscriptLine[] {
  return lines.slice(lines.findLastIndex(({ kind }) => kind === "input") + 1);
}

/** A transcript with a view's lines added, keeping only the latest. */
export function continued(lines: readonly TranscriptLine[], view: Pick<View, "lines">): TranscriptLine[] {
  return [...lines, ...view.lines].slice(-MOST_LINES_KEPT);
}
