import type { Submission } from "../dialogue/input.ts";
import type { Sheet, SheetField } from "../dialogue/sheet.ts";
import { choiceLine, type View } from "../dialogue/view.ts";
import { lengthOf, masked } from "../words.ts";
import { applyKey, type Editing } from "./field-editor.ts";
import type { Key } from "./keys.ts";
import type { Change, Recorder } from "./recorder.ts";
import { SheetState } from "./sheet-state.ts";

/** A second submit this soon, with nothing typed since, is a slip of the finger and not an empty record. */
const DOUBLE_SUBMIT_MS = 500;

export interface HeldKey {
  readonly key: Key;
  readonly at: number;
}

/**
 * What keys do on a sheet, in a browser or a terminal. Moving between fields never waits for the server. Only
 * a step whose outcome decides what comes next does; keys typed meanwhile are held, and played out on the sheet
 * that they were meant for.
 */
export class Desk {
  readonly state: SheetState;
  /** A new object whenever the keyboard's focus should be put on the current field, or on a form's error summary. */
  focus: { readonly on: "field" | "summary" } = { on: "field" };
  private waiting?: { readonly then?: number };
  private focused?: SheetField;
  /** Fields just left for the next, to which a refusal may still call the cursor back. */
  private readonly recallable = new Set<SheetField>();
  private helpedWith?: SheetField;
  private storedAt = -Infinity;

  /** `redraw` is called on any change, and must draw later rather than at once. `held` are keys typed before there was a sheet. */
  constructor(
    first: View,
    sheet: Sheet,
    private readonly recorder: Recorder,
    private readonly send: (submission: Submission) => void,
    private readonly redraw: () => void = () => undefined,
    private held: HeldKey[] = [],
  ) {
    this.state = new SheetState(first, sheet);
    this.waiting = {};
    this.show(first, true);
  }

  get isWaiting(): boolean {
    return this.waiting !== undefined;
  }

  get hasHeldKeys(): boolean {
    return this.held.some(({ key }) => typeof key === "object");
  }

  /** `caughtUp`: no input is still waiting for its reply. */
  show(view: View, caughtUp: boolean): void {
    const { state } = this;
    const { cleared, refused } = state.show(view);
    if (!this.waiting) {
      const recalled = refused.find((field) => this.recallable.has(field));
      if (!recalled) return;
      this.recallable.clear();
      this.goTo(state.fields.indexOf(recalled));
    } else if (caughtUp) this.carryOn(cleared, this.waiting.then);
  }

  /** The step waited for has had its reply: go on to `then` or the new sheet, or else to what is wrong. */
  private carryOn(cleared: boolean, then: number | undefined): void {
    const { state } = this;
    this.waiting = undefined;
    this.recallable.clear();
    const inTheWay = then === undefined ? state.fields : state.visible;
    const failing = cleared ? undefined : inTheWay.find((field) => state.answers.error(field));
    // Keys held for what comes next must not be typed over a mistake; they wait until it is put right.
    const parked = failing !== undefined && !state.sheet.menu;
    const playable = parked ? [] : this.held.splice(0);
    if (!this.hasHeldKeys) this.held = [];
    if (playable.length === 0) this.recorder.caughtUp();
    this.recorder.pinned = playable[0]?.at;
    this.goTo(failing ? state.fields.indexOf(failing) : cleared ? state.index : (then ?? state.index), cleared);
    if (failing && state.mode === "form" && playable.length === 0) this.focus = { on: "summary" };
    for (const { key, at } of playable) {
      this.recorder.pinned = at;
      this.press(key);
    }
    this.recorder.pinned = undefined;
  }

  press(key: Key): void {
    const { state } = this;
    this.redraw();
    if (this.waiting) return void this.held.push({ key, at: this.recorder.now() });
    if (state.helpPage !== undefined) {
      this.closeHelp();
      // A form's help stands beside its field, and is in the way of nothing.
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
        // Whoever has just asked for help means to put that away, and not their record.
        return state.message?.kind === "help" ? this.closeHelp() : this.leave();
      case "Insert":
        state.overwrite = !state.overwrite;
        return;
      default: {
        const editing = applyKey({ text: state.answers.text(state.field), caret: state.caret }, key, state.overwrite);
        this.focus = { on: "field" };
        return this.edit(state.field, editing, typeof key === "string" ? "delete" : key.pasted ? "paste" : "edit");
      }
    }
  }

  /** A field has changed. While text is being composed, the cursor must stay. */
  edit(field: SheetField, { text, caret }: Editing, change: Change, composing = false): void {
    const { state } = this;
    if (this.waiting) return;
    this.redraw();
    if (field !== state.field && text === state.answers.text(field)) return;
    // Some browsers change a radio button without focusing it.
    this.visit(field);
    const before = state.answers.text(field);
    state.caret = caret;
    state.answers.set(field, text);
    if (text !== before) {
      this.recallable.clear();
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
    else this.depart(this.state.fields.indexOf(field), false);
    // The browser has already put the caret where it was asked for.
    this.focus = focus;
  }

  closeHelp(): void {
    this.state.helpPage = this.state.message = this.helpedWith = undefined;
    this.redraw();
    this.focus = { on: "field" };
  }

  /** Drops the record being entered and goes back to the menu. */
  leave(): void {
    if (this.state.sheet.menu) return;
    this.held = [];
    this.wait({ text: "@" });
  }

  /** Finish is easily taken for Submit, so with a record under way it must be pressed twice. */
  finish(): void {
    const { state } = this;
    const warning = state.say("finish-again");
    if (!state.sheet.menu && !state.isBlank && state.message?.text !== warning) {
      state.message = { kind: "error", text: warning };
      return this.redraw();
    }
    if (!this.state.sheet.menu) this.send({ text: "@" });
    this.wait({ text: "END" });
  }

  /** Answers the menu. */
  choose(name: string): void {
    this.wait({ text: choiceLine(name) });
  }

  private step(by: 1 | -1): void {
    const { index, fields } = this.state;
    this.depart((index + by + fields.length) % fields.length, by > 0);
  }

  private turnPage(by: 1 | -1): void {
    const { state } = this;
    const pages = state.fields.map((field) => state.pageOf(field));
    const page = [...new Set(pages)].sort((a, b) => (a - b) * by).find((other) => (other - state.page) * by > 0);
    if (page !== undefined) this.depart(pages.indexOf(page), false);
  }

  /** In screen mode a field is checked as it is left. Only going `onward` insists on an answer, and on a right one. */
  private depart(to: number, onward: boolean): void {
    const { state } = this;
    const { field, answers } = state;
    const checks = state.mode === "screen" && !state.sheet.menu && (onward || answers.isNew(field));
    const unsent = checks ? answers.takeUnsent([field]) : [];
    state.message = state.helpPage = undefined;
    this.blur();
    if (!onward) this.recallable.clear();
    if (unsent.length > 0) {
      answers.setError(field, undefined);
      if (onward) this.recallable.add(field);
      this.send({ answers: unsent, next: state.fields[to]?.element });
    }
    this.goTo(to);
  }

  private enter(): void {
    const { state } = this;
    const { field, fields, answers, index } = state;
    if (state.sheet.menu) {
      answers.setError(field, undefined);
      return this.wait({ text: answers.text(field) });
    }
    const group = state.mode === "screen" ? [field] : state.visible.filter(({ fixed }) => fixed === undefined);
    const then = fields.findIndex((other, position) => position > index && !group.includes(other));
    const store = then < 0 || fields.every((other) => group.includes(other) || answers.isSent(other));
    if (!store && state.mode === "screen") return this.step(1);
    if (!store) return this.wait({ answers: answers.takeUnsent(group), next: fields[then]?.element }, then);

    const now = this.recorder.now();
    if (now - this.storedAt < DOUBLE_SUBMIT_MS && group.length === fields.length) return;
    this.storedAt = now;
    this.wait({ answers: answers.takeUnsent(fields), store });
  }

  private help(): void {
    const { field, sheet } = this.state;
    // A form shows the short help all along, as its hint.
    const full = this.helpedWith === field || this.state.mode === "form";
    this.helpedWith = field;
    this.send(sheet.menu ? { text: "?" } : { help: field.element, full });
  }

  private wait(submission: Submission, then?: number): void {
    this.state.message = this.state.helpPage = undefined;
    this.blur();
    this.waiting = { then };
    this.redraw();
    this.send(submission);
  }

  /** The focus has left the fields. */
  blur(): void {
    if (this.focused) this.recorder.note({ kind: "leave", element: this.focused.element });
    this.focused = this.helpedWith = undefined;
  }

  private goTo(index: number, keepCaret = false): void {
    this.blur();
    this.redraw();
    if (!keepCaret) this.state.moveTo(index);
    this.focused = this.state.field;
    this.focus = { on: "field" };
    this.recorder.note({ kind: "focus", element: this.focused.element });
  }
}
