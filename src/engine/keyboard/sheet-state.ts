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
import { isOpen, paginate } from "./paginate.ts";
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
  /** Help, or a notice such as "Record stored". It shows in place of any error until the cursor moves; on a form, until the page is sent or turned. */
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
  /** On a form's page that has nothing to answer: its first note. The cursor's field is then on another page. */
  note?: SheetField;
  /** What has been typed at a form's choices, to find one by. */
  choiceKeys?: { readonly field: SheetField; readonly keys: string; readonly at: number };
  /** Whether the sheet was last cleared by a reload, which put the cursor back where it had been. */
  isRestored = false;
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

  /** 0 for one that is not shown. */
  pageOf(field: SheetField): number {
    return this.pageByField.get(field) ?? 0;
  }

  get page(): number {
    return this.pageOf(this.note ?? this.field) || 1;
  }

  /** The fields on the cursor's page that apply, protected ones included. */
  get visible(): readonly SheetField[] {
    return this.fieldsOn(this.page);
  }

  fieldsOn(page: number): readonly SheetField[] {
    return this.fieldsByPage.get(page) ?? [];
  }

  /** Shows the page of a field that the cursor cannot stand in. */
  turnTo(note: SheetField): void {
    this.note = note;
    this.choiceKeys = undefined;
  }

  moveTo(index: number): void {
    if (index !== this.index) this.choiceKeys = undefined;
    this.note = undefined;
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
      if (mark.forget) this.answers.forget([mark]);
      const field = mark.forget ? undefined : this.sheetFields.named(mark.element);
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
    const note = kind === "page" ? this.sheetFields.named(element) : undefined;
    if (note) return this.turnTo(note);
    const field = this.find(element);
    if (!field || (kind !== "focus" && text === undefined)) return;
    if (field !== this.field && kind === "focus" && (this.mode !== "form" || this.pageOf(field) !== this.page))
      this.message = undefined;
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
    this.message = this.helpPage = this.document = this.note = this.choiceKeys = undefined;
    if (sheet.changes && this.mode !== "form") this.message = { kind: "notice", text: sheet.title };
    this.index = 0;
    this.note = this.mode === "form" && !this.fieldsOn(1).some(isOpen) ? this.fieldsOn(1)[0] : undefined;
    this.fillWithOld();
  }

  /** Takes in a new version of the same sheet. Field objects keep their identity. */
  private update(sheet: Sheet): void {
    const { field: current, sheet: old } = this;
    this.take(sheet, false);
    const { fields } = this.sheet;
    // What is typed in a field that does not apply is kept, in case it applies again.
    this.answers.unsend(fields.filter(({ hidden }) => hidden));
    const nearestShown = (from: SheetField, suits: (field: SheetField) => boolean): SheetField | undefined =>
      old.fields
        .slice(0, old.fields.indexOf(from) + 1)
        .findLast((field) => this.pageByField.has(field) && suits(field));
    this.index = Math.max(0, this.fields.indexOf(nearestShown(current, isOpen) as SheetField));
    this.note &&= nearestShown(this.note, () => true);
    // A question may have opened on a page that had only notes.
    const opened = this.note && this.visible.find(isOpen);
    if (opened) this.moveTo(this.fields.indexOf(opened));
    if (sheet.record !== old.record) this.answers.forget(fields.filter(({ isKey }) => !isKey));
    this.fillWithOld();
  }

  /** Works out once, for each version of the sheet, what every key needs to know of it. */
  private take(sheet: Sheet, isNew: boolean): void {
    const fields = this.sheetFields.take(sheet.fields, isNew);
    this.given = sheet;
    this.sheet = { ...sheet, fields };
    this.fields = fields.filter(isOpen);
    this.fieldsByPage = paginate(this.sheet, this.mode);
    this.pageByField = new Map();
    this.pages = 1;
    for (const [page, onPage] of this.fieldsByPage) {
      for (const field of onPage) this.pageByField.set(field, page);
      if (this.mode === "form" || onPage.some(isOpen)) this.pages = Math.max(this.pages, page);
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
    const focus = this.sheetFields.named(typing?.focus ?? "");
    const { note } = this;
    this.moveTo(Math.max(0, this.fields.indexOf(focus as SheetField)));
    // At the start of a session the server's own prompt is all the focus that there has been.
    this.isRestored = typing !== undefined && !(note && this.isBlank && this.index === 0);
    if (!this.isRestored) this.note = note;
    else if (focus && this.pageOf(focus) > 0 && !this.fieldsOn(this.pageOf(focus)).some(isOpen)) this.turnTo(focus);
    this.caret = { ...this.caret, selected: false };
  }
}
