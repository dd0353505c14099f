// A draft as YAML that reads as if written by hand, with what was left out in comments.
import { addTo } from "../../common/sequences.ts";
import { wrapText } from "../../common/text/text-width.ts";
import { printable } from "../../common/text/words.ts";
import type { Data, Mapping } from "../../spec/editing/data.ts";
import { blockEntry, flow, scalar } from "../../spec/editing/yaml/write.ts";
import { MOST_RADIOS } from "../../spec/controls.ts";
import { ELEMENT_KEYS, isRequiredByDefault } from "../../spec/format/element-keys.ts";
import { FIELD_KEYS } from "../../spec/format/field-keys.ts";
import type { KeyRow } from "../../spec/format/key-table.ts";
import { SECTION_KEYS } from "../../spec/format/section-keys.ts";
import { languageName } from "../../spec/languages/languages.ts";
import { nameKey } from "../../spec/names.ts";
import { textToType } from "../../spec/validation/fit-value.ts";
import { describeOmission, inSourceOrder } from "../import/summary.ts";
import {
  type Draft,
  type DraftElement,
  type DraftField,
  type DraftItem,
  type DraftList,
  type DraftTransaction,
  type Omission,
  UniqueNames,
} from "./draft.ts";
import { shapeOf, usualControl } from "./shapes.ts";

const WIDTH = 120;

export interface WrittenSpec {
  readonly text: string;
  readonly elementNames: ReadonlyMap<DraftField, string>;
}

export function writeSpec(draft: Draft, heading: string): WrittenSpec {
  const { elements, elementNames } = shareElements(draft);
  const omitted = new Map<string | undefined, Omission[]>();
  for (const omission of draft.omissions.toSorted(inSourceOrder)) {
    const name = omission.about && elementNames.get(omission.about);
    addTo(omitted, name, omission);
  }
  const leftOut = (name: string | undefined, indent: number): string[] =>
    (omitted.get(name) ?? []).flatMap((omission) =>
      comment(`${omission.differs ? "Differs" : "Not carried over"}, ${describeOmission(omission)}`, indent),
    );
  const hasLabels = [...elementNames.keys()].some(({ element }) => element.values ?? element.choices);
  const { languages } = draft;
  const isNamed = languages.some(({ tag, name }) => name !== languageName(tag));
  const top = mappingOf({
    casts: 1,
    title: draft.title,
    language: languages[0]?.tag,
    languages: isNamed
      ? new Map(languages.map(({ tag, name }) => [tag, name]))
      : languages.length > 1 && languages.map(({ tag }) => tag),
    translations: draft.translations,
    markup: draft.markup,
    decimal: draft.decimal,
    showValues: hasLabels || undefined,
    ignoreWarnings: ["no-help", "no-description"],
  });
  const lines = [
    ...comment(heading, 0),
    ...leftOut(undefined, 0),
    ...entries(top, 0),
    "",
    "elements:",
    ...[...elements].flatMap(([name, { data, guess }]) => [
      ...(guess ? comment(`Guess: ${guess}`, 2) : []),
      ...leftOut(name, 2),
      ...(data.has("translations")
        ? [`  ${scalar(name, false)}:`, ...entries(data, 4)]
        : entries(new Map([[name, data]]), 2)),
    ]),
    "",
    "transactions:",
    ...draft.transactions.flatMap((transaction) => transactionLines(transaction, elementNames)),
    ...(draft.lists.size > 0 ? ["", "lists:", ...[...draft.lists].flatMap(listLines)] : []),
  ];
  return { text: `${lines.join("\n")}\n`, elementNames };
}

function listLines([name, { columns, rows, code, label, translatedLabels }]: [string, DraftList]): string[] {
  const file = typeof rows === "string" ? rows : undefined;
  const labels = [...(translatedLabels ?? [])].map(([tag, column]) => [tag, new Map([["label", column]])] as const);
  const translations = labels.length > 0 && new Map(labels);
  const head = [`  ${scalar(name, false)}:`, ...entries(mappingOf({ file, code, label, translations }), 4)];
  if (typeof rows === "string") return head;
  return [
    ...head,
    `    columns: ${flow([...columns])}`,
    `    rows:${rows.length > 0 ? "" : " []"}`,
    ...rows.map((row) => `      - ${flow([...row])}`),
  ];
}

/** Fields of one name share an element if they are alike. Otherwise the later ones take their transaction's name too. */
function shareElements({ transactions, lists }: Draft): {
  elements: Map<string, { data: Mapping; guess?: string }>;
  elementNames: Map<DraftField, string>;
} {
  const elements = new Map<string, { data: Mapping; guess?: string }>();
  const elementNames = new Map<DraftField, string>();
  const [uniqueNames, known, used] = [new UniqueNames(), new Map<string, string>(), new Set<string>()];
  const plainNames = new Set(transactions.flatMap(({ fields }) => fields.map(({ name }) => nameKey(name))));
  for (const name of plainNames) uniqueNames.give(name, name);
  for (const transaction of transactions) {
    for (const field of transaction.fields) {
      const data = elementData(field.element, lists);
      const identity = `${field.name}\n${JSON.stringify(data, (_, value: unknown) => (value instanceof Map ? [...value] : value))}`;
      const joint = /_|^\P{Lu}+$/u.test(field.name) ? "_" : "-";
      const name =
        known.get(identity) ??
        (used.has(nameKey(field.name)) ? uniqueNames.give(transaction.name + joint + field.name, "") : field.name);
      known.set(identity, name);
      used.add(nameKey(field.name));
      elementNames.set(field, name);
      elements.set(name, { data, guess: field.guess });
    }
  }
  return { elements, elementNames };
}

function elementData(element: DraftElement, lists: Draft["lists"]): Mapping {
  const { values, range, softRange, required = false } = element;
  const shape = shapeOf(element);
  const asTyped = (value: string): string =>
    (shape.picture?.numeric && !element.multiple ? textToType(shape, value) : undefined) ?? value;
  const isImplied = isRequiredByDefault(Object.fromEntries(mappingOf(element)));
  const labelled = [...(values ?? [])].map(([code, label]) => [asTyped(code), label ?? ""] as const);
  const rows = element.choices === undefined ? undefined : lists.get(element.choices)?.rows;
  // Only a long list is kept in a file.
  const count = typeof rows === "string" ? MOST_RADIOS + 1 : (rows?.length ?? values?.size);
  const translations = [...(element.translations ?? [])].map(([tag, texts]) => {
    const typed = (text: string | ReadonlyMap<string, string> | undefined): unknown =>
      typeof text === "object" ? new Map([...text].map(([code, label]) => [asTyped(code), label])) : text;
    return [
      tag,
      mappingOf(Object.fromEntries(ELEMENT_KEYS.inOrder("import").map(([key]) => [key, typed(texts.get(key))]))),
    ] as const;
  });
  const written: Record<string, unknown> = {
    ...element,
    control: element.secret || element.control === usualControl(element, count) ? undefined : element.control,
    translations: translations.length > 0 && new Map(translations),
    required:
      required === isImplied || element.filler || (element.constant && !required) ? undefined : String(required),
    default: element.default && asTyped(element.default),
    range: range?.length === 1 ? range[0] : range,
    softRange: softRange?.length === 1 ? softRange[0] : softRange,
    // For these flags, false is not the same as leaving them out.
    grouping: element.grouping === false ? "false" : undefined,
    bare: element.bare === false ? "false" : undefined,
    seconds: element.seconds?.toString(),
    values: values && (labelled.some(([, label]) => label) ? new Map(labelled) : labelled.map(([code]) => code)),
  };
  return mappingOf(Object.fromEntries(ELEMENT_KEYS.inOrder("import").map(([key]) => [key, written[key]])));
}

function transactionLines(transaction: DraftTransaction, elementNames: ReadonlyMap<DraftField, string>): string[] {
  const { name, settings, key, table, screen, items, rules } = transaction;
  const names = new Map(transaction.fields.map((field) => [field.name, elementNames.get(field) ?? field.name]));
  // XPath is written as it came, so there a field keeps its own name, whatever its element is called.
  const keepsNames = settings.syntax === "xpath";
  const renamed = (text: string | undefined): string | undefined =>
    keepsNames
      ? text
      : text?.replace(/(?<!\$)\$\{([^{}]*)\}/g, (_, fieldName: string) => `\${${names.get(fieldName) ?? fieldName}}`);
  const keysOf = (rows: readonly (readonly [string, KeyRow])[], written: Record<string, unknown>): Mapping => {
    const values = rows.map(([key, { value: type }]) => {
      const value = written[key];
      return [key, (type === "expression" || type === "lines") && typeof value === "string" ? renamed(value) : value];
    });
    return mappingOf(Object.fromEntries(values) as object);
  };
  const itemLines = (item: DraftItem, indent: number): string[] => {
    const when = renamed(item.when);
    if (item.kind === "note")
      return listItem(
        mappingOf({ note: renamed(item.note), name: item.name, when, translations: item.translations }),
        indent,
      );
    if (item.kind !== "field")
      return [
        ...blockItem(
          item.kind === "group"
            ? mappingOf({ repeat: item.name, when, min: item.min, max: item.max })
            : keysOf(SECTION_KEYS.all, { ...item, section: item.name, together: item.together?.toString() }),
          indent,
        ),
        `${" ".repeat(indent + 2)}fields:${item.items.length > 0 ? "" : " []"}`,
        ...item.items.flatMap((inner) => itemLines(inner, indent + 4)),
      ];
    const element = names.get(item.name) ?? item.name;
    const own = item.shortName ?? item.name;
    const naming = keepsNames
      ? { name: element === own ? undefined : own }
      : { name: undefined, column: item.column ?? (element === item.name ? undefined : item.name) };
    const data = keysOf(FIELD_KEYS.inOrder("import"), { ...item, element, ...naming });
    return listItem(data.size === 1 ? element : data, indent);
  };
  const keyNames = key.map((part) => names.get(part) ?? part);
  const section = (heading: string, indent: number, lines: string[]): string[] =>
    lines.length > 0 ? [" ".repeat(indent) + heading, ...lines] : [];
  const { text = [], ...areas } = screen ?? {};
  return [
    `  ${scalar(name, false)}:`,
    ...entries(
      mappingOf({
        ...settings,
        key: keyNames.length > 1 ? keyNames : keyNames[0],
        table: table && { ...table, header: table.header?.toString() },
      }),
      4,
    ),
    ...section("screen:", 4, [
      ...entries(mappingOf(areas), 6),
      ...section(
        "text:",
        6,
        text.flatMap((fixedText) => listItem(mappingOf({ ...fixedText, origin: undefined }), 8)),
      ),
    ]),
    ...section(
      "fields:",
      4,
      items.flatMap((item) => itemLines(item, 6)),
    ),
    ...section(
      "rules:",
      4,
      rules.flatMap(({ check, when, at, message, severity }) =>
        listItem(
          mappingOf({
            check: renamed(check),
            when: renamed(when),
            at: at && names.get(at),
            message: renamed(message),
            severity,
          }),
          6,
        ),
      ),
    ),
  ];
}

/** An object as a mapping, without the keys that are unset, empty or false. */
function mappingOf(values: object): Mapping {
  const set = Object.entries(values).filter(([, value]) => value !== undefined && value !== false && value !== "");
  return new Map(set.map(([key, value]) => [key, dataOf(value)]));
}

function dataOf(value: unknown): Data {
  if (value instanceof Map) return value as Mapping;
  if (Array.isArray(value)) return value.map(dataOf);
  return value instanceof Object ? mappingOf(value) : String(value);
}

function entries(data: Mapping, indent: number, isTranslation = false): string[] {
  const options = { indent, depth: Math.min(3, indent / 2 + 1), quoteLines: false };
  return [...data].flatMap(([key, value]) =>
    // Each language has lines of its own, and so have the labels of its values.
    value instanceof Map && (key === "translations" || (isTranslation && value.has("values")))
      ? [`${" ".repeat(indent)}${key}:`, ...entries(value, indent + 2, key === "translations")]
      : " ".repeat(indent) + blockEntry(key, value, options),
  );
}

function listItem(data: string | Mapping, indent: number): string[] {
  if (typeof data === "object" && data.has("translations")) return blockItem(data, indent);
  const line = `${" ".repeat(indent)}- ${typeof data === "string" ? scalar(data, false) : flow(data)}`;
  return typeof data === "string" || line.length <= WIDTH ? [line] : blockItem(data, indent);
}

function blockItem(data: Mapping, indent: number): string[] {
  return entries(data, indent + 2).map((line, index) =>
    index === 0 ? `${" ".repeat(indent)}- ${line.trimStart()}` : line,
  );
}

function comment(text: string, indent: number): string[] {
  return wrapText(printable(text).replace(/[\ufeff\ufffe\uffff]/g, ""), WIDTH - indent - 4, { hard: true })
    .split("\n")
    .map((line, index) => `${" ".repeat(indent)}# ${index > 0 ? "  " : ""}${line}`);
}
