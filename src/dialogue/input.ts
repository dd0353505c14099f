import type { EndReason } from "./events.ts";
import type { Mode } from "./modes.ts";

/** Something that a participant did. `typed` is the whole line; `text` is its answer or help topic. */
export interface Input {
  readonly type: "answer" | "help" | "back" | "leave";
  readonly typed: string;
  readonly text: string;
}

export type MachineEvent =
  Input | { readonly type: "start"; readonly text: string } | { readonly type: "stop"; readonly reason: EndReason };

const COMMAND = /^(?<escape>\\*)(?:(?<sign>[?<@])|\?\/(?<topic>.*))$/s;
const COMMANDS: Record<string, Input["type"] | undefined> = { "?": "help", "<": "back", "@": "leave" };

/** Tells a command from data. Only a backslash in front of a command is dropped, so `\\server\share` stays whole. */
export function readLine(typed: string, mode: Mode): Input {
  // Where columns count, an indented sign is data in its column.
  const command = COMMAND.exec(mode === "prompt" ? typed.trim() : typed.trimEnd())?.groups;
  if (!command) return { type: "answer", typed, text: typed };
  if (command.escape) return { type: "answer", typed, text: typed.replace("\\", "") };
  return { type: COMMANDS[command.sign ?? "?"] ?? "help", typed, text: command.topic?.trim() ?? "" };
}
