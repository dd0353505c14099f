import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { SheetField } from "../../../../engine/views/sheet.ts";
import { ReportView } from "../../../../common/report/report-view.tsx";
import { idOf, type SheetProps, SUMMARY_ID, useControllerFocus } from "../field-wiring.ts";
import { useDrawnList } from "../use-drawn-list.ts";
import { FormQuestion, linesOfQuestion, questionDependsOn } from "./form-question.tsx";
import { SheetButtons } from "../sheet-buttons.tsx";

/** Form mode, after the GOV.UK Design System's patterns. */
export function FormView({ state, controller }: SheetProps): JSX.Element {
  useControllerFocus({ state, controller });
  const { sheet, message, page, pages, visible } = state;
  const failing = visible.filter((field) => state.answers.error(field));
  const status = useRef<HTMLParagraphElement>(null);
  // A warning about a button at the foot of a long form would otherwise go unseen.
  useEffect(() => {
    if (message?.kind === "error") status.current?.scrollIntoView({ block: "center" });
  }, [message]);
  const report = useMemo(() => state.document && <ReportView page={state.document} />, [state.document]);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!controller?.isWaiting) controller?.press("Enter");
  };
  const leaveFields = ({ relatedTarget }: FocusEvent): void => {
    if (relatedTarget instanceof Element && !relatedTarget.closest(".question")) controller?.blur();
  };
  if (state.question !== undefined) {
    return (
      <div class="form">
        <h2>{sheet.title}</h2>
        <pre class="review" id={SUMMARY_ID} tabIndex={-1}>
          {state.question}
        </pre>
        <SheetButtons state={state} controller={controller} />
      </div>
    );
  }
  return (
    <form class="form" noValidate autocomplete="off" onSubmit={submit} onFocusOut={leaveFields}>
      {state.document && (
        <div class="form-document" role="status">
          <h2>{state.document.title}</h2>
          {report}
        </div>
      )}
      {!sheet.menu && <h2>{sheet.title}</h2>}
      <p class="form-status" ref={status}>
        <span role="status">{message && <span class={message.kind}>{message.text} </span>}</span>
        {pages > 1 && state.say("question-count", { number: page, count: pages })}
      </p>
      {failing.length > 0 && <ErrorSummary key={state.refusals} state={state} failing={failing} />}
      <Questions state={state} controller={controller} />
      <SheetButtons state={state} controller={controller} />
    </form>
  );
}

function Questions({ state, controller }: SheetProps): JSX.Element {
  const { sheet, visible } = state;
  const questions = useDrawnList(visible, {
    keyOf: ({ element }) => `${sheet.title} ${element}`,
    dependsOn: (field) => questionDependsOn({ state, field }),
    linesOf: linesOfQuestion,
    draw: (field, key) => <FormQuestion key={key} state={state} controller={controller} field={field} />,
    urgent: visible.indexOf(state.field),
  });
  return <>{questions}</>;
}

/** The form's one announcement of a refusal: the messages at the fields are not live. */
function ErrorSummary({ state, failing }: SheetProps & { failing: readonly SheetField[] }): JSX.Element {
  const goTo =
    (field: SheetField) =>
    (event: Event): void => {
      event.preventDefault();
      const control = document.getElementById(idOf(state, field));
      control?.closest(".question")?.scrollIntoView();
      control?.focus({ preventScroll: true });
    };
  const links = useDrawnList(failing, {
    keyOf: ({ element }) => element,
    dependsOn: (field) => [field, field.question, idOf(state, field), state.answers.error(field)],
    linesOf: () => 2,
    draw: (field, key) => (
      <li key={key}>
        <a href={`#${idOf(state, field)}`} onClick={goTo(field)}>
          <span>{field.question}</span> {state.answers.error(field)?.message.split("\n")[0]}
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
