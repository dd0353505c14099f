// A field's minimum and maximum. They only warn, unless it is a slider or has @FORCE-MINMAX.
import type { Syntax } from "../../spec/expression/parse.ts";
import { compare, isDecimal } from "../../spec/validation/checks/range.ts";
import { evidentOrder } from "../../spec/validation/spellings.ts";
import type { DraftElement, DraftField } from "../draft/draft.ts";
import { typeIn } from "../draft/shapes.ts";
import { call, literal, named, number } from "../expressions/syntax.ts";
import { allOf, writeExpression } from "../expressions/write-expression.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import { Unsupported } from "../unsupported.ts";
import { MINUTES_AND_SECONDS } from "./field-types.ts";
import type { FormLogic } from "./form-logic.ts";
import { momentKindOf, writtenMoment } from "./moments.ts";
import { readRedcapLogic } from "./redcap-logic.ts";
import { comparison } from "./translate-logic.ts";

const SIDES = [
  { side: "min", sign: ">=", words: "at-least", ofSlider: "0" },
  { side: "max", sign: "<=", words: "at-most", ofSlider: "100" },
] as const;

export function addLimits(field: DraftField, { cells }: HeadedRow, isForced: boolean, logic: FormLogic): void {
  const { element, name } = field;
  const isSlider = cells.get("type") === "slider";
  const isHard = isForced || isSlider;
  const bounds: { min?: string; max?: string } = {};
  const checks: { text: string; words?: string }[] = [];
  for (const { side, sign, words, ofSlider } of SIDES) {
    const written = cells.get(side) ?? (isSlider ? ofSlider : undefined);
    if (written === undefined) continue;
    const addCheck = (check: Syntax, shown?: string): void =>
      void checks.push({
        text: writeExpression(check, logic.context, "boolean").text,
        words: shown && logic.words(words, { bound: shown }),
      });
    logic.carry("check", field, `${side} of ${name}: ${written}`, `So it has no ${side}imum.`, () => {
      if (written.includes("[")) {
        const other = logic.translate(readRedcapLogic(written), field);
        const shown = other.kind === "name" ? `\${${other.text}}` : undefined;
        return addCheck(comparison(named(name), sign, other, logic.context), shown);
      }
      if (element.pattern === MINUTES_AND_SECONDS && /^\d\d?:\d\d$/.test(written))
        return addCheck(call(sign, call("text", named(name)), literal(written.padStart(5, "0"))), written);
      const bound = boundOf(element, written);
      // A range's bounds must be values that the element can hold.
      if (element.type === "integer" && bound.includes(".")) addCheck(call(sign, named(name), number(bound)), bound);
      else if (side === "max" && isBelow(element, bound, bounds.min)) throw new Unsupported("It is below the minimum.");
      else bounds[side] = bound;
    });
  }
  if (bounds.min ?? bounds.max) element[isHard ? "range" : "softRange"] = [bounds];
  if (checks.length === 0) return;
  const [first, second] = checks.map(({ words }) => words);
  const limits = second ? logic.words("and", { first, second }) : first;
  field.check = allOf(checks.map(({ text }) => text));
  // A limit that is an expression has no words, and gets the built-in message.
  if (checks.every(({ words }) => words)) field.message = logic.words(isHard ? "must-be" : "should-be", { limits });
  field.severity = isHard ? undefined : "warning";
}

function isBelow(element: DraftElement, max: string, min: string | undefined): boolean {
  if (min === undefined || /today|now/.test(min + max)) return false;
  return compare(momentKindOf(element) ? "text" : "number", max, min) < 0;
}

/** @throws Unsupported */
function boundOf(element: DraftElement, written: string): string {
  const kind = momentKindOf(element);
  if (!kind) {
    const value = written
      .replace(",", ".")
      .replace(/^\+/, "")
      .replace(/^(-?)\./, "$10.");
    if (typeIn(element) !== "number") throw new Unsupported("Only a number, a date or a time can have limits.");
    if (!isDecimal(value)) throw new Unsupported("It is not a number.");
    return element.type === "integer" ? value.replace(/\.0*$/, "") : value;
  }
  // REDCap takes either word for the present, as exactly as the field can hold it.
  if (/^["']?(?:today|now)["']?$/i.test(written)) return kind === "date" ? "today" : "now";
  const order = evidentOrder(written.split(" ")[0] ?? "");
  const moment = writtenMoment(written, order && (order === "day-first" ? "dmy" : "mdy"));
  if (!moment || (moment.kind === "time") !== (kind === "time"))
    throw new Unsupported(
      kind === "time" ? "It is not a time." : "It is not plain which day it is; write it as in 2024-03-27.",
    );
  return momentIn(element, moment.value);
}

/** An ISO date, instant or time with just the parts that the element holds. */
export function momentIn(element: DraftElement, iso: string): string {
  const kind = momentKindOf(element);
  if (kind === "date") return iso.slice(0, 10);
  const whole = kind === "time" ? `${iso}:00`.slice(0, 8) : iso + "T00:00:00".slice(iso.length - 10);
  return element.seconds ? whole : whole.slice(0, -3);
}
