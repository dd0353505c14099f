import { Refusal } from "../common/refusal.ts";
import { listed } from "../common/text/words.ts";

export const MODES = ["prompt", "form", "screen", "block", "direct", "batch"] as const;
export type Mode = (typeof MODES)[number];

export function parseMode(name: string): Mode {
  const mode = MODES.find((known) => known === name.trim().toLowerCase());
  if (!mode) throw new Refusal("unknown-mode", `There is no mode "${name}"; the modes are ${listed(MODES, "and")}.`);
  return mode;
}

/** The modes that show a record's fields together, on a sheet. */
export function hasSheet(mode: string): boolean {
  return mode === "screen" || mode === "block" || mode === "form";
}

/** The modes in which a record is one line, cut by columns. */
export function takesWholeLines(mode: Mode): boolean {
  return mode === "direct" || mode === "batch";
}
