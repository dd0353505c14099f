import type { SheetField } from "../views/sheet.ts";
import { choiceForKeys, searchAnswer } from "./choice-search.ts";
import { selectAll } from "./field-editor.ts";
import { KeyboardController, type TypedKey } from "./keyboard-controller.ts";
import type { TextChange } from "./keystroke-recorder.ts";
import { isOpen, needsAnswer } from "./paginate.ts";
import { blankText } from "./sheet-answers.ts";

/** Controls in which a key is a character of the answer. */
const TYPED_INTO: readonly SheetField["control"][] = ["box", "long-text", "date-parts", "picker"];

/** After a longer pause a key at a group of radios begins anew: 1 and then 0 is a change of mind, and not 10. */
const LONGEST_PAUSE_MS = 1500;

/** Whether its control has no way of its own to take an answer back. */
export function isClearable({ control, multiple }: SheetField): boolean {
  return control === "slider" || control === "radios" || control === "scale" || (control === "matrix" && !multiple);
}

/** What a web form adds to a sheet: choices that are picked, pages that are checked one by one, and rows. */
export class FormController extends KeyboardController {
  /** A choice has been picked. Unlike typing it is complete, so what depends on it follows at once. */
  pick(field: SheetField, text: string): void {
    this.state.choiceKeys = undefined;
    this.edit(field, { text, caret: selectAll(text) }, "edit");
    this.sendPeek();
  }

  /** What is typed in a searchable list is part of a label, and not yet the answer. */
  search(field: SheetField, keys: string, change: TextChange): void {
    const text = searchAnswer(field.choices ?? [], keys);
    this.edit(field, { text, caret: { position: [...keys].length, selected: false } }, change);
    if (!this.isWaiting) this.state.choiceKeys = { field, keys, at: this.recorder.now() };
  }

  /** Lets the rest of the form follow a field while it is still being typed in. Call it on a timer. */
  sendPeek(): void {
    if (this.wantsPeek) this.peek();
  }

  /** Where a question has its page to itself, nothing in sight can follow it, and Next will send it soon enough. */
  private get wantsPeek(): boolean {
    const { answers, field, sheet, visible, page, pages } = this.state;
    if (!answers.needsPeek(field)) return false;
    const isAlone = sheet.paged && visible.length === 1 && page < pages;
    return !isAlone || sheet.fields.some((other) => other !== field && other.page === field.page);
  }

  override get isNextUnknown(): boolean {
    return super.isNextUnknown && (this.peeking || this.wantsPeek);
  }

  private peek(): void {
    const { answers, field, question } = this.state;
    if (this.isWaiting || question !== undefined || !answers.needsPeek(field)) return;
    this.peeking = true;
    this.send({ answers: [answers.takePeek(field)], peek: true });
  }

  /** Whether the page may be about to change, since the server has yet to weigh an answer. */
  get isBusy(): boolean {
    return this.isWaiting || this.peeking || this.wantsPeek;
  }

  /** The field must be the question that offers a row. */
  addRow(opener: SheetField): void {
    this.answerOpener(opener, "yes");
  }

  removeRow(opener: SheetField): void {
    // Rows that are counted from these now stand for other entries, so none of their pages may be skipped as answered.
    const { answers, fields } = this.state;
    answers.unsend(fields.filter(({ headings }) => headings?.some((heading) => heading.isCounted)));
    this.answerOpener(opener, "no");
  }

  /** As Next, but on to the first page that still needs something. */
  skipAnswered(): void {
    const { state } = this;
    const isDue = (field: SheetField): boolean => state.pageOf(field) > state.page && !state.answers.isSent(field);
    this.sendPage(() => {
      const due = state.fields.find(isDue);
      this.goToPage(due ? state.pageOf(due) : state.pages);
    });
  }

  protected override typeKey(key: TypedKey): void {
    const { state } = this;
    const { field, choiceKeys } = state;
    if (state.note || field.opens) return;
    if (TYPED_INTO.includes(field.control)) return super.typeKey(key);
    if ((key === "Delete" || key === "Backspace") && isClearable(field)) return this.pick(field, blankText(field));
    if (typeof key !== "object" || field.multiple || !field.choices) return;
    const at = this.recorder.now();
    const earlier =
      choiceKeys?.field === field && (field.control === "search" || at - choiceKeys.at < LONGEST_PAUSE_MS)
        ? choiceKeys.keys
        : "";
    this.focus = { on: "field" };
    if (field.control === "search") return this.search(field, earlier + key.text, key.pasted ? "paste" : "edit");
    for (const keys of [earlier + key.text, key.text]) {
      const choice = choiceForKeys(field.choices, keys);
      if (!choice) continue;
      this.pick(field, choice.code);
      return void (state.choiceKeys = { field, keys, at });
    }
  }

  protected override enter(): void {
    const { state } = this;
    if (state.pages === 1 && !state.note && !(state.sheet.paged && this.isNextUnknown)) return super.enter();
    const isLast = state.page === state.pages;
    // An answer that the server has yet to weigh may open a page after what looks like the last.
    if (isLast && !this.isNextUnknown) return this.store();
    this.sendPage(() => {
      if (state.page < state.pages) this.goToPage(state.page + 1);
      else if (isLast) this.store();
      else this.goToPage(state.page);
    });
  }

  protected override turnPage(by: 1 | -1): void {
    const { page, pages } = this.state;
    if (by > 0) return page < pages ? this.enter() : undefined;
    if (page === 1) return;
    this.peek();
    this.goToPage(page - 1);
  }

  /** Has the page checked and, if it passes, goes on. */
  private sendPage(goOn: () => void): void {
    const { state } = this;
    const onPage = state.visible.filter(needsAnswer);
    const answers = state.answers.takeUnsent(onPage);
    if (answers.length === 0) return goOn();
    const next = state.fields.find((field) => state.pageOf(field) > state.page)?.element;
    const seen = new Set(state.visible);
    const goOnUnlessMore = (): void => {
      // An answer that was typed just now may have opened more of this very page.
      const more = state.visible.filter((field) => !seen.has(field));
      if (more.length === 0) goOn();
      else this.goTo(state.fields.indexOf(more.find(isOpen) ?? state.field));
    };
    this.sendAndWait({ answers, next }, { goOn: goOnUnlessMore, blocking: new Set(onPage) });
  }

  private answerOpener(opener: SheetField, text: string): void {
    const { state } = this;
    if (this.isWaiting) return;
    this.peek();
    state.answers.set(opener, text);
    this.recorder.changed("edit", opener.element, text);
    // When the last row goes, the offer of another may be that of a row which was removed before it.
    const before = state.sheet.fields
      .slice(0, state.sheet.fields.indexOf(opener))
      .filter(({ opens }) => opens !== "settled");
    const goOn = (): void => {
      const earlier = new Set(before);
      const later = state.sheet.fields.filter((field) => !earlier.has(field) && state.pageOf(field) > 0);
      const page = later[0] ? state.pageOf(later[0]) : state.pages;
      const target = later.find((field) => isOpen(field) && state.pageOf(field) === page);
      if (target && earlier.has(state.fieldsOn(page)[0] as SheetField)) this.goTo(state.fields.indexOf(target));
      else this.goToPage(page);
    };
    this.sendAndWait({ answers: state.answers.takeUnsent([opener]) }, { goOn, blocking: new Set() });
  }

  /** To its first question or, on a page that has none, to no field at all. */
  private goToPage(page: number): void {
    const { state } = this;
    const fields = state.fieldsOn(page);
    const [first, open] = [fields[0], fields.find(isOpen)];
    state.message = state.helpPage = undefined;
    if (open) this.goTo(state.fields.indexOf(open));
    else if (first) {
      this.blur();
      this.redraw();
      state.turnTo(first);
      this.recorder.note({ kind: "page", element: first.element });
    }
    this.focus = { on: "page" };
  }

  protected override beginRecord(): void {
    const { state } = this;
    const { message, helpPage, note, isRestored } = state;
    // After a reload the cursor is where it was.
    if (isRestored && !note) return super.beginRecord();
    this.goToPage(isRestored ? state.page : 1);
    Object.assign(state, { message, helpPage });
  }
}
