import { ExpressionError, need, type Type } from "../expression/value.ts";
import { xpathFormula, xpathTemplate } from "../xpath/xpath-formula.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import type { Formula } from "./logic.ts";
import { compileCastsTemplate } from "./templates.ts";
import { compileFormula, type FormulaContext } from "./vocabulary.ts";

/** Runs `compile`, and turns what is wrong with the expression into a problem at `node`. */
export function compileOrReport<T>(node: YamlNode, compile: () => T): T | undefined {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return node.error(error.code, error.message, error.fix);
  }
}

/** `user` is what needs a value of that `type`, for the message. @throws ExpressionError */
export function typedFormula(source: string, context: FormulaContext, type: Type, user: string): Formula {
  if (context.syntax === "xpath") return xpathFormula(source, context, type);
  const formula = compileFormula(source, context);
  need(formula, type, user);
  return formula;
}

/** The expression written under `key`, if there is one and it is sound. */
export function formulaAt(
  parent: YamlNode,
  key: string,
  context: FormulaContext,
  type: Type,
  user = `"${key}"`,
): Formula | undefined {
  const node = parent.at(key);
  const source = node.isEmpty ? undefined : node.text;
  return source === undefined ? undefined : compileOrReport(node, () => typedFormula(source, context, type, user));
}

/** @throws ExpressionError */
export function compileTemplate(source: string, context: FormulaContext): Formula {
  return (context.syntax === "xpath" ? xpathTemplate : compileCastsTemplate)(source, context);
}

export function templateAt(node: YamlNode, text: string | undefined, context: FormulaContext): Formula | undefined {
  return text === undefined ? undefined : compileOrReport(node, () => compileTemplate(text, context));
}
