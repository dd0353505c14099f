// A row of a dictionary as a field, before any of its logic is read.
import type { Control } from "../../spec/controls.ts";
import type { Draft, DraftElement, DraftField, DraftTransaction } from "../draft/draft.ts";
import { BLANK_PROMPT, literally, promptFor } from "../draft/texts.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import { elementOfType, elementOfValidation, withoutEmbedded } from "./field-types.ts";
import { plainText, richText } from "./rich-texts.ts";

export function typeOf({ cells }: HeadedRow): string {
  return cells.get("type")?.toLowerCase() ?? "text";
}

/** With `listsLosses`, what its type and validation lose is listed in the draft. */
export function newField(
  draft: Draft,
  transaction: DraftTransaction,
  name: string,
  row: HeadedRow,
  listsLosses = false,
): DraftField {
  const { origin, cells } = row;
  const [type, validation = "", choices = ""] = [typeOf(row), cells.get("validation"), cells.get("choices")];
  const language = draft.languages[0]?.tag;
  const shape = type === "text" ? elementOfValidation(validation, language) : elementOfType(type, choices, language);
  const [label, note] = ["label", "note"].map((column) =>
    literally(withoutEmbedded(richText(cells.get(column)) ?? "")),
  );
  const field = transaction.newField(name, origin, {
    ...(shape ?? { type: "text" }),
    control: shape && controlFor(row, shape),
    sliderLabels: type === "slider" ? sliderLabelsIn(choices) : undefined,
    prompt: label || note || (cells.has("label") ? BLANK_PROMPT : promptFor(name)),
    hint: (label && note) || undefined,
    required: /^y/i.test(cells.get("required") ?? ""),
    description: /^y/i.test(cells.get("identifier") ?? "") ? "It identifies a person." : undefined,
  });
  if (!listsLosses) return field;
  const what = `${type === "text" ? validation : type} of ${name}`;
  if (!shape) draft.omit(field, what, "Only the REDCap server knows what it allows, so any text is taken.");
  if (type === "file") draft.differs(field, what, "Nothing is attached or drawn; it can only be marked as given.");
  if (type === "text" && choices)
    draft.omit(field, `ontology of ${name}`, "Only the REDCap server can search it, so any text is taken.");
  return field;
}

function controlFor(
  row: HeadedRow,
  { values, multiple, date, type, seconds, control }: DraftElement,
): Control | undefined {
  const kind = typeOf(row);
  if (kind === "dropdown" || kind === "select")
    return /autocomplete/i.test(row.cells.get("validation") ?? "") ? "search" : "dropdown";
  if (values) return row.cells.has("matrix") ? "matrix" : multiple ? "checkboxes" : "radios";
  // A phone's picker has no seconds.
  return (date ?? type === "time") && !seconds ? "picker" : control;
}

/** They are written as `left | middle | right`, and any may be empty. */
function sliderLabelsIn(written: string): string | undefined {
  const labels = written.split("|").map((label) => literally(plainText(label).replace(/\s+/g, " ").trim()));
  const [left, middle, right] = labels;
  return (left && right && !middle ? [left, right] : labels).join("\n").trimEnd() || undefined;
}
