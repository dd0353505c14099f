// Defaults and listed values go through the same checks as a participant's answer.
import type { Steps } from "../../common/steps.ts";
import { isAscii } from "../../common/text/typed-text.ts";
import type { ChoiceList } from "../choice-list.ts";
import { choiceLabel } from "../markup/marked-texts.ts";
import { readDate, writeDate } from "../validation/checks/date.ts";
import { asTyped } from "../validation/describe.ts";
import { failureMessage } from "../validation/messages.ts";
import { validateAnswer, type ValidationResult } from "../validation/validate-answer.ts";
import { asWritten, type Choice, type FieldValue, type Validator } from "../validation/validator.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import type { WrittenElement } from "./build-element.ts";

const CHOICES_IN_A_STEP = 100;

export function readDefault(validator: Validator, written: string | undefined, node: YamlNode): FieldValue | undefined {
  return written?.trim() ? readFieldValue(validator, written, node, "default") : undefined;
}

export function* readChoices(
  shape: Validator,
  written: WrittenElement["values"],
  node: YamlNode,
  markup?: boolean,
): Steps<Choice[] | undefined> {
  if (!written) return undefined;
  const count = written instanceof Map ? written.size : written.length;
  if (count === 0)
    return node.error(
      "no-values",
      "The list of values is empty, so no answer could pass.",
      'List the answers allowed, or remove "values".',
    );

  const choices: Choice[] = [];
  for (const [key, text] of written.entries()) {
    const [code, label] = typeof key === "string" ? [key, text] : [text];
    const fieldValue = code === undefined ? undefined : readFieldValue(shape, code, node.at(key).key, "value");
    if (fieldValue)
      choices.push({ code: asTyped(shape, fieldValue), value: fieldValue.value, ...choiceLabel(label, markup) });
    if (choices.length % CHOICES_IN_A_STEP === 0) yield;
  }
  return choices.length === count ? choices : undefined;
}

/** Elements that share a list, and write their answers alike, share its choices and so their indexes. */
const listChoices = new WeakMap<ChoiceList, Map<string, Choice[]>>();

/** A row with no code is not offered. */
export function* choicesOfList(
  shape: Validator,
  list: ChoiceList,
  node: YamlNode,
  markup?: boolean,
): Steps<Choice[] | undefined> {
  const { name, code: codeColumn, label: labelColumn = "", translatedLabel = "" } = list;
  if (codeColumn === undefined)
    return node.error(
      "missing-column",
      `The list ${name} has no column "name".`,
      'Name its column of codes as its "code".',
    );
  const byShape = listChoices.get(list) ?? new Map<string, Choice[]>();
  const shapeKey = JSON.stringify(shape);
  if (byShape.has(shapeKey)) return byShape.get(shapeKey);
  const choices: Choice[] = [];
  for (const columns of list.rows) {
    const code = columns.get(codeColumn) ?? "";
    if (code.trim() === "") continue;
    const fieldValue = readFieldValue(shape, code, node, "value");
    if (!fieldValue) return undefined;
    const label = columns.get(translatedLabel)?.trim() || columns.get(labelColumn);
    choices.push({ code: asTyped(shape, fieldValue), value: fieldValue.value, ...choiceLabel(label, markup), columns });
    if (choices.length % CHOICES_IN_A_STEP === 0) yield;
  }
  if (choices.length === 0)
    return node.error("no-values", `The list ${name} has no codes, so no answer could pass.`, "Add rows to it.");
  listChoices.set(list, byShape.set(shapeKey, choices));
  return choices;
}

export function readFieldValue(
  validator: Validator,
  written: string,
  node: YamlNode,
  role: "default" | "value" | "bound",
): FieldValue | undefined {
  const result = checkWritten(role === "value" && !isAscii(written) ? asWritten(validator) : validator, written);
  if (result.ok) return { text: result.text, value: result.value };
  const respelt = validator.picture?.numeric && validateAnswer({ ...validator, free: "." }, written);
  const advice = failureMessage("plain", validator, result)
    .replace(/^.*\b(?=Enter )/, "")
    .replace(/^Enter /, "Write ");
  const broken = ["values", "range", "pattern", "check-digit", "date"].includes(result.code)
    ? `fails the element's own ${result.code} check`
    : `does not fit ${validator.picture ? `the picture ${validator.date?.source ?? validator.picture.source}` : "the element"}`;
  return node.error(
    `bad-${role}`,
    `The ${role} "${written}" ${broken}.`,
    respelt?.ok ? `Write ${respelt.text.trim()}.` : advice,
  );
}

/** A designer may also write a date as ISO, and a number with a point whatever mark participants type. */
export function checkWritten(validator: Validator, written: string): ValidationResult {
  const pointed = validator.free === "," && (written.includes(".") ? !/\..*,/.test(written) : !written.includes(","));
  const result = validateAnswer({ ...validator, required: true, free: pointed ? "." : validator.free }, written);
  if (result.ok || !validator.date) return result;
  const respelt = writeDate(validator.date, written);
  return respelt !== undefined && readDate(validator.date, respelt) === written
    ? validateAnswer(validator, respelt)
    : result;
}
