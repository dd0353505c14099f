import type { JSX } from "preact";
import type { SheetField } from "../../../../engine/views/sheet.ts";
import { type FormProps, idOf, SUMMARY_ID } from "../field-wiring.ts";
import { useDrawnList } from "../use-drawn-list.ts";
import { StyledText } from "./styled-text.tsx";

/** The form's one announcement of a refusal: the messages at the fields are not live. */
export function ErrorSummary({ state, failing }: FormProps & { failing: readonly SheetField[] }): JSX.Element {
  const goTo =
    (field: SheetField) =>
    (event: Event): void => {
      event.preventDefault();
      const control = document.getElementById(idOf(state, field));
      control?.closest(".question")?.scrollIntoView();
      control?.focus({ preventScroll: true });
    };
  // The only question on a page stands right below, and need not be named.
  const isAlone = state.sheet.paged && state.visible.length === 1;
  const links = useDrawnList(failing, {
    keyOf: ({ element }) => element,
    dependsOn: (field) => [field, field.question, idOf(state, field), state.answers.error(field), isAlone],
    linesOf: () => 2,
    draw: (field, key) => (
      <li key={key}>
        <a href={`#${idOf(state, field)}`} onClick={goTo(field)}>
          {!isAlone && (
            <span class="summary-question">
              <StyledText text={field.question} />
            </span>
          )}{" "}
          <StyledText text={state.answers.error(field)?.message.split("\n")[0] ?? ""} />
        </a>
      </li>
    ),
    // An alert is read out whole each time that it grows.
    urgent: Infinity,
  });
  return (
    <div class="error-summary" id={SUMMARY_ID} tabIndex={-1}>
      <div role="alert">
        <h2>{state.say("error-summary")}</h2>
        <ul>{links}</ul>
      </div>
    </div>
  );
}
