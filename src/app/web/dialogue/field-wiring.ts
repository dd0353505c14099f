// Joins a sheet's inputs to its KeyboardController. The browser edits the text, and the controller is told of each change.
import { useLayoutEffect } from "preact/hooks";
import type { SheetField } from "../../../engine/views/sheet.ts";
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

export const SUMMARY_ID = "error-summary";

export function idOf({ sheetFields }: SheetState, field: SheetField): string {
  return `field-${sheetFields.numberOf(field)}`;
}

export function isTextControl(target: unknown): target is TextControl {
  return (
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && target.type !== "radio" && target.type !== "checkbox")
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
    value: state.answers.text(field),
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

/** Puts the browser's focus and caret where the controller asks. */
export function useControllerFocus({ state, controller }: SheetProps): void {
  useLayoutEffect(() => {
    // On a screen, a page that covers the fields takes the focus itself.
    if (!controller || !mayTakeFocus() || (state.mode !== "form" && state.helpPage !== undefined)) return;
    const target = document.getElementById(
      controller.focus.on === "summary" || state.question !== undefined ? SUMMARY_ID : idOf(state, state.field),
    );
    // Its question stands above it, and should come into view too.
    target?.closest(".question")?.scrollIntoView({ block: "nearest" });
    target?.focus();
    if (!isTextControl(target)) return;
    const end = [...target.value].slice(0, state.caret.position).join("").length;
    target.setSelectionRange(state.caret.selected ? 0 : end, end);
  }, [controller?.focus]);
}
