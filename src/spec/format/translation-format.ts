// `translations`: for each language, the texts of whatever it stands in, under the same keys.
import * as z from "zod";
import { lines, text } from "./scalars.ts";

const TEXTS = {
  spec: { title: text, topics: z.record(z.string(), lines) },
  element: {
    prompt: lines,
    hint: text,
    help: lines,
    error: lines,
    sliderLabels: lines,
    values: z.record(z.string(), text),
  },
  transaction: { title: text },
  field: { label: text, message: lines },
  note: { note: lines },
  section: { heading: lines, add: lines },
  rule: { message: lines },
  "screen text": { text },
  listing: { title: text },
  column: { heading: text },
  option: { label: text },
};

export type TranslatedKind = keyof typeof TEXTS;

export const TRANSLATED_KEYS = Object.fromEntries(
  Object.entries(TEXTS).map(([kind, texts]) => [kind, Object.keys(texts)]),
) as Record<TranslatedKind, string[]>;

type TranslationsFormat<Shape extends z.ZodRawShape> = z.ZodRecord<
  z.ZodString,
  z.ZodObject<{ -readonly [Key in keyof Shape]: z.ZodOptional<Shape[Key]> }, z.core.$strict>
>;

export function translationsFormat<Shape extends z.ZodRawShape>(texts: Shape): TranslationsFormat<Shape> {
  return z.record(z.string(), z.strictObject(texts).partial()).describe("Its texts in other languages, by their tags.");
}

export function translationsOf<Kind extends TranslatedKind>(kind: Kind): TranslationsFormat<(typeof TEXTS)[Kind]> {
  return translationsFormat(TEXTS[kind]);
}

export const SPEC_TEXTS = TEXTS.spec;
