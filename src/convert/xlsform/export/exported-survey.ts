// The survey worksheet of an exported form.
import { addTo } from "../../../common/sequences.ts";
import { controlOf } from "../../../spec/controls.ts";
import { readsOf } from "../../../spec/logic/dependencies.ts";
import type { FieldLogic, Formula, Rule } from "../../../spec/logic/logic.ts";
import { type FormItem, type FormSection, isSection, itemsWithin, repeatsAround } from "../../../spec/sections.ts";
import { elementName, type Field, isAsked, type Spec, type Transaction } from "../../../spec/spec.ts";
import { betweenChoices } from "../../../spec/validation/checks/choices.ts";
import { say } from "../../../spec/wording/say.ts";
import { columnsOf, type ExportColumn, remarkIfAny } from "../../export/columns.ts";
import type { Losses } from "../../export/losses.ts";
import { type Remark, REMARK_MARK } from "../../remark.ts";
import type { ExportedChoices } from "./exported-choices.ts";
import { type Looks, looksOfAmong, looksOfSelect, looksOfTyped } from "./exported-controls.ts";
import type { ExportedExpressions } from "./exported-expressions.ts";
import type { Cells, ExportedLanguages } from "./exported-languages.ts";
import { YES } from "../workbook.ts";
import { allOf, xpathText } from "../xpath-text.ts";

const TYPES = {
  text: "text",
  code: "text",
  integer: "integer",
  decimal: "decimal",
  date: "date",
  time: "time",
  datetime: "dateTime",
};
const PART_DATES = new Map(Object.entries({ YYYY: "year", "YYYY-MM": "month-year" }));
/** ODK's `integer` has nine digits at most. */
const MOST_INTEGER_DIGITS = 9;

const canRange = ({ kind }: ExportColumn): boolean => kind !== "text" && !kind.includes("time");
/** A built-in condition of a fixed row, which XLSForm's repeats do not need. */
const opensRow = ({ source }: Formula): boolean => /^not blank\(.*\(\d+\)\}\)$/.test(source);

interface Check {
  readonly text: string;
  readonly message?: string;
}

interface FormParts {
  readonly languages: ExportedLanguages;
  readonly expressions: ExportedExpressions;
  readonly choices: ExportedChoices;
  readonly losses: Losses;
}

/** In one language. */
export class ExportedSurvey {
  private readonly expressions: ExportedExpressions;
  private readonly losses: Losses;
  /** Whether the latest question is the heading of a matrix, or a row under one. */
  private isUnderHeadings = false;
  private readonly columns: ReadonlyMap<Field, ExportColumn>;
  private readonly rules = new Map<string, Rule[]>();

  constructor(
    private readonly spec: Spec,
    private readonly transaction: Transaction,
    private readonly form: FormParts,
  ) {
    ({ expressions: this.expressions, losses: this.losses } = form);
    const columns = [...columnsOf(transaction), ...columnsOf(transaction, transaction.rowFields ?? [])];
    this.columns = new Map(columns.map((column) => [column.field, column]));
    // A range is written with the element's own checks.
    for (const rule of transaction.logic?.rules.filter((own) => !("code" in own && own.code === "range")) ?? []) {
      const field = this.placeOf(rule);
      const { row = 1, most = 1 } = field?.repeats ?? {};
      if (field && (row === 1 || row === most)) addTo(this.rules, elementName(field), rule);
    }
  }

  rows({ items }: FormSection = this.transaction.table.root): Cells[] {
    const written = items.filter(
      (item) =>
        isSection(item) || (!(item.secondTypingOf ?? item.opens ?? item.isHeading) && (item.repeats?.row ?? 1) === 1),
    );
    const groupAt = (index: number): string | undefined => {
      const item = written[index];
      return item && !isSection(item) ? item.repeats?.group : undefined;
    };
    return written.flatMap((item, index) => {
      if (isSection(item)) return this.section(item);
      const group = groupAt(index);
      const [begins, ends] = [-1, 1].map((side) => group !== undefined && groupAt(index + side) !== group);
      if (begins) this.losses.add("the least and most rows", group ?? "");
      return [
        ...(begins ? [{ type: "begin_repeat", name: this.expressions.xmlName(`${group} rows`), label: group }] : []),
        ...this.step(item),
        ...(ends ? [{ type: "end_repeat" }] : []),
      ];
    });
  }

  /** A rule is a constraint on the field that it asks again. */
  private placeOf({ at, check, section }: Rule): Field | undefined {
    const { steps, table } = this.transaction;
    const named = at === undefined ? undefined : (table.field(at) ?? table.item(at));
    if (named && !isSection(named)) return named;
    const inReach = steps.filter((step) => !step.opens && repeatsAround(step).at(-1) === section);
    return (
      inReach.findLast((step) => isAsked(step) && check.needs.includes(step.element.name)) ??
      inReach.findLast((step) => step.role === "asked" && !step.repeats)
    );
  }

  private logicOf({ element }: Field): FieldLogic {
    return this.transaction.logic?.fields.get(element.name) ?? { when: [] };
  }

  private xpath(what: string, formula: Formula | undefined, owner: FormItem, self?: "." | "name"): string | undefined {
    const subject = isSection(owner) ? owner.name : owner;
    return formula && this.losses.attempt(what, subject, () => this.expressions.xpath(formula, owner, self));
  }

  private text(owner: FormItem, plain: string | undefined, marked?: string): string | undefined {
    return this.expressions.text(this.form.languages.styled(plain, marked), owner);
  }

  private section(section: FormSection): Cells[] {
    const { name, heading, markedHeading, together, rows, parent } = section;
    const kind = rows ? "repeat" : "group";
    const step = itemsWithin(section).find((item): item is Field => !isSection(item));
    const when = step && this.logicOf(step).when.find((condition) => condition.section === section);
    const { count } = this.transaction.table.sections.get(name) ?? {};
    if (rows && (rows.fewest > 0 || rows.most !== undefined)) this.losses.add("the least and most rows", name);
    if (rows?.add) this.losses.add("the words that offer another row", name);
    const isOnePage = together ?? (this.transaction.form === "page-per-section" && !parent);
    const begin = {
      type: `begin_${kind}`,
      name: this.expressions.nameOf(section),
      label: this.text(section, heading, markedHeading),
      appearance: isOnePage ? "field-list" : undefined,
      relevant: this.xpath("conditions", when, section),
      repeat_count: count && this.losses.attempt("counts of rows", name, () => this.expressions.xpath(count, parent)),
    };
    return [begin, ...this.rows(section), { type: `end_${kind}` }];
  }

  private step(field: Field): Cells[] {
    const { expressions } = this;
    const name = expressions.nameOf(field);
    const conditions = this.logicOf(field).when.filter((own) => !own.section && !(field.repeats && opensRow(own)));
    const relevant = this.losses.attempt("conditions", field, () =>
      allOf(conditions.map((condition) => expressions.xpath(condition, field, undefined))),
    );
    const column = this.columns.get(field);
    if (!column)
      return [
        { type: "note", name, label: this.text(field, field.element.prompt, field.element.marked?.prompt), relevant },
      ];
    const isShown = isAsked(field) || (!field.hidden && (field.protected || field.role === "computed"));
    if (isShown) return [{ ...this.question(column, this.checksAt(field, ".")), relevant }];

    // ODK checks only what it shows, so a required note stops the form instead.
    const checks = this.checksAt(field, undefined);
    const stop = ({ text, message }: Check, own: string, isFilled?: string): Cells => ({
      type: "note",
      name: own,
      label: this.text(field, message ?? say(this.spec, "rule")),
      required: "yes",
      relevant: allOf([relevant, isFilled, text === "false()" ? undefined : `not(${text})`]),
    });
    const [only, another] = checks;
    if (only?.text === "false()" && !another) return [stop(only, name)];
    return [
      { ...this.question(column, undefined), relevant },
      ...checks.map((check, index) =>
        stop(check, expressions.xmlName(`${name} check ${index + 1}`), `../${name} != ''`),
      ),
    ];
  }

  /** Without `checks` it is not shown. */
  private question(column: ExportColumn, checks: readonly Check[] | undefined): Cells {
    const { expressions, losses, form } = this;
    const { field, kind, digits, isKey } = column;
    const { validator, prompt, hint, help, marked, secret } = field.element;
    const name = expressions.nameOf(field);
    const { compute, default: fallback, filter, among, required, readOnly } = this.logicOf(field);
    const earlier =
      among && checks && losses.attempt("choices among earlier answers", field, () => expressions.among(among, field));
    const calculation = this.xpath("calculations", compute, field);
    const hasChoices = checks !== undefined && validator.choices !== undefined;
    // In XPath a year or a month is its first day, as it is in ODK.
    const partDate = this.transaction.syntax === "xpath" ? PART_DATES.get(validator.date?.source ?? "") : undefined;
    const isLong = kind === "integer" && (digits?.whole ?? 0) > MOST_INTEGER_DIGITS;
    const plain = partDate ? "date" : isLong ? "decimal" : TYPES[kind];
    const usual = { type: plain, appearance: secret ? "masked" : kind === "code" && checks ? "numbers" : partDate };
    const looks = checks ? this.looksOf(column, usual, earlier?.list) : undefined;
    const ownChecks = hasChoices || !isAsked(field) || partDate || looks?.isChecked ? [] : this.ownChecks(column);
    const constraint = allOf([...ownChecks, ...(checks ?? []).map(({ text }) => text)]);
    const unshown = !calculation ? "hidden" : plain === "text" || compute?.syntax !== "xpath" ? "calculate" : plain;
    const isFirstOfRow = field.repeats !== undefined && field.repeats.of === field.repeats.first;
    const value = validator.multiple ? column.default?.replaceAll(betweenChoices(validator), " ") : column.default;
    const isLocked = !isAsked(field) || YES.test(readOnly?.source ?? "");
    const remark = remarkIfAny(this.remarkOn(column, looks));
    if (fallback && readsOf(fallback).length > 0) losses.add("defaults that follow other answers", field);
    if (validator.clockRanges && kind !== "date") losses.add("limits at today or now", field);
    const isRequired = isAsked(field) && (validator.required || isKey || isFirstOfRow);
    const [ofConstraint, ofRequired] = messagesOf(
      field,
      checks ?? [],
      ownChecks.length > 0,
      isRequired || required !== undefined,
    );
    const unnumbered = (text: string | undefined): string | undefined =>
      field.repeats ? text?.replace(/ \(1\)$/m, "") : text;
    // With no hint, a form shows the help in its place. A spec that came from an XLSForm keeps them apart.
    const isHelpHint =
      this.transaction.syntax !== "xpath" && form.languages.elementsOf(field).every((own) => own.hint === undefined);
    return {
      type: looks?.type ?? unshown,
      name,
      label: checks || !calculation ? this.text(field, unnumbered(prompt), unnumbered(marked?.prompt)) : undefined,
      hint: checks && (isHelpHint ? this.text(field, help, marked?.help) : this.text(field, hint, marked?.hint)),
      guidance_hint: checks && !isHelpHint ? this.text(field, help, marked?.help) : undefined,
      required: isRequired ? "yes" : this.xpath("conditions for being required", required, field, "."),
      required_message: this.text(field, ofRequired),
      read_only: checks && (isLocked ? "yes" : this.xpath("read-only conditions", readOnly, field, ".")),
      constraint,
      constraint_message: constraint && this.text(field, ofConstraint),
      calculation: calculation && digits ? `round(${calculation}, ${digits.places})` : calculation,
      default: fallback
        ? this.xpath("defaults", fallback, field)
        : partDate && value
          ? `${value}-01-01`.slice(0, 10)
          : value,
      choice_filter: hasChoices
        ? this.xpath("filters", filter, field, "name")
        : (earlier?.filter ?? (filter && losses.add("filters on choices", field))),
      appearance: (looks ?? usual).appearance,
      parameters: looks?.parameters,
      casts: remark && `${REMARK_MARK} ${JSON.stringify(remark)}`,
    };
  }

  private looksOf(column: ExportColumn, usual: Looks, among?: string): Looks {
    const { field } = column;
    const { element } = field;
    const control = controlOf(element);
    this.isUnderHeadings = control === "matrix-heading" || (control === "matrix" && this.isUnderHeadings);
    if (among) return looksOfAmong(element, among);
    if (!element.validator.choices) return looksOfTyped(column, usual);
    const listName = (): string => this.form.choices.nameFor(field, this.expressions.nameOf(field));
    const looks = looksOfSelect(element, listName, this.isUnderHeadings);
    return element.secret ? { ...looks, appearance: usual.appearance } : looks;
  }

  private remarkOn(column: ExportColumn, looks: Looks | undefined): Remark {
    const { languages } = this.form;
    const sliderLabels = languages.elementsOf(column.field).map((element) => element.sliderLabels);
    const translated = languages.specs.flatMap(({ language = "" }, index) => {
      const own = sliderLabels[index];
      return own === undefined || own === sliderLabels[0] ? [] : [[language, own] as const];
    });
    const { field, kind, length, remark, ranges, isKey } = column;
    const { picture, multiple, list, prefix } = field.element.validator;
    // The question's type and its list say all of this.
    const isSaid = multiple?.type === "text" && multiple.longest !== undefined && !prefix;
    return {
      ...(!isAsked(field) && kind === "text" && !picture && !multiple && { length }),
      ...remark,
      ...(isSaid && { type: undefined, multiple: undefined, values: undefined }),
      // The type of a range is otherwise told from its numbers.
      ...(looks?.type === "range" && kind === "decimal" && !picture && { type: kind }),
      control: looks?.unsaid,
      sliderLabelsIn: translated.length > 0 ? Object.fromEntries(translated) : undefined,
      ...(list && { values: undefined, labels: undefined }),
      range: canRange(column) ? undefined : ranges?.slice(),
      start: field.repeats ? undefined : remark.start,
      key: isKey || undefined,
    };
  }

  private ownChecks(column: ExportColumn): string[] {
    const { field, kind, length, shape, pattern } = column;
    const { validator } = field.element;
    const toClock = kind === "date" ? validator.clockRanges : undefined;
    const ranges = toClock?.map(({ min, max }) => ({ min: min?.value, max: max?.value })) ?? column.ranges;
    const value = (bound: string): string =>
      kind !== "date" ? bound : /^(?:today|now)$/.test(bound) ? "today()" : `date('${bound}')`;
    if (ranges && !canRange(column)) this.losses.add("ranges of times and text", field);
    if (validator.pattern && !pattern) this.losses.add("patterns", field);
    const within =
      canRange(column) &&
      ranges?.map(({ min, max }) =>
        [min && `. >= ${value(min)}`, max && `. <= ${value(max)}`].filter(Boolean).join(" and "),
      );
    return [
      length !== undefined && !shape && `string-length(.) <= ${length}`,
      ...[shape, pattern].map((source) => source && `regex(., ${xpathText(`^(${source})$`)})`),
      within && within.map((range) => (within.length > 1 ? `(${range})` : range)).join(" or "),
    ].flatMap((check) => check || []);
  }

  private checksAt(field: Field, self: "." | undefined): Check[] {
    // A rule about a fixed row is built once for each row.
    const rules = new Map(
      this.rules
        .get(elementName(field))
        ?.toReversed()
        .map((rule) => [rule.name, rule]),
    );
    return [...rules.values()].reverse().flatMap(({ name, severity, when, check, message }) => {
      if (severity === "warning") return this.losses.add("warnings", name) ?? [];
      const xpath = (formula: Formula): string => this.expressions.xpath(formula, field, self);
      const text = this.losses.attempt("rules", name, () =>
        [...when.filter((own) => !opensRow(own)).map((own) => `not(${xpath(own)})`), xpath(check)].join(" or "),
      );
      return text === undefined ? [] : [{ text, message: message?.source }];
    });
  }
}

/**
 * The messages of the constraint and of `required`. An element's error is shown for both, and an import makes it of
 * the one and then the other.
 */
function messagesOf(
  { element }: Field,
  checks: readonly Check[],
  hasOwnChecks: boolean,
  mayBeRequired: boolean,
): [ofConstraint?: string, ofRequired?: string] {
  const { error = "" } = element;
  const ofChecks = [...new Set(checks.flatMap(({ message }) => message ?? []))].join(" ");
  if (!hasOwnChecks && mayBeRequired) return [ofChecks, error];
  if (ofChecks && `${error}\n`.startsWith(`${ofChecks}\n`)) return [ofChecks, error.slice(ofChecks.length + 1)];
  return [[error, ofChecks].filter(Boolean).join(" ")];
}
