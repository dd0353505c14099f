import { type Link, type Row, valuesOf, type World } from "./logic.ts";

type Entry = readonly [id: string, row: Row];

const indexes = new WeakMap<Link, Map<string, Entry[]>>();

/** The starting records alone. Every session shares them, and their indexes. */
export function startingWorld(today: string): World {
  return {
    today,
    find: (table, id) => table.starting.get(id),
    rows: (table) => table.starting,
    referring: (link, id) => indexOf(link).get(id) ?? [],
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
