// A spec's text as a web form shows it: with its markup as a tree, and its values filled in.
import { LRUCache } from "lru-cache";
import { mapTexts, type RichText } from "../../common/text/rich-text.ts";
import { isRightToLeft } from "../../spec/languages/languages.ts";
import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import { parseMarkup } from "../../spec/markup/parse-markup.ts";
import type { Field, Spec } from "../../spec/spec.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";

/** A text is drawn again whenever a value in it changes, and a list's labels are shared by many questions. */
const trees = new LRUCache<string, RichText>({ max: 20_000, memoMethod: (marked) => parseMarkup(marked) });

/** The field that a text belongs to, in the record that fills it in. */
export interface TextContext {
  readonly spec: Spec;
  readonly step: Field;
  readonly evaluator?: RecordEvaluator;
}

export function filledText({ step, evaluator }: TextContext, plain: string): string {
  return evaluator?.fill(plain, step) ?? plain;
}

/** Nothing where the plain text will do. */
export function richText(context: TextContext, plain: string, marked: string | undefined): RichText | undefined {
  // A value in another script must not reorder the words around it.
  const isolates = isRightToLeft(context.spec.language) && hasPlaceholder(plain);
  if (marked === undefined && !isolates) return undefined;
  const tree = marked === undefined ? [plain] : trees.memo(marked);
  if (!hasPlaceholder(plain)) return tree;
  return mapTexts(tree, (text) =>
    text
      .split(/(\$?\$\{[^{}]*\})/)
      .map((piece, index) => (index % 2 ? { style: "bdi", parts: [filledText(context, piece)] } : piece)),
  );
}
