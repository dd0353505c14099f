import writeExcelFile, { type Sheet } from "write-excel-file/node";
import { fileNameFor } from "../../../common/files/workspace.ts";
import type { Transaction } from "../../../spec/spec.ts";
import { Losses } from "../../export/losses.ts";
import type { Exported, ExportInput } from "../../export/target.ts";
import { REMARK_MARK, type FormRemark } from "../../remark.ts";
import { ExportedChoices } from "./exported-choices.ts";
import { ExportedExpressions } from "./exported-expressions.ts";
import { type Cells, ExportedLanguages } from "./exported-languages.ts";
import { ExportedSurvey } from "./exported-survey.ts";

const SURVEY =
  "type name label hint required relevant constraint constraint_message calculation default appearance casts".split(
    " ",
  );

/** A form is one transaction. */
export async function exportXlsForm({ spec, transactions }: ExportInput): Promise<Exported> {
  const [transaction, ...others] = transactions as [Transaction, ...Transaction[]];
  const losses = new Losses(
    spec,
    [transaction],
    [
      "secrets",
      "defaults",
      "worked-out defaults",
      "labels of values",
      "other columns of lists",
      "filters on choices",
      "choices among earlier answers",
      "limits at today or now",
      "conditions for asking",
      "conditions for being required",
      "read-only conditions",
      "calculations",
      "repeating groups, which become a column for each row",
      "sections",
      "fields of repeating sections",
      "rules",
      "notes",
      "controls of a web form",
      "pages of a web form",
      "the styling of texts",
      "translations",
    ],
  );
  for (const { name } of others)
    losses.add("other transactions, each of which --transaction makes a form of its own", name);
  const languages = new ExportedLanguages(spec);
  const choices = new ExportedChoices(spec, languages, losses);
  const surveys = languages.specs.map((translated) => {
    const own = translated.transactions.find(transaction.name) ?? transaction;
    const expressions = new ExportedExpressions(own, choices, losses);
    return new ExportedSurvey(translated, own, { languages, expressions, choices, losses }).rows();
  });
  const survey = (surveys[0] ?? []).map((_, index) => languages.merged(surveys.map((rows) => rows[index])));
  const titles = languages.specs.flatMap(({ language = "", title }) =>
    title === spec.title ? [] : [[language, title] as const],
  );
  const remark: FormRemark = {
    form: transaction.form === "page-per-question" ? undefined : transaction.form,
    titles: titles.length > 0 ? Object.fromEntries(titles) : undefined,
    filledIn: languages.filledIn(losses),
  };
  const settings = {
    form_title: spec.title,
    form_id: /^[\w-]+$/.test(transaction.name) ? transaction.name : fileNameFor(transaction.name),
    allow_choice_duplicates: choices.hasDuplicates ? "yes" : undefined,
    default_language: spec.language && languages.names[0],
    style: transaction.form === "one-page" ? undefined : "pages",
    casts: (remark.form ?? remark.titles ?? remark.filledIn) && `${REMARK_MARK} ${JSON.stringify(remark)}`,
  };
  const content = await writeExcelFile([
    worksheet(
      "survey",
      SURVEY.flatMap((column) => languages.headingsOf(column)),
      survey,
    ),
    worksheet("choices", ["list_name", "name", ...languages.headingsOf("label")], choices.rows),
    worksheet("settings", ["form_title", "form_id"], [settings]),
  ]).toBuffer();
  return { content, losses };
}

/** After its usual columns come any others that a row fills. */
function worksheet(name: string, usual: readonly string[], rows: readonly Cells[]): Sheet<never> {
  const filled = rows.flatMap((row) => Object.keys(row).filter((heading) => row[heading]));
  const headings = [...new Set([...usual, ...filled])];
  return {
    sheet: name,
    stickyRowsCount: 1,
    columns: headings.map(() => ({ width: 24 })),
    data: [
      headings.map((value) => ({ value, fontWeight: "bold" as const })),
      ...rows.map((row) => headings.map((heading) => (Object.hasOwn(row, heading) && row[heading]) || null)),
    ],
  };
}
