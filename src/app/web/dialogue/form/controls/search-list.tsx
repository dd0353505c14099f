import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { chosenBy, matching, searchable } from "../../../../../engine/keyboard/choice-search.ts";
import type { SheetChoice } from "../../../../../engine/views/sheet.ts";
import { wiring } from "../../field-wiring.ts";
import { changeOf, keyOfEvent } from "../../keyboard.ts";
import { StyledText } from "../styled-text.tsx";
import type { ControlProps } from "./control-props.ts";

const MOST_SHOWN = 8;

/** A text input with a list that narrows as one types. It shows what is typed until a choice is picked, and then its label. */
export function SearchList({ describedBy, ...props }: ControlProps): JSX.Element {
  const { state, controller, field } = props;
  const control = wiring(props);
  // Which option is highlighted: -1 for none, and nothing while the list is closed.
  const [active, setActive] = useState<number>();

  const { choices = [] } = field;
  const keys = state.choiceKeys?.field === field ? state.choiceKeys.keys : undefined;
  const chosen = chosenBy(choices, control.value);
  const wanted = keys ?? (chosen ? "" : control.value.replace(/…$/, ""));
  const isClosed = active === undefined;
  const matches = useMemo(() => (isClosed ? [] : matching(choices, wanted)), [field.choices, wanted, isClosed]);
  // The list is made ready while the question is being read, rather than on the first key.
  const isCurrent = field === state.field;
  useEffect(() => void (isCurrent && searchable(choices)), [field.choices, isCurrent]);
  const first = Math.max(0, (active ?? 0) - MOST_SHOWN + 1);
  const open = matches.length > 0;
  // When a search leaves one label, that choice is highlighted. Part of a code is left as typed, as in every other mode.
  const [only, another] = matches;
  const isFound = only?.label !== undefined && !another && wanted !== "" && only !== chosen;
  const marked = isFound ? 0 : (active ?? -1);

  const pick = ({ code }: SheetChoice): void => {
    controller?.pick(field, code);
    setActive(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const key = controller?.isWaiting ? undefined : keyOfEvent(event);
    const highlighted = matches[marked];
    if (key === "Down") setActive(active === undefined ? 0 : Math.min(matches.length - 1, active + 1));
    else if (key === "Up" && open) setActive(Math.max(-1, (active ?? 0) - 1));
    else if (key === "Escape" && open) setActive(undefined);
    else if ((key === "Enter" || key === "Tab") && highlighted) pick(highlighted);
    else return void (key === "Enter" && setActive(undefined));
    if (key !== "Tab") event.preventDefault();
  };
  const list = `${control.id}-list`;
  const isLost = !isClosed && !open && !chosen;
  return (
    <div class="search-list">
      <input
        {...control}
        value={keys ?? (chosen ? (chosen.label ?? control.value) : wanted)}
        class="text-input"
        type="text"
        dir={keys || control.value ? "auto" : undefined}
        inputMode="text"
        role="combobox"
        placeholder={state.say("type-to-search")}
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls={open ? list : undefined}
        aria-activedescendant={open && marked >= 0 ? `${list}-${marked}` : undefined}
        aria-describedby={describedBy}
        onInput={(event) => (controller?.search(field, event.currentTarget.value, changeOf(event)), setActive(-1))}
        onCompositionEnd={undefined}
        onClick={({ currentTarget }) => (keys === undefined && currentTarget.select(), setActive(-1))}
        onBlur={() => setActive(undefined)}
        onKeyDown={onKeyDown}
      />
      {open && (
        <ul
          id={list}
          role="listbox"
          aria-labelledby={`${control.id}-label`}
          onMouseDown={(event) => event.preventDefault()}
        >
          {matches.slice(first, first + MOST_SHOWN).map((choice, index) => (
            <li
              id={`${list}-${first + index}`}
              role="option"
              aria-selected={first + index === marked}
              onClick={() => pick(choice)}
            >
              <StyledText text={choice.label ?? choice.code} />
            </li>
          ))}
          {matches.length > first + MOST_SHOWN && (
            <li role="option" aria-disabled="true" aria-selected={false} class="more">
              {state.say("more-choices", { count: matches.length - first - MOST_SHOWN })}
            </li>
          )}
        </ul>
      )}
      <p class="picked muted" role="status">
        {isLost ? state.say("no-matches") : keys !== undefined && chosen?.label !== keys && chosen?.label}
      </p>
    </div>
  );
}
