// Joins a sheet's inputs to its KeyboardController. The browser edits the text, and the controller is told of each change.
import { useLayoutEffect } from "preact/hooks";
import type { SheetField } from "../../../engine/views/sheet.ts";
import type { FormController } from "../../../engine/keyboard/form-controller.ts";
import type { KeyboardController } from "../../../engine/keyboard/keyboard-controller.ts";
import { type Caret, onOneLine } from "../../../engine/keyboard/field-editor.ts";
import type { SheetState } from "../../../engine/keyboard/sheet-state.ts";
import { lengthOf } from "../../../common/text/words.ts";
import { mayTakeFocus } from "../common/framed.ts";
import { AS_TYPED } from "./input-type.ts";
import { changeOf } from "./keyboard.ts";

type TextControl = HTMLInputElement | HTMLTextAreaElement;

/** A replay has a `state` but no `controller`. */
export interface SheetProps {
  readonly state: SheetState;
  readonly controller?: KeyboardController;
}

export interface FieldProps extends SheetProps {
  readonly field: SheetField;
}

export interface FormProps extends SheetProps {
  readonly controller?: FormController;
}

export interface QuestionProps extends FormProps {
  readonly field: SheetField;
}

export const PAGE_ID = "form-page";
export const SUMMARY_ID = "error-summary";

export function idOf({ sheetFields }: SheetState, field: SheetField): string {
  return `field-${sheetFields.numberOf(field)}`;
}

export function isTextControl(target: unknown): target is TextControl {
  return (
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && (target.type === "text" || target.type === "password"))
  );
}

type Wiring = typeof AS_TYPED & {
  id: string;
  value: string;
  inputMode: SheetField["inputMode"];
  "aria-invalid": boolean | undefined;
  onFocus(): void;
  onBlur(event: FocusEvent): void;
  onBeforeInput(event: InputEvent): void;
  onInput(event: InputEvent): void;
  onCompositionEnd(event: CompositionEvent): void;
};

export function wiring({ state, controller, field }: FieldProps): Wiring {
  const report = (event: InputEvent | CompositionEvent): void => {
    const control = event.currentTarget as TextControl;
    const typing = event instanceof InputEvent;
    controller?.edit(
      field,
      { text: onOneLine(control.value), caret: caretOf(control) },
      typing ? changeOf(event) : "edit",
      typing && event.isComposing,
    );
  };
  return {
    ...AS_TYPED,
    id: idOf(state, field),
    value: state.mode === "form" ? state.answers.shown(field) : state.answers.text(field),
    inputMode: field.inputMode,
    "aria-invalid": state.answers.error(field) && true,
    onFocus: () => controller?.visit(field),
    // The controller is not told of arrow keys, but must put the caret back after a help page.
    onBlur({ currentTarget }) {
      if (controller && field === state.field) state.caret = caretOf(currentTarget as TextControl);
    },
    onBeforeInput(event) {
      if (state.overwrite && event.inputType === "insertText") selectNextCharacter(event.currentTarget as TextControl);
    },
    onInput: report,
    onCompositionEnd: report,
  };
}

function caretOf({ value, selectionStart, selectionEnd }: TextControl): Caret {
  const selected = value !== "" && selectionStart === 0 && selectionEnd === value.length;
  return { position: lengthOf(value.slice(0, selectionEnd ?? undefined)), selected };
}

function selectNextCharacter(control: TextControl): void {
  const { value, selectionStart: start, selectionEnd: end } = control;
  if (start !== null && start === end)
    control.setSelectionRange(start, start + ([...value.slice(start)][0]?.length ?? 0));
}

/** Puts the browser's focus and caret where the controller asks. `isDrawn` is false while the page's controls are being fetched. */
export function useControllerFocus({ state, controller }: SheetProps, isDrawn = true): void {
  useLayoutEffect(() => {
    // On a screen, a page that covers the fields takes the focus itself.
    if (!controller || !isDrawn || (state.mode !== "form" && state.helpPage !== undefined)) return;
    const on = state.question === undefined ? controller.focus.on : "summary";
    if (on === "page") scrollTo(0, 0);
    if (!mayTakeFocus()) return;
    const target = document.getElementById(
      on === "summary" ? SUMMARY_ID : state.note ? PAGE_ID : idOf(state, state.field),
    );
    if (on === "summary") target?.scrollIntoView({ block: "start" });
    // Its question stands above it, and should come into view too.
    else if (on === "field") target?.closest(".question")?.scrollIntoView({ block: "nearest" });
    target?.focus({ preventScroll: on !== "field" });
    if (!isTextControl(target)) return;
    const end = [...target.value].slice(0, state.caret.position).join("").length;
    // A default, or the label of a choice, is shown in place of the text that the caret is in.
    const isStandIn = target.value !== (state.choiceKeys?.keys ?? state.answers.text(state.field));
    if (isStandIn) target.select();
    else target.setSelectionRange(state.caret.selected ? 0 : end, end);
  }, [controller?.focus, isDrawn]);
}
