import { Refusal } from "../refusal.ts";
import { listed } from "../words.ts";

export const MODES = ["prompt", "direct", "batch"] as const;
export type Mode = (typeof MODES)[number];

export const MODE_SUMMARIES: Record<Mode, string> = {
  prompt: "One question at a time",
  direct: "A whole record on one line",
  batch: "A file of records",
};

export function parseMode(name: string): Mode {
  const mode = MODES.find((known) => known === name.trim().toLowerCase());
  if (!mode) throw new Refusal("unknown-mode", `There is no mode "${name}"; the modes are ${listed(MODES, "and")}.`);
  return mode;
}
