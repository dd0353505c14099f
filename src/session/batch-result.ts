import { counted } from "../words.ts";

export interface BatchResult {
  readonly session: string;
  readonly stored: number;
  readonly refused: number;
  /** Lines that came after `END`. */
  readonly unread: number;
}

export function describeBatch({ stored, refused, unread }: BatchResult): string {
  const after = unread > 0 ? ` ${counted(unread, "line")} after END not read.` : "";
  return `${counted(stored, "record")} stored, ${refused} refused.${after}`;
}
