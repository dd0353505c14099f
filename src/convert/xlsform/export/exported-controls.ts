// The type and the appearance that make ODK draw a question as a web form does here.
import { type Control, controlOf, numberBounds } from "../../../spec/controls.ts";
import type { Element } from "../../../spec/spec.ts";
import type { ExportColumn } from "../../export/columns.ts";
import { amongControl, looksOf, selectControl } from "../appearances.ts";
import { questionType } from "../question-types.ts";

const OF_SELECTS: Partial<Record<Control, string>> = {
  dropdown: "minimal",
  search: "autocomplete",
  scale: "likert",
  "matrix-heading": "label",
  matrix: "list",
};
const PLACES = ["geopoint", "geotrace"];

export interface Looks {
  readonly type: string;
  readonly appearance?: string;
  readonly parameters?: string;
  /** Whether the type itself makes the element's checks. */
  readonly isChecked?: boolean;
  /** The control, if an import would not tell it from the rest. */
  readonly unsaid?: Control;
}

/** `listName` adds the choices to the form. `isUnderHeadings` says that a row above it has the matrix's headings. */
export function looksOfSelect(element: Element, listName: () => string, isUnderHeadings: boolean): Looks {
  const { choices = [], multiple, ranked, required } = element.validator;
  const control = controlOf(element);
  if (control === "checkboxes" && choices.length === 1 && choices[0]?.value === "OK" && !choices[0].label)
    return { type: "acknowledge" };
  if (ranked) return { type: `rank ${listName()}`, unsaid: control === "ranking" ? undefined : control };
  const appearance = control === "matrix" && isUnderHeadings ? "list-nolabel" : OF_SELECTS[control];
  const question = { looks: looksOf(appearance), isSeveral: multiple !== undefined, isRequired: required };
  // A filter may leave any number of them.
  const isSaid = [1, choices.length].every((count) => selectControl({ ...question, count }) === control);
  return {
    type: `select_${multiple ? "multiple" : "one"} ${listName()}`,
    appearance,
    unsaid: isSaid ? undefined : control,
  };
}

/** `list` is the repeated question, as in `${name}`. */
export function looksOfAmong({ control = "radios" }: Element, list: string): Looks {
  const appearance = OF_SELECTS[control];
  const unsaid = amongControl(looksOf(appearance)) === control ? undefined : control;
  return { type: `select_one ${list}`, appearance, unsaid };
}

/** `usual` is what its values alone would call for. */
export function looksOfTyped(column: ExportColumn, usual: Looks): Looks {
  const control = controlOf(column.field.element);
  const looks = looksFor(control, column, usual);
  const { type, appearance = "", parameters = "" } = looks;
  const told = questionType(type.toLowerCase(), appearance, parameters)?.element.control ?? "box";
  return { ...looks, unsaid: told === control ? undefined : control };
}

function looksFor(control: Control, { field, kind, ranges }: ExportColumn, usual: Looks): Looks {
  const { validator, step } = field.element;
  const [{ min, max } = {}] = ranges ?? [];
  if (control === "stand-in") {
    const pattern = validator.pattern?.source;
    const place = PLACES.find((type) => questionType(type, "", "")?.element.pattern === pattern);
    return place ? { type: place, isChecked: true } : { type: "file" };
  }
  if (
    (control === "slider" || control === "scale") &&
    numberBounds(validator) &&
    (kind === "integer" || kind === "decimal")
  ) {
    const isSlider = control === "slider";
    return {
      type: "range",
      appearance: isSlider ? "no-ticks" : min === "1" ? "rating" : undefined,
      parameters: `start=${min} end=${max} step=${(isSlider && step) || 1}`,
      isChecked: true,
    };
  }
  if (usual.appearance) return usual;
  if (control === "long-text" && usual.type === "text") return { ...usual, appearance: "multiline" };
  return usual.type === "date" && control !== "picker" ? { ...usual, appearance: "no-calendar" } : usual;
}
