import type { JSX } from "preact";
import type { ControlCode } from "../../../spec/wording/control-words.ts";
import type { SheetProps } from "./field-wiring.ts";

/** Makes a sheet's buttons. A double click acts once, and no click takes the focus from the field. */
export function buttonMaker({
  state,
  controller,
}: SheetProps): (
  code: ControlCode | { text: string },
  act: () => void,
  style?: string,
  tabIndex?: number,
) => JSX.Element {
  return (code, act, style, tabIndex) => (
    <button
      type="button"
      class={style}
      tabIndex={tabIndex}
      onMouseDown={(event) => event.preventDefault()}
      onClick={({ detail }) => detail < 2 && !controller?.isWaiting && act()}
    >
      {typeof code === "string" ? state.say(code) : code.text}
    </button>
  );
}

/** What a screen's keys do, for a mouse or a finger; and in any mode, the replies to a review. */
export function SheetButtons({ state, controller }: SheetProps): JSX.Element {
  const { mode, sheet, page, pages, helpPage } = state;
  const button = buttonMaker({ state, controller });
  const submit = (): ControlCode => {
    if (mode === "screen") return state.index < state.fields.length - 1 ? "next" : "submit";
    return page < pages ? "continue" : "submit";
  };
  if (state.question !== undefined) {
    return (
      <div class="actions">
        {button("yes", () => controller?.confirm("yes"), "primary")}
        {button("no", () => controller?.confirm("no"))}
        {button("back", () => controller?.confirm("back"))}
      </div>
    );
  }
  if (helpPage !== undefined)
    return (
      <div class="actions">{button(state.document ? "continue" : "close-help", () => controller?.closeHelp())}</div>
    );
  return (
    <div class="actions">
      {sheet.menu
        ? state.field.choices?.map(({ code, label }) => button({ text: label ?? code }, () => controller?.choose(code)))
        : button(submit(), () => controller?.press("Enter"), "primary")}
      {page > 1 && button("back", () => controller?.press("PageUp"))}
      {button("help", () => controller?.press("Help"))}
      {!sheet.guided &&
        (!sheet.menu || sheet.hasParent) &&
        button(sheet.menu ? "back" : "leave", () => controller?.leave())}
      {!sheet.guided && button("finish", () => controller?.finish(), "finish")}
    </div>
  );
}
