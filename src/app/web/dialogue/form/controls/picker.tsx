import type { JSX } from "preact";
import { selectAll } from "../../../../../engine/keyboard/field-editor.ts";
import { parseDateFormat, readDate, writeDate } from "../../../../../spec/validation/checks/date.ts";
import { idOf } from "../../field-wiring.ts";
import type { ControlProps } from "./control-props.ts";

/** A picker that is half filled in has no value. It must be refused, and not pass for an empty answer. */
const UNFINISHED = "?";

/** The browser's own picker, whose value is always ISO. A time may be answered so; a date is written in its format. */
export function Picker({ state, controller, field, describedBy }: ControlProps): JSX.Element {
  const { dateFormat, time } = field;
  const format = dateFormat === undefined ? undefined : parseDateFormat(dateFormat);
  const text = state.answers.shown(field);
  const day = format && text.length === format.source.length ? readDate(format, text) : undefined;
  const clock = time?.withSeconds ? /^(?:[\d-]{10}T)?\d\d:\d\d(?::\d\d)?/ : /^(?:[\d-]{10}T)?\d\d:\d\d/;
  const value = format ? (typeof day === "string" ? day : "") : (clock.exec(text.replace(" ", "T"))?.[0] ?? "");
  const report = ({ currentTarget: { value: iso, validity } }: { currentTarget: HTMLInputElement }): void => {
    if (iso === value && (iso !== "" || validity.badInput === (text === UNFINISHED))) return;
    const whole = time?.withSeconds ? iso.replace(/(?<!:)\d\d:\d\d$/, "$&:00") : iso;
    const answer =
      iso === "" ? (validity.badInput ? UNFINISHED : "") : format ? (writeDate(format, iso) ?? iso) : whole;
    controller?.edit(field, { text: answer, caret: selectAll(answer) }, "edit");
  };
  return (
    <input
      id={idOf(state, field)}
      class="text-input picker"
      type={format ? "date" : time?.withDay ? "datetime-local" : "time"}
      // Without it, a year takes six digits.
      max={format ? "9999-12-31" : time?.withDay ? "9999-12-31T23:59:59" : undefined}
      step={time?.withSeconds ? 1 : undefined}
      value={value}
      aria-describedby={describedBy}
      aria-invalid={state.answers.error(field) && true}
      onFocus={() => controller?.visit(field)}
      onInput={report}
      onKeyUp={report}
      onBlur={report}
    />
  );
}
