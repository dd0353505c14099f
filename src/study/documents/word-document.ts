// A source document in the words of the form that it is copied into.
import { findAsked } from "../../engine/fields.ts";
import { type DialoguePosition, withEmptyDraft } from "../../engine/progress.ts";
import type { RecordEvaluator } from "../../engine/record/record-evaluator.ts";
import type { ShownDocument, SourceDocument } from "../../engine/study-plan.ts";
import { outcomeOf, validateField } from "../../engine/validation/validate-field.ts";
import { RecordValidation } from "../../engine/validation/validate-record.ts";
import { withoutListedCodes } from "../../engine/views/form-field.ts";
import { languageOf } from "../../spec/languages/in-language.ts";
import { nameKey } from "../../spec/names.ts";
import { type FormSection, nameInRows, pathOf, repeatsAround, type RowPath } from "../../spec/sections.ts";
import { elementName, type Field, isAsked, type Transaction } from "../../spec/spec.ts";
import { say } from "../../spec/wording/say.ts";
import { DocumentFields } from "./document-fields.ts";
import { wordedValue } from "./word-value.ts";

interface Line {
  readonly element: string;
  readonly heading: string;
  readonly value: string;
  /** Its hint and the heading of its section, for a line that could otherwise be taken for another. */
  readonly hint?: string;
  readonly section?: string;
}

/** `position` has the spec in the language of the moment. */
export function wordDocument(position: DialoguePosition, document: SourceDocument): ShownDocument {
  const { slip, names, translations, transaction } = document;
  const instructions = translations?.[languageOf(position.spec)] ?? document.instructions;
  const activity = position.spec.activities.find(transaction);
  if (!names || !activity) return { instructions, slip };
  const wording = new DocumentWording(position, activity, document);
  const lines = slip.flatMap(([heading, value], index) => wording.line(names[index] ?? "", heading, value) ?? []);
  const hinted = toldApart(lines, ({ heading, hint }) => hint && `${heading} (${hint})`);
  const distinct = toldApart(hinted, ({ heading, section }) => section && `${section}: ${heading}`);
  return {
    instructions,
    slip: distinct.map(({ heading, value }) => [heading, value]),
    elements: distinct.map(({ element }) => element),
  };
}

/** Lines that share a heading get a `longer` one, unless they would all share that too. */
function toldApart(lines: readonly Line[], longer: (line: Line) => string | undefined): Line[] {
  const alternatives = new Map<string, Set<string | undefined>>();
  for (const line of lines)
    alternatives.set(line.heading, (alternatives.get(line.heading) ?? new Set()).add(longer(line)));
  return lines.map((line) =>
    alternatives.get(line.heading)?.size === 1 ? line : { ...line, heading: longer(line) || line.heading },
  );
}

class DocumentWording {
  /** The record as it is once the document has been entered without a mistake. */
  private readonly record?: RecordEvaluator;

  constructor(
    private readonly position: DialoguePosition,
    private readonly activity: Transaction,
    private readonly document: SourceDocument,
  ) {
    if (!activity.logic) return;
    const { spec, progress } = position;
    const outcomes = Object.entries(document.answers).flatMap(([name, text]) => {
      const step = findAsked(activity, name);
      return step
        ? outcomeOf(spec, step.element, validateField(activity, step, answerIn(step, text)), "sheet", "")
        : [];
    });
    const validation = new RecordValidation({ spec, mode: "block", activity }, withEmptyDraft(progress), outcomes);
    this.record = validation.evaluator.workOutAll();
  }

  /** Nothing for a cell that does not apply. One that this form does not ask for stays as it is written. */
  line(name: string, heading: string, cell: string): Line | undefined {
    const { position, activity, document, record } = this;
    const fields = DocumentFields.of(activity);
    const named = fields.named(name);
    const counted = named && fields.sectionCountedBy(named);
    if (counted) return this.countLine(counted, pathOf(named), cell);
    const step = named && findAsked(activity, named.element.name);
    if (!step || !isAsked(step)) return { element: "", heading, value: cell };
    const element = step.element.name;
    // Whatever is scored is shown, even if a condition on the day or on stored records now says otherwise.
    if (record?.applies(step) === false && !document.expected[element]) return undefined;
    const choices = record ? record.choicesOf(step) : step.element.validator.choices;
    const [path, { hint = "" }] = [pathOf(step), step.element];
    return {
      element,
      heading: inRows(this.rowNames(repeatsAround(step), path), this.question(step, heading)),
      value: wordedValue(position, step.element, choices, document.answers[element] ?? cell, cell),
      hint: (record?.fill(hint, step) ?? hint).split("\n", 1).join(""),
      section: step.section?.rows ? undefined : this.headingOf(step.section, path),
    };
  }

  private countLine(section: FormSection, outer: RowPath, count: string): Line | undefined {
    const { record, position } = this;
    const opener = section.rows?.opener;
    if (opener && count === "0" && record?.applies(record.fieldAt(opener, [...outer, 1])) === false) return undefined;
    const own = this.headingOf(section, [...outer, 1], true);
    const around = this.rowNames(section.repeating.slice(0, -1), outer);
    return {
      element: nameInRows(section.name, outer),
      heading: inRows(own ? [...around, own] : around, say({ ...position.spec, messages: "plain" }, "entry-count")),
      value: count,
    };
  }

  /** What the participant reads where the answer goes. A field with no words but its name keeps the `written` heading. */
  private question(step: Field, written: string): string {
    const { mode } = this.position;
    const { label, element } = step.row?.template ?? step;
    const isOnScreen = mode === "screen" || mode === "block";
    const text = label && (isOnScreen || element.prompt === elementName(step)) ? label : withoutListedCodes(element);
    if (text === elementName(step)) return step.row ? text : written;
    const words = (this.record?.fill(text, step) ?? text)
      .replace(/\s+/g, " ")
      .replace(/[ :>]+$/, "")
      .trim();
    const question = words || (this.headingOf(step.section, pathOf(step)) ?? written);
    // A fixed-width line is laid out by the names of its fields, and so is a screen that has no room for a question.
    const onScreen = isOnScreen ? this.activity.layout.fields.get(element.name)?.label?.text : undefined;
    const showsName = mode === "direct" ? !step.row : nameKey(onScreen ?? "") === nameKey(element.name);
    const isNamed = showsName && nameKey(question) !== nameKey(element.name);
    return isNamed ? `${question} (${element.name})` : question;
  }

  /** As in "Household 1" and "Child 2". */
  private rowNames(sections: readonly FormSection[], path: RowPath): string[] {
    return sections.map((section, depth) => {
      const [heading, number] = [this.headingOf(section, path), path[depth]];
      return heading ? `${heading} ${number}` : say({ ...this.position.spec, messages: "plain" }, "entry", { number });
    });
  }

  /** With `forAllRows`, a heading that holds one row's answer is left out. */
  private headingOf(section: FormSection | undefined, path: RowPath, forAllRows = false): string | undefined {
    const { record, activity } = this;
    if (!section?.heading) return undefined;
    const step = activity.steps.find((own) => own.isHeading && own.section === section);
    const text = record && step ? record.fill(section.heading, record.fieldAt(step, path)) : section.heading;
    return forAllRows && text !== section.heading ? undefined : text.trim().split("\n", 1).join("");
  }
}

function inRows(rows: readonly string[], text: string): string {
  return rows.length === 0 ? text : `${rows.join(" › ")}: ${text}`;
}

/** A document's answer as it is typed in this step's language: the letters that add and decline a row depend on it. */
export function answerIn(step: Field, answer: string): string {
  if (!step.opens || answer === "") return answer;
  const [yes, no] = step.element.validator.choices ?? [];
  return (answer === yes?.value ? yes : no)?.code ?? answer;
}
