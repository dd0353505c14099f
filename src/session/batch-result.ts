import { counted } from "../words.ts";

export interface BatchResult {
  readonly session: string;
  readonly stored: number;
  readonly refused: number;
  readonly deleted: number;
  /** Stored in spite of a warning, since nobody was there to be asked. */
  readonly warned: number;
  /** Lines that came after `END`. */
  readonly unread: number;
}

export function describeBatch({ stored, refused, deleted, warned, unread }: BatchResult): string {
  const after = unread > 0 ? ` ${counted(unread, "line")} after END not read.` : "";
  return `${counted(stored, "record")} stored${warned > 0 ? ` (${warned} with a warning)` : ""}, ${deleted > 0 ? `${deleted} deleted, ` : ""}${refused} refused.${after}`;
}
