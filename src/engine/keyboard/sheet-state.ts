import type { Page } from "../../common/report/report.ts";
import {
  type ControlCode,
  controlWord,
  type ControlWording,
  type Placeholders,
} from "../../spec/wording/control-words.ts";
import type { Keystroke } from "../events.ts";
import type { Mode } from "../modes.ts";
import type { Sheet, SheetField } from "../views/sheet.ts";
import { newsOf, type TranscriptLine, type View } from "../views/view.ts";
import { type Caret, selectAll } from "./field-editor.ts";
import { SheetAnswers } from "./sheet-answers.ts";
import { SheetFields } from "./sheet-fields.ts";

const MESSAGE_KINDS = ["help", "help-page", "notice", "stored", "document"];

/** All that is on a participant's screen or form. A `KeyboardController` changes it by keys, and a replay by logged strokes. */
export class SheetState {
  sheet: Sheet;
  readonly mode: Mode;
  /** The fields that are asked and that apply, in order. */
  fields: readonly SheetField[] = [];
  readonly sheetFields = new SheetFields();
  answers = new SheetAnswers();
  index = 0;
  caret: Caret = selectAll("");
  overwrite = false;
  /** Help, or a notice such as "Record stored". It shows in place of any error until the cursor moves. */
  message?: TranscriptLine;
  /** A page of help or, on a screen, a listing or a record. It covers the fields until it is closed. */
  helpPage?: string;
  /** The same listing or record, for a form to draw above its fields. */
  document?: Page;
  /** A review, with the question that must be answered before anything else. */
  question?: string;
  /** Goes up with each refusal, so that the same error made twice is announced twice. */
  refusals = 0;
  /** Of the latest view. */
  words?: ControlWording;
  language?: string;
  direction?: View["direction"];
  pages = 1;
  private round = -1;
  /** As the latest view that had one gave it. */
  private given: Sheet;
  private pageByField = new Map<SheetField, number>();
  private fieldsByPage = new Map<number, SheetField[]>();

  constructor(
    { mode }: View,
    sheet: Sheet,
    private readonly replaying = false,
  ) {
    this.mode = mode;
    this.sheet = this.given = sheet;
  }

  say(code: ControlCode, values?: Placeholders): string {
    return controlWord(this.words, code, values);
  }

  get field(): SheetField {
    return this.fields[this.index] as SheetField;
  }

  get failing(): SheetField[] {
    return this.fields.filter((field) => this.answers.error(field));
  }

  get isBlank(): boolean {
    return this.fields.every((field) => this.answers.text(field) === "");
  }

  pageOf(field: SheetField): number {
    return this.pageByField.get(field) ?? 1;
  }

  get page(): number {
    return this.pageOf(this.field);
  }

  /** The fields on the cursor's page that apply, protected ones included. */
  get visible(): readonly SheetField[] {
    return this.fieldsByPage.get(this.page) ?? [];
  }

  moveTo(index: number): void {
    this.index = index;
    this.caret = selectAll(this.answers.text(this.field));
  }

  /** Takes in a view. Gives whether it cleared the sheet, and which fields it newly refused. */
  show(view: View): { cleared: boolean; refused: SheetField[] } {
    if (view.language !== this.language) this.message = undefined;
    [this.words, this.language, this.direction] = [view.words, view.language, view.direction];
    const cleared = view.round !== this.round;
    if (cleared) this.clear(view);
    else if (view.sheet && view.sheet !== this.given) this.update(view.sheet);
    // Going back from a review takes answers back, so all of them are sent anew.
    if (this.question !== undefined && view.prompt?.asks !== "confirmation") this.answers.unsend(this.fields);
    this.question = view.prompt?.asks === "confirmation" ? view.prompt.text : undefined;

    const refused: SheetField[] = [];
    for (const mark of view.marks ?? []) {
      const field = this.sheetFields.named(mark.element);
      if (!field) continue;
      if (mark.typed !== undefined && (this.replaying || (cleared && !field.secret)))
        this.answers.adopt(field, mark.typed);
      // A form keeps what was typed, and no field changes under the cursor.
      const tidy = this.mode !== "form" && (cleared || this.replaying || field !== this.field);
      if (this.answers.mark(field, mark, tidy) && mark.error && !field.hidden) refused.push(field);
      if (mark.resend) this.answers.unsend([field]);
    }
    if (cleared) this.restore(view);

    const [line] =
      view.typing && !cleared
        ? []
        : newsOf(view.lines)
            .filter(({ kind }) => MESSAGE_KINDS.includes(kind))
            .sort((a, b) => Number(b.kind === "stored") - Number(a.kind === "stored"));
    if (line?.kind === "document" || line?.kind === "help-page") {
      if (line.page || this.mode !== "form") this.document = line.page;
      if (!(line.page && this.mode === "form")) this.helpPage = view.typing ? undefined : line.text;
    } else if (line?.kind === "notice" && this.sheet.menu && !cleared) {
      this.answers.setError(this.field, { message: line.text, input: "" });
      refused.push(this.field);
    } else if (line) this.message = line;

    if (refused.length > 0) {
      this.refusals += 1;
      this.message = undefined;
    }
    return { cleared, refused };
  }

  /** Applies a logged keystroke. */
  replay({ kind, element = "", text }: Keystroke): void {
    const field = this.find(element);
    if (!field || (kind !== "focus" && text === undefined)) return;
    if (field !== this.field && kind === "focus") this.message = undefined;
    if (field !== this.field || text !== undefined) this.helpPage = undefined;
    if (text !== undefined) this.answers.set(field, text);
    this.moveTo(this.fields.indexOf(field));
  }

  find(element: string): SheetField | undefined {
    const field = this.sheetFields.named(element);
    return field && isOpen(field) ? field : undefined;
  }

  private clear({ round, sheet = this.given }: View): void {
    this.round = round;
    this.take(sheet, true);
    this.answers = new SheetAnswers();
    this.message = this.helpPage = this.document = undefined;
    if (sheet.changes && this.mode !== "form") this.message = { kind: "notice", text: sheet.title };
    this.index = 0;
    this.fillWithOld();
  }

  /** Takes in a new version of the same sheet. Field objects keep their identity. */
  private update(sheet: Sheet): void {
    const { field: current, sheet: old } = this;
    this.take(sheet, false);
    const { fields } = this.sheet;
    // What is typed in a field that does not apply is kept, in case it applies again.
    this.answers.unsend(fields.filter(({ hidden }) => hidden));
    const isKept = (field: SheetField): boolean => isOpen(field) && this.pageByField.has(field);
    const nearest = old.fields.slice(0, old.fields.indexOf(current) + 1).findLast(isKept);
    this.index = nearest ? this.fields.indexOf(nearest) : 0;
    if (sheet.record !== old.record) this.answers.forget(fields.filter(({ isKey }) => !isKey));
    this.fillWithOld();
  }

  /** Works out once, for each version of the sheet, what every key needs to know of it. */
  private take(sheet: Sheet, isNew: boolean): void {
    const fields = this.sheetFields.take(sheet.fields, isNew);
    this.given = sheet;
    this.sheet = { ...sheet, fields };
    this.fields = fields.filter(isOpen);
    this.pageByField = new Map();
    this.fieldsByPage = new Map();
    this.pages = 1;
    let openBefore = 0;
    for (const field of fields) {
      // In a form, a protected field shares the page of the question after it.
      const formPage = sheet.pagePerQuestion ? Math.min(this.fields.length, openBefore + 1) : 1;
      const page = this.mode === "form" ? formPage : field.box.page;
      this.pageByField.set(field, page);
      if (field.hidden) continue;
      const onPage = this.fieldsByPage.get(page) ?? [];
      onPage.push(field);
      this.fieldsByPage.set(page, onPage);
      if (!isOpen(field)) continue;
      openBefore += 1;
      this.pages = Math.max(this.pages, page);
    }
  }

  /** When a record is changed, its fields start with their stored values. */
  private fillWithOld(): void {
    for (const field of this.fields)
      if (field.old && this.answers.isUntouched(field)) this.answers.set(field, field.old);
  }

  /** After a reload, puts back what had been typed and where the cursor was. */
  private restore({ typing }: View): void {
    for (const { element = "", text } of typing?.texts ?? []) {
      const field = this.sheetFields.named(element);
      if (field) this.answers.set(field, text);
    }
    this.moveTo(
      Math.max(
        0,
        this.fields.findIndex(({ element }) => element === typing?.focus),
      ),
    );
    this.caret = { ...this.caret, selected: false };
  }
}

function isOpen({ fixed, hidden }: SheetField): boolean {
  return fixed === undefined && !hidden;
}
