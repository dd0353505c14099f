import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { joinDate, partsOfDate, splitDate } from "../../../../../engine/keyboard/date-parts.ts";
import { idOf } from "../../field-wiring.ts";
import { AS_TYPED } from "../../input-type.ts";
import { changeOf } from "../../keyboard.ts";
import type { ControlProps } from "./control-props.ts";

const DAY_FIRST = ["day", "month", "year"];

export function DateParts({ state, controller, field }: ControlProps): JSX.Element {
  const { dateFormat = "" } = field;
  const [id, text, parts] = [idOf(state, field), state.answers.shown(field), partsOfDate(dateFormat)];
  // The answer has 03 where 3 was typed, and a box must not change under the cursor.
  const typed = useRef<readonly string[]>([]);
  if (joinDate(dateFormat, typed.current) !== text) typed.current = splitDate(dateFormat, text);
  const report = (index: number, event: InputEvent): void => {
    const { value } = event.currentTarget as HTMLInputElement;
    typed.current = parts.map((_, own) => (own === index ? value : (typed.current[own] ?? "")));
    const answer = joinDate(dateFormat, typed.current);
    controller?.edit(field, { text: answer, caret: { position: answer.length, selected: false } }, changeOf(event));
  };
  const boxes = parts.map((part, index) => ({ ...part, index }));
  if (field.dayFirst) boxes.sort((a, b) => DAY_FIRST.indexOf(a.name) - DAY_FIRST.indexOf(b.name));
  return (
    <div class="date-parts">
      {boxes.map(({ name, length, index }, place) => (
        <label>
          {state.say(name)}
          <input
            {...AS_TYPED}
            id={place === 0 ? id : undefined}
            data-part={name}
            class="text-input"
            type="text"
            inputMode="numeric"
            dir="ltr"
            style={{ width: `${Math.max(3, length) + 4}ch` }}
            value={typed.current[index] ?? ""}
            aria-invalid={state.answers.error(field) && true}
            onFocus={() => controller?.visit(field)}
            onInput={(event) => report(index, event)}
          />
        </label>
      ))}
    </div>
  );
}
