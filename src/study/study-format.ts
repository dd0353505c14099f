// Study format version 1.
import * as z from "zod";
import { flag, lines, oneOf, text, whole } from "../spec/format/scalars.ts";
import { translationsFormat } from "../spec/format/translation-format.ts";

export const STUDY_VERSION = 1;
export const MOST_DOCUMENTS = 1000;
/** Nobody types into a batch. */
export const STUDY_MODES = ["prompt", "form", "screen", "block", "direct"] as const;

export const taskFormat = z.strictObject({
  transaction: text,
  source: text.optional(),
  generate: whole(1, MOST_DOCUMENTS).optional(),
  seed: whole(0, 2 ** 31).optional(),
  practice: whole(0, MOST_DOCUMENTS).optional(),
  instructions: lines.optional(),
  translations: translationsFormat({ instructions: lines }).optional(),
});

export const studyFormat = z.strictObject({
  "casts-study": whole(1, 9999),
  title: text.optional(),
  notice: lines.optional(),
  language: text.optional(),
  translations: translationsFormat({ title: text, notice: lines, questionnaire: z.array(text) }).optional(),
  design: oneOf(["between", "within"]).optional(),
  variants: z.record(z.string(), z.strictObject({ spec: text, mode: oneOf(STUDY_MODES).optional() })),
  tasks: z.array(taskFormat),
  questionnaire: z.union([oneOf(["sus"]), z.array(text)]).optional(),
  comment: flag.optional(),
  closed: flag.optional(),
});
