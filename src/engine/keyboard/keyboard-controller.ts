import type { Submission } from "../input.ts";
import type { Sheet, SheetField } from "../views/sheet.ts";
import type { View } from "../views/view.ts";
import { type Confirmation, confirmationsStarting, readConfirmation } from "../../spec/wording/confirmation.ts";
import { lengthOf, masked } from "../../common/text/words.ts";
import { applyKey, type Editing } from "./field-editor.ts";
import type { Key } from "./keys.ts";
import type { TextChange, KeystrokeRecorder } from "./keystroke-recorder.ts";
import { needsAnswer } from "./paginate.ts";
import { SheetState } from "./sheet-state.ts";

/** A second submit this soon, with nothing typed since, is a double press and not an empty record. */
const DOUBLE_SUBMIT_MS = 500;

/** Where the cursor goes once the reply has come, unless one of the fields `blocking` is then refused. */
interface Wait {
  readonly then?: () => number;
  /** In place of `then`, it moves the cursor itself. */
  readonly goOn?: () => void;
  readonly blocking?: ReadonlySet<SheetField>;
}

/** A key that edits a field. */
export type TypedKey = Parameters<typeof applyKey>[1];

export interface BufferedKey {
  readonly key: Key;
  readonly at: number;
}

/**
 * What keys do on a sheet, in a browser or a terminal. Moving between fields never waits for the server. Only
 * a step whose outcome decides what comes next does; keys typed meanwhile are buffered, and replayed on the sheet
 * that they were meant for.
 */
export class KeyboardController {
  readonly state: SheetState;
  /** A new object whenever the keyboard's focus should be put on the current field, on a form's new page, or on its error summary. */
  focus: { readonly on: "field" | "page" | "summary" } = { on: "field" };
  private waiting?: Wait;
  private focused?: SheetField;
  /** Fields just left for the next, whose check is under way. A refusal sends the cursor back. */
  private readonly awaitingCheck = new Set<SheetField>();
  private helpedWith?: SheetField;
  private storedAt = -Infinity;
  private confirmed = false;
  /** The letters typed at a review, while they are a start of both yes and no. */
  private replyStart = "";
  /** Whether a peek has been sent that the sheet does not show yet. */
  protected peeking = false;

  /** `redraw` is called on any change, and must draw later rather than at once. `buffered` are keys typed before there was a sheet. */
  constructor(
    first: View,
    sheet: Sheet,
    protected readonly recorder: KeystrokeRecorder,
    protected readonly send: (submission: Submission) => void,
    protected readonly redraw: () => void = () => undefined,
    private buffered: BufferedKey[] = [],
  ) {
    this.state = new SheetState(first, sheet);
    this.waiting = {};
    this.show(first, true);
  }

  get isWaiting(): boolean {
    return this.waiting !== undefined;
  }

  get hasBufferedKeys(): boolean {
    return this.buffered.some(({ key }) => typeof key === "object");
  }

  /** `caughtUp`: no input is still waiting for its reply. */
  show(view: View, caughtUp: boolean): void {
    const { state } = this;
    this.peeking &&= !caughtUp;
    const { cleared, refused } = state.show(view);
    if (!this.waiting) {
      const justRefused = refused.find((field) => this.awaitingCheck.has(field));
      if (!justRefused) return;
      this.awaitingCheck.clear();
      this.goTo(state.fields.indexOf(justRefused));
    } else if (caughtUp)
      this.afterReply(cleared, this.waiting, view.prompt?.asks === "element" ? view.prompt.element : "");
  }

  /** Moves the cursor once the awaited reply has come: to the first refused field, or else to `then` or the new sheet. */
  private afterReply(cleared: boolean, { then, goOn, blocking }: Wait, asked: string): void {
    const { state } = this;
    this.waiting = undefined;
    this.awaitingCheck.clear();
    const failing = cleared ? undefined : state.failing.find((field) => blocking?.has(field) ?? true);
    // A record that was sent whole may have turned out to need one more field.
    const next = then?.() ?? state.fields.findIndex(({ element }) => element === asked);
    // Buffered keys were meant for later fields, so they wait until the refused one is corrected.
    const keepsBuffer = failing !== undefined && !state.sheet.menu;
    const playable = keepsBuffer ? [] : this.buffered.splice(0);
    if (!this.hasBufferedKeys) this.buffered = [];
    if (playable.length === 0) this.recorder.caughtUp();
    this.recorder.pinned = playable[0]?.at;
    if (cleared) this.beginRecord();
    else if (goOn && !failing) goOn();
    else this.goTo(failing ? state.fields.indexOf(failing) : next < 0 ? state.index : next);
    if (failing && state.mode === "form" && playable.length === 0) this.focus = { on: "summary" };
    for (const { key, at } of playable) {
      this.recorder.pinned = at;
      this.press(key);
    }
    this.recorder.pinned = undefined;
  }

  protected beginRecord(): void {
    this.goTo(this.state.index, true);
  }

  press(key: Key): void {
    const { state } = this;
    this.redraw();
    if (this.waiting) return void this.buffered.push({ key, at: this.recorder.now() });
    if (state.question !== undefined) return this.replyToReview(key);
    if (state.helpPage !== undefined) {
      this.closeHelp();
      // A form's help covers nothing, so there Enter still submits.
      if (key === "Escape" || key === "Help" || (key === "Enter" && state.mode !== "form")) return;
    }
    switch (key) {
      case "Tab":
      case "Down":
        return this.step(1);
      case "BackTab":
      case "Up":
        return this.step(-1);
      case "PageDown":
      case "PageUp":
        return this.turnPage(key === "PageDown" ? 1 : -1);
      case "Enter":
        return this.enter();
      case "Help":
        return this.help();
      case "Escape":
        // Right after help, Escape closes it instead of dropping the record.
        return state.message?.kind === "help"
          ? this.closeHelp()
          : void ((state.sheet.guided ?? (state.mode === "form" && state.sheet.isOnlyChoice)) || this.leave());
      case "Insert":
        state.overwrite = !state.overwrite;
        return;
      default:
        return this.typeKey(key);
    }
  }

  protected typeKey(key: TypedKey): void {
    const { state } = this;
    const editing = applyKey({ text: state.answers.text(state.field), caret: state.caret }, key, state.overwrite);
    this.focus = { on: "field" };
    this.edit(state.field, editing, typeof key === "string" ? "delete" : key.pasted ? "paste" : "edit");
  }

  /** A field has changed. While text is being composed, the cursor must stay. */
  edit(field: SheetField, { text, caret }: Editing, change: TextChange, composing = false): void {
    const { state } = this;
    const isIgnored = this.waiting !== undefined || state.question !== undefined;
    // A browser's control now shows something that the answer does not hold, until it is drawn again.
    if (isIgnored || text === state.answers.text(field)) state.sheetFields.markStale(field);
    if (isIgnored) return;
    this.redraw();
    if (field !== state.field && text === state.answers.text(field)) return;
    // Some browsers change a radio button without focusing it.
    this.visit(field);
    const before = state.answers.text(field);
    state.caret = caret;
    state.answers.set(field, text);
    if (text !== before) {
      this.awaitingCheck.clear();
      this.storedAt = -Infinity;
      this.recorder.changed(change, field.element, field.secret ? masked(text) : text);
    }
    const full = lengthOf(text.normalize("NFC")) === field.length && caret.position === lengthOf(text);
    const typedInto = change !== "delete" && !composing;
    if (field.autoskip && state.mode !== "form" && full && typedInto && state.index < state.fields.length - 1)
      this.step(1);
  }

  /** The focus has gone to a field by other means than these keys: a click, or Tab in a form. */
  visit(field: SheetField): void {
    if (this.waiting || field === this.focused) return;
    const { focus } = this;
    if (field === this.state.field) this.goTo(this.state.index);
    else this.leaveField(() => this.state.fields.indexOf(field), false, false);
    // The browser has already put the caret where it was asked for.
    this.focus = focus;
  }

  closeHelp(): void {
    this.state.helpPage = this.state.message = this.helpedWith = undefined;
    this.redraw();
    this.focus = { on: "field" };
  }

  /** Whether the server has yet to say which field follows the current one. */
  get isNextUnknown(): boolean {
    const { field, answers } = this.state;
    return field.drives === "steers" && (this.peeking || answers.needsPeek(field));
  }

  /** Answers the question of a review: yes, no, or back to the fields. */
  confirm(command: Confirmation | "back"): void {
    this.replyStart = "";
    this.confirmed = command !== "back";
    this.storedAt = this.confirmed ? this.recorder.now() : -Infinity;
    this.sendAndWait({ command });
  }

  /** Drops the record being entered and goes back to the menu; from a menu, to the one above it. */
  leave(): void {
    if (this.state.sheet.menu && !this.state.sheet.hasParent) return;
    this.buffered = [];
    this.sendAndWait({ command: "leave" });
  }

  /** Skips a study's document. */
  skip(): void {
    this.buffered = [];
    this.sendAndWait({ command: "skip" });
  }

  /** Finish is easily taken for Submit, so with a record under way it must be pressed twice. */
  finish(): void {
    const { state } = this;
    const warning = state.say(state.sheet.paged ? "quit-again" : "finish-again");
    if (!state.sheet.menu && !state.isBlank && state.message?.text !== warning) {
      state.message = { kind: "error", text: warning };
      return this.redraw();
    }
    if (!state.sheet.menu) this.send({ command: "leave" });
    this.sendAndWait({ command: "end" });
  }

  /** The cursor stays where it is. */
  chooseLanguage(language: string): void {
    const { state } = this;
    // A reply that is awaited already has its place to go to.
    if (this.waiting) return this.send({ language });
    const goOn = (): void =>
      state.note ? this.recorder.note({ kind: "page", element: state.note.element }) : this.goTo(state.index);
    this.sendAndWait({ language }, { goOn, blocking: new Set() });
  }

  /** Answers the menu. */
  choose(option: string): void {
    this.sendAndWait({ choose: option });
  }

  /** A key at a review. It answers as soon as the letters typed fit only one of yes and no. */
  private replyToReview(key: Key): void {
    if (key === "Escape") return this.confirm("back");
    const { words } = this.state;
    const typed = this.replyStart + (typeof key === "object" ? key.text : "");
    const fitting = typeof key === "object" ? confirmationsStarting(words, typed) : [];
    this.replyStart = fitting.length > 1 ? typed : "";
    const answer = key === "Enter" || fitting.length === 1 ? readConfirmation(words, typed) : undefined;
    if (answer) this.confirm(answer);
  }

  private step(by: 1 | -1): void {
    const { state } = this;
    const { field } = state;
    // After the last field of a form's page come its buttons, which the browser finds by itself.
    const next = (index: number): number => {
      if (state.mode !== "form") return (index + state.fields.length) % state.fields.length;
      const target = state.fields[index];
      return target && state.pageOf(target) === state.page ? index : state.index;
    };
    this.leaveField(() => next(state.fields.indexOf(field) + by), by > 0);
  }

  protected turnPage(by: 1 | -1): void {
    const { state } = this;
    const from = state.page;
    const firstOfNext = (): number => {
      const pages = state.fields.map((field) => state.pageOf(field));
      return pages.indexOf(
        [...new Set(pages)].sort((a, b) => (a - b) * by).find((other) => (other - from) * by > 0) ?? 0,
      );
    };
    if (firstOfNext() >= 0) this.leaveField(firstOfNext, false);
  }

  /**
   * In screen mode a field is checked as it is left, and so is a key in any mode. Only going `onward` requires a
   * valid answer. Where the field decides which others apply, `to` is known only after the reply.
   */
  private leaveField(to: () => number, onward: boolean, mayWait = true): void {
    const { state } = this;
    const { field, answers } = state;
    const requiresAnswer = onward && state.mode === "screen";
    const checks =
      !state.sheet.menu && (state.mode === "screen" || field.isKey) && (requiresAnswer || answers.isNew(field));
    const needsPeek = answers.needsPeek(field) || this.isNextUnknown;
    // The parts of a key that were left to their defaults are part of it too.
    const defaulted = state.fields.filter(
      (other) =>
        field.isKey && other.isKey && other !== field && other.default !== undefined && answers.isUntouched(other),
    );
    const unsent = checks ? answers.takeUnsent([...defaulted, field]) : [];
    const peek = unsent.length === 0 && needsPeek ? { answers: [answers.takePeek(field)], peek: true } : undefined;
    const submission = unsent.length > 0 ? { answers: unsent, next: state.fields[to()]?.element } : peek;
    if (unsent.length > 0) answers.setError(field, undefined);
    if (submission && mayWait && field.drives === "steers")
      return this.sendAndWait(submission, { then: to, blocking: new Set(requiresAnswer ? [field] : []) });
    state.helpPage = undefined;
    // A form's message stands above its questions, which must not move between the two halves of a click.
    if (state.mode !== "form") state.message = undefined;
    this.blur();
    if (!onward) this.awaitingCheck.clear();
    if (requiresAnswer && unsent.length > 0) this.awaitingCheck.add(field);
    if (submission) this.send(submission);
    this.goTo(to());
  }

  protected enter(): void {
    const { state } = this;
    const { field, fields, answers } = state;
    const isRepeat = this.recorder.now() - this.storedAt < DOUBLE_SUBMIT_MS;
    // Someone used to lines presses Enter after the Y.
    if (isRepeat && this.confirmed && state.isBlank) return;
    this.confirmed = false;
    if (state.sheet.menu) {
      answers.setError(field, undefined);
      const text = answers.text(field);
      // On a form the option is picked from a list; on a screen it is typed.
      const isPicked = state.mode === "form" && field.choices?.some(({ code }) => code === text);
      return this.sendAndWait(isPicked ? { choose: text } : { text });
    }
    const group = new Set(state.mode === "screen" ? [field] : state.visible.filter(needsAnswer));
    const then = (): number => {
      const from = state.fields.indexOf(field);
      return state.fields.findIndex((other, position) => position > from && !group.has(other));
    };
    const store = then() < 0 || fields.every((other) => group.has(other) || answers.isSent(other));
    if (!store && state.mode === "screen") return this.step(1);
    if (!store)
      return this.sendAndWait(
        { answers: answers.takeUnsent([...group]), next: fields[then()]?.element },
        { then, blocking: group },
      );

    if (!isRepeat || !fields.every((other) => group.has(other))) this.store();
  }

  protected store(): void {
    const { answers, sheet } = this.state;
    this.storedAt = this.recorder.now();
    this.sendAndWait({ answers: answers.takeUnsent(sheet.fields.filter(needsAnswer)), store: true });
  }

  private help(): void {
    const { field, sheet } = this.state;
    // A form shows the short help all along, as its hint.
    const full = this.helpedWith === field || this.state.mode === "form";
    this.helpedWith = field;
    this.send(sheet.menu ? { command: "help" } : { help: field.element, full });
  }

  protected sendAndWait(submission: Submission, wait: Wait = {}): void {
    this.state.message = this.state.helpPage = undefined;
    this.blur();
    this.waiting = wait;
    this.redraw();
    this.send(submission);
  }

  /** The focus has left the fields. */
  blur(): void {
    if (this.focused) this.recorder.note({ kind: "leave", element: this.focused.element });
    this.focused = this.helpedWith = undefined;
  }

  protected goTo(index: number, keepCaret = false): void {
    this.blur();
    this.redraw();
    if (!keepCaret) this.state.moveTo(index);
    this.focused = this.state.field;
    this.focus = { on: "field" };
    this.recorder.note({ kind: "focus", element: this.focused.element });
  }
}
