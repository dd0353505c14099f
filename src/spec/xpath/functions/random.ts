import type { XContext } from "../xpath-values.ts";
import { digestOf } from "./digest.ts";

const LONGEST_UUID = 1000;

/** Hex digits that look random, yet are the same whenever this call is made for this question of this record. */
export function drawn({ scope, current }: XContext, call: number): string {
  return digestOf(`${scope.clock?.seed()} ${current.id} ${call}`, "SHA-256", "hex");
}

export function uuid(context: XContext, call: number, length: number | undefined): string {
  const hex = drawn(context, call);
  if (length === undefined) return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-a$4-$5");
  return "".padEnd(Math.min(length, LONGEST_UUID), hex);
}
