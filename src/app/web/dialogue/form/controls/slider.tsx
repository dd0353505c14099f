import type { JSX } from "preact";
import { selectAll } from "../../../../../engine/keyboard/field-editor.ts";
import { idOf } from "../../field-wiring.ts";
import type { ControlProps } from "./control-props.ts";
import { ScaleLabels } from "./scale-labels.tsx";

/** It has no thumb until it is touched, since any place for one would be an answer that nobody gave. */
export function Slider({ state, controller, field, describedBy }: ControlProps): JSX.Element {
  const { min = 0, max = 100, step = 1, mark = ".", places } = field.slider ?? {};
  const text = state.answers.shown(field);
  const number = parseFloat(text.replace(mark, "."));
  const isSet = !Number.isNaN(number);
  const written = (value: number): string =>
    (places === undefined ? String(value) : value.toFixed(places)).replace(".", mark);
  const report = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const answer = written(currentTarget.valueAsNumber);
    controller?.edit(field, { text: answer, caret: selectAll(answer) }, "edit");
  };
  return (
    <div class="slider">
      <p class={isSet ? "slider-value" : "slider-value unset"} aria-hidden="true">
        {isSet ? <bdi dir="ltr">{text}</bdi> : state.say("slider-hint")}
      </p>
      <input
        type="range"
        id={idOf(state, field)}
        class={isSet ? undefined : "unset"}
        min={min}
        max={max}
        step={step}
        value={isSet ? number : (min + max) / 2}
        aria-describedby={describedBy}
        aria-valuetext={isSet ? text : state.say("no-answer")}
        onFocus={() => controller?.visit(field)}
        onInput={report}
        // A tap just where the unseen thumb stands changes nothing, and so gives no input.
        onPointerUp={report}
      />
      <ScaleLabels labels={field.labels ?? [written(min), written(max)]} />
    </div>
  );
}
