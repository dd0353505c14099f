// The action tags of a field's annotation, such as @HIDDEN or @DEFAULT="1".
import type { Syntax } from "../../spec/expression/parse.ts";
import type { DraftField } from "../draft/draft.ts";
import { literally } from "../draft/texts.ts";
import { addCheck, limit } from "../expressions/checks.ts";
import { lookUp } from "../expressions/read-expression.ts";
import { call, joined, literal, named, number } from "../expressions/syntax.ts";
import { allOf, writeExpression } from "../expressions/write-expression.ts";
import { Unsupported } from "../unsupported.ts";
import type { FormLogic } from "./form-logic.ts";
import { momentIn } from "./limits.ts";
import { momentKindOf, writtenMoment } from "./moments.ts";
import { plainText } from "./rich-texts.ts";

interface ActionTag {
  readonly name: string;
  /** What follows `=`, without its quotes, or what stands in the brackets. */
  readonly value: string;
  readonly written: string;
}

export function actionTagsIn(annotation = ""): ActionTag[] {
  const tags: ActionTag[] = [];
  const start = /(?<![\w.])@([A-Z][-_A-Z\d]*)(?:\s*=\s*(?:'([^']*)'|"([^"]*)"|(\S+))|(\s*\())?/g;
  for (let found; (found = start.exec(annotation));) {
    const [, name = "", single, double, bare, bracket] = found;
    const inside = start.lastIndex;
    if (bracket) start.lastIndex = closingBracket(annotation, inside) + 1;
    const value = bracket ? annotation.slice(inside, start.lastIndex - 1) : (single ?? double ?? bare ?? "");
    tags.push({ name, value, written: annotation.slice(found.index, start.lastIndex) });
  }
  return tags;
}

/** The place of the bracket that closes one which is open at `from`, or the text's end. */
function closingBracket(text: string, from: number): number {
  let depth = 1;
  for (const { 0: token, index } of text.slice(from).matchAll(/^[ \t]*(?:#|\/\/).*|'[^']*'|"[^"]*"|[()]/gm)) {
    depth += Number(token === "(") - Number(token === ")");
    if (depth === 0) return from + index;
  }
  return text.length;
}

type Effect = (field: DraftField, tag: ActionTag, logic: FormLogic) => void;

const codesIn = (value: string): string[] => value.split(",").map((code) => code.trim());

function countIn(value: string): string {
  if (!/^[1-9]\d{0,5}$/.test(value.trim())) throw new Unsupported("It is not given a whole number.");
  return value.trim();
}

function loseValue(field: DraftField, what: string, why: string, logic: FormLogic): void {
  logic.omit(field, what, why);
  field.lacksValue = true;
}

const checking =
  (make: (field: DraftField, value: string, logic: FormLogic) => [check: Syntax, message?: string]): Effect =>
  (field, { value, written }, logic) =>
    logic.carry("check", field, `${written} on ${field.name}`, "So that is not checked.", () => {
      const [syntax, message] = make(field, value, logic);
      const { language } = logic;
      addCheck(logic.transaction, { syntax, origin: field.origin, on: field, message, language }, logic.context);
    });

/** Such a field is not asked, yet a batch may give it a value. */
const locking =
  (isHidden: boolean): Effect =>
  (field, _, { transaction }) => {
    // REDCap asks for a record's ID before it shows any form.
    if (transaction.key.includes(field.name)) return;
    field.hidden ||= isHidden;
    field.element.required = false;
    if (field.compute === undefined && !field.protected) field.readOnly = "true";
  };

const offering =
  (isShown: boolean): Effect =>
  (field, { value, written }, logic) =>
    logic.carry("filter", field, `${written} on ${field.name}`, "So every choice is offered.", () => {
      if (value.includes("[")) throw new Unsupported("Its codes are piped in.");
      const tests = codesIn(value).map((code) =>
        call(isShown ? "=" : "!=", call("text", named(field.name)), literal(code)),
      );
      const { text } = writeExpression(joined(isShown ? "or" : "and", tests), logic.context, "boolean");
      field.filter = allOf([field.filter, text]);
    });

const fillPresent: Effect = (field, { name, written }, logic) => {
  const kind = momentKindOf(field.element);
  const what = `${written} on ${field.name}`;
  if (kind) field.element.default = kind === "date" ? "today" : "now";
  else if (field.element.type === "text" && !field.element.values && !field.element.pattern)
    field.default = name.startsWith("TODAY") ? "text(${today})" : "${today} & ' ' & mid(text(now), 12, 8)";
  else return loseValue(field, what, "The field cannot hold a date or a time, so it has no default.", logic);
  if (name.includes("-")) logic.differs(field, what, "It takes the participant's own date and time.");
};

const fillDefault: Effect = (field, { value, written }, logic) => {
  const { element, name } = field;
  const isCarried = logic.carry("default", field, `${written} on ${name}`, "So it has no default.", () => {
    const moment = momentKindOf(element) && writtenMoment(value);
    if (/\[[a-z][^\]]*\]/.test(value)) field.default = logic.pipedDefault(value, field);
    else if (moment) element.default = momentIn(element, moment.value);
    else element.default = literally(element.multiple ? codesIn(value).join(",") : value);
    return true;
  });
  if (!isCarried) field.lacksValue = true;
};

/** The calculation has been read already, since other fields may need its type. */
const requireCalculated: Effect = (field, { written }, logic) => {
  if (field.compute === undefined && !field.protected)
    logic.omit(field, `${written} on ${field.name}`, "Only a text box can have it, so the field is asked.");
};

const EFFECTS: Record<string, Effect> = {
  CALCTEXT: requireCalculated,
  CALCDATE: requireCalculated,
  // It is read with the limits.
  "FORCE-MINMAX": () => undefined,
  HIDDEN: locking(true),
  "HIDDEN-FORM": locking(true),
  READONLY: locking(false),
  "READONLY-FORM": locking(false),
  DEFAULT: fillDefault,
  SETVALUE: fillDefault,
  PREFILL: fillDefault,
  ...Object.fromEntries(
    ["NOW", "TODAY"].flatMap((tag) => ["", "-SERVER", "-UTC"].map((end) => [tag + end, fillPresent])),
  ),
  HIDECHOICE: offering(false),
  SHOWCHOICE: offering(true),
  PASSWORDMASK: ({ element }) => void (element.secret = true),
  PLACEHOLDER: ({ element }, { value }) => void (element.hint = [element.hint, literally(value)].join(" ").trim()),
  CHARLIMIT: checking((field, value) => [limit(field, "<=", countIn(value), "length")]),
  WORDLIMIT: checking(({ name }, value, logic) => {
    const most = Number(countIn(value));
    // A pattern may repeat a part at most 1,000 times.
    if (most > 1000) throw new Unsupported("CASTS counts up to 1,000 words.");
    const pattern = String.raw`\S+(\s+\S+){0,${most - 1}}`;
    return [call("matches", call("text", named(name)), literal(pattern)), logic.words("most-words", { count: most })];
  }),
  MAXCHECKED: checking(({ name }, value, logic) => [
    call("<=", call("chosen", named(name)), number(countIn(value))),
    logic.words("most-chosen", { count: countIn(value) }),
  ]),
  NONEOFTHEABOVE: checking(({ name, element }, value, logic) => {
    const labels = codesIn(value).map((code) => `"${plainText(element.values?.get(code) ?? code)}"`);
    const ticks = codesIn(value).map((code) => call("has", named(name), literal(code)));
    return [
      call("or", call("not", joined("or", ticks)), call("=", call("chosen", named(name)), number(1))),
      logic.words("alone", { choices: literally(labels.join(" / ")) }),
    ];
  }),
};

/** The tags by which REDCap fills a field in from the device or the user. */
const FROM_OUTSIDE = /^(?:USERNAME|APPUSERNAME-APP|LATITUDE|LONGITUDE|CONSENT-VERSION)$/;

export function applyActionTag(field: DraftField, tag: ActionTag, logic: FormLogic): void {
  const { name, written } = tag;
  const what = `${written} on ${field.name}`;
  const effect = lookUp(EFFECTS, name);
  if (effect) effect(field, tag, logic);
  else if (FROM_OUTSIDE.test(name)) loseValue(field, what, "A trial has no such value to fill in.", logic);
  else if (name === "IF") logic.omit(field, what, "None of the tags in it is applied.");
  else if (/-(?:SURVEY|APP|PDF)$/.test(name))
    logic.omit(field, what, "The form behaves as REDCap's data entry page, where this does nothing.");
  else logic.omit(field, what, "CASTS has nothing like it, so the field behaves as it would without.");
}
