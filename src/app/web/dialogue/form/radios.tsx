import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { blankText } from "../../../../engine/keyboard/sheet-answers.ts";
import { type FieldProps, idOf } from "../field-wiring.ts";
import { keyOfEvent } from "../keyboard.ts";

/** Typing the start of a code or label picks it, so that a keyer who knows the codes need not hunt. */
export function Radios({ state, controller, field }: FieldProps): JSX.Element {
  const id = idOf(state, field);
  const options = [
    ...(field.choices ?? []),
    ...(field.optional ? [{ code: blankText(field), label: state.say("no-answer") }] : []),
  ];
  const answer = state.answers.text(field).toUpperCase();
  const exact = options.findIndex(({ code }) => code === state.answers.text(field) && code !== "");
  const chosen =
    exact >= 0
      ? exact
      : options.findIndex(({ code }) => code.toUpperCase() === answer && !state.answers.isUntouched(field));
  const choose = (code: string): void => controller?.pick(field, code);

  const typed = useRef("");
  const typeAhead = (event: KeyboardEvent): void => {
    const key = keyOfEvent(event);
    if (typeof key !== "object" || controller?.isWaiting) return void (event.key !== "Shift" && (typed.current = ""));
    for (const start of [typed.current + key.text, key.text].map((text) => text.toUpperCase())) {
      const starts = (text = ""): boolean => text.toUpperCase().startsWith(start);
      const option =
        options.find(({ code }) => code.toUpperCase() === start) ??
        options.find(({ code }) => starts(code)) ??
        options.find(({ label }) => starts(label));
      if (!option) continue;
      event.preventDefault();
      typed.current = start;
      choose(option.code);
      return (event.currentTarget as HTMLElement).querySelectorAll("input")[options.indexOf(option)]?.focus();
    }
  };
  return (
    <div onKeyDown={typeAhead}>
      {options.map(({ code, label }, index) => (
        <label class="option">
          <input
            type="radio"
            name={id}
            id={index === Math.max(0, chosen) ? id : undefined}
            value={code}
            checked={index === chosen}
            onChange={() => choose(code)}
            onFocus={() => controller?.visit(field)}
          />
          <span>{label ?? code}</span>
        </label>
      ))}
    </div>
  );
}
