import { mapInSteps, type Steps } from "../../../common/steps.ts";
import type { BuiltTransaction } from "../build-transaction.ts";
import { literalFlag, type PlacedField, type PlacedSection } from "../place-fields.ts";
import type { ChoiceList } from "../../choice-list.ts";
import { ExpressionError } from "../../expression/value.ts";
import { type ElementKey, TEXT_KEYS } from "../../format/element-keys.ts";
import { isComputedDefault } from "../../format/spec-format.ts";
import { translatedTexts } from "../../languages/translatable.ts";
import type { Names } from "../../names.ts";
import type { FormSection } from "../../sections.ts";
import type { Field, Repetition } from "../../spec.ts";
import { fitValue } from "../../validation/fit-value.ts";
import type { SpecWording } from "../../wording/say.ts";
import { xpathAnswers } from "../../xpath/xpath-formula.ts";
import type { YamlNode } from "../../yaml/yaml-node.ts";
import { buildEffects, buildRules, fieldCheck, isFilled } from "./build-rules.ts";
import { readsOf, sortDependencies, sourcesOf } from "../../logic/dependencies.ts";
import { compileOrReport, compileTemplate, formulaAt, templateAt } from "../../logic/formulas.ts";
import type { AnswersFormula, FieldLogic, Formula, Logic, SectionLogic } from "../../logic/logic.ts";
import { rangeRules } from "./range-rules.ts";
import { inRow, type Table, typeWantedBy } from "../../logic/table.ts";
import { plainText } from "../../logic/templates.ts";
import { hasPlaceholder, hasPlaceholderInLabels } from "../../logic/placeholders.ts";
import type { FormulaContext } from "../../logic/vocabulary.ts";

/** Undefined for a transaction that only checks each answer on its own, so that the engine can skip logic for it. */
export function* buildLogic(
  { transaction: { table }, placed, sections, written, node }: BuiltTransaction,
  tables: Names<Table>,
  lists: Names<ChoiceList>,
  words: SpecWording,
): Steps<Logic | undefined> {
  const { syntax } = written;
  const context = { table, tables, lists, syntax };
  const contextOf = (field: Field): FormulaContext => ({
    table,
    tables,
    lists,
    syntax,
    row: field.repeats,
    owner: field,
  });
  const ofSections = yield* sectionLogic(sections, context);
  const fields = new Map(
    yield* mapInSteps(placed, (step): [string, FieldLogic] => [
      step.field.element.name,
      fieldLogic(step, contextOf(step.field), ofSections.get(step.field.section)?.when ?? []),
    ]),
  );
  const repeating = new Map(
    [...ofSections].flatMap(([section, own]) => (section?.rows ? [[section.name, own] as const] : [])),
  );
  table.logic = fields;
  table.sections = repeating;
  // A cycle is cut, so that a draft's starting records can still be read.
  const sorted = sortDependencies(table, placed, sections, (name) => {
    fields.set(name, { when: [] });
    if (repeating.has(name)) repeating.set(name, { when: [] });
  });
  const rules = [
    ...(yield* mapInSteps(placed, (step) => [
      ...fieldCheck(step, contextOf(step.field)),
      ...rangeRules(step.field, words),
    ])).flat(),
    ...(yield* mapInSteps((written.rules ?? []).entries(), ([index, rule]) =>
      buildRules(rule ?? {}, node.at("rules").at(index), context),
    )).flat(),
  ];
  const effects = (written.effects ?? []).flatMap((effect, index) =>
    buildEffects(effect ?? {}, node.at("effects").at(index), context),
  );
  const templates = [
    ...(yield* mapInSteps(placed, (step) =>
      textsOf(step).map(([at, text]) => templateAt(at, text, contextOf(step.field))),
    )).flat(),
    ...(written.screen?.text ?? []).flatMap((fixed, index) =>
      fixed?.text && hasPlaceholder(fixed.text)
        ? [templateAt(node.at("screen").at("text").at(index).at("text"), fixed.text, context)]
        : [],
    ),
  ];

  yield* mapInSteps(placed, ({ field, node: own, elementNode }) => {
    // Each language is built on its own, when it is wanted. What its texts name is checked now.
    for (const at of [elementNode, own].flatMap(translatedTexts))
      if (hasPlaceholder(at.text)) templateAt(at, at.text, contextOf(field));
  });

  const all = [...fields.values()];
  const formulas = all
    .flatMap((logic) => [
      ...logic.when,
      logic.compute,
      logic.default,
      logic.counter,
      logic.filter,
      logic.among,
      logic.list,
      logic.required,
      logic.readOnly,
    ])
    .filter((formula) => formula !== undefined);
  const counts = [...repeating.values()].flatMap(({ count }) => count ?? []);
  const hasSteps =
    sections.length > 0 || placed.some(({ field }) => field.role === "note" || field.role === "again" || field.unique);
  const count =
    formulas.length + rules.length + effects.length + templates.length + table.key.length + table.links.size;
  if (count === 0 && !hasSteps && !written.confirm && !fillsChoiceLabels(written.syntax, placed)) return undefined;

  const needsOf = (list: readonly (Formula | undefined)[]): string[] =>
    list.flatMap((formula) => (formula ? readsOf(formula) : []));
  const steering = sourcesOf(table, [
    ...repeating.keys(),
    ...needsOf([...all.flatMap(({ when, readOnly }) => [...when, readOnly]), ...counts]),
  ]);
  const feeding = sourcesOf(table, [...steering, ...needsOf([...formulas, ...templates])]);
  return {
    fields,
    rules,
    effects,
    template: lenientTemplates(context),
    ...sorted,
    readsClock: [
      ...formulas,
      ...counts,
      ...templates,
      ...rules.flatMap(({ check, when, message }) => [check, message, ...when]),
      ...effects.flatMap(({ to, when }) => [to, ...when]),
    ].some((formula) => formula?.readsClock),
    drivers: new Map([...feeding].map((name) => [name, steering.has(name) ? "steers" : "feeds"])),
  };
}

/** In an XLSForm, a choice's label may hold an earlier answer. */
function fillsChoiceLabels(syntax: string | undefined, placed: readonly PlacedField[]): boolean {
  return syntax === "xpath" && placed.some(({ field }) => hasPlaceholderInLabels(field.element.validator.choices));
}

/** Compiles texts on demand. One that names a field the transaction lacks, as a topic may, is shown unchanged. */
export function lenientTemplates(context: FormulaContext): Logic["template"] {
  const known = new Map<string, Formula>();
  return (text, field) => {
    if (!hasPlaceholder(text)) return plainText(text);
    const key = `${field?.section?.name} ${field?.repeats?.group} ${field?.repeats?.row} ${text}`;
    try {
      if (!known.has(key))
        known.set(key, compileTemplate(text, { ...context, row: field?.repeats, owner: field?.section }));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
    }
    return known.get(key) ?? plainText(text);
  };
}

function textsOf({ field, written, node, elementNode }: PlacedField): [YamlNode, string][] {
  const label = typeof written.label === "string" ? written.label : written.label?.text;
  const values: Partial<Record<ElementKey, unknown>> = field.element;
  const texts: [YamlNode, string][] = [];
  for (const key of TEXT_KEYS) {
    const text = values[key];
    if (typeof text === "string" && hasPlaceholder(text))
      texts.push([elementNode?.at(key) ?? node.at(field.opens ? "add" : field.isHeading ? "heading" : "note"), text]);
  }
  if (label && hasPlaceholder(label)) texts.push([node.at("label"), label]);
  return texts;
}

/** Each section's conditions, after those of the sections around it. */
function* sectionLogic(
  sections: readonly PlacedSection[],
  context: FormulaContext,
): Steps<Map<FormSection | undefined, SectionLogic>> {
  const logic = new Map<FormSection | undefined, SectionLogic>();
  for (const { section, node } of sections) {
    const own = formulaAt(node, "when", { ...context, owner: section }, "boolean");
    // The count is worked out before there is a row for it to be in.
    const count = formulaAt(node, "count", { ...context, owner: section.parent }, "number");
    logic.set(section, {
      when: [...(logic.get(section.parent)?.when ?? []), ...(own ? [{ ...own, section }] : [])],
      count,
    });
    yield;
  }
  return logic;
}

function fieldLogic(
  { field, written, node, elementNode, groupNode }: PlacedField,
  context: FormulaContext,
  ofSections: readonly Formula[],
): FieldLogic {
  const { element, repeats } = field;
  if (field.role === "again") return { when: [] };
  const type = context.syntax === "xpath" ? "text" : typeWantedBy(element);
  const when = [
    ...ofSections,
    groupNode && formulaAt(groupNode, "when", { ...context, row: undefined }, "boolean"),
    repeats && rowCondition(repeats),
    formulaAt(node, "when", context, "boolean"),
  ].filter((formula) => formula !== undefined);
  const defaultOwner = written.default === undefined ? elementNode : node;
  const endsRows = repeats?.of === repeats?.first && repeats && repeats.row > repeats.fewest;
  const hasFormula =
    isComputedDefault(defaultOwner?.at("default").text, element.validator, context.syntax) && !endsRows;
  const prefix = /^(?:true|yes)$/i.test(written.counter ?? "") ? "" : written.counter;
  if (
    field.role === "computed" &&
    written.compute === undefined &&
    !fitValue(element.validator, "0".repeat(element.validator.length)).ok &&
    prefix === "" &&
    !element.validator.ranges
  )
    node
      .at("counter")
      .error(
        "bad-counter",
        `${element.name} cannot hold a serial number.`,
        "Give it a picture such as 9(6), or a length.",
      );
  if (written.filter !== undefined && !element.validator.choices && written.lookup === undefined)
    node
      .at("filter")
      .error(
        "missing-key",
        `${element.name} has no choices to filter.`,
        'Give its element "values", or the field a "lookup".',
      );
  return {
    when,
    compute: formulaAt(node, "compute", context, type, element.name),
    default:
      hasFormula && defaultOwner
        ? formulaAt(defaultOwner, "default", { ...context, isDefault: true }, type, element.name)
        : undefined,
    counter:
      field.role === "computed" && written.compute === undefined
        ? templateAt(node.at("counter"), prefix, context)
        : undefined,
    filter:
      written.filter === undefined ? undefined : formulaAt(node, "filter", { ...context, isFilter: true }, "boolean"),
    among: amongAt(node.at("among"), field, written, context),
    required:
      literalFlag(written.required ?? "no") === undefined ? formulaAt(node, "required", context, "boolean") : undefined,
    readOnly: written.readOnly === undefined ? undefined : conditionAt(node, "readOnly", written.readOnly, context),
    list: templateAt(node.at("list"), written.list, context),
  };
}

function amongAt(
  node: YamlNode,
  { element }: Field,
  { among, lookup }: PlacedField["written"],
  context: FormulaContext,
): AnswersFormula | undefined {
  if (among === undefined) return undefined;
  if (context.syntax !== "xpath")
    return node.error("missing-key", '"among" is a path in XPath.', 'Give the transaction "syntax: xpath".');
  if (element.validator.choices || lookup !== undefined || element.secret)
    return node.error(
      "bad-value",
      `${element.name} ${element.secret ? "is secret, so it can show no choices" : "has its choices already"}.`,
      `Remove "among", or its ${element.secret ? '"secret"' : '"values", "choices" or "lookup"'}.`,
    );
  return compileOrReport(node, () => xpathAnswers(among, context));
}

function conditionAt(node: YamlNode, key: string, source: string, context: FormulaContext): Formula | undefined {
  const flag = literalFlag(source);
  if (flag === undefined) return formulaAt(node, key, context, "boolean");
  return flag ? { type: "boolean", source, needs: [], value: () => true } : undefined;
}

/** In an optional row, the first field applies once the row before is filled, and the others once that first field is. */
function rowCondition({ of, first, row, fewest }: Repetition): Formula | undefined {
  const after = of === first ? row - 1 : row;
  return row <= fewest || after === 0 ? undefined : { ...isFilled(inRow(first, after)), opensRow: of === first };
}
