// How far through a form its page is, and the ways to another.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { isOpen } from "../../../../engine/keyboard/paginate.ts";
import type { SheetState } from "../../../../engine/keyboard/sheet-state.ts";
import type { SheetField } from "../../../../engine/views/sheet.ts";
import type { FormProps } from "../field-wiring.ts";
import { buttonMaker } from "../sheet-buttons.tsx";

/**
 * Where answers open and close pages, their number would jump about. So the bar goes by the page's place among all the
 * questions, whether or not they apply.
 */
export function PageProgress({ state }: FormProps): JSX.Element | null {
  const { sheet, page: number, pages: count, visible } = state;
  const isFixed = !sheet.fields.some(({ drives, opens }) => drives === "steers" || opens);
  if (isFixed && count === 1) return null;
  const code = !isFixed
    ? "form-page"
    : sheet.pagePerQuestion && count === state.fields.length
      ? "question-count"
      : "form-page-count";
  const place = sheet.fields.findIndex((field) => field === visible.at(-1)) + 1;
  return (
    <div class="page-progress">
      <progress
        max={isFixed ? count : sheet.fields.length}
        value={isFixed ? number : place}
        aria-label={state.say("progress")}
      />
      <span role="status">{state.say(code, { number, count })}</span>
    </div>
  );
}

/** Whether the participant has been further than the next page, and has come back. */
function hasAnsweredAhead(state: SheetState): boolean {
  const { answers, page, pages } = state;
  const asked = state.fieldsOn(page + 1).filter(isOpen);
  return page + 1 < pages && asked.length > 0 && asked.every((field) => answers.isSent(field));
}

/** Until a question such as consent has its answer, its page only looks like the last. */
function mayOpenPages({ sheet, visible, answers }: SheetState): boolean {
  const isUndecided = (field: SheetField): boolean =>
    isOpen(field) && field.drives === "steers" && !field.optional && !field.opens && answers.shown(field) === "";
  return sheet.paged === true && visible.some(isUndecided) && sheet.fields.at(-1)?.hidden === true;
}

export function FormButtons({ state, controller }: FormProps): JSX.Element {
  const { sheet, page, pages } = state;
  const button = buttonMaker({ state, controller });
  const mayLeave = !sheet.guided && (sheet.menu ? sheet.hasParent : !sheet.isOnlyChoice);
  const hasHelp = !state.note && (!sheet.paged || sheet.hasTopics || state.visible.some((field) => field.hasHelp));
  useBrowserBack({ state, controller });
  return (
    <>
      <div class={pages > 1 ? "actions page-actions paged" : "actions page-actions"}>
        {button(
          sheet.menu ? "continue" : page < pages || mayOpenPages(state) ? "next" : "submit",
          () => controller?.press("Enter"),
          "primary",
        )}
        {page > 1 && button("back", () => controller?.press("PageUp"))}
      </div>
      <div class="actions other-actions">
        {hasAnsweredAhead(state) && button("skip-answered", () => controller?.skipAnswered(), "quiet")}
        {hasHelp && button("help", () => controller?.press("Help"), "quiet")}
        {mayLeave && button(sheet.menu ? "back" : "leave", () => controller?.leave(), "quiet")}
        {!sheet.guided &&
          button(sheet.paged && !state.isBlank ? "quit" : "finish", () => controller?.finish(), "quiet finish")}
      </div>
    </>
  );
}

/** A phone's own back gesture turns back a page, as it would in the real form, and does not leave it. */
function useBrowserBack({ state, controller }: FormProps): void {
  const shown = useRef(state.page);
  const depth = useRef(depthNow());
  const isOwnWindow = controller !== undefined && window === window.top;
  useEffect(() => {
    if (isOwnWindow && state.page > shown.current) history.pushState({ depth: (depth.current = depthNow() + 1) }, "");
    shown.current = state.page;
  }, [state.page]);
  useEffect(() => {
    if (!isOwnWindow) return undefined;
    const listening = new AbortController();
    const onTravel = (): void => {
      const isBack = depthNow() < depth.current;
      depth.current = depthNow();
      if (isBack) controller.press("PageUp");
    };
    addEventListener("popstate", onTravel, { signal: listening.signal });
    return () => listening.abort();
  }, [controller]);
}

function depthNow(): number {
  return (history.state as { depth?: number } | null)?.depth ?? 0;
}
