// A spec as it is written, before any check. Mappings are `Map`s, because an object would reorder keys such as 10 and 2.

/** `null` is a key with nothing after it. */
export type Data = string | null | Data[] | Mapping;
export type Mapping = Map<string, Data>;
export type Path = readonly (string | number)[];

export function dataAt(data: Data | undefined, path: Path): Data | undefined {
  return path.reduce<Data | undefined>((part, step) => {
    if (typeof step === "number") return Array.isArray(part) ? part[step] : undefined;
    return part instanceof Map ? part.get(step) : undefined;
  }, data);
}

/** A scalar, or a list of them as lines. */
export function dataText(data: Data | undefined): string {
  if (Array.isArray(data)) return data.map(dataText).join("\n");
  return typeof data === "string" ? data.replace(/\n+$/, "") : "";
}

/** The items of something that may be written as one item or as a list. */
export function itemsOf(data: Data | undefined): Data[] {
  return Array.isArray(data) ? data : data === undefined || data === null ? [] : [data];
}

/** A mapping without the values that are empty or undefined. */
export function mapping(values: Record<string, Data | undefined>): Mapping {
  return new Map(Object.entries(values).flatMap(([key, value]) => (value ? [[key, value]] : [])));
}

export function sameData(a: Data | undefined, b: Data | undefined): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => sameData(item, b[index]));
  if (!(a instanceof Map && b instanceof Map) || a.size !== b.size) return false;
  const keys = b.keys();
  for (const key of a.keys()) if (key !== keys.next().value || !sameData(a.get(key), b.get(key))) return false;
  return true;
}

/** JSON in which a `Map` travels as `{ "pairs": [[key, value]] }`. */
export function toWire(body: unknown): string {
  return JSON.stringify(body, (_, value: unknown) => (value instanceof Map ? { pairs: [...value] } : value));
}

/** The reviver for `JSON.parse` that undoes `toWire`. */
export function fromWire(_: string, value: unknown): unknown {
  const pairs = value instanceof Object && "pairs" in value ? value.pairs : undefined;
  return Array.isArray(pairs) && pairs.every(Array.isArray) ? new Map(pairs as [unknown, unknown][]) : value;
}
