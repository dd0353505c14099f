// The difference between two values made of JSON and `Map`s, so that only what changed need be sent.
import { isPlainObject, isSameData } from "./same-data.ts";

export type Patch =
  | { readonly set?: unknown }
  /** For an object, or an array or a `Map` whose size is the same. */
  | { readonly parts: readonly (readonly [key: string | number, patch: Patch])[] }
  /** For a text, an array or a `Map`: what stands between so many items that are kept at its start and at its end. */
  | { readonly kept: readonly [start: number, end: number]; readonly between: string | readonly unknown[] };

/** Undefined if they are the same. The order of an object's keys is not kept. */
export function patchFor(before: unknown, after: unknown): Patch | undefined {
  if (isSameData(before, after)) return undefined;
  if (typeof before === "string" && typeof after === "string") return spliceFor(before, after);
  if (before instanceof Map && after instanceof Map) return patchFor([...before], [...after]);
  if (Array.isArray(before) && Array.isArray(after))
    return before.length === after.length ? partsFor(before, after, [...after.keys()]) : spliceFor(before, after);
  if (!isPlainObject(before) || !isPlainObject(after)) return { set: after };
  return partsFor(before, after, [...Object.keys(after), ...Object.keys(before).filter((key) => !(key in after))]);
}

/** Changes nothing in `before`. What the patch does not touch is the very same object in the result. */
export function patched(before: unknown, patch: Patch): unknown {
  if (!("parts" in patch || "kept" in patch)) return patch.set;
  if (before instanceof Map) return new Map(patched([...before], patch) as [unknown, unknown][]);
  if ("kept" in patch) {
    const [items, [start, end]] = [before as unknown[], patch.kept];
    // Texts have these methods too.
    return items.slice(0, start).concat(patch.between, items.slice(items.length - end));
  }
  const copy = (Array.isArray(before) ? [...(before as unknown[])] : { ...(before as object) }) as Record<
    string,
    unknown
  >;
  for (const [key, part] of patch.parts) copy[key] = patched(copy[key], part);
  return copy;
}

function partsFor(before: object, after: object, keys: readonly (string | number)[]): Patch | undefined {
  const parts: [string | number, Patch][] = [];
  for (const key of keys) {
    const part = patchFor((before as Record<string, unknown>)[key], (after as Record<string, unknown>)[key]);
    if (part) parts.push([key, part]);
  }
  return parts.length > 0 ? { parts } : undefined;
}

function spliceFor<T extends string | readonly unknown[]>(before: T, after: T): Patch {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && isSameData(before[start], after[start])) start++;
  while (start + end < shorter && isSameData(before[before.length - 1 - end], after[after.length - 1 - end])) end++;
  return { kept: [start, end], between: after.slice(start, after.length - end) };
}
