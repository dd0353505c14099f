// A spec with `markup` has each text twice: plain, for terminals, messages and reports, and as written, for a web form.
import { withoutMarkup } from "./parse-markup.ts";

const MARKED_KEYS = ["prompt", "hint", "help"] as const;

/** As they were written, where that differs from their plain text. */
export type MarkedTexts = Partial<Record<(typeof MARKED_KEYS)[number], string>>;

export function withPlainTexts<Texts extends MarkedTexts>(
  texts: Texts,
  markup?: boolean,
): Texts & { marked?: MarkedTexts } {
  if (!markup) return texts;
  const [plain, marked]: [MarkedTexts, MarkedTexts] = [{}, {}];
  for (const key of MARKED_KEYS) {
    const written = texts[key];
    const text = written && withoutMarkup(written);
    if (text !== written) [plain[key], marked[key]] = [text, written];
  }
  return Object.keys(marked).length === 0 ? texts : { ...texts, ...plain, marked };
}

export function choiceLabel(written: string | undefined, markup?: boolean): { label?: string; marked?: string } {
  const text = written?.trim() || undefined;
  const label = text && markup ? withoutMarkup(text) : text;
  return label === text ? { label } : { label: label || undefined, marked: text };
}
