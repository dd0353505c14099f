// XPath expressions as a transaction's formulas and texts, for `syntax: xpath`.
import Big from "big.js";
import { numberOf, type Type } from "../expression/value.ts";
import type { AnswersFormula, Formula, Scope } from "../logic/logic.ts";
import { PLACEHOLDER } from "../logic/placeholders.ts";
import type { FormulaContext } from "../logic/vocabulary.ts";
import { betweenChoices } from "../validation/checks/choices.ts";
import type { Validator } from "../validation/validator.ts";
import { compileXPath } from "./compile-xpath.ts";
import { dateText, daysOf } from "./xpath-dates.ts";
import { itemsOf, toBoolean, toText } from "./xpath-values.ts";

/** What a calculation gives when it cannot be worked out. A text shows a blank for it. */
const NO_NUMBER = /^(?:NaN|-?Infinity)$/;

/** XPath turns any value into the type that is wanted. @throws ExpressionError */
export function xpathFormula(source: string, context: FormulaContext, type: Type): Formula {
  const { evaluate, ...reads } = compileXPath(source, context, context.isFilter);
  const text = (scope: Scope): string => toText(...evaluate(scope));
  const value: Formula["value"] =
    type === "boolean"
      ? (scope) => toBoolean(evaluate(scope)[0])
      : type === "number"
        ? (scope) => numberOf(plainNumber(text(scope)))
        : (scope) => text(scope) || null;
  return { ...reads, syntax: "xpath", type, source, value, shown: text };
}

/** The answers that a path leads to, in every row. @throws ExpressionError */
export function xpathAnswers(source: string, context: FormulaContext): AnswersFormula {
  const { evaluate, ...reads } = compileXPath(source, context, false, true);
  const answers = (scope: Scope): string[] => {
    const [value, offset] = evaluate(scope);
    return itemsOf(value).flatMap((item) => toText(item, offset) || []);
  };
  return { ...reads, syntax: "xpath", type: "text", source, answers, value: (scope) => answers(scope)[0] ?? null };
}

/** Text in which each `${name}` is filled in, and `$${` is a `${` that stays. @throws ExpressionError */
export function xpathTemplate(source: string, context: FormulaContext): Formula {
  const parts = new Map(
    [...source.matchAll(PLACEHOLDER)].flatMap(([whole, escape]) =>
      escape ? [] : [[whole, xpathFormula(whole, context, "text")] as const],
    ),
  );
  const shown = (scope: Scope): string =>
    source.replace(PLACEHOLDER, (whole) => parts.get(whole)?.shown?.(scope).replace(NO_NUMBER, "") ?? whole.slice(1));
  const all = [...parts.values()];
  return {
    syntax: "xpath",
    type: "text",
    source,
    needs: all.flatMap(({ needs }) => needs),
    rowNeeds: all.flatMap(({ rowNeeds = [] }) => rowNeeds),
    shown,
    value: (scope) => shown(scope) || null,
  };
}

/** With no exponent. Blank if it is no finite number. */
function plainNumber(text: string, convert = (number: number): number => number): string {
  const number = text.trim() === "" ? NaN : convert(Number(text));
  return Number.isFinite(number) ? new Big(number).toFixed() : "";
}

/** A result as a question of this type holds it in ODK: an integer is cut short, and a date drops its time of day. */
export function xpathResultFor(validator: Validator, text: string): string {
  const { type, date, multiple, picture } = validator;
  if (date ?? type === "datetime") {
    const days = plainNumber(text) === "" ? undefined : Number(text);
    const iso = days === undefined ? text : dateText(days, 0).replace(/\+00:00$/, "");
    if (Number.isNaN(daysOf(iso, 0))) return "";
    return date ? iso.slice(0, 10) : iso.includes("T") ? iso : `${iso}T00:00:00`;
  }
  if (type === "integer" || picture?.numeric?.places === 0) return plainNumber(text, Math.trunc);
  if (type === "decimal") return plainNumber(text);
  return multiple ? text.trim().split(/\s+/).join(betweenChoices(validator)) : text;
}
