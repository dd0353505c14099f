// The graph of what each field is worked out from: its order, and its cycles.
import type { PlacedField, PlacedSection } from "../build/place-fields.ts";
import { repeatsAround } from "../sections.ts";
import type { FieldLogic, Formula, Logic } from "./logic.ts";
import type { Table } from "./table.ts";

/** The search below recurses from each field to the later ones that it reads, and the stack has room for this. */
const LONGEST_CHAIN = 900;

/** The formulas that decide whether a field or a repeating section applies, and what it holds. */
function decidingFormulas({ logic, sections }: Table, name: string): Formula[] {
  const { when = [], compute, default: fallback, counter, readOnly }: Partial<FieldLogic> = logic.get(name) ?? {};
  const { when: whole = [], count } = sections.get(name) ?? {};
  return [...when, ...whole, compute, fallback, counter, readOnly, count].filter((formula) => formula !== undefined);
}

/** The fields that must be known before this one can be, in its own row or outside any. */
export function prerequisites(table: Table, name: string): string[] {
  const otherParts = table.links.get(name)?.parts.filter((part) => part !== name) ?? [];
  // In XPath a field may read itself, and finds itself blank.
  const needsOf = ({ needs, syntax }: Formula): readonly string[] =>
    syntax ? needs.filter((need) => need !== name) : needs;
  return [...decidingFormulas(table, name).flatMap(needsOf), ...otherParts];
}

function rowPrerequisites(table: Table, name: string): string[] {
  return decidingFormulas(table, name).flatMap(({ rowNeeds = [] }) => rowNeeds);
}

/** All that a formula reads, in any row. */
export function readsOf({ needs, rowNeeds = [] }: Formula): string[] {
  return [...needs, ...rowNeeds];
}

/** These fields, and all that the computed ones and the numbers of rows among them are worked out from. */
export function sourcesOf(table: Table, names: readonly string[]): Set<string> {
  const sources = new Set(names);
  for (const name of sources) {
    const item = table.field(name) ?? table.item(name);
    if (item && ("items" in item || item.role === "computed"))
      for (const source of [...prerequisites(table, name), ...rowPrerequisites(table, name)]) sources.add(source);
  }
  return sources;
}

/**
 * Sorts the fields so that each follows what it reads, and reports cycles. A field may read the other rows of its own
 * section even if they read it, as in a running total: it then sees only the earlier ones.
 */
export function sortDependencies(
  table: Table,
  placed: readonly PlacedField[],
  sections: readonly PlacedSection[],
  breakAt: (name: string) => void,
): Pick<Logic, "order" | "recursive" | "selfReading"> {
  const innermost = (name: string): string | undefined => {
    const item = table.item(name);
    return repeatsAround(item && "items" in item ? item.parent : item).at(-1)?.name;
  };
  const isSibling = (name: string, other: string): boolean =>
    innermost(name) !== undefined && innermost(name) === innermost(other);
  const rowsOf = (name: string): string[] => {
    const section = innermost(name);
    return section === undefined ? [] : [section];
  };
  // A section's own condition may ask which row it is in, which needs nothing.
  const across = (name: string): string[] => rowPrerequisites(table, name).filter((other) => other !== name);
  const strict = (name: string): string[] => [
    ...prerequisites(table, name),
    ...rowsOf(name),
    ...across(name).filter((other) => !isSibling(name, other) || table.sections.has(name)),
  ];

  const report = (path: readonly string[], name: string): void => {
    const { node, written } =
      placed.find(({ field }) => field.element.name === name && !field.opens) ??
      sections.find(({ section }) => section.name === name) ??
      {};
    const key = ["compute", "count", "when", "default", "counter", "readOnly"].find((own) => written && own in written);
    const at = node?.at(key ?? "element");
    if (path.includes(name))
      at?.error(
        "cycle",
        `These fields depend on each other in a cycle: ${[...path.slice(path.indexOf(name)), name].join(" → ")}.`,
        "Have one of them typed, or worked out from something else.",
      );
    else
      at?.error(
        "long-chain",
        `${path[0]} depends on ${name} through a chain of more than ${LONGEST_CHAIN} later fields.`,
        "Put each field after those that it reads.",
      );
    breakAt(name);
  };
  const done = new Set<string>();
  const visit = (name: string, path: readonly string[]): void => {
    if (done.has(name)) return;
    if (path.includes(name) || path.length > LONGEST_CHAIN) return report(path, name);
    for (const needed of strict(name)) visit(needed, [...path, name]);
    done.add(name);
  };
  for (const name of table.logic.keys()) visit(name, []);

  const recursive = new Set<string>();
  const all = (name: string): string[] => [...strict(name), ...across(name)];
  for (const name of done) {
    if (recursive.has(name) || !across(name).some((other) => isSibling(name, other))) continue;
    const upstream = reachable(name, all);
    const cycle = upstream.has(name) ? [...upstream].filter((other) => reachable(other, all).has(name)) : [];
    const outsider = cycle.find((other) => !isSibling(name, other) || table.sections.has(other));
    if (outsider === undefined) for (const member of cycle) recursive.add(member);
    else report([name, outsider], name);
  }
  const readsItself = (name: string): boolean =>
    decidingFormulas(table, name).some((formula) => readsOf(formula).includes(name));
  return { order: [...done], recursive, selfReading: new Set([...done].filter(readsItself)) };
}

function reachable(from: string, next: (name: string) => readonly string[]): Set<string> {
  const found = new Set(next(from));
  for (const name of found) for (const other of next(name)) found.add(other);
  return found;
}
