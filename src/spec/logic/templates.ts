// Texts whose placeholders are filled in, in our own syntax.
import { shownBy } from "../expression/value.ts";
import type { Formula, Scope } from "./logic.ts";
import { PLACEHOLDER } from "./placeholders.ts";
import { FieldVocabulary, type FormulaContext } from "./vocabulary.ts";

/** Text in which each `${NAME}` is filled in, and `$${` is a `${` that stays. @throws ExpressionError */
export function compileCastsTemplate(source: string, context: FormulaContext): Formula {
  const vocabulary = new FieldVocabulary(context);
  const terms = new Map(
    [...source.matchAll(PLACEHOLDER)].flatMap(([, escape, name = ""]) =>
      escape ? [] : [[name, vocabulary.name(name.trim(), false)] as const],
    ),
  );
  const shown = (scope: Scope): string =>
    source.replace(PLACEHOLDER, (whole, escape: string, name: string) => {
      const term = terms.get(name);
      return escape || !term ? whole.slice(1) : shownBy(term, scope);
    });
  return {
    type: "text",
    source,
    needs: [...vocabulary.needs],
    readsClock: vocabulary.readsClock,
    shown,
    value: (scope) => shown(scope) || null,
  };
}

/** Text with nothing to fill in. */
export function plainText(text: string): Formula {
  return { type: "text", source: text, needs: [], value: () => text || null };
}
