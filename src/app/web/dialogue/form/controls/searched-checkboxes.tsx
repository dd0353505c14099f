import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { matching } from "../../../../../engine/keyboard/choice-search.ts";
import { idOf } from "../../field-wiring.ts";
import { AS_TYPED } from "../../input-type.ts";
import { Checkboxes } from "./checkboxes.tsx";
import type { ControlProps } from "./control-props.ts";

const MOST_SHOWN = 10;

/** Several choices from a long list. Those that are ticked stay in view, whatever the search. */
export function SearchedCheckboxes(props: ControlProps): JSX.Element {
  const { state, controller, field } = props;
  const { choices = [], separator = "," } = field;
  const [wanted, setWanted] = useState("");
  const answer = state.answers.shown(field);
  const matches = useMemo(() => matching(choices, wanted), [field.choices, wanted]);
  const shown = useMemo(() => {
    const [first, ticked] = [matches.slice(0, MOST_SHOWN), new Set(answer.split(separator))];
    return [...first, ...choices.filter((choice) => ticked.has(choice.code) && !first.includes(choice))];
  }, [matches, answer]);
  return (
    <>
      <input
        {...AS_TYPED}
        id={idOf(state, field)}
        class="text-input option-search"
        type="search"
        aria-label={state.say("type-to-search")}
        placeholder={state.say("type-to-search")}
        value={wanted}
        onFocus={() => controller?.visit(field)}
        onInput={({ currentTarget }) => setWanted(currentTarget.value)}
        // Enter ends the search, and must not send the page.
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      <Checkboxes {...props} only={shown} />
      <p class="hint" role="status">
        {matches.length === 0 && state.say("no-matches")}
        {matches.length > MOST_SHOWN && state.say("more-choices", { count: matches.length - MOST_SHOWN })}
      </p>
    </>
  );
}
