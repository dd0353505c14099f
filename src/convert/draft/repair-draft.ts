// Whatever a reader makes of a file, the spec must pass its checks. So the draft is checked, and each part that is at
// fault is taken out and listed, until none is.
import { Refusal } from "../../common/refusal.ts";
import { FormCells } from "../../engine/record/form-cells.ts";
import { RecordEvaluator } from "../../engine/record/record-evaluator.ts";
import { buildSpec } from "../../spec/build/build-spec.ts";
import { TEXT_KEYS } from "../../spec/format/element-keys.ts";
import { readsOf } from "../../spec/logic/dependencies.ts";
import type { Formula } from "../../spec/logic/logic.ts";
import { PLACEHOLDER } from "../../spec/logic/placeholders.ts";
import type { Table } from "../../spec/logic/table.ts";
import { isError, type Problem } from "../../spec/problem.ts";
import type { Spec } from "../../spec/spec.ts";
import {
  allItems,
  type Draft,
  type DraftElement,
  type DraftField,
  type DraftItem,
  type DraftTransaction,
  type ExpressionKind,
} from "./draft.ts";
import { listDependants } from "./dependants.ts";
import { UNKNOWN_VALUE } from "./texts.ts";
import { NO_TEXT, setText, setTranslation, type Translated } from "./translations.ts";
import { writeSpec, type WrittenSpec } from "./write-spec.ts";

const MOST_ROUNDS = 40;
/** The keys whose text may hold `${NAME}`. */
const TEMPLATE_KEYS: readonly string[] = [...TEXT_KEYS, "note", "message", "heading", "add"];
const EXPRESSION_KEYS: Record<string, ExpressionKind | undefined> = {
  when: "condition",
  compute: "calculation",
  filter: "filter",
  among: "filter",
  default: "default",
  check: "check",
  required: "check",
  readOnly: "condition",
  count: "calculation",
};

/** What follows when a key of a field or section is left out. */
export const OUTCOMES: Readonly<Record<string, string | undefined>> = {
  when: "So it always applies.",
  compute: "So it stays blank.",
  check: "So answers that break it are taken.",
  required: "So it may always be left blank.",
  readOnly: "So it is always asked.",
  count: "So rows are added on request.",
};

type Path = readonly (string | number)[];
type Repair = () => void;

/** @throws Refusal */
export function repairDraft(
  draft: Draft,
  heading: string,
  files: ReadonlyMap<string, string> = new Map(),
): { text: string; spec: Spec } {
  for (let round = 0; ; round++) {
    const written = writeSpec(draft, heading);
    const { spec, problems } = buildSpec("imported.yaml", (name) => files.get(name) ?? written.text);
    if (spec && !dropImpossibleFilters(draft, spec, written))
      return { text: listDependants(draft) ? writeSpec(draft, heading).text : written.text, spec };
    if (spec) continue;
    // All are found before any is made, since taking one part out moves the others.
    const errors = problems.filter(isError);
    const repairs = errors.flatMap((problem) => repairFor(draft, written, problem) ?? []);
    if (repairs.length === 0 || round === MOST_ROUNDS)
      throw new Refusal("cannot-import", `It does not make a spec that can run: ${errors[0]?.message}`);
    for (const repair of repairs) repair();
  }
}

/** A filter that no answer affects, and that lets no choice through, would stop every record. */
function dropImpossibleFilters(draft: Draft, spec: Spec, { elementNames }: WrittenSpec): boolean {
  const impossible = draft.transactions.flatMap(({ name, fields }) => {
    const transaction = spec.transactions.find(name);
    const evaluator = transaction && new RecordEvaluator(new FormCells(transaction), { today: "" }).workOutAll();
    return fields.filter((field) => {
      const step = field.filter && transaction?.table.field(elementNames.get(field) ?? "");
      const filter = step ? evaluator?.logicOf(step).filter : undefined;
      // XPath does not wait for answers, so with none given it may well let nothing through.
      if (filter?.syntax && (!field.element.required || !transaction || !isConstant(filter, transaction.table)))
        return false;
      return step && evaluator?.choicesOf(step)?.length === 0;
    });
  });
  for (const field of impossible)
    dropKey(draft, field, field, "filter", "No choice can ever meet it, so all are offered.");
  return impossible.length > 0;
}

/** Whether it reads only fields that always hold the same value. */
function isConstant(formula: Formula, table: Table): boolean {
  return readsOf(formula).every((name) => {
    const logic = table.logic.get(name);
    return table.field(name)?.role === "constant" && !logic?.default && !logic?.when.length;
  });
}

function repairFor(
  draft: Draft,
  { elementNames }: WrittenSpec,
  { path = [], message, code }: Problem,
): Repair | undefined {
  const [section, name, key, ...rest] = path;
  if (section === "elements") {
    const fields = [...elementNames].flatMap(([field, elementName]) => (elementName === name ? [field] : []));
    return () => {
      for (const field of fields)
        if (key === "translations") dropTranslation(draft, field, field.element, rest, message);
        else dropKey(draft, field, field.element, String(key), message);
    };
  }
  const list = section === "lists" ? draft.lists.get(String(name)) : undefined;
  if (list) return () => draft.lists.delete(String(name)) && draft.omit(list.origin, `list ${name}`, message);
  const transaction = draft.transactions.find((candidate) => candidate.name === name);
  if (!transaction) return undefined;
  if (code === "too-large") return () => shrink(draft, transaction, message);
  if (key === "fields") return repairItem(draft, transaction.items, rest, message, code);
  if (key === "key")
    return () => {
      if (transaction.key.length > 0) draft.omit(transaction.origin, `key of ${transaction.name}`, message);
      transaction.key = [];
    };
  if (key === "table") return () => dropKey(draft, transaction, transaction, key, message);
  const rule = key === "rules" ? transaction.rules[Number(rest[0])] : undefined;
  if (rule && (rest[1] === "message" || rest[1] === "at"))
    return () => dropKey(draft, rule, rule, String(rest[1]), message);
  if (rule)
    return () => remove(transaction.rules, rule) && draft.omit(rule.origin, `check ${rule.check}`, message, "check");
  const text = key === "screen" ? transaction.screen?.text[Number(rest[1])] : undefined;
  return (
    text &&
    (() => remove(transaction.screen?.text ?? [], text) && draft.omit(text.origin, `text "${text.text}"`, message))
  );
}

function repairItem(
  draft: Draft,
  items: DraftItem[],
  [index, key, ...rest]: Path,
  why: string,
  code: string,
): Repair | undefined {
  const item = items[Number(index)];
  if (item && "items" in item && key === "fields" && rest.length > 0) {
    // A field with no expression of its own is in a cycle through the condition of a section around it.
    const cut = code === "cycle" && item.when ? () => dropKey(draft, item, item, "when", why) : undefined;
    return repairItem(draft, item.items, rest, why, code) ?? cut;
  }
  if (item?.kind === "group" && key === "fields")
    return () => {
      if (!items.includes(item)) return;
      items.splice(items.indexOf(item), 1, ...item.items);
      draft.omit(item.origin, `repetition of ${item.name}`, why);
    };
  // The fault is reported at the chain's far end, which is one link too far even once it is blank.
  const reader =
    code === "long-chain" && item?.kind === "field"
      ? items.find((own) => own.kind === "field" && own.compute?.includes(`\${${item.name}}`))
      : undefined;
  if (reader) return () => dropKey(draft, reader, reader, "compute", why);
  if (key === undefined || key === "name" || key === "element") return undefined;
  if (key === "translations" && item && item.kind !== "group")
    return () => dropTranslation(draft, item, item, rest, why);
  return item && (() => dropKey(draft, item, item, String(key), why));
}

function dropTranslation(draft: Draft, item: DraftItem, from: Translated, path: Path, why: string): void {
  const [tag = "", key = ""] = path.map(String);
  if (!from.translations?.get(tag)?.has(key)) return;
  setTranslation(from, tag, key, undefined);
  const language = draft.languages.find((own) => own.tag === tag)?.name ?? tag;
  const what = `${key}${item.name ? ` of ${item.name}` : ""} in ${language}`;
  draft.omit(item.kind === "field" ? item : item.origin, what, `${why} So this translation is left out.`);
}

function dropKey(
  draft: Draft,
  owner: Pick<DraftField, "origin"> | DraftItem,
  from: DraftElement | object,
  key: string,
  why: string,
): void {
  const keys = from as Record<string, unknown>;
  const value = keys[key];
  if (value === undefined) return;
  const field = "kind" in owner && owner.kind === "field" ? owner : undefined;
  const subject = `${key}${"name" in owner && owner.name ? ` of ${owner.name}` : ""}`;
  if (TEMPLATE_KEYS.includes(key) && typeof value === "string") {
    keys[key] = value.replace(PLACEHOLDER, (whole, escape) => (escape ? whole : UNKNOWN_VALUE));
    return void (keys[key] !== value && draft.omit(field ?? owner.origin, `what is filled into the ${subject}`, why));
  }
  keys[key] = undefined;
  if (field && key === "compute") keepBlank(field);
  if (field && key === "check") setText(Object.assign(field, { severity: undefined }), "message", NO_TEXT);
  if ("kind" in owner && owner.kind === "section" && key === "count") owner.repeats = true;
  const kind = key === "pattern" ? "check" : from === owner ? EXPRESSION_KEYS[key] : undefined;
  const outcome = from === owner ? OUTCOMES[key] : undefined;
  const what = typeof value === "string" ? `${subject}: ${value}` : subject;
  draft.omit(field ?? owner.origin, what, outcome ? `${why} ${outcome}` : why, kind);
}

/** Keeps a field whose value cannot be computed, unasked and blank, so that expressions which read it still work. */
export function keepBlank(field: DraftField): void {
  field.protected = true;
  field.element.required = false;
}

/** Halves the rows of the longest group or, with none, lets the longest texts run past their positions. */
function shrink(draft: Draft, transaction: DraftTransaction, why: string): void {
  const lengthOf = ({ element }: DraftField): number => element.length ?? 0;
  const longest = transaction.fields.reduce((most, field) => Math.max(most, lengthOf(field)), 0);
  const groups = allItems(transaction.items)
    .filter((item) => item.kind === "group")
    .filter(({ max = 10 }) => max > 1);
  const [group] = groups.sort((a, b) => b.items.length * (b.max ?? 10) - a.items.length * (a.max ?? 10));
  if (longest > 200) {
    for (const field of transaction.fields.filter((candidate) => lengthOf(candidate) > Math.max(200, longest / 2))) {
      draft.omit(field, `length of ${field.name}: ${lengthOf(field)}`, why);
      Object.assign(field.element, { length: undefined, type: "text" });
    }
  } else if (group) {
    group.max = Math.floor((group.max ?? 10) / 2);
    group.min &&= Math.min(group.min, group.max);
    draft.omit(group.origin, `rows of ${group.name} after row ${group.max}`, why);
  } else throw new Refusal("cannot-import", `${why} Import it in parts.`);
}

function remove<T>(items: T[], item: T): boolean {
  return items.includes(item) && items.splice(items.indexOf(item), 1).length > 0;
}
