import type { JSX } from "preact";
import { Marked } from "../../../../common/report/marked.tsx";
import { lengthOf } from "../../../../common/text/words.ts";
import { MOST_RADIOS, type SheetField } from "../../../../engine/views/sheet.ts";
import { type FieldProps, idOf, wiring } from "../field-wiring.ts";
import { inputType } from "../input-type.ts";
import { Checkboxes } from "./checkboxes.tsx";
import { Radios } from "./radios.tsx";
import { SearchList } from "./search-list.tsx";

const LONGEST_ON_ONE_LINE = 100;
const WIDEST_INPUT = 36;

/** All that a question and its control read from the state. One that reads anything more must add it here. */
export function questionDependsOn({ state, field }: FieldProps): unknown[] {
  const { answers, sheetFields } = state;
  const isCurrent = field === state.field;
  return [
    field,
    sheetFields.revisionOf(field),
    sheetFields.numberOf(field),
    answers.text(field),
    answers.error(field),
    answers.isUntouched(field),
    isCurrent,
    isCurrent && state.helpPage,
    state.sheet.menu,
  ];
}

export function linesOfQuestion({ fixed, choices = [], multiple }: SheetField): number {
  if (fixed !== undefined) return 2;
  return 3 + (multiple || choices.length <= MOST_RADIOS ? choices.length : 0);
}

export function FormQuestion(props: FieldProps): JSX.Element {
  const { state, field } = props;
  const { question, hint, choices, fixed, length, secret } = field;
  if (field.headingLevel) {
    const Heading = `h${Math.min(field.headingLevel + 1, 6)}` as "h2";
    return <Heading class="form-heading">{fixed}</Heading>;
  }
  if (field.isNote) return <p class="question form-note">{fixed}</p>;
  if (fixed !== undefined) {
    return (
      <dl class="question fixed-answer">
        <dt>{question}</dt>
        <dd>{fixed.trim() || "–"}</dd>
      </dl>
    );
  }
  const id = idOf(state, field);
  const error = state.answers.error(field);
  const current = field === state.field;
  const optional = state.say("optional");
  const saysSo = question.toLowerCase().includes(optional.toLowerCase().replace(/[()]/g, ""));
  const title = field.optional && !saysSo ? `${question} ${optional}` : question;
  const describedBy = [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(" ") || undefined;
  const classes = `question${error ? " failing" : ""}${current ? " current" : ""}`;
  const notes = (
    <>
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
      {error && (
        <p class="field-error" id={`${id}-error`}>
          <span class="visually-hidden">{`${state.say("error-prefix")} `}</span>
          {(error.column ?? Infinity) <= lengthOf(error.input) && (
            <span aria-hidden="true">
              <Marked text={error.input} column={error.column} />
            </span>
          )}
          {error.message}
        </p>
      )}
    </>
  );
  const help = current && state.helpPage !== undefined && (
    <div class="form-help" role="status">
      {state.helpPage}
    </div>
  );

  const isMenu = state.sheet.menu && choices?.some(({ label }) => label);
  if (choices && (choices.length <= MOST_RADIOS || field.multiple || isMenu)) {
    return (
      <fieldset class={classes} aria-describedby={describedBy}>
        <legend>{title}</legend>
        {notes}
        {field.multiple ? <Checkboxes {...props} /> : <Radios {...props} />}
        {help}
      </fieldset>
    );
  }
  // An input about as wide as its answer hints at what is wanted.
  const control = {
    ...wiring(props),
    class: "text-input",
    "aria-describedby": describedBy,
    style: { width: `${Math.min(length * 1.15 + 4, WIDEST_INPUT)}ch` },
  };
  const text =
    length > LONGEST_ON_ONE_LINE && !secret ? (
      <textarea {...control} rows={4} style={{ width: "100%" }} />
    ) : (
      <input {...control} {...inputType(secret)} />
    );
  return (
    <div class={classes}>
      <label for={id} id={`${id}-label`}>
        {title}
      </label>
      {notes}
      {choices ? <SearchList {...props} describedBy={describedBy} /> : text}
      {help}
    </div>
  );
}
