// Calculated fields: those of the type calc, and text boxes with @CALCTEXT or @CALCDATE.
import type { Syntax } from "../../spec/expression/parse.ts";
import type { DraftElement } from "../draft/draft.ts";
import { ISO_DAY } from "../draft/shapes.ts";
import { call } from "../expressions/syntax.ts";
import { type ExpressionContext, writeExpression } from "../expressions/write-expression.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import { Unsupported } from "../unsupported.ts";
import { actionTagsIn } from "./action-tags.ts";
import { momentKindOf, momentOf } from "./moments.ts";
import { typeOf } from "./new-field.ts";
import { withoutEndZeros } from "./translate-logic.ts";

const LONGEST_CHAIN = 200;

/** Reading a calculation first reads the later ones that it depends on. This bounds that recursion. */
export class CalculationChain {
  private depth = 0;

  /** Runs `read` as the next link of the chain. @throws Unsupported if the chain is too long. */
  follow<T>(read: () => T): T {
    if (this.depth === LONGEST_CHAIN)
      throw new Unsupported(`It is in a chain of more than ${LONGEST_CHAIN} calculations that each read a later one.`);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }
}

export function calculationIn(row: HeadedRow): string | undefined {
  if (typeOf(row) === "calc") return row.cells.get("choices") ?? "";
  const tag = actionTagsIn(row.cells.get("annotation")).find(({ name }) => /^CALC(?:TEXT|DATE)$/.test(name));
  if (!tag || typeOf(row) !== "text") return undefined;
  return tag.name === "CALCDATE" ? `calcdate(${tag.value}\n)` : tag.value;
}

/** Gives the element the type of its result, unless its validation says what that is. Returns the formula. @throws Unsupported */
export function fitToResult(element: DraftElement, value: Syntax, context: ExpressionContext): string {
  const kind = momentKindOf(element);
  // REDCap does not hold a calculated value to the field's validation.
  Object.assign(element, {
    places: undefined,
    grouping: undefined,
    pattern: undefined,
    format: undefined,
    error: undefined,
    control: undefined,
  });
  if (kind) {
    const { syntax } = momentOf(value, context);
    return writeExpression(kind === "date" ? call("asDate", syntax) : syntax, context).text;
  }
  const { text, type, hasTime } = writeExpression(value, context);
  if (element.type === "decimal" || element.type === "integer" || type === "number" || type === "boolean") {
    element.type = "decimal";
    return writeExpression(withoutEndZeros(value, context), context).text;
  }
  if (type === "date" && !hasTime) Object.assign(element, { type: undefined, date: ISO_DAY });
  else element.type = type === "date" ? "datetime" : hasTime ? "time" : "text";
  return text;
}
