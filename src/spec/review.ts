// Warnings about a spec that runs, but that would trouble the people who use it or keep it.
import { isError } from "./problem.ts";
import { type Element, elementName, isAsked, type Spec, type Transaction } from "./spec.ts";
import type { YamlNode } from "./yaml/yaml-node.ts";

const SHORTEST_NAME = 4;
/** A run of letters this long with no list of values is a name, whatever it is called. */
const SURELY_A_NAME = 10;
const LONG_CODE = 7;

const NAME_WORDS = /name\b|\b(?:city|town|street|author|manager|employer)\b/i;
/** Numbers that the designer does not issue, and so cannot give a check digit. */
const NOT_A_CODE = /phone|\b(?:tel|fax|mobile|zip|post(?:al|code)?|date|time|amount|total|price|qty|quantity|count)\b/i;
const EMPTY_WORDS =
  /\b(?:invalid|illegal|incorrect|wrong|bad|error|not|valid|is|was|an?|the|this|that|your?|entered|entry|input|value|data|answer|field|format|number|code|please|try|again|re-?enter|retry|sorry)\b/gi;

/** Reviews what the spec's own file defines. */
export function review(spec: Spec, root: YamlNode): void {
  const placed = spec.activities.all.flatMap(({ fields, rowFields = [] }) => [...fields, ...rowFields]);
  const used = new Set(placed.map(elementName));
  const asked = new Set(placed.filter(isAsked).map(elementName));
  const faulty = new Set(root.file.problems.filter(isError).map(({ path = [] }) => path[0] === "elements" && path[1]));
  const numbered = new Map<string, Element>();
  const nodes = new Map(
    root
      .at("elements")
      .entries()
      .map(([name, node]) => [spec.elements.find(name), node]),
  );
  for (const element of spec.elements.all) {
    const node = nodes.get(element);
    const number = element.number
      ?.trim()
      .toUpperCase()
      .replace(/^0+(?=.)/, "");
    const duplicate = number && numbered.get(number);
    if (number && !duplicate) numbered.set(number, element);
    // Skip an element with errors: a misspelt key would also be reported as missing.
    if (!node || faulty.has(node.path[1])) continue;

    if (duplicate) {
      const message = `${element.name} has the number of ${duplicate.name}, so the dictionary cannot tell them apart.`;
      node.at("number").warn("duplicate-number", message, "Give it a number of its own.");
    }
    // A file with no transactions is there to be included, or has only been begun.
    if (used.size > 0 && !used.has(element.name)) {
      const message = `${element.name} is in no transaction, so nobody will be asked for it.`;
      node.key.warn("unused-element", message, "Add it to a transaction, or delete it.");
    }
    const isTyped = !element.constant && (asked.has(element.name) || !used.has(element.name));
    reviewTexts(element, isTyped, node);
    if (isTyped) reviewChecks(element, node);
  }
  for (const [name, node] of root.at("transactions").entries()) {
    const transaction = spec.transactions.find(name);
    if (transaction) reviewTabOrder(transaction, node.at("fields"), spec);
  }
}

function reviewTexts({ name, description, help, hint, error }: Element, isTyped: boolean, node: YamlNode): void {
  if (!description) {
    const message = `${name} has no description, so the dictionary does not say what it is.`;
    node.key.warn("no-description", message, 'Add a "description".');
  }
  if (!isTyped) return;
  if (node.at("prompt").isEmpty || node.at("prompt").text?.trim() === "") {
    node.key.warn(
      "no-prompt",
      `${name} has no prompt, so people are shown only its name.`,
      'Add a "prompt" that asks for it.',
    );
  }
  if (!help && !hint) {
    const message = `${name} has no help, so someone who is stuck learns only its format.`;
    node.key.warn("no-help", message, 'Add "help" that says where to find the answer.');
  }
  if (!error) return;
  const ownWords = new Set(wordsOf(`${name} ${description ?? ""}`));
  const isVague = wordsOf(error.replace(EMPTY_WORDS, "")).every((word) => ownWords.has(word));
  if (isVague && /valid|illegal|incorrect|wrong|bad|error/i.test(error)) {
    const message = `The error text of ${name} says that the answer is wrong, but not how to put it right.`;
    node.at("error").warn("vague-error", message, "Say what to enter or where to find it, or remove the text.");
  }
}

function reviewChecks({ name, description = "", prompt, validator, secret }: Element, node: YamlNode): void {
  const shape = validator.picture?.positions.map(({ symbol }) => (symbol === "literal" ? "-" : symbol)).join("") ?? "";
  const date = validator.date ?? validator.dayFormat;
  if (shape === "" && !date) return;
  const words = wordsOf(`${name} ${description} ${prompt}`).join(" ");
  const [yearStart, yearEnd] = date?.parts.year ?? [0, 0];
  const unlisted = !validator.choices && !validator.date;

  const isName = NAME_WORDS.test(words)
    ? /^[AX]+$/.test(shape)
    : /^A+$/.test(shape) && validator.length >= SURELY_A_NAME;
  if (unlisted && isName && validator.length >= SHORTEST_NAME) {
    const message = `${name} takes no punctuation, so it refuses names such as O'Brien and Smith-Jones.`;
    node.at("format").warn("letters-only-name", message, `Replace the format with "length: ${validator.length}".`);
  }

  const digits = shape.replace(/[^9]/g, "").length;
  const isCode =
    /^[9AX-]+$/.test(shape) && !validator.picture?.numeric?.places && !validator.free && !NOT_A_CODE.test(words);
  if (unlisted && isCode && digits >= LONG_CODE && !validator.checkDigit && !secret) {
    const message = `${name} is a code of ${digits} digits with no check digit, so a mistyped one is accepted.`;
    node.at("format").warn("no-check-digit", message, 'If you issue these codes, add "checkDigit: damm".');
  }

  const shortYear = date
    ? yearEnd - yearStart === 2
    : (/\b(?:year|yr|yy)\b/.test(words) && shape === "99") || (/\bdate\b/.test(words) && /^99(-?)99\1?99$/.test(shape));
  if (shortYear) {
    const message = `${name} has a two-digit year, so 1950 and 2050 are typed alike.`;
    node.at(date ? "date" : "format").warn("two-digit-year", message, "Ask for all four digits, as YYYY does.");
  }
}

function reviewTabOrder({ fields, layout }: Transaction, list: YamlNode, spec: Spec): void {
  const asked = fields.filter(isAsked).map(({ element }) => element.name);
  for (const [index, name] of asked.entries()) {
    const before = asked[index - 1] ?? "";
    const [from, to] = [layout.fields.get(before)?.box, layout.fields.get(name)?.box];
    if (!from || !to || (to.page - from.page || to.row - from.row || to.col - from.col) >= 0) continue;
    const written = fields.find(({ element }) => element.name === name)?.definedAs ?? name;
    const node = fieldNodes(list).find(
      (item) => spec.elements.find(item.text ?? item.at("element").text ?? "")?.name === written,
    );
    const message = `${name} is asked after ${before} but stands before it on the screen, so the cursor jumps back.`;
    (node ?? list).warn(
      "tab-order",
      message,
      "Put the fields in the order in which they are read, or move one on the screen.",
    );
  }
}

function fieldNodes(list: YamlNode): YamlNode[] {
  return list.items().flatMap((item) => (item.has("section") ? fieldNodes(item.at("fields")) : item));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}
