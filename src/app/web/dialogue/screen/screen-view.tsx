import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { keyHints, screenMessage, screenStatus } from "../../../../engine/keyboard/screen-words.ts";
import type { SheetState } from "../../../../engine/keyboard/sheet-state.ts";
import { type Box, type Place, SCREEN } from "../../../../spec/layout/layout.ts";
import { Marked } from "../../../../common/report/marked.tsx";
import { mayTakeFocus } from "../../common/framed.ts";
import { type FieldProps, idOf, type SheetProps, useControllerFocus, wiring } from "../field-wiring.ts";
import { inputType } from "../input-type.ts";

/** Screen and block modes: real inputs, set on a 24×80 grid. */
export function ScreenView({ state, controller }: SheetProps): JSX.Element {
  useControllerFocus({ state, controller });
  const { sheet, page, question } = state;
  const cover = question ?? state.helpPage;
  const help = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void (controller && mayTakeFocus() && help.current?.focus()), [cover]);
  const texts = useMemo(
    () => sheet.texts.filter((text) => text.page === page).map((text) => <span {...cell(text)}>{text.text}</span>),
    [sheet.texts, page],
  );
  return (
    <div class="screen-frame" dir="ltr">
      <div class="screen" role="group" aria-label={sheet.title}>
        {texts}
        {state.visible.map((field) => (
          <ScreenField key={idOf(state, field)} state={state} controller={controller} field={field} />
        ))}
        <MessageArea state={state} />
        {cover !== undefined && (
          <div
            class={question === undefined && state.document ? "help-page document" : "help-page"}
            ref={help}
            tabIndex={0}
            role="document"
            aria-label={question ?? state.say("help")}
          >
            {cover}
          </div>
        )}
        <div {...cell({ page, row: SCREEN.rows, col: 1 }, "hints")}>
          <span>{keyHints(state)}</span>
          <span>{screenStatus(state)}</span>
        </div>
      </div>
    </div>
  );
}

/** `follows` is the place by which it is ordered when the screen is shown as a list. */
function cell(
  place: Place & Partial<Box>,
  kind = "",
  follows: Place = place,
): { class: string; style: Record<string, string> } {
  const { row, col, width = 1, rows = 1, color, emphasis = "" } = place;
  const numbers = {
    "--row": row,
    "--col": col,
    "--width": width,
    "--rows": rows,
    "--order": follows.row * SCREEN.cols + follows.col,
  };
  const style = Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, String(value)]));
  return { class: `cell ${kind} ${emphasis}`, style: color ? { ...style, "--tone": `var(--${color})` } : style };
}

function ScreenField({ state, controller, field }: FieldProps): JSX.Element {
  const { box, label, fixed, secret } = field;
  const shownLabel = cell(label ?? box, label ? "" : "unplaced", box);
  if (field.isNote) return <span {...cell(box, "note")}>{fixed}</span>;
  if (fixed !== undefined) {
    return (
      <>
        <span {...shownLabel}>{label?.text ?? field.question}</span>
        <span {...cell(box, "box fixed")}>{fixed}</span>
      </>
    );
  }
  const control = {
    ...wiring({ state, controller, field }),
    ...cell(box, field === state.field ? "box current" : "box"),
    placeholder: field.default ?? (/[^9ZAX]/.test(field.picture ?? "") ? field.picture : undefined),
    "aria-label": label ? undefined : field.question,
  };
  return (
    <>
      <label for={control.id} {...shownLabel}>
        {label?.text ?? field.question}
      </label>
      {box.rows > 1 && !secret ? <textarea {...control} /> : <input {...control} {...inputType(secret)} />}
    </>
  );
}

/** The screen's one live region. No field points at it, so moving the cursor to an error does not read it out again. */
function MessageArea({ state }: { state: SheetState }): JSX.Element {
  const { messages, messageStyle } = state.sheet;
  const message = screenMessage(state);
  const rows = messages[1] - messages[0] + 1;
  return (
    <div {...cell({ ...messageStyle, page: 1, row: messages[0], col: 1, rows }, "messages")} role="alert" tabIndex={0}>
      {message && (
        <div key={`${state.refusals} ${message.text}`} class={message.kind}>
          {message.column !== undefined && rows > 2 && (
            <span aria-hidden="true">
              <Marked text={message.input ?? ""} column={message.column} />
            </span>
          )}
          {message.text}
        </div>
      )}
    </div>
  );
}
