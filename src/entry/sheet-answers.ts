import type { Answer } from "../dialogue/input.ts";
import type { FieldError, Mark, SheetField } from "../dialogue/sheet.ts";
import { masked } from "../words.ts";

/** What is typed in one record's fields, and what the server has said of it. */
export class SheetAnswers {
  private readonly texts = new Map<string, string>();
  private readonly errors = new Map<string, FieldError>();
  /** The text last sent for each field, unless it was refused. */
  private readonly sent = new Map<string, string>();

  text({ element }: SheetField): string {
    return this.texts.get(element) ?? "";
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
    return this.sent.get(field.element) === this.text(field);
  }

  /** Whether nothing has been typed in it, chosen for it or sent for it. */
  isUntouched({ element }: SheetField): boolean {
    return !this.texts.has(element) && !this.sent.has(element);
  }

  /** Whether it holds something that the server has neither seen nor already refused. */
  isNew(field: SheetField): boolean {
    return !this.isUntouched(field) && !this.isSent(field) && this.error(field)?.input !== this.text(field);
  }

  /** The answers among `fields` that the server has yet to check, which now count as sent. */
  takeUnsent(fields: readonly SheetField[]): Answer[] {
    const answers = fields
      .filter((field) => !this.isSent(field))
      .map((field) => ({ element: field.element, text: this.text(field) }));
    for (const { element, text } of answers) this.sent.set(element, text);
    return answers;
  }

  /** Takes over an answer that was sent from elsewhere: before a reload, or in a session being replayed. */
  adopt(field: SheetField, { typed }: Mark): void {
    this.set(field, typed);
    this.sent.set(field.element, typed);
  }

  /** Ignores a mark for any but the text last sent. With `tidy`, an accepted answer is shown as it will be stored. */
  mark(field: SheetField, { typed, shown, error }: Mark, tidy: boolean): boolean {
    const sent = this.sent.get(field.element);
    if (sent === undefined || (field.secret ? masked(sent.normalize("NFC")) : sent) !== typed) return false;
    this.setError(field, error);
    if (error) this.sent.delete(field.element);
    else if (tidy && shown !== undefined && this.isSent(field))
      this.adopt(field, { element: field.element, typed: shown });
    return true;
  }
}
