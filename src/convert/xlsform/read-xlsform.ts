import { listed } from "../../common/text/words.ts";
import { withoutMarkup } from "../../spec/markup/parse-markup.ts";
import type { Draft, DraftTransaction } from "../draft/draft.ts";
import { titleFor } from "../draft/texts.ts";
import { changedText, type Multilingual, NO_TEXT, OWN, setText, textOf } from "../draft/translations.ts";
import { type HeadedRow, omitColumns } from "../import/headed-rows.ts";
import type { Source } from "../import/source.ts";
import { isRead, looksOf } from "./appearances.ts";
import { FormLists } from "./form-lists.ts";
import { FormLogic } from "./form-logic.ts";
import { FormOutline } from "./form-outline.ts";
import { textIn } from "./form-texts.ts";
import { QuestionReader } from "./questions.ts";
import { surveyTree } from "./survey-tree.ts";
import { MEDIA, surveyIn, XlsFormWorkbook } from "./workbook.ts";

const READ =
  /^(?:type|name|label|hint|guidance_hint|required|required_message|relevant|constraint|constraint_message|calculation|default|read_only|choice_filter|repeat_count|trigger|disabled|appearance|casts)$/;
const READ_SETTINGS =
  /^(?:form_title|form_id|default_language|allow_choice_duplicates|clean_text_values|casts)(?:::|$)/;
const ONLY_TEXT = "A trial shows no pictures, and plays no sound or video.";
const NO_USE = "CASTS has no use for it.";

export function isXlsForm(source: Source): boolean {
  return surveyIn(source) !== undefined;
}

/** @throws Refusal */
export function readXlsForm(source: Source, draft: Draft): void {
  const workbook = new XlsFormWorkbook(source, draft);
  const { survey, settings, languages } = workbook;
  const header = { line: 1, part: survey[0]?.origin.part };
  const transaction = draft.addTransaction(settings?.cells.get("form_id") ?? source.stem, header);
  transaction.settings.syntax = "xpath";
  const { form, titles = {} } = workbook.remark;
  // Collect shows one question at a time, whatever the form's style.
  transaction.settings.form = form ?? "page-per-question";
  draft.languages = languages.all;
  draft.otherLanguages = languages.all.slice(1).flatMap(({ spellings: [spelling] }) => spelling ?? []);
  if (languages.guessed)
    draft.differs(
      header,
      "the language of the column label",
      `The form does not name it; its words are taken for ${languages.guessed.name}.`,
    );

  const lists = new FormLists(draft, source, workbook);
  const tree = surveyTree(draft, survey, (name) =>
    lists.inWorksheet(name)?.rows.map((row) => [row.get("name") ?? "", textIn(row, "label")]),
  );
  const reader = new QuestionReader(draft, transaction, workbook, lists, tree);
  transaction.items = reader.read();
  const logic = new FormLogic(draft, lists, new FormOutline(draft, transaction));
  for (const question of reader.questions) logic.add(question);

  const title = new Map(textIn(settings?.cells ?? NO_TEXT, "form_title"));
  for (const [tag, own] of Object.entries(titles)) {
    const language = languages.find(tag);
    if (language === languages.all[0] && languages.usual) title.set(languages.usual.tag, title.get(OWN) ?? own);
    if (language) title.set(language === languages.all[0] ? OWN : language.tag, own);
  }
  setText(draft, "title", titleOf(title, transaction));
  for (const { tag, name } of languages.all.slice(1))
    if (!survey.some(({ cells }) => cells.has(`label::${tag}`)))
      draft.differs(
        header,
        `the questions in ${name}`,
        "The form has none, so they are shown in the default language.",
      );
  omitUnread(draft, workbook);
}

/** A form with no title in words may have all its questions under one heading. */
function titleOf(written: Multilingual, { items }: DraftTransaction): Multilingual {
  const [only, another] = items.filter((item) => item.kind !== "field" || !item.hidden);
  const heading = only?.kind === "section" && !only.repeats && !another ? textOf(only, "heading") : NO_TEXT;
  const title = written.get(OWN);
  const isHeadingBetter =
    (title === undefined || titleFor(title) !== title) && /^[^\n$]{1,100}$/.test(heading.get(OWN) ?? "");
  return isHeadingBetter ? changedText(heading, withoutMarkup) : changedText(written, titleFor);
}

function omitUnread(draft: Draft, workbook: XlsFormWorkbook): void {
  const { survey, choices, settings, entities } = workbook;
  omitColumns(draft, survey, (name) => {
    if (name === "parameters") return "Only those of a range, and those that name a list's columns, are read.";
    return READ.test(name) ? undefined : MEDIA.test(name) ? ONLY_TEXT : NO_USE;
  });
  omitColumns(draft, choices, (name) => (MEDIA.test(name) ? ONLY_TEXT : undefined));
  const unread = [...(settings?.cells.keys() ?? [])].filter(
    (name) => !READ_SETTINGS.test(name) && !(name === "style" && settings?.cells.get(name) === "pages"),
  );
  if (settings && unread.length > 0) draft.omit(settings.origin, listed(unread, "and"), NO_USE);
  if (entities[0]) draft.omit(entities[0].origin, "entities", "A record makes or changes no entry of a list.");
  const unreadLooks = ({ cells }: HeadedRow): string[] =>
    looksOf(cells.get("appearance")).filter((look) => !isRead(look));
  const looks = [...new Set(survey.flatMap(unreadLooks))];
  const first = survey.find((row) => unreadLooks(row).length > 0);
  if (first)
    draft.omit(
      first.origin,
      `the appearance${looks.length > 1 ? "s" : ""} ${listed(looks, "and", 20)}`,
      "Such a question has the usual control of its type.",
    );
}
