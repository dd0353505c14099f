import type { JSX } from "preact";
import { chosenBy } from "../../../../../engine/keyboard/choice-search.ts";
import { idOf, type QuestionProps } from "../../field-wiring.ts";
import { StyledText } from "../styled-text.tsx";

/** Also the points of a scale and a row of a matrix, which only their styles set apart. */
export function Radios({ state, controller, field }: QuestionProps): JSX.Element {
  const { choices = [] } = field;
  const id = idOf(state, field);
  const chosen = chosenBy(choices, state.answers.shown(field));
  return (
    <div class="options">
      {choices.map((choice) => (
        <label class="option">
          <input
            type="radio"
            name={id}
            id={choice === (chosen ?? choices[0]) ? id : undefined}
            value={choice.code}
            checked={choice === chosen}
            onChange={() => controller?.pick(field, choice.code)}
            onFocus={() => controller?.visit(field)}
          />
          <span>
            <StyledText text={choice.label ?? choice.code} rich={choice.rich} />
          </span>
        </label>
      ))}
    </div>
  );
}
