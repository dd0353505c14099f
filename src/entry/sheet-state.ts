import type { Stroke } from "../dialogue/events.ts";
import type { Mode } from "../dialogue/modes.ts";
import type { Sheet, SheetField } from "../dialogue/sheet.ts";
import { type Line, newsOf, type View } from "../dialogue/view.ts";
import { type ControlCode, controlWord, type ControlWording, type Placeholders } from "../spec/control-words.ts";
import { type Caret, selectAll } from "./field-editor.ts";
import { SheetAnswers } from "./sheet-answers.ts";

/** All that is on a participant's screen or form. A `Desk` changes it by keys, and a replay by logged strokes. */
export class SheetState {
  sheet: Sheet;
  readonly mode: Mode;
  /** The fields that are asked, in order. */
  fields: readonly SheetField[] = [];
  answers = new SheetAnswers();
  index = 0;
  caret: Caret = selectAll("");
  overwrite = false;
  /** Help, or news such as "Record stored". It shows in place of any error until the cursor moves. */
  message?: Line;
  helpPage?: string;
  /** Goes up with each refusal, so that the same error made twice is announced twice. */
  refusals = 0;
  private round = -1;
  private readonly words?: ControlWording;

  constructor(
    { mode, words }: View,
    sheet: Sheet,
    private readonly replaying = false,
  ) {
    this.mode = mode;
    this.words = words;
    this.sheet = sheet;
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
    if (this.mode !== "form") return field.box.page;
    // A protected field shares the page of the question after it.
    const before = this.sheet.pagePerQuestion ? this.sheet.fields.slice(0, this.sheet.fields.indexOf(field)) : [];
    return Math.min(this.fields.length, 1 + before.filter(({ fixed }) => fixed === undefined).length);
  }

  get page(): number {
    return this.pageOf(this.field);
  }

  get pages(): number {
    if (this.mode === "form") return this.sheet.pagePerQuestion ? this.fields.length : 1;
    return this.fields.reduce((last, { box }) => Math.max(last, box.page), 1);
  }

  /** The fields on the cursor's page, protected ones included. */
  get visible(): SheetField[] {
    const { page } = this;
    return this.sheet.fields.filter((field) => this.pageOf(field) === page);
  }

  moveTo(index: number): void {
    this.index = index;
    this.caret = selectAll(this.answers.text(this.field));
  }

  /** Takes in a view. Gives whether it cleared the sheet, and which fields it newly refused. */
  show(view: View): { cleared: boolean; refused: SheetField[] } {
    const cleared = view.round !== this.round;
    if (cleared) this.clear(view);

    const refused: SheetField[] = [];
    for (const mark of view.marks ?? []) {
      const field = this.find(mark.element);
      if (!field) continue;
      if (this.replaying || (cleared && !field.secret)) this.answers.adopt(field, mark);
      // A form keeps what was typed, and no field changes under the cursor.
      const tidy = this.mode !== "form" && (cleared || this.replaying || field !== this.field);
      if (this.answers.mark(field, mark, tidy) && mark.error) refused.push(field);
    }
    if (cleared) this.restore(view);

    const news = newsOf(view.lines).filter(({ kind }) => ["help", "help-page", "notice", "stored"].includes(kind));
    const [line] = view.typing && !cleared ? [] : news;
    if (line?.kind === "help-page") this.helpPage = view.typing ? undefined : line.text;
    else if (line?.kind === "notice" && this.sheet.menu && !cleared) {
      this.answers.setError(this.field, { message: line.text, input: "" });
      refused.push(this.field);
    } else if (line) this.message = line;

    if (refused.length > 0) {
      this.refusals += 1;
      this.message = undefined;
    }
    return { cleared, refused };
  }

  /** Does again what a logged stroke did. */
  replay({ kind, element = "", text }: Stroke): void {
    const field = this.find(element);
    if (!field || (kind !== "focus" && text === undefined)) return;
    if (field !== this.field && kind === "focus") this.message = undefined;
    this.helpPage = undefined;
    if (text !== undefined) this.answers.set(field, text);
    this.moveTo(this.fields.indexOf(field));
  }

  find(element: string): SheetField | undefined {
    return this.fields.find((field) => field.element === element);
  }

  private clear({ round, sheet = this.sheet }: View): void {
    this.round = round;
    this.sheet = sheet;
    this.fields = sheet.fields.filter(({ fixed }) => fixed === undefined);
    this.answers = new SheetAnswers();
    this.message = this.helpPage = undefined;
    this.index = 0;
  }

  /** After a reload, puts back what had been typed and where the cursor was. */
  private restore({ typing }: View): void {
    for (const { element = "", text } of typing?.texts ?? []) {
      const field = this.find(element);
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
