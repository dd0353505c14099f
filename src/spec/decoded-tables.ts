// Reading a workbook, or guessing a file's code page, cannot be done in steps. The participants' process has another
// one do it, and keeps the text.
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { DecodedText } from "../common/files/decode.ts";
import { decodeTable } from "../common/files/saved-file.ts";
import { readBytes } from "../common/files/text-file.ts";
import { Refusal } from "../common/refusal.ts";
import { isWorkbook } from "../common/tables/workbook.ts";

export const LARGEST_RECORDS = 64 * 2 ** 20;

export interface TableFile {
  readonly file: string;
  /** For messages. */
  readonly name: string;
}

/** It is sent between processes. */
export type DecodedTable = { readonly hash: string } & (DecodedText | Pick<Refusal, "code" | "message">);

export class NotDecoded extends Error {
  constructor(readonly table: TableFile) {
    super();
  }
}

const kept = new LRUCache<string, DecodedTable>({ max: 64 });

/** With `onlyKept`, what takes long is not done here. @throws Refusal, NotDecoded */
export function readTableFile(table: TableFile, onlyKept: boolean): DecodedText {
  const bytes = readBytes(table.file, table.name, LARGEST_RECORDS);
  if (!onlyKept || (isUtf8(bytes) && !isWorkbook(bytes))) return decodeTable(bytes, table.name);
  const decoded = kept.get(hashOf(bytes));
  if (!decoded) throw new NotDecoded(table);
  if ("code" in decoded) throw new Refusal(decoded.code, decoded.message);
  return decoded;
}

/** @throws Refusal if the file cannot be read at all. */
export function decodeForKeeping({ file, name }: TableFile): DecodedTable {
  const bytes = readBytes(file, name, LARGEST_RECORDS);
  const hash = hashOf(bytes);
  try {
    return { hash, ...decodeTable(bytes, name) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { hash, code: error.code, message: error.message };
  }
}

export function keepDecoded(table: DecodedTable): void {
  kept.set(table.hash, table);
}

function hashOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex");
}
