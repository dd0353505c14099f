// What generated cases should meet: each state of the machine, and each check refusing something.
import { askedFields, findAsked, isEnterable } from "../../engine/fields.ts";
import { isCompletion, recordEnd } from "../../engine/record-end.ts";
import { type Formula, valuesOf } from "../../spec/logic/logic.ts";
import {
  expandRows,
  type FormSection,
  isInSection,
  nameInRows,
  repeatsAround,
  type RowPath,
  writtenName,
} from "../../spec/sections.ts";
import { elementName, type Field, isAsked, type Spec, type Transaction } from "../../spec/spec.ts";
import type { Validator } from "../../spec/validation/validator.ts";
import type { Move } from "./walk.ts";

export interface Goal {
  readonly kind: "state" | "check";
  /** The transaction or menu. An element's own checks have none, and count wherever they are met. */
  readonly place?: string;
  readonly element?: string;
  readonly name: string;
}

const PICTURE_CODES = ["numeric", "alphabetic", "alphanumeric", "sign", "decimal-point", "literal", "number"];

export function goalKey({ kind, place, element, name }: Goal): string {
  return JSON.stringify([kind, place, element, name]);
}

/** A rule or field of a repeating group counts once, whatever its row. */
export function withoutRow(name: string): string {
  return name.replace(/\(\d+\)/g, "");
}

function ownChecks({
  required,
  default: fallback,
  picture,
  multiple,
  longest,
  date,
  choices,
  ranges,
  pattern,
  checkDigit,
}: Validator): string[] {
  const checks = {
    required: required && !fallback,
    "too-long": !multiple && !longest,
    picture,
    date,
    values: choices,
    range: ranges,
    pattern,
    "check-digit": checkDigit,
  };
  return Object.entries(checks).flatMap(([name, has]) => (has ? [name] : []));
}

/** False for a field that is always read-only, and for the offer of a row in a section that has a set number. */
export function mayBeAsked({ logic }: Transaction, { element, opens }: Field): boolean {
  const isLocked = /^(?:true|yes)(?:\(\))?$/i.test(logic?.fields.get(element.name)?.readOnly?.source ?? "");
  return !isLocked && (opens?.rows?.most ?? Infinity) > (opens?.rows?.fewest ?? 0);
}

/** Whether it may be passed over in a row that exists. The conditions of the sections further out take the row away. */
function mayBeLeftOut({ logic }: Transaction, field: Field): boolean {
  const { when = [], readOnly } = logic?.fields.get(field.element.name) ?? {};
  const innermost = repeatsAround(field).at(-1);
  const isOwn = ({ opensRow, section }: Formula): boolean => !opensRow && (!section || isInSection(section, innermost));
  return readOnly !== undefined || when.some(isOwn);
}

export function goalsOf(activity: Transaction): Goal[] {
  const { name: place, logic, table, action, confirm } = activity;
  const state = (name: string, element?: string): Goal => ({ kind: "state", place, element, name });
  const check = (name: string, element?: string): Goal => ({ kind: "check", place, element, name });
  const ofField = (field: Field): Goal[] => {
    const { name, validator } = field.element;
    const own = logic?.fields.get(name);
    const element = withoutRow(name);
    if (field.opens) return [state("asked", element)];
    if (field.secondTypingOf) return [state("asked", element), check("verify", element)];
    const mayBeEmpty = action === "change" || own?.default !== undefined;
    return [
      state("asked", element),
      ...(mayBeLeftOut(activity, field) ? [state("left out", element)] : []),
      ...(own?.required && !mayBeEmpty
        ? [{ kind: "check", element: elementName(field), name: "required" } as const]
        : []),
      ...ownChecks(validator)
        .filter((code) => code !== "required" || !(mayBeEmpty || field.repeats))
        .map((code): Goal => ({ kind: "check", element: elementName(field), name: code })),
      ...(table.links.has(name) && action === "add" ? [check("lookup", element)] : []),
      ...(own?.filter && action === "add" ? [check("filter", element)] : []),
    ];
  };
  return [
    state("a whole record"),
    ...askedFields(activity)
      .filter((field) => mayBeAsked(activity, field))
      .flatMap(ofField),
    ...[...table.sections.keys()].map((section) => state("has a row", section)),
    ...(confirm && action !== "list" ? [state("declined")] : []),
    ...(table.key.length > 0 && action === "add" && table.key.every(({ role }) => role === "asked")
      ? [check("duplicate")]
      : []),
    ...(["change", "delete", "view"].includes(action) ? [check("unknown key")] : []),
    ...(action === "add" ? (logic?.rules ?? []).map(({ name }) => check(`rule ${withoutRow(name)}`)) : []),
  ];
}

export function allGoals(spec: Spec): Goal[] {
  const options = spec.menus.all.flatMap(({ name, options: own }) =>
    own.map(({ code }): Goal => ({ kind: "state", place: name, name: `option ${code}` })),
  );
  const all = [...spec.activities.all.filter(isEnterable).flatMap(goalsOf), ...options];
  return [...new Map(all.map((goal) => [goalKey(goal), goal])).values()];
}

/** The goals that a walk's last input met, including some that `goalsOf` cannot list beforehand. */
export function metBy(last: Move): Goal[] {
  const { from, outcome, input } = last;
  const { spec, progress } = from.position;
  const activity = spec.activities.find(
    progress.transaction ?? outcome.events.find((event) => event.type === "transaction-chosen")?.transaction ?? "",
  );
  const place = activity?.name;
  const menu = progress.transaction === undefined ? (progress.menus.at(-1) ?? spec.menus.all[0]?.name) : undefined;
  const met: Goal[] =
    menu && input.type !== undefined ? [{ kind: "state", place: menu, name: `option ${input.type}` }] : [];
  const state = (name: string, element?: string): unknown =>
    met.push({ kind: "state", place, element: element && withoutRow(element), name });
  if (from.field && input.type !== undefined) state("asked", from.field.element.name);
  if (outcome.value !== undefined && outcome.refusals.length === 0) state("accepted", outcome.asked);
  if (outcome.events.some((event) => isCompletion(recordEnd(event)))) state("a whole record");
  if (outcome.events.some((event) => recordEnd(event) === "declined")) state("declined");
  if (!activity) return met;
  if (outcome.stored && activity.logic) {
    const asked = askedSince(last);
    const valueOf = valuesOf(outcome.stored.values);
    const rowsOf = ({ name }: FormSection, outer: RowPath): number[] =>
      Array.from({ length: Number(valueOf(nameInRows(name, outer))) }, (_, index) => index + 1);
    for (const field of expandRows(activity.steps, rowsOf)) {
      const opensRow = activity.logic.fields.get(writtenName(field))?.when.some((formula) => formula.opensRow);
      if (isAsked(field) && !field.opens && !asked.has(field.element.name) && !opensRow)
        state("left out", field.element.name);
      for (const section of repeatsAround(field)) state("has a row", section.name);
    }
  }
  for (const { element = "", code, rule, held } of outcome.refusals) {
    const field = findAsked(activity, element);
    const isOwnKey = activity.action !== "add" && activity.table.key.some((key) => key.element.name === element);
    const check = (name: string, at?: string): unknown =>
      met.push({ kind: "check", place, element: at && withoutRow(at), name });
    if (code === "rule" || code === "warning" || (code === "range" && rule)) check(`rule ${withoutRow(rule ?? "")}`);
    else if (code === "unknown" && isOwnKey) check("unknown key");
    else if (code === "unknown") check("lookup", element);
    else if (code === "values" && held) check("filter", element);
    else if (code === "verify") check(code, element);
    else if (held && code !== "required") check([code, rule && withoutRow(rule)].filter(Boolean).join(" "));
    else
      met.push({
        kind: "check",
        element: field && elementName(field),
        name: PICTURE_CODES.includes(code) ? "picture" : code,
      });
    // In free entry, a number that is too long for its picture is refused as a number.
    if (code === "number") met.push({ kind: "check", element: field && elementName(field), name: "too-long" });
  }
  return met;
}

function askedSince(last: Move): Set<string> {
  const asked = new Set<string>();
  for (let own: Move | undefined = last; own && !own.from.hasLeft(last.from); own = own.from.last)
    asked.add(own.outcome.asked);
  return asked;
}
