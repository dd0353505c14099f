// A transaction's rules and effects, and its fields' own checks, which are rules too.
import type { WrittenTransaction } from "../build-transaction.ts";
import type { PlacedField } from "../place-fields.ts";
import { ExpressionError } from "../../expression/value.ts";
import { sourceOf } from "../../format/field-keys.ts";
import { joinLines } from "../../format/key-table.ts";
import { translatedTexts } from "../../languages/translatable.ts";
import { type FormSection, isInSection, repeatsAround } from "../../sections.ts";
import type { Field } from "../../spec.ts";
import type { YamlNode } from "../../yaml/yaml-node.ts";
import { compileOrReport, compileTemplate, formulaAt, templateAt, typedFormula } from "../../logic/formulas.ts";
import type { Effect, Formula, Rule, Scope } from "../../logic/logic.ts";
import { OutsideRowsError } from "../../logic/row-terms.ts";
import { inRow, typeWantedBy } from "../../logic/table.ts";
import { FieldVocabulary, type FormulaContext, NoRowError } from "../../logic/vocabulary.ts";

export function isFilled(name: string): Formula {
  return {
    type: "boolean",
    source: `not blank(\${${name}})`,
    needs: [name],
    value: ({ valueOf }) => valueOf(name) !== "",
  };
}

/** Builds a rule or effect once or, if it names a repeated field, once for each row, to apply when that row is filled. */
function forEachRow<T>(
  node: YamlNode,
  context: FormulaContext,
  build: (rowContext: FormulaContext, filled: Formula[]) => T,
  mayBeInRows = false,
): T[] {
  const rows = compileOrReport(node, () => {
    try {
      return [build(context, [])];
    } catch (error) {
      const section = error instanceof OutsideRowsError ? error.field.section : undefined;
      // A rule may go on to name a field of an inner section. One of another section cannot be in the same row.
      if (section && mayBeInRows && (!context.owner || isInSection(section, context.owner as FormSection)))
        return forEachRow(node, { ...context, owner: section }, build, true);
      if (!(error instanceof NoRowError)) throw error;
      const { repetition } = error;
      return Array.from({ length: repetition.most }, (_, index) =>
        build({ ...context, row: { ...repetition, row: index + 1 } }, [isFilled(inRow(repetition.first, index + 1))]),
      );
    }
  });
  return rows ?? [];
}

type WrittenRule = NonNullable<NonNullable<WrittenTransaction["rules"]>[number]>;
type WrittenEffect = NonNullable<NonNullable<WrittenTransaction["effects"]>[number]>;

/** XPath has no error for a repeated name, so there the field that a rule is `at` says which rows it is checked in. */
function ownerOfRule(at: string | undefined, context: FormulaContext): FormulaContext {
  return context.syntax === "xpath" && at !== undefined ? { ...context, owner: context.table.item(at) } : context;
}

export function fieldCheck({ field, written, node }: PlacedField, context: FormulaContext): Rule[] {
  const check = formulaAt(node, "check", context, "boolean");
  const stray = (["message", "severity"] as const).find((key) => written[key] !== undefined);
  if (stray && written.check === undefined)
    node.at(stray).error("missing-key", `"${stray}" is about a check, and this field has none.`, 'Add "check".');
  if (!check) return [];
  const { name } = field.element;
  return [
    {
      name: `${name}: ${sourceOf(check)}`,
      check,
      when: [],
      at: name,
      message: templateAt(node.at("message"), joinLines(written.message), context),
      severity: written.severity ?? "error",
      section: repeatsAround(field).at(-1),
      isFieldCheck: true,
    },
  ];
}

export function buildRules(
  { name, check, when, at, message, severity = "error" }: WrittenRule,
  node: YamlNode,
  context: FormulaContext,
): Rule[] {
  if (check === undefined) return [];
  return forEachRow(
    node.at("check"),
    ownerOfRule(at, context),
    (rowContext, filled) => ({
      name: name ?? check.replace(/\s+/g, " ").trim(),
      check: typedFormula(check, rowContext, "boolean", '"check"'),
      when: [
        ...filled,
        ...(when === undefined
          ? []
          : (compilePart(node.at("when"), () => [typedFormula(when, rowContext, "boolean", '"when"')]) ?? [])),
      ],
      at: at === undefined ? undefined : compilePart(node.at("at"), () => ownField(at, rowContext).element.name),
      message: ruleMessage(joinLines(message), node, rowContext),
      severity,
      section: repeatsAround(rowContext.owner).at(-1),
    }),
    true,
  );
}

/** Its translations are only checked here. */
function ruleMessage(message: string | undefined, node: YamlNode, context: FormulaContext): Formula | undefined {
  for (const at of translatedTexts(node)) compilePart(at, () => compileTemplate(at.text ?? "", context));
  return message === undefined ? undefined : compilePart(node.at("message"), () => compileTemplate(message, context));
}

/** Like `compileOrReport`, but rethrows `NoRowError` for `forEachRow` to handle. */
function compilePart<T>(node: YamlNode, build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof NoRowError || error instanceof OutsideRowsError || !(error instanceof ExpressionError))
      throw error;
    return node.error(error.code, error.message, error.fix);
  }
}

function ownField(name: string, context: FormulaContext): Field {
  const { field, record } = new FieldVocabulary(context).reference(name, false);
  if (record.isOwn) return field;
  const { table } = context;
  throw new ExpressionError(
    "unknown-name",
    `${table.name} has no field "${name}".`,
    "Name the field that is asked again.",
  );
}

export function buildEffects({ set, to, when }: WrittenEffect, node: YamlNode, context: FormulaContext): Effect[] {
  if (set === undefined || to === undefined) return [];
  const name = set.replace(/^\$\{(.*)\}$/, "$1");
  return forEachRow(node.at("set"), context, (rowContext, filled) => {
    const vocabulary = new FieldVocabulary(rowContext);
    const { record, field, id } = vocabulary.reference(name, false);
    if (!id)
      throw new ExpressionError(
        "bad-expression",
        `${name} is a field of this record, and an effect changes another.`,
        'Write it as in ITEM-CODE.ON-HAND, or use "compute".',
      );
    if (field.role === "computed" || (field.role === "constant" && !field.protected))
      throw new ExpressionError(
        "bad-expression",
        `${field.element.name} is computed or constant, so it cannot be set.`,
        "Set what it is worked out from.",
      );
    if (record.table.key.includes(field))
      throw new ExpressionError(
        "bad-expression",
        `${field.element.name} is a key, which never changes.`,
        "Set another field.",
      );
    const value = compilePart(node.at("to"), () =>
      typedFormula(to, rowContext, typeWantedBy(field.element), field.element.name),
    );
    const recordId = recordFormula(name, [...vocabulary.needs], id);
    const conditions =
      when === undefined
        ? []
        : (compilePart(node.at("when"), () => [typedFormula(when, rowContext, "boolean", '"when"')]) ?? []);
    return value
      ? [{ name, table: record.table, field, record: recordId, to: value, when: [...filled, ...conditions] }]
      : [];
  }).flat();
}

/** A function of its own, because a closure made in `buildEffects` would keep that scope's YAML tree alive. */
function recordFormula(source: string, needs: readonly string[], id: (scope: Scope) => string | undefined): Formula {
  return { type: "text", source, needs, value: (scope) => id(scope) ?? null };
}
