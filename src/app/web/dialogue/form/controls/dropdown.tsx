import type { JSX } from "preact";
import { chosenBy } from "../../../../../engine/keyboard/choice-search.ts";
import { blankText } from "../../../../../engine/keyboard/sheet-answers.ts";
import { idOf } from "../../field-wiring.ts";
import type { ControlProps } from "./control-props.ts";

export function Dropdown({ state, controller, field, describedBy }: ControlProps): JSX.Element {
  const { choices = [] } = field;
  const chosen = chosenBy(choices, state.answers.shown(field));
  return (
    <select
      id={idOf(state, field)}
      class="dropdown"
      aria-describedby={describedBy}
      aria-invalid={state.answers.error(field) && true}
      onFocus={() => controller?.visit(field)}
      onChange={({ currentTarget }) => controller?.pick(field, currentTarget.value || blankText(field))}
    >
      <option value="" selected={!chosen}>
        {state.say("select-one")}
      </option>
      {choices.map((choice) => (
        <option value={choice.code} selected={choice === chosen}>
          {choice.label ?? choice.code}
        </option>
      ))}
    </select>
  );
}
