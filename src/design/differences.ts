import { nameKey, type Names } from "../spec/names.ts";
import type { Element, Spec, Transaction } from "../spec/spec.ts";
import { listed } from "../words.ts";
import { elementProperties, placeProperties, placeText, type Properties, transactionProperties } from "./properties.ts";

/** One thing that changed, as in `QTY` and `range 1–500 became 1–5000`. */
export interface Difference {
  readonly kind: "spec" | "element" | "transaction" | "topic" | "wording";
  readonly name: string;
  readonly change: string;
}

const PROSE = new Set(["title", "description", "prompt", "error", "hint", "help", "text"]);

/** What differs for a participant or in the dictionaries. Comments and the way the file is written do not count. */
export function differences(before: Spec, after: Spec): Difference[] {
  const settings = ({ title, messages, language }: Spec): Properties => ({ title, messages, language });
  const elements = paired(before.elements, after.elements, (element) => ownProperties(element));
  const renames = new Map(elements.flatMap(([old, now]) => (old && now ? [[old.name, now.name]] : [])));
  const transactions = paired(before.transactions, after.transactions, ({ fields, application }) => [
    application,
    fields.map(({ element }) => renames.get(element.name) ?? element.name),
  ]);
  const oldWords: Properties = before.wording;
  const newWords: Properties = after.wording;
  return [
    ...changed(settings(before), settings(after)).map((change): Difference => ({ kind: "spec", name: "Spec", change })),
    ...described("element", elements, (old, now) => changed(ownProperties(old, now), ownProperties(now, old))),
    ...described("transaction", transactions, (old, now) => transactionChanges(old, now, renames)),
    ...described(
      "topic",
      paired(before.topics, after.topics, ({ text }) => text),
      (old, now) => changed({ text: old.text }, { text: now.text }),
    ),
    ...Object.keys({ ...oldWords, ...newWords }).flatMap((name) =>
      changed({ text: oldWords[name] }, { text: newWords[name] }).map((change): Difference => ({
        kind: "wording",
        name,
        change,
      })),
    ),
  ];
}

/** Less what only follows from the rest, which would be said twice. */
function ownProperties(element: Element, other = element): Properties {
  const { prompt, length, ...rest } = elementProperties(element);
  return {
    ...rest,
    length: element.edit.picture && other.edit.picture ? undefined : length,
    prompt: prompt === element.name ? undefined : prompt,
  };
}

type Pair<T> = [old: T | undefined, now: T | undefined];

/** By name; and one that went with one that came, if they are alike in all but name. */
function paired<T extends { name: string }>(
  before: Names<T>,
  after: Names<T>,
  content: (item: T) => unknown,
): Pair<T>[] {
  const gone = before.all.filter(({ name }) => !after.find(name));
  const contents = new Map(gone.map((item) => [item, JSON.stringify(content(item))]));
  const pairs = after.all.map((now): Pair<T> => {
    const same = before.find(now.name);
    if (same) return [same, now];
    const own = JSON.stringify(content(now));
    const index = gone.findIndex((old) => contents.get(old) === own);
    return [index < 0 ? undefined : gone.splice(index, 1)[0], now];
  });
  return [...pairs, ...gone.map((old): Pair<T> => [old, undefined])];
}

function described<T extends { name: string }>(
  kind: Difference["kind"],
  pairs: readonly Pair<T>[],
  compare: (old: T, now: T) => string[],
): Difference[] {
  return pairs.flatMap(([old, now]) => {
    const renamed = old && now && old.name !== now.name ? [`renamed from ${old.name}`] : [];
    const changes = old && now ? [...renamed, ...compare(old, now)] : [`${kind} ${now ? "added" : "removed"}`];
    return changes.map((change) => ({ kind, name: (now ?? old)?.name ?? "", change }));
  });
}

function changed(before: Properties, after: Properties): string[] {
  return Object.keys({ ...before, ...after }).flatMap((name) => {
    const [old, now] = [before[name], after[name]].map((value) =>
      value && PROSE.has(name) ? `"${value.replaceAll("\n", " / ")}"` : value,
    );
    if (old === now) return [];
    if (old === "yes" || now === "yes") return [`${now === "yes" ? "now" : "no longer"} ${name}`];
    return [old && now ? `${name} ${old} became ${now}` : `${name} ${old ?? now} ${now ? "added" : "removed"}`];
  });
}

function transactionChanges(old: Transaction, now: Transaction, renames: ReadonlyMap<string, string>): string[] {
  const oldFields = new Map(
    old.fields.map((field) => [nameKey(renames.get(field.element.name) ?? field.element.name), field]),
  );
  const newKeys = new Set(now.fields.map(({ element }) => nameKey(element.name)));
  const kept = now.fields.filter(({ element }) => oldFields.has(nameKey(element.name)));
  const oldOrder = [...oldFields.keys()].filter((key) => newKeys.has(key));
  const reordered = kept.some(({ element }, index) => nameKey(element.name) !== oldOrder[index]);
  const [oldTexts, newTexts] = [fixedTexts(old), fixedTexts(now)];

  const fieldChanges = now.fields.flatMap((field) => {
    const { name } = field.element;
    const was = oldFields.get(nameKey(name));
    if (!was) return [`field ${name} added at position ${field.start}`];
    const [from, to] = [old.layout.fields.get(was.element.name), now.layout.fields.get(name)];
    // An automatic layout shifts with every other change.
    const placed = from?.given === true || to?.given === true;
    const properties = ({ start, protected: isProtected }: typeof field, place: typeof from): Properties => ({
      start: String(start),
      protected: isProtected ? "yes" : undefined,
      ...(place && placeProperties(place)),
      ...(placed ? {} : { place: undefined, label: place?.ownLabel && `"${place.ownLabel}"` }),
    });
    return changed(properties(was, from), properties(field, to)).map((change) => `field ${name}: ${change}`);
  });
  return [
    ...changed(transactionProperties(old), transactionProperties(now)),
    ...[...oldFields].flatMap(([key, { element }]) => (newKeys.has(key) ? [] : [`field ${element.name} removed`])),
    ...(reordered
      ? [
          `now asks in the order ${listed(
            now.fields.map(({ element }) => element.name),
            "and",
          )}`,
        ]
      : []),
    ...fieldChanges,
    ...oldTexts.filter((text) => !newTexts.includes(text)).map((text) => `text ${text} removed`),
    ...newTexts.filter((text) => !oldTexts.includes(text)).map((text) => `text ${text} added`),
  ];
}

function fixedTexts({ layout }: Transaction): string[] {
  return layout.texts.filter(({ index }) => index !== undefined).map((text) => `"${text.text}" at ${placeText(text)}`);
}
