import { type Link, type Row, valuesOf, type World } from "./logic.ts";
import type { Table } from "./table.ts";

type Entry = readonly [id: string, row: Row];

const indexes = new WeakMap<Link, Map<string, Entry[]>>();

/** The starting records alone. Every session shares them, and their indexes. */
export function startingWorld(today: string): World {
  // One record's date-dependent fields are not followed into another's, which could lead back to it.
  const dated = (table: Table, row: Row | undefined): Row | undefined =>
    row && today ? (table.onTheDay?.(row, { ...startingWorld(""), today }) ?? row) : row;
  return {
    today,
    find: (table, id) => dated(table, table.starting.get(id)),
    rows: (table) => table.starting,
    referring: (link, id) => (indexOf(link).get(id) ?? []).map(([own, row]) => [own, dated(link.from, row) ?? row]),
  };
}

function indexOf(link: Link): Map<string, Entry[]> {
  let index = indexes.get(link);
  if (index) return index;
  indexes.set(link, (index = new Map<string, Entry[]>()));
  for (const entry of link.from.starting) {
    const id = link.to.idOf(valuesOf(entry[1]), link.parts);
    if (id === undefined) continue;
    if (!index.get(id)?.push(entry)) index.set(id, [entry]);
  }
  return index;
}
