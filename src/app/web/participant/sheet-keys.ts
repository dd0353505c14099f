import type { KeyboardController } from "../../../engine/keyboard/keyboard-controller.ts";
import type { Key } from "../../../engine/keyboard/keys.ts";
import { isTextControl } from "../dialogue/field-wiring.ts";
import { keyOfEvent } from "../dialogue/keyboard.ts";
import type { Trial } from "./trial.ts";

const SCREEN_KEYS: readonly Key[] = ["Tab", "BackTab", "Up", "Down", "PageUp", "PageDown", "Enter", "Insert"];
const SCROLL_KEYS: readonly Key[] = ["Up", "Down", "PageUp", "PageDown", "Home", "End"];

/** Gives the controller the navigation keys and, while it waits for a reply, all typing. The browser handles the rest. */
export function listenForSheetKeys(trial: Trial, signal: AbortSignal): void {
  const on = <Type extends keyof DocumentEventMap>(
    type: Type,
    listener: (event: DocumentEventMap[Type]) => void,
  ): void => document.addEventListener(type, listener, { signal });
  const take = (event: Event, key: Key): void => {
    event.preventDefault();
    trial.press(key);
  };

  on("keydown", (event) => {
    const key = keyOfEvent(event);
    if (key === undefined || event.defaultPrevented || trial.isOver) return;
    // A key held down must not run on into the next record, or out of the transaction.
    if (event.repeat && (key === "Enter" || key === "Escape" || key === "Help")) return event.preventDefault();
    if (trial.buffersKeys || (trial.controller && isControllerKey(trial.controller, key, event.target)))
      take(event, key);
  });
  on(
    "paste",
    (event) => trial.buffersKeys && take(event, { text: event.clipboardData?.getData("text") ?? "", pasted: true }),
  );
  // On-screen keyboards and dictation put text in without pressing keys.
  on("beforeinput", (event) => {
    if (event.inputType === "insertLineBreak") event.preventDefault();
    else if (trial.buffersKeys && !event.isComposing)
      take(event, event.data === null ? "Backspace" : { text: event.data });
  });
  // Composed text cannot be buffered, and a redraw would break it, so replies are deferred until it ends.
  on("compositionstart", () => {
    if (!trial.buffersKeys) return;
    const showDeferred = trial.deferViews();
    const hold = ({ data }: CompositionEvent): void => {
      trial.press({ text: data });
      showDeferred();
    };
    document.addEventListener("compositionend", hold, { once: true, signal });
  });
}

function isControllerKey({ state, isNextUnknown }: KeyboardController, key: Key, target: EventTarget | null): boolean {
  const inField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
  // A review takes its letters and Escape; the rest reach its buttons.
  if (state.question !== undefined) return typeof key === "object" ? key.text !== " " : key === "Escape";
  if (key === "Help") return true;
  if (state.mode === "form") {
    // People press Escape to close a browser's suggestions, which must not cost them what they typed.
    if (key === "Escape") return state.helpPage !== undefined || state.isBlank;
    // Within a control of several inputs, or one with a button after it, Tab does not yet leave the field.
    const { multiple, dateFormat, time, opens } = state.field;
    if (key === "Tab") return inField && !(multiple ?? dateFormat ?? time ?? opens) && isNextUnknown;
    const isPicking = target instanceof HTMLInputElement && (target.type === "radio" || target.type === "range");
    if (typeof key === "object") return isPicking && key.text !== " ";
    if (key === "Delete" || key === "Backspace") return isPicking;
    return key === "Enter" && inField;
  }
  if (key === "Escape") return true;
  if (target instanceof HTMLButtonElement) return false;
  if (state.helpPage !== undefined) return !SCROLL_KEYS.includes(key);
  // After a click on the screen's background, typing goes on in the current field.
  if (!inField) return true;
  return SCREEN_KEYS.includes(key) && !movesWithinField(key, target, state.field.box.width);
}

function movesWithinField(key: Key, target: EventTarget, width: number): boolean {
  if (!isTextControl(target) || target instanceof HTMLInputElement || target.selectionStart !== target.selectionEnd)
    return false;
  const rowOf = (position: number): number => Math.floor(position / width);
  const row = rowOf(target.selectionStart);
  return key === "Up" ? row > 0 : key === "Down" && row < rowOf(target.value.length - 1);
}
