// A spec's `lists`: tables of choices, or of values to look up.
import * as z from "zod";
import { text } from "./scalars.ts";
import { translationsFormat } from "./translation-format.ts";

export const listFormat = z.strictObject({
  file: text.optional().describe("A CSV or xlsx file whose first row names the columns."),
  columns: z.array(text).optional().describe("The names of the columns, where there is no file."),
  rows: z.array(z.array(text)).optional().describe("Each row's cells, in the order of the columns."),
  code: text.optional().describe("The column that holds each choice's code. Default: name."),
  label: text.optional().describe("The column that holds each choice's label. Default: label."),
  translations: translationsFormat({ label: text.describe("The column of the labels in this language.") }).optional(),
});
