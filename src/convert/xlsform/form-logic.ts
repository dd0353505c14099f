// Relevance, constraints, calculations, defaults, filters and repeat counts.
import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import { ExpressionError } from "../../spec/expression/value.ts";
import { isComputedDefault } from "../../spec/format/spec-format.ts";
import { type FormItem, isInSection, isSection, parentOf, repeatsAround } from "../../spec/sections.ts";
import type { Draft, DraftField, DraftSection, ExpressionKind } from "../draft/draft.ts";
import { ownWordsInAll } from "../draft/own-words.ts";
import { keepBlank, OUTCOMES } from "../draft/repair-draft.ts";
import { joinedTexts, NO_TEXT, setText, textOf } from "../draft/translations.ts";
import { Unsupported } from "../unsupported.ts";
import { type CarriedXPath, carryXPath } from "./carry-xpath.ts";
import type { FormLists } from "./form-lists.ts";
import { type FormOutline, stepsTo } from "./form-outline.ts";
import { textIn } from "./form-texts.ts";
import { moveIntoElement } from "./own-checks.ts";
import type { SurveyQuestion } from "./questions.ts";
import { NO, YES } from "./workbook.ts";
import { allOf, clausesOf, partsOf, rewritten, treeOf } from "./xpath-text.ts";

/** Each column of expressions, with what is counted for it and what follows if one is left out. */
const COLUMNS = {
  relevant: ["condition", OUTCOMES.when],
  read_only: ["condition", OUTCOMES.readOnly],
  required: ["check", OUTCOMES.required],
  constraint: ["check", OUTCOMES.check],
  calculation: ["calculation", OUTCOMES.compute],
  repeat_count: ["calculation", OUTCOMES.count],
  default: ["default", "So it starts blank."],
  choice_filter: ["filter", "So all of the choices are offered."],
} as const satisfies Record<string, readonly [ExpressionKind, string | undefined]>;

type Column = keyof typeof COLUMNS;

export class FormLogic {
  constructor(
    private readonly draft: Draft,
    private readonly lists: FormLists,
    private readonly outline: FormOutline,
  ) {}

  add(question: SurveyQuestion): void {
    const { item, row } = question;
    const relevant = row.cells.get("relevant") ?? "yes";
    if (!YES.test(relevant))
      item.when = this.carry(question, "relevant", NO.test(relevant) ? "false()" : relevant)?.text;
    if (item.kind === "section") this.addToSection(item, question);
    if (item.kind !== "field") return;
    if (item.check) return this.keepPassable(item);
    this.addValue(item, question);
    if (!item.protected && !item.compute) this.addConditions(item, question);
    this.addChecks(item, question);
  }

  private what({ row }: SurveyQuestion, column: string, source = row.cells.get(column)): string {
    return `${column} of ${row.cells.get("name") ?? "a row"}: ${source}`;
  }

  private differs(question: SurveyQuestion, column: string, how: string): void {
    const { item } = question;
    this.draft.differs(item.kind === "field" ? item : item.origin, this.what(question, column), how);
  }

  /** Counts the expression and, if it cannot be carried, lists it. */
  private carry(
    question: SurveyQuestion,
    column: Column,
    source = question.row.cells.get(column),
  ): CarriedXPath | undefined {
    const { item } = question;
    if (source === undefined) return undefined;
    const where = item.kind === "field" ? item : item.origin;
    return this.draft.carry(COLUMNS[column][0], where, this.what(question, column, source), () =>
      this.checked(question, column, source),
    );
  }

  /** @throws Unsupported */
  private checked(
    question: SurveyQuestion,
    column: Column,
    source: string,
    isFilter = column === "choice_filter",
  ): CarriedXPath {
    const { outline, lists } = this;
    const place = outline.placeOf(question.item);
    const owner = column === "repeat_count" ? parentOf(place) : place;
    try {
      const carried = carryXPath(source, { outline, lists, owner, isFilter });
      const isOwn = (read: FormItem): boolean => isSection(place) && !isSection(read) && isInSection(read, place);
      if (column === "relevant" && carried.reads.some(isOwn) && isSection(place) && !place.rows)
        throw new Unsupported("It reads a question of its own group.");
      for (const how of carried.differences) this.differs(question, column, how);
      return carried;
    } catch (error) {
      throw error instanceof Unsupported ? new Unsupported(`${error.message} ${COLUMNS[column][1]}`) : error;
    }
  }

  private addToSection(section: DraftSection, question: SurveyQuestion): void {
    section.count = section.repeats ? this.carry(question, "repeat_count")?.text : undefined;
    if (section.count) section.repeats = undefined;
  }

  /** A required note that no condition ever hides would stop every record. */
  private keepPassable(stop: DraftField): void {
    if (stop.when !== undefined || this.outline.isConditional(stop)) return;
    this.draft.omit(stop, `required of note ${stop.shortName ?? stop.name}`, "It would stop every record.");
    Object.assign(stop, { compute: undefined, check: undefined, hidden: false });
    setText(stop.element, "prompt", textOf(stop, "message"));
    setText(stop, "message", NO_TEXT);
    keepBlank(stop);
  }

  private addValue(field: DraftField, question: SurveyQuestion): void {
    const { cells } = question.row;
    const trigger = cells.get("trigger");
    if (!cells.has("calculation")) {
      if (trigger)
        this.draft.omit(field, this.what(question, "trigger"), "An answer is not cleared when another changes.");
      const compute = question.calculation;
      if (compute) Object.assign(field, { compute, protected: false });
      else this.addDefault(field, question);
      return;
    }
    const carried = this.carry(question, "calculation");
    if (!carried) return this.addDefault(field, question);
    const { text, reads } = carried;
    const own = this.outline.placeOf(field);
    const isOnce = partsOf(treeOf(text)).some(
      (part) =>
        part.kind === "call" &&
        part.name === "once" &&
        partsOf(part).some(({ kind }) => kind === "question" || kind === "path"),
    );
    if (isOnce)
      this.differs(question, "calculation", "It follows the answers that it reads, where ODK keeps its first value.");
    else if (reads.includes(own) && repeatsAround(own).length === 0)
      this.differs(question, "calculation", "It reads itself, and always finds itself blank.");
    const triggers = trigger?.match(/\$\{[^{}]*\}/g) ?? [];
    if (trigger) this.differs(question, "trigger", "It follows all that it reads, not only changes of its trigger.");
    const isSet = triggers.map((name) => `${name} != ''`).join(" or ");
    const value = isSet && !text.startsWith(`if(${isSet}, `) ? `if(${isSet}, ${text}, '')` : text;
    if (field.protected) Object.assign(field, { compute: value, protected: false });
    else {
      field.default = asDefault(value);
      this.differs(
        question,
        "calculation",
        "It is the default: what is typed over it stays, and it cannot be left blank.",
      );
    }
  }

  private addDefault(field: DraftField, question: SurveyQuestion): void {
    const { element } = field;
    const written = question.row.cells.get("default");
    if (written === undefined) return;
    const carried = isExpression(written) ? this.carry(question, "default") : undefined;
    if (carried) field.default = asDefault(carried.text);
    else if (isExpression(written)) return;
    else
      element.default = /^YYYY(?:-MM(?:-DD)?)?$/.test(element.date ?? "")
        ? written.slice(0, element.date?.length)
        : written;
    const differences = [
      carried?.reads.some((read) => !isSection(read)) &&
        "It follows the answers that it reads, where ODK works it out once, as the record or row begins.",
      !element.required && !field.protected && "An empty answer takes it, so the question cannot be left blank.",
    ].filter(Boolean);
    if (differences.length > 0) this.differs(question, "default", differences.join(" "));
  }

  private addConditions(field: DraftField, question: SurveyQuestion): void {
    const condition = (column: Column): string | undefined => {
      const source = question.row.cells.get(column) ?? "no";
      return YES.test(source) || NO.test(source) ? undefined : this.carry(question, column)?.text;
    };
    field.required = condition("required");
    // What cannot be answered cannot be required.
    if (field.required && field.element.control === "matrix-heading") field.element.control = "matrix";
    field.readOnly = condition("read_only");
    if (field.required ?? field.element.required)
      setText(field.element, "error", textIn(question.row.cells, "required_message"));
    if (question.choices) field.filter = this.carry(question, "choice_filter", question.choices.filter)?.text;
    if (question.choosesAmong !== undefined) this.addAmong(field, question, question.choosesAmong);
  }

  private addAmong(field: DraftField, question: SurveyQuestion, repeated: string): void {
    const { row } = question;
    const written = row.cells.get("choice_filter");
    const all = this.pathOfAnswers(question, repeated);
    if (all === undefined) {
      field.element.control = undefined;
      return this.draft.omit(field, row.type, "It names no repeated question, so any text is taken.");
    }
    const filtered =
      written &&
      this.draft.carry("filter", field, this.what(question, "choice_filter"), () =>
        this.checked(question, "choice_filter", this.pathOfAnswers(question, repeated, written) ?? all, false),
      );
    field.among = filtered ? filtered.text : all;
  }

  private addChecks(field: DraftField, question: SurveyQuestion): void {
    const { element } = field;
    const { row, choices, steps } = question;
    const source = row.cells.get("constraint");
    const message = textIn(row.cells, "constraint_message");
    if (field.hidden) {
      if (source)
        this.draft.differs(
          field,
          this.what(question, "constraint"),
          "Collect checks only what it shows, so it is not applied.",
        );
      return;
    }
    const clauses = source === undefined ? [] : this.carriedClauses(field, question, source);
    // A value that is worked out must be refused aloud, and an element would only drop it.
    const isTyped = !field.compute && !field.default && !field.protected;
    const rest = isTyped ? moveIntoElement(field, clauses) : clauses;
    if (rest.length < clauses.length) setText(element, "error", joinedTexts(message, textOf(element, "error")));
    // That a rank has every choice, or that a slider is on a step.
    const stated = isTyped && !(choices?.filter && !field.filter) ? (choices ?? steps)?.check : undefined;
    const ofType = stated && this.carry(question, "constraint", stated)?.text;
    field.check = allOf([...rest, ...(ofType && !rest.includes(ofType) ? [ofType] : [])]);
    const ofTypeWords = choices ? "rank-all" : "in-steps";
    if (rest.length > 0) setText(field, "message", message);
    else if (ofType) setText(field, "message", ownWordsInAll(this.draft, ofTypeWords, steps));
    const isNumbers = /(?:^|\s)numbers(?:\s|$)/.test(row.cells.get("appearance") ?? "");
    if (isTyped && isNumbers && element.type === "text" && !element.values) element.pattern ??= "[-+0-9., ]+";
  }

  /** Each clause is tried alone, so that one which cannot be carried does not take the others with it. */
  private carriedClauses(field: DraftField, question: SurveyQuestion, source: string): string[] {
    if (YES.test(source)) return [];
    const clauses = clausesOf(NO.test(source) ? "false()" : source);
    const kept: string[] = [];
    const faults = new Map<string, string>();
    for (const clause of clauses) {
      try {
        kept.push(this.checked(question, "constraint", clause).text);
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        faults.set(clause, error.message);
      }
    }
    const column = kept.length > 0 ? "part of the constraint" : "constraint";
    this.draft.carry("check", field, this.what(question, column, allOf([...faults.keys()])), () => {
      if (faults.size > 0) throw new Unsupported([...new Set(faults.values())].join(" "));
    });
    return kept;
  }

  /** The answers to a repeated question that pass the filter. */
  private pathOfAnswers({ item }: SurveyQuestion, repeated: string, written = ""): string | undefined {
    const find = (name: string): FormItem | undefined => {
      try {
        return this.outline.find(name, this.outline.placeOf(item));
      } catch (error) {
        if (error instanceof ExpressionError) return undefined;
        throw error;
      }
    };
    const answers = find(repeated);
    const repeat = repeatsAround(answers).at(-1);
    if (!answers || !repeat) return undefined;
    // In its filter, the questions of the repeat are those of the row that is being tried.
    const filter = rewritten(written, (part) => {
      const read = part.kind === "question" ? find(part.name) : undefined;
      return read && isInSection(read, repeat) ? `./${stepsTo(read, repeat).join("/")}` : undefined;
    });
    return `/data/${stepsTo(repeat).join("/")}${filter && `[${filter}]`}/${stepsTo(answers, repeat).join("/")}`;
  }
}

/** A default is a value unless it names a question, calls a function, or is a path or a sum. */
function isExpression(written: string): boolean {
  const tree = treeOf(written);
  const isSum = tree?.kind === "chain" && /^[\d.() ]+ (?:[-+*]|div|mod) /.test(written);
  return (
    hasPlaceholder(written) || written.startsWith("../") || isSum || partsOf(tree).some(({ kind }) => kind === "call")
  );
}

/** A spec would take `1 + 1` or `../age` for a value. */
function asDefault(text: string): string {
  return isComputedDefault(text, {}, "xpath") ? text : `string(${text})`;
}
