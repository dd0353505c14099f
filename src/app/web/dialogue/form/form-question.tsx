import type { JSX } from "preact";
import { Marked } from "../../../../common/report/marked.tsx";
import type { RichText } from "../../../../common/text/rich-text.ts";
import { lengthOf } from "../../../../common/text/words.ts";
import { isClearable } from "../../../../engine/keyboard/form-controller.ts";
import { blankText } from "../../../../engine/keyboard/sheet-answers.ts";
import type { SheetField } from "../../../../engine/views/sheet.ts";
import { idOf, type QuestionProps } from "../field-wiring.ts";
import { buttonMaker } from "../sheet-buttons.tsx";
import { controlFor } from "./controls/control-for.ts";
import { ScaleLabels } from "./controls/scale-labels.tsx";
import { isInARow } from "./matrix.tsx";
import { StyledText } from "./styled-text.tsx";

/** A longer question is a paragraph, which is hard to read in bold. */
const LONGEST_IN_BOLD = 160;
/** These have one input, and so a label. The rest are a group with a legend. */
const LABELLED: readonly SheetField["control"][] = ["box", "long-text", "dropdown", "search", "slider", "picker"];

/** All that a question and its control read from the state. One that reads anything more must add it here. */
export function questionDependsOn({ state, field }: QuestionProps): unknown[] {
  const { answers, sheetFields } = state;
  const isCurrent = field === state.field;
  return [
    field,
    sheetFields.revisionOf(field),
    sheetFields.numberOf(field),
    answers.text(field),
    answers.shown(field),
    answers.error(field),
    isCurrent,
    isCurrent && state.helpPage,
    isCurrent && state.choiceKeys,
    state.language,
    controlFor(field),
    isInARow(field),
  ];
}

export function linesOfQuestion({ fixed, choices = [], control }: SheetField): number {
  if (fixed !== undefined) return 2;
  return 3 + (LABELLED.includes(control) ? 0 : choices.length);
}

export function FormQuestion(props: QuestionProps): JSX.Element {
  const { state, controller, field } = props;
  const { question, richQuestion, hint, richHint, fixed, control, multiple } = field;
  const id = idOf(state, field);
  const error = state.answers.error(field);
  const current = field === state.field && !state.note;
  const isShownEmpty = state.answers.shown(field) === "";
  const more = control === "ranking" ? state.say("ranking-hint") : isShownEmpty && field.defaultHelp;
  const hints = (hint || more) && (
    <p class="hint" id={`${id}-hint`}>
      <StyledText text={hint} rich={richHint} />
      {more && `${hint && "\n"}${more}`}
    </p>
  );
  const text = <StyledText text={question} rich={richQuestion} />;
  if (field.isNote) return <p class="question form-note">{text}</p>;
  const weight = question.length > LONGEST_IN_BOLD || hasBold(richQuestion) ? "question-text plain" : "question-text";
  if (fixed !== undefined)
    return (
      <div class="question fixed-answer">
        <p class={weight}>{text}</p>
        {hints}
        {fixed.trim() && (
          <p class="fixed-value">
            <StyledText text={fixed.trim()} />
          </p>
        )}
      </div>
    );

  const optional = state.say("optional");
  const saysSo = question.toLowerCase().includes(optional.toLowerCase().replace(/[()]/g, ""));
  // A question may have no words of its own. A screen reader still needs a name for its control.
  const title =
    question === "" ? (
      <span class="visually-hidden">{field.headings?.at(-1)?.text ?? state.say("answer")}</span>
    ) : (
      <>
        {text}
        {field.optional && !saysSo && <span class="optional"> {optional}</span>}
      </>
    );
  const describedBy = [hints && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(" ") || undefined;
  const isLabelled = LABELLED.includes(control) && !multiple;
  const Control = controlFor(field);
  const button = buttonMaker(props);
  const mayClear = field.optional && isClearable(field);
  const clear = (): void => controller?.pick(field, blankText(field));
  const help = (): void => (controller?.visit(field), controller?.press("Help"));
  const body = (
    <>
      {hints}
      {error && (
        <p class="field-error" id={`${id}-error`}>
          <span class="visually-hidden">{`${state.say("error-prefix")} `}</span>
          {control === "box" && (error.column ?? Infinity) <= lengthOf(error.input) && (
            <span aria-hidden="true">
              <Marked text={error.input} column={error.column} />
            </span>
          )}
          <StyledText text={error.message} />
        </p>
      )}
      {field.opens ? <AddButton {...props} /> : Control && <Control {...props} describedBy={describedBy} />}
      {field.choices?.length === 0 && !error && <p class="hint no-choices">{state.say("no-choices")}</p>}
      {control === "scale" && field.labels && <ScaleLabels labels={field.labels} />}
      {/* Tab goes from question to question, as in the real form. The keyboard has F1 and Delete for these. */}
      {(mayClear || field.hasHelp) && (
        <div class="question-actions">
          {field.hasHelp && button("more-help", help, "quiet", -1)}
          {mayClear &&
            !isShownEmpty &&
            state.answers.text(field) !== field.clear &&
            button("clear-answer", clear, "quiet", -1)}
        </div>
      )}
      {current && state.helpPage !== undefined && (
        <div class="form-help" role="status" dir="auto">
          {state.helpPage}
        </div>
      )}
    </>
  );
  const classes = `question${isInARow(field) ? " in-a-row" : ""}${error ? " failing" : ""}${current ? " current" : ""}`;
  return isLabelled ? (
    <div class={classes} data-field={field.element}>
      <label for={id} id={`${id}-label`} class={weight}>
        {title}
      </label>
      {body}
    </div>
  ) : (
    <fieldset class={classes} data-field={field.element} aria-describedby={describedBy}>
      <legend class={weight}>{title}</legend>
      {body}
    </fieldset>
  );
}

function AddButton({ state, controller, field }: QuestionProps): JSX.Element {
  return (
    <button
      type="button"
      class="add-row"
      id={idOf(state, field)}
      onFocus={() => controller?.visit(field)}
      onClick={({ detail }) => detail < 2 && controller?.addRow(field)}
    >
      {state.say(field.opens === "first" ? "add-first" : "add-another")}
    </button>
  );
}

/** An author's own bold must stand out from the rest of the question. */
function hasBold(rich: RichText = []): boolean {
  return rich.some((part) => typeof part === "object" && (part.style === "b" || hasBold(part.parts)));
}
