import type { JSX } from "preact";
import { blankText } from "../../../../../engine/keyboard/sheet-answers.ts";
import { STAND_IN_ANSWER } from "../../../../../spec/controls.ts";
import { idOf } from "../../field-wiring.ts";
import type { ControlProps } from "./control-props.ts";

/** In the place of a photo, a recording or a location, none of which a trial collects. */
export function StandIn({ state, controller, field }: ControlProps): JSX.Element {
  const isDone = state.answers.shown(field) === STAND_IN_ANSWER;
  return (
    <>
      <label class="option">
        <input
          type="checkbox"
          id={idOf(state, field)}
          checked={isDone}
          onFocus={() => controller?.visit(field)}
          onChange={() => controller?.pick(field, isDone ? blankText(field) : STAND_IN_ANSWER)}
        />
        <span>{state.say("stand-in")}</span>
      </label>
      <p class="hint small">{state.say("stand-in-hint")}</p>
    </>
  );
}
