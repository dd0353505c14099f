// The survey's rows as fields, notes and sections. Their logic is added once all of the names are known.
import { addTo } from "../../common/sequences.ts";
import { withoutMarkup } from "../../spec/markup/parse-markup.ts";
import type { Draft, DraftField, DraftItem, DraftNote, DraftSection, DraftTransaction } from "../draft/draft.ts";
import { ownWordsInAll } from "../draft/own-words.ts";
import { applyRemark, hasStep, remarkIn } from "../draft/remarks.ts";
import { keepBlank } from "../draft/repair-draft.ts";
import { BLANK_PROMPT, promptFor } from "../draft/texts.ts";
import { changedText, joinedTexts, type Multilingual, NO_TEXT, OWN, setText } from "../draft/translations.ts";
import { Unsupported } from "../unsupported.ts";
import { amongControl, looksOf } from "./appearances.ts";
import type { FormLists } from "./form-lists.ts";
import { cellsOf, textIn } from "./form-texts.ts";
import { plainType, type QuestionType, questionType } from "./question-types.ts";
import { type Choices, choicesFor, type Select, selectIn } from "./selects.ts";
import { allRows, type SurveyRow } from "./survey-tree.ts";
import { NO, type XlsFormWorkbook, YES } from "./workbook.ts";
import { allOf, partsOf, rewritten, treeOf } from "./xpath-text.ts";

const ANY_TEXT: QuestionType = { element: { type: "text" } };

export interface SurveyQuestion {
  readonly row: SurveyRow;
  readonly item: DraftItem;
  readonly choices?: Choices;
  /** The repeated question whose answers are its choices. */
  readonly choosesAmong?: string;
  /** What its type works out, as `today` does. */
  readonly calculation?: string;
  readonly steps?: QuestionType["steps"];
}

/** A row that the form only implies, under a name of its own and with only these cells. */
function impliedRow({ origin }: SurveyRow, type: string, cells: Record<string, string | undefined>): SurveyRow {
  const filled = Object.entries(cells).flatMap(([column, cell]) => (cell ? [[column, cell] as const] : []));
  return { origin, type, cells: new Map(filled) };
}

function withCell(row: SurveyRow, column: string, cell: string | undefined): SurveyRow {
  const cells = new Map(row.cells);
  if (cell === undefined) cells.delete(column);
  else cells.set(column, cell);
  return { ...row, cells };
}

/** The selects of a `table-list` are the rows of a matrix. */
function inTable(row: SurveyRow): SurveyRow {
  return selectIn(row.type) ? withCell(row, "appearance", `list-nolabel ${row.cells.get("appearance") ?? ""}`) : row;
}

/** A group that is read-only makes all that is in it so. */
function withReadOnly(row: SurveyRow, ofGroup = "no"): SurveyRow {
  const own = row.cells.get("read_only") ?? "no";
  if (NO.test(ofGroup) || YES.test(own)) return row;
  // A relative path starts one step further in.
  const inherited = rewritten(ofGroup, (part, isInPredicate) =>
    part.kind === "path" && part.from === "context" && !isInPredicate
      ? `../${ofGroup.slice(part.start, part.end)}`
      : undefined,
  );
  return withCell(row, "read_only", YES.test(ofGroup) ? "yes" : NO.test(own) ? inherited : `${inherited} or ${own}`);
}

function noteOf({ origin }: SurveyRow, text: Multilingual): DraftNote {
  const note: DraftNote = { kind: "note", origin, note: "" };
  setText(note, "note", text);
  return note;
}

export class QuestionReader {
  readonly questions: SurveyQuestion[] = [];
  /** Every name that some cell reads. */
  private readonly mentioned: ReadonlySet<string>;
  private readonly names: ReadonlySet<string | undefined>;
  private readonly usersOfLists = new Map<string | undefined, SurveyRow[]>();
  /** A sketch of a form may have only types and names. */
  private readonly hasLabels: boolean;

  constructor(
    private readonly draft: Draft,
    private readonly transaction: DraftTransaction,
    private readonly workbook: XlsFormWorkbook,
    private readonly lists: FormLists,
    private readonly tree: readonly SurveyRow[],
  ) {
    const rows = allRows(tree);
    const text = rows.flatMap(({ cells }) => [...cells.values()]).join("\n");
    this.mentioned = new Set(Array.from(text.matchAll(/(?<=\$\{|\/)[\p{L}\p{N}_.-]+/gu), ([name]) => name));
    this.names = new Set(rows.map(({ cells }) => cells.get("name")));
    for (const row of rows) addTo(this.usersOfLists, selectIn(row.type)?.list, row);
    this.hasLabels = rows.some(({ cells }) => cells.has("label"));
  }

  read(): DraftItem[] {
    const items = this.itemsOf([...this.tree, ...this.metaRows()], false, true);
    for (const { item } of this.questions)
      if (item.kind === "field" && item.shortName === item.name) item.shortName = undefined;
    return items;
  }

  /** Every record has these in ODK. They are added only if something reads them. */
  private metaRows(): SurveyRow[] {
    const [last] = this.tree.slice(-1);
    const calculations = {
      instanceID: "concat('uuid:', uuid())",
      instanceName: this.workbook.settings?.cells.get("instance_name"),
    };
    const children = Object.entries(calculations).flatMap(([name, calculation]) =>
      last && this.mentioned.has(name) && !this.names.has(name)
        ? impliedRow(last, "calculate", { name, calculation })
        : [],
    );
    return last && children.length > 0 ? [{ ...impliedRow(last, "group", { name: "meta" }), children }] : [];
  }

  private itemsOf(rows: readonly SurveyRow[], isHidden: boolean, isOutermost = false): DraftItem[] {
    const items = rows.flatMap((row) => {
      const hides = isHidden || /(?:^|\s)hidden(?:\s|$)/i.test(row.cells.get("appearance") ?? "");
      if (row.children) return this.section(row, hides, isOutermost);
      return plainType(row.type) === "note" ? this.note(row, hides) : this.question(row, hides);
    });
    const seen = new Set<string | undefined>();
    for (const item of items.filter((own) => own.kind === "field")) {
      if (seen.has(item.shortName)) {
        this.draft.differs(item, `the second ${item.shortName} of its group`, `It is named ${item.name} here.`);
        item.shortName = item.name;
      }
      seen.add(item.shortName);
    }
    return items;
  }

  private add<Item extends DraftItem>(row: SurveyRow, item: Item, more?: Partial<SurveyQuestion>): Item {
    this.questions.push({ row, item, ...more });
    return item;
  }

  private section(written: SurveyRow, isHidden: boolean, isOutermost: boolean): DraftItem[] {
    const { origin, cells, type, children = [] } = written;
    const name = cells.get("name") ?? `group_${origin.line}`;
    let [row, hides] = [written, isHidden];
    // The Community Health Toolkit keeps the values of `inputs` even while the group is not relevant.
    const relevant = cells.get("relevant") ?? "";
    if (isOutermost && name === "inputs" && (NO.test(relevant) || /\bsource\b/.test(relevant))) {
      [row, hides] = [withCell(row, "relevant", undefined), hides || NO.test(relevant)];
      this.draft.differs(
        origin,
        "group inputs",
        "No app fills it in, so it is as when a user opens the form directly.",
      );
    }
    // pyxform works a count out in a row of its own, before the repeat, and relative paths start from there.
    const count = type === "repeat" ? cells.get("repeat_count") : undefined;
    const counter = `${name}_count`;
    const isRelative = partsOf(treeOf(count ?? "")).some((part) => part.kind === "path" && part.from !== "root");
    const hasCounter = count !== undefined && (isRelative || this.mentioned.has(counter)) && !this.names.has(counter);
    const before = hasCounter
      ? this.question(impliedRow(row, "calculate", { name: counter, calculation: count }), true)
      : [];
    const looks = looksOf(cells.get("appearance"));
    const isOnePage = looks.includes("field-list") || looks.includes("table-list");
    const isUsuallyOnePage = isOutermost && this.transaction.settings.form === "page-per-section";
    const together = isOnePage === isUsuallyOnePage ? undefined : isOnePage;
    const section: DraftSection = { kind: "section", name, origin, together, repeats: type === "repeat", items: [] };
    if (!hides) setText(section, "heading", textIn(cells, "label"));
    this.add(hasCounter ? withCell(row, "repeat_count", `\${${counter}}`) : row, section);
    section.items = this.itemsOf(
      children.map((child) =>
        withReadOnly(looks.includes("table-list") ? inTable(child) : child, cells.get("read_only")),
      ),
      hides,
    );
    // pyxform shows the hint of a table above it.
    if (!hides && looks.includes("table-list") && cells.has("hint"))
      section.items.unshift(noteOf(written, textIn(cells, "hint")));
    return [...before, section];
  }

  private note(row: SurveyRow, isHidden: boolean): DraftItem[] {
    const { origin, cells } = row;
    const name = cells.get("name") ?? `note_${origin.line}`;
    const note = joinedTexts(textIn(cells, "label"), textIn(cells, "hint"));
    const isRead = this.mentioned.has(name);
    if (cells.has("calculation") || cells.has("default"))
      return this.question(withCell(row, "read_only", "yes"), isHidden);
    const required = cells.get("required") ?? "no";
    if (isHidden || (!note.has(OWN) && NO.test(required))) return isRead ? this.question(row, true) : [];
    if (YES.test(required)) return [this.stop(row, name, note, cells.get("relevant"))];
    const shown = this.add(row, { ...noteOf(row, note), name: isRead ? name : undefined });
    if (NO.test(required)) return [shown];
    return [shown, this.stop(row, `${name}_required`, note, allOf([cells.get("relevant"), required]))];
  }

  /** A required note cannot be answered, so it stops the form for as long as it is shown. */
  private stop(row: SurveyRow, name: string, note: Multilingual, relevant: string | undefined): DraftField {
    const field = this.transaction.newField(name, row.origin, { type: "text" });
    Object.assign(field, { shortName: name, compute: "'shown'", hidden: true, check: "false()" });
    setText(field, "message", joinedTexts(changedText(note, withoutMarkup), textIn(row.cells, "required_message")));
    return this.add(impliedRow(row, "note", { name, relevant }), field);
  }

  private question(row: SurveyRow, isHidden: boolean): DraftField[] {
    const { origin, cells, type: written } = row;
    const name = cells.get("name") ?? `${plainType(written).replace(/\W+/g, "_")}_${origin.line}`;
    // These only make a file known to instance(), which finds it anyway.
    if (/^(?:xml|csv)-external$/i.test(written)) return [];
    const select = selectIn(written);
    const { meaning, choices, fault } = select ? this.select(row, select) : this.typed(row);
    const { element, unasked, calculation, steps, differs } = meaning;
    if (unasked === "log" && !this.mentioned.has(name))
      return this.draft.omit(origin, `${written} ${name}`, "The device records it; a session has its own log.") ?? [];

    const field = this.transaction.newField(name, origin, {
      ...element,
      required: YES.test(cells.get("required") ?? ""),
    });
    field.shortName = /[{}\p{Cc}]/u.test(name) ? field.name : name;
    field.hidden =
      isHidden || unasked !== undefined || (cells.has("calculation") && !cells.has("label") && !cells.has("hint"));
    if (field.hidden) field.element.control = undefined;
    this.addTexts(field, row);
    if (field.hidden || YES.test(cells.get("read_only") ?? "")) keepBlank(field);
    const isFilledIn = field.hidden && !calculation && !cells.has("calculation") && !cells.has("default");
    if (
      isFilledIn &&
      (unasked === "device" || unasked === "log" || (this.mentioned.has(name) && !cells.has("casts")))
    ) {
      field.lacksValue = true;
      this.draft.omit(
        field,
        `the value of ${written} ${name}`,
        "No device or app supplies it here, so it stays blank.",
      );
    } else if (fault) this.draft.omit(field, `${written} ${name}`, `${fault} So any text is taken.`);
    else if (differs && (!field.hidden || unasked)) this.draft.differs(field, `${written} ${name}`, differs);
    const remark = remarkIn(cells.get("casts"));
    applyRemark(this.draft, this.transaction, field, remark);

    const choosesAmong = /^\$\{(.*)\}$/.exec(select?.list ?? "")?.[1];
    this.add(row, field, {
      choices,
      calculation,
      steps: hasStep(remark) ? undefined : steps,
      choosesAmong: select?.takes === "one" ? choosesAmong : undefined,
    });
    if (!select?.hasOther) return [field];
    const other = {
      name: `${name}_other`,
      ...Object.fromEntries(cellsOf("label", ownWordsInAll(this.draft, "specify-other"))),
      relevant: `selected(\${${field.shortName}}, 'other')`,
    };
    return [field, ...this.question(impliedRow(row, "text", other), isHidden)];
  }

  /** With no label, a participant gets the hint in its place, or nothing. Only reports name a hidden field. */
  private addTexts({ element, hidden, shortName = "" }: DraftField, { cells }: SurveyRow): void {
    const [label, hint] = [textIn(cells, "label"), textIn(cells, "hint")];
    const isHintOnly = !label.has(OWN) && hint.has(OWN);
    setText(element, "prompt", isHintOnly ? hint : label);
    setText(element, "hint", isHintOnly ? NO_TEXT : hint);
    setText(element, "help", textIn(cells, "guidance_hint"));
    element.prompt ??= hidden || !this.hasLabels ? promptFor(shortName) : BLANK_PROMPT;
    this.draft.markup ||= element.prompt === BLANK_PROMPT;
  }

  private typed({ type, cells }: SurveyRow): { meaning: QuestionType; choices?: Choices; fault?: string } {
    const meaning = questionType(plainType(type), cells.get("appearance") ?? "", cells.get("parameters") ?? "");
    return meaning ? { meaning } : { meaning: ANY_TEXT, fault: "CASTS does not know the type." };
  }

  private select(row: SurveyRow, select: Select): ReturnType<QuestionReader["typed"]> {
    if (select.list.startsWith("${"))
      return select.takes === "one"
        ? { meaning: { element: { type: "text", control: amongControl(looksOf(row.cells.get("appearance"))) } } }
        : { meaning: ANY_TEXT, fault: "Only one can be chosen among earlier answers." };
    try {
      const choices = choicesFor(select, row, {
        lists: this.lists,
        isShared: (this.usersOfLists.get(select.list)?.length ?? 0) > 1,
        other: ownWordsInAll(this.draft, "other"),
      });
      return { meaning: { element: choices.element }, choices };
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      return { meaning: ANY_TEXT, fault: error.message };
    }
  }
}
