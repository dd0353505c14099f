import type { Answer } from "../input.ts";
import type { FieldError, Mark, SheetField } from "../views/sheet.ts";
import { masked } from "../../common/text/words.ts";
import { chosenBy } from "./choice-search.ts";

/** Whether the sign that clears a field is also its old value or one of its choices, and so means itself. */
function isClearSignData({ clear, old, choices }: SheetField): boolean {
  return old === clear || (choices?.some(({ code }) => code === clear) ?? false);
}

/** The text with which a control leaves its field blank. */
export function blankText(field: SheetField): string {
  return isClearSignData(field) ? "" : (field.clear ?? "");
}

/** A choice that a filter has since taken away can be neither seen nor unpicked in a form, so it is no longer the answer. */
function stillOffered(
  { control, choices, multiple, separator = ",", old, clear, opens }: SheetField,
  text: string,
): string {
  const isTyped = control === undefined || control === "box" || (control === "search" && !multiple);
  if (!choices || opens || isTyped || text === "" || text === old || text === clear) return text;
  return (multiple ? text.split(separator) : [text]).filter((code) => chosenBy(choices, code)).join(separator);
}

/** What is typed in one record's fields, and what the server has said of it. */
export class SheetAnswers {
  private readonly texts = new Map<string, string>();
  private readonly errors = new Map<string, FieldError>();
  /** The text last sent for each field, unless it was refused. */
  private readonly sent = new Map<string, string>();

  /** The text that the server last had from each field that others depend on, checked or not. */
  private readonly reported = new Map<string, string>();

  text({ element }: SheetField): string {
    return this.texts.get(element) ?? "";
  }

  /** What a form's control shows: until it has been typed in, and whenever a choice is empty, that is its default. */
  shown(field: SheetField): string {
    const text = this.texts.get(field.element);
    const isPicked =
      field.control !== "search" && field.control !== "box" && (field.choices ?? field.slider) !== undefined;
    return (isPicked ? stillOffered(field, text ?? "") || undefined : text) ?? field.default ?? "";
  }

  /** What is sent for the field. Erasing an old value clears it, since an empty answer would keep it. */
  private answer(field: SheetField): string {
    const text = stillOffered(field, this.text(field));
    if (text === field.clear && isClearSignData(field)) return `\\${text}`;
    return text || (field.old && field.clear) || "";
  }

  error({ element }: SheetField): FieldError | undefined {
    return this.errors.get(element);
  }

  set({ element }: SheetField, text: string): void {
    this.texts.set(element, text);
  }

  setError({ element }: SheetField, error: FieldError | undefined): void {
    if (error) this.errors.set(element, error);
    else this.errors.delete(element);
  }

  /** Whether its present text has been accepted, or is on its way to be checked. */
  isSent(field: SheetField): boolean {
    return this.sent.get(field.element) === this.answer(field);
  }

  /** Whether nothing has been typed in it, chosen for it or sent for it. */
  isUntouched({ element }: SheetField): boolean {
    return !this.texts.has(element) && !this.sent.has(element);
  }

  /** Whether it holds something that the server has neither seen nor already refused. */
  isNew(field: SheetField): boolean {
    return !this.isUntouched(field) && !this.isSent(field) && this.error(field)?.input !== this.answer(field);
  }

  /** The answers among `fields` that the server has yet to check, which now count as sent. */
  takeUnsent(fields: readonly SheetField[]): Answer[] {
    const answers = fields
      .filter((field) => !this.isSent(field))
      .map((field) => ({ element: field.element, text: this.answer(field) }));
    for (const { element, text } of answers) for (const record of [this.sent, this.reported]) record.set(element, text);
    return answers;
  }

  /** Whether other fields depend on it, and the server has yet to hear what it holds. */
  needsPeek(field: SheetField): boolean {
    return field.drives !== undefined && this.text(field) !== (this.reported.get(field.element) ?? field.old ?? "");
  }

  /** The answer to send as a peek. */
  takePeek(field: SheetField): Answer {
    this.reported.set(field.element, this.text(field));
    return { element: field.element, text: this.answer(field) };
  }

  unsend(fields: readonly SheetField[]): void {
    for (const { element } of fields) this.sent.delete(element);
  }

  forget(fields: readonly Pick<SheetField, "element">[]): void {
    for (const { element } of fields)
      for (const record of [this.texts, this.errors, this.sent, this.reported]) record.delete(element);
  }

  /** Takes over an answer that was sent from elsewhere: before a reload, or in a session being replayed. */
  adopt(field: SheetField, typed: string): void {
    this.set(field, typed);
    this.sent.set(field.element, typed);
    this.reported.set(field.element, typed);
  }

  /** Ignores a mark for any but the text last sent. With `tidy`, an accepted answer is shown as it will be stored. */
  mark(field: SheetField, { typed, shown, error }: Mark, tidy: boolean): boolean {
    const sent = this.sent.get(field.element);
    const isCurrent = sent !== undefined && (field.secret ? masked(sent.normalize("NFC")) : sent) === typed;
    if (typed !== undefined && !isCurrent) return false;
    this.setError(field, error);
    if (error) this.sent.delete(field.element);
    else if (tidy && shown !== undefined && this.isSent(field)) this.adopt(field, shown);
    return true;
  }
}
