// After a rename, updates every reference to the old name.
import { isComputedDefault } from "../format/spec-format.ts";
import type { Table } from "../logic/table.ts";
import { hasPlaceholder, PLACEHOLDER } from "../logic/placeholders.ts";
import { nameKey } from "../names.ts";
import { type FormItem, isSection, itemsWithin, shortNameOf } from "../sections.ts";
import { elementName, type Spec } from "../spec.ts";
import type { Kind } from "./change.ts";
import { type Data, dataAt, dataText, type Mapping } from "./data.ts";
import { renameInPaths } from "./rename-in-paths.ts";
import { definitionIn, elementOf, elementsIn, fieldList, kindOfField, sectionOf } from "./written.ts";

type Rewrite = (text: string, path: readonly string[]) => string;

/** Rewrites every scalar in place, so that comments stay with their lines. */
function rewriteTexts(data: Data, rewrite: Rewrite, path: readonly string[] = []): Data {
  if (typeof data === "string") return rewrite(data, path);
  if (Array.isArray(data)) for (const [index, item] of data.entries()) data[index] = rewriteTexts(item, rewrite, path);
  else for (const [key, value] of data ?? []) data?.set(key, rewriteTexts(value, rewrite, [...path, key]));
  return data;
}

/** A choice's label may hold an answer, in any of its languages. */
function rewriteListCells(root: Mapping, rewrite: (text: string, list: string) => string): void {
  rewriteTexts(root.get("lists") ?? null, (text, [list = "", key]) =>
    key === "rows" && hasPlaceholder(text) ? rewrite(text, list) : text,
  );
}

const EXPRESSION_KEYS =
  /^(?:(?:fields )+(?:when|compute|default|filter|among|required|readOnly|check|count)|rules (?:check|when))$/;

/** The fields, notes and sections that expressions call by this name. */
function itemsCalled(table: Table, name: string): FormItem[] {
  return itemsWithin(table.root).filter(
    (item) =>
      (isSection(item) || !(item.opens ?? item.secondTypingOf ?? item.repeats)) &&
      nameKey(shortNameOf(item)) === nameKey(name),
  );
}

/** Whether, with the new name, an expression could come to mean something else. The field then keeps its old one. */
function keepsName(table: Table, from: string, to: string): boolean {
  const isOther = (item: FormItem): boolean =>
    isSection(item) || item.role === "note" || nameKey(elementName(item)) !== nameKey(from);
  return [...itemsCalled(table, from), ...itemsCalled(table, to)].some(isOther);
}

/** Whether a name with a point in it is one name, as an XLSForm's may be. */
function isOneName(text: string, table: Table | undefined): boolean {
  const item = text.includes(".") ? table?.item(text.trim()) : undefined;
  return item !== undefined && shortNameOf(item) === text.trim();
}

function followIntoPaths(transaction: Data, from: string, to: string): void {
  if (dataText(dataAt(transaction, ["syntax"])).toLowerCase() !== "xpath") return;
  rewriteTexts(transaction, (text, path) => {
    const isValue = path.at(-1) === "default" && !isComputedDefault(text, {}, "xpath");
    const isExpression = EXPRESSION_KEYS.test(path.join(" ")) && !isValue;
    return isExpression ? renameInPaths(text, from, to, path.at(-1) === "filter") : text;
  });
}

/** Nothing follows a section whose name something else has too, since a reference may mean either. */
export function followSectionRename(root: Mapping, draft: Spec, transaction: string, from: string, to: string): void {
  const table = draft.transactions.find(transaction)?.table;
  const written = definitionIn(root, "transaction", transaction) ?? null;
  if (!table || itemsCalled(table, from).length > 1) return;
  const inReference = (text: string): string =>
    (isOneName(text, table) ? [text] : text.split("."))
      .map((step) => (nameKey(step) === nameKey(from) ? to : step))
      .join(".");
  const inText = (text: string): string =>
    text.replace(PLACEHOLDER, (whole, escape: string, name: string) => (escape ? whole : `\${${inReference(name)}}`));
  rewriteTexts(written, (text, path) => (/^(?:key|rules at)$/.test(path.join(" ")) ? inReference(text) : inText(text)));
  for (const name of elementsIn(written)) rewriteTexts(definitionIn(root, "element", name) ?? null, inText);
  const lists = new Set(draft.transactions.find(transaction)?.steps.map(({ element }) => element.validator.list?.name));
  rewriteListCells(root, (text, list) => (lists.has(draft.lists.find(list)?.name) ? inText(text) : text));
  followIntoPaths(written, from, to);
}

export function followRename(root: Mapping, draft: Spec, kind: Kind, from: string, to: string): void {
  const keeping = new Set<Table | undefined>(
    draft.transactions.all
      .map(({ table }) => table)
      .filter((table) => kind === "element" && keepsName(table, from, to)),
  );
  const renamed = (name: string, is: Kind): string => (is === kind && nameKey(name) === nameKey(from) ? to : name);

  /** Renames within a reference such as `ITEM-CODE.PRICE`. Each step is a field or, failing that, a transaction. */
  const inReference = (text: string, start: Table | undefined): string => {
    if (nameKey(text) === nameKey(from)) return keeping.has(start) ? text : renamed(text, "element");
    if (isOneName(text, start)) return text;
    let table = start;
    const steps = text.split(".");
    const renamedSteps = steps.map((step, index) => {
      const [, name = "", row = ""] = /^(.*?)(\(\d+\))?$/s.exec(step) ?? [];
      const field = table?.field(step) ?? table?.field(`${step}(1)`);
      const other = table && !field && index < steps.length - 1 ? draft.transactions.find(step)?.table : undefined;
      const isKept = keeping.has(table ?? start);
      table = other ?? table?.links.get(field?.element.name ?? "")?.to;
      return other ? renamed(step, "transaction") : isKept ? step : renamed(name, "element") + row;
    });
    return renamedSteps.join(".");
  };
  const inText = (text: string, table: Table | undefined): string =>
    text.replace(PLACEHOLDER, (whole, escape: string, name: string) =>
      escape ? whole : `\${${inReference(name, table)}}`,
    );

  // An element's texts are read in the transactions that hold it.
  const homes = new Map(
    draft.transactions.all.flatMap(({ steps, table }) =>
      steps.map((step) => [nameKey(renamed(elementName(step), "element")), table] as const),
    ),
  );
  const inElement = (text: string, home: Table | undefined): string =>
    inText(text, home && (keeping.has(home) || home.root.items.some(isSection)) ? home : undefined);
  rewriteTexts(sectionOf(root, "element"), (text, [name = ""]) => inElement(text, homes.get(nameKey(name))));
  rewriteTexts(sectionOf(root, "topic"), (text) => inText(text, undefined));
  rewriteTexts(root.get("translations") ?? null, (text, [, key]) =>
    key === "topics" ? inText(text, undefined) : text,
  );
  rewriteListCells(root, (text, name) => {
    const list = draft.lists.find(name);
    const home = draft.transactions.all.find(({ steps }) =>
      steps.some(({ element }) => element.validator.list === list),
    );
    return inElement(text, home?.table);
  });
  for (const [name, written] of sectionOf(root, "transaction")) {
    const table = draft.transactions.find(name === to && kind === "transaction" ? from : name)?.table;
    if (keeping.has(table)) keepAs("name", written, from);
    else if (kind === "element") {
      if (dataAt(written, ["records"])) keepAs("column", written, from);
      followIntoPaths(written, from, to);
    }
    rewriteTexts(written, (text, path) => {
      const where = path.join(" ");
      if (/^(?:fields )*fields(?: element)?$/.test(where)) return renamed(text, "element");
      if (/^(?:fields )+name$/.test(where)) return keeping.has(table) ? text : renamed(text, "element");
      if (/^(?:fields )+lookup$/.test(where)) return renamed(text, "transaction");
      return /^(?:key|rules at|effects set)$/.test(where) && !hasPlaceholder(text)
        ? inReference(text, table)
        : inText(text, table);
    });
  }
  for (const written of sectionOf(root, "listing").values()) {
    const table = draft.transactions.find(dataText(dataAt(written, ["from"])))?.table;
    rewriteTexts(written, (text, path) => {
      const where = path.join(" ");
      if (where === "from" || where === "ask") return renamed(text, where === "ask" ? "element" : "transaction");
      if (hasPlaceholder(text) || !/^(?:sort|(?:columns|by|across)(?: value)?)$/.test(where))
        return inText(text, table);
      return text.replace(/^.*?(?=(?:\s+(?:asc|desc)(?:ending)?)?$)/is, (name) => inReference(name, table));
    });
  }
  if (kind === "element" || kind === "topic") return;
  rewriteTexts(sectionOf(root, "menu"), (text, path) => {
    if (path.length > 2 && path[2] !== "do") return text;
    const [, verb = "", name = text] =
      (nameKey(text) !== nameKey(from) && /^((?:ADD|CHANGE|DELETE|VIEW|SEARCH|BROWSE|LIST)\s+)(.*)$/is.exec(text)) ||
      [];
    return verb + renamed(name, kind);
  });
}

/** Writes the old name beside the element's fields: as their `name`, or as their `column` in the starting records. */
function keepAs(key: "name" | "column", owner: Data, from: string): void {
  const { fields } = fieldList(owner);
  for (const [index, field] of fields.entries()) {
    if (kindOfField(field) !== "field") keepAs(key, field, from);
    else if (nameKey(elementOf(field)) === nameKey(from) && !dataAt(field, [key]))
      fields[index] = (field instanceof Map ? field : new Map<string, Data>([["element", field]])).set(key, from);
  }
}
