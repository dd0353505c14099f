import { type PageCode, pageWord, type PageWording } from "../../spec/wording/page-words.ts";

export interface BatchResult {
  readonly session: string;
  readonly stored: number;
  readonly refused: number;
  readonly deleted: number;
  /** Stored in spite of a warning, since batch cannot ask. */
  readonly warned: number;
  /** Lines that came after `END`. */
  readonly unread: number;
  /** Set if it did not reach the end: the last line that was dealt with, and why no more were. */
  readonly cutOff?: { readonly line: number; readonly cause: string };
}

export function describeBatch(
  { stored, refused, deleted, warned, unread, cutOff }: BatchResult,
  isDry = false,
  words?: PageWording,
): string {
  const counted = (code: PageCode, count: number): string => pageWord(words, code, { count });
  const counts = [
    counted(isDry ? "batch-would-store" : "batch-stored", stored) +
      (warned > 0 ? ` (${counted("batch-warned", warned)})` : ""),
    ...(deleted > 0 ? [counted("batch-deleted", deleted)] : []),
    counted("batch-refused", refused),
  ];
  const after = unread > 0 ? ` ${counted("batch-unread", unread)}` : "";
  const stop = cutOff ? ` ${pageWord(words, "batch-stopped", { line: cutOff.line })} ${cutOff.cause}` : "";
  return `${counts.join(`${words?.comma ?? ","} `)}.${after}${stop}`;
}
