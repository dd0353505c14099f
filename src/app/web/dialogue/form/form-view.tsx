import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { ReportView } from "../../../../common/report/report-view.tsx";
import { type FormProps, PAGE_ID, SUMMARY_ID, useControllerFocus } from "../field-wiring.ts";
import { SheetButtons } from "../sheet-buttons.tsx";
import { controlFor, useRareControls } from "./controls/control-for.ts";
import { ErrorSummary } from "./error-summary.tsx";
import { PageHeadings, PageQuestions } from "./form-page.tsx";
import { FormButtons, PageProgress } from "./page-navigation.tsx";

/** Form mode, after the GOV.UK Design System's patterns. */
export function FormView(props: FormProps): JSX.Element {
  const { state, controller } = props;
  const { sheet, message, visible } = state;
  const lacksControls = useRareControls(sheet);
  useControllerFocus(props, controlFor(state.field) !== undefined);
  // A rule about a section's rows may be laid at a question that is no longer shown. Its message must still be.
  const settled = sheet.fields.filter(({ opens, hidden }) => opens === "settled" && !hidden);
  const failing = [...visible, ...settled].filter((field) => state.answers.error(field));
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
  const language = { lang: state.language, dir: state.direction };
  if (state.question !== undefined) {
    return (
      <div class="form" {...language}>
        {sheet.heading && <h2>{sheet.heading}</h2>}
        <pre class="review" id={SUMMARY_ID} tabIndex={-1}>
          {state.question}
        </pre>
        <SheetButtons state={state} controller={controller} />
      </div>
    );
  }
  return (
    <form
      class="form"
      {...language}
      aria-busy={controller?.isBusy}
      noValidate
      autocomplete="off"
      onSubmit={submit}
      onFocusOut={leaveFields}
    >
      {state.document && (
        <div class="form-document" role="status">
          <h2>{state.document.title}</h2>
          {report}
        </div>
      )}
      {sheet.heading && <h2 class="form-title">{sheet.heading}</h2>}
      {sheet.paged && <PageProgress {...props} />}
      <p class="form-status" role="status" ref={status}>
        {message && <span class={message.kind}>{message.text}</span>}
        {lacksControls && <span class="error">{state.say("not-fetched")}</span>}
      </p>
      {failing.length > 0 && <ErrorSummary key={state.refusals} state={state} failing={failing} />}
      <div id={PAGE_ID} tabIndex={-1}>
        <PageHeadings {...props} />
        <PageQuestions {...props} />
      </div>
      <FormButtons {...props} />
    </form>
  );
}
