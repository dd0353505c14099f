import { valuesOf } from "../logic/logic.ts";
import { nameKey, Names } from "../names.ts";
import { type Element, elementName, type Spec, type Transaction } from "../spec.ts";
import { listed } from "../../common/text/words.ts";
import { fieldLogicProperties, listingProperties, menuProperties, ruleProperties } from "./logic-properties.ts";
import {
  elementProperties,
  placeProperties,
  placeText,
  positionsOf,
  storedFields,
  transactionProperties,
} from "./properties.ts";
import type { Properties } from "./key-properties.ts";
import { TEXT_KEYS } from "../format/element-keys.ts";
import { yesIf } from "../format/key-table.ts";
import { translationChanges } from "./translations.ts";

/** One thing that changed, as in `QTY` and `range 1–500 became 1–5000`. */
interface Difference {
  readonly kind: "spec" | "element" | "transaction" | "listing" | "menu" | "topic" | "wording" | "translation";
  readonly name: string;
  readonly change: string;
}

/** The properties whose values are shown in quotes. */
const PROSE = new Set(["title", "description", "text", ...TEXT_KEYS]);

/** What differs for a participant or in the dictionaries. Comments and the way the file is written do not count. */
export function differences(before: Spec, after: Spec): Difference[] {
  const settings = ({ title, messages, language, languages, markup }: Spec): Properties => ({
    title,
    messages,
    language,
    "with markup": yesIf(markup),
    ...Object.fromEntries(languages.slice(1).map(({ tag, name }) => [`language ${tag}`, `(${name})`])),
  });
  const elements = pairUp(before.elements, after.elements, (element) => traits(ownProperties(element)));
  const renames = new Map(elements.flatMap(([old, now]) => (old && now ? [[old.name, now.name]] : [])));
  const transactions = pairUp(before.transactions, after.transactions, (transaction) => [
    ...traits({ application: transaction.application }),
    ...storedFields(transaction).map(({ element }) => renames.get(element.name) ?? element.name),
  ]);
  const oldWords: Properties = before.ownWording;
  const newWords: Properties = after.ownWording;
  return [
    ...propertyChanges(settings(before), settings(after)).map((change): Difference => ({
      kind: "spec",
      name: "Spec",
      change,
    })),
    ...describePairs("element", elements, (old, now) =>
      propertyChanges(ownProperties(old, now), ownProperties(now, old)),
    ),
    ...describePairs("transaction", transactions, (old, now) => transactionChanges(old, now, renames)),
    ...byProperties("listing", listingsOf(before), listingsOf(after), (activity) =>
      activity.listing ? listingProperties(activity.listing, activity.fields) : {},
    ),
    ...byProperties("menu", before.menus, after.menus, menuProperties),
    ...describePairs(
      "topic",
      pairUp(before.topics, after.topics, ({ text }) => [text]),
      (old, now) => propertyChanges({ text: old.text }, { text: now.text }),
    ),
    ...Object.keys({ ...oldWords, ...newWords }).flatMap((name) =>
      propertyChanges({ text: oldWords[name] }, { text: newWords[name] }).map((change): Difference => ({
        kind: "wording",
        name,
        change,
      })),
    ),
    ...translationChanges(before, after, renames).map((change): Difference => ({ kind: "translation", ...change })),
  ];
}

/** The element's properties, without a length that its picture implies or a prompt that is only its name. */
function ownProperties(element: Element, other = element): Properties {
  const { prompt, length, ...rest } = elementProperties(element);
  return {
    ...rest,
    length: element.validator.picture && other.validator.picture ? undefined : length,
    prompt: prompt === element.name ? undefined : prompt,
    // A change of style alone shows only in the texts as they were written.
    ...element.marked,
  };
}

type Pair<T> = [old: T | undefined, now: T | undefined];

function listingsOf({ activities }: Spec): Names<Transaction> {
  return new Names(activities.all.filter(({ listing }) => listing));
}

function byProperties<T extends { name: string }>(
  kind: Difference["kind"],
  before: Names<T>,
  after: Names<T>,
  properties: (item: T) => Properties,
): Difference[] {
  return describePairs(
    kind,
    pairUp(before, after, (item) => traits(properties(item))),
    (old, now) => propertyChanges(properties(old), properties(now)),
  );
}

/** The properties by which a renamed item is recognised: all but `required`, `creator` and `created`. */
function traits(properties: Properties): string[] {
  return Object.entries(properties).flatMap(([name, value]) =>
    value && !/^(?:required|creat)/.test(name) ? `${name} ${value}` : [],
  );
}

/** Pairs items by name. A removed and an added item that share more than half their traits count as a rename. */
function pairUp<T extends { name: string }>(
  before: Names<T>,
  after: Names<T>,
  traitsOf: (item: T) => string[],
): Pair<T>[] {
  const gone = new Map(
    before.all.filter(({ name }) => !after.find(name)).map((item) => [item, new Set(traitsOf(item))]),
  );
  const pairs = after.all.map((now): Pair<T> => {
    const same = before.find(now.name);
    if (same) return [same, now];
    const newTraits = traitsOf(now);
    const likeness = ([, old]: [T, Set<string>]): number =>
      newTraits.filter((trait) => old.has(trait)).length / Math.max(1, newTraits.length, old.size);
    const [best] = [...gone].sort((a, b) => likeness(b) - likeness(a));
    return [best && likeness(best) > 0.5 && gone.delete(best[0]) ? best[0] : undefined, now];
  });
  return [...pairs, ...[...gone.keys()].map((old): Pair<T> => [old, undefined])];
}

function describePairs<T extends { name: string }>(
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

function propertyChanges(before: Properties, after: Properties): string[] {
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
  const newFields = storedFields(now);
  const oldFields = new Map(
    storedFields(old).map((field) => [nameKey(renames.get(field.element.name) ?? field.element.name), field]),
  );
  const newKeys = new Set(newFields.map(({ element }) => nameKey(element.name)));
  const kept = newFields.filter(({ element }) => oldFields.has(nameKey(element.name)));
  const oldOrder = [...oldFields.keys()].filter((key) => newKeys.has(key));
  const reordered = kept.some(({ element }, index) => nameKey(element.name) !== oldOrder[index]);
  const [oldTexts, newTexts] = [fixedTexts(old), fixedTexts(now)];

  const fieldChanges = newFields.flatMap((field) => {
    const { name } = field.element;
    const was = oldFields.get(nameKey(name));
    if (!was)
      return [`field ${name} added ${field.start > 0 ? `at position ${field.start}` : `in ${positionsOf(field)}`}`];
    const [from, to] = [old.layout.fields.get(was.element.name), now.layout.fields.get(name)];
    // An automatic layout shifts with every other change.
    const placed = from?.given === true || to?.given === true;
    const properties = ({ start, protected: isProtected }: typeof field, place: typeof from): Properties => ({
      start: start > 0 ? String(start) : undefined,
      protected: isProtected ? "yes" : undefined,
      ...(place && placeProperties(place)),
      ...(placed ? {} : { place: undefined, label: place?.ownLabel && `"${place.ownLabel}"` }),
    });
    const [wasOf, isOf] = [renames.get(elementName(was)) ?? elementName(was), elementName(field)];
    const [oldLogic, newLogic] = [fieldLogicProperties(old, was), fieldLogicProperties(now, field)];
    // What holds for a group's first row holds for the rest.
    if ((field.repeats?.row ?? 1) > 1) return [];
    return propertyChanges(
      { element: wasOf, ...properties(was, from), ...oldLogic },
      { element: isOf, ...properties(field, to), ...newLogic },
    ).map((change) => `field ${name}: ${change}`);
  });
  return [
    ...propertyChanges(transactionProperties(old), transactionProperties(now)),
    ...[...oldFields].flatMap(([key, { element }]) => (newKeys.has(key) ? [] : [`field ${element.name} removed`])),
    ...(reordered
      ? [
          `now asks in the order ${listed(
            newFields.map(({ element }) => element.name),
            "and",
          )}`,
        ]
      : []),
    ...fieldChanges,
    ...propertyChanges(ruleProperties(old), ruleProperties(now)),
    ...(old.table.starting.size === now.table.starting.size && startingDiffer(old, now, renames)
      ? ["starting records changed"]
      : []),
    ...oldTexts.filter((text) => !newTexts.includes(text)).map((text) => `text ${text} removed`),
    ...newTexts.filter((text) => !oldTexts.includes(text)).map((text) => `text ${text} added`),
  ];
}

function fixedTexts({ layout }: Transaction): string[] {
  return layout.texts.filter(({ index }) => index !== undefined).map((text) => `"${text.text}" at ${placeText(text)}`);
}

function startingDiffer(
  { table: old }: Transaction,
  { table: now }: Transaction,
  renames: ReadonlyMap<string, string>,
): boolean {
  const kept = old.fields
    .map(({ element }) => [element.name, renames.get(element.name) ?? element.name] as const)
    .filter(([, name]) => now.field(name));
  return [...old.starting].some(([id, row]) =>
    kept.some(([was, is]) => valuesOf(row)(was) !== valuesOf(now.starting.get(id))(is)),
  );
}
