import type { MessageStyle } from "../edits/messages.ts";

/** What the dialogue itself says, by code. `{name}` is filled in. */
const WORDING = {
  "which-transaction": "Which transaction? (END to finish)",
  "choose-transaction": "What do you want to enter?",
  "transaction-help": "Enter {names}. Enter END to finish.",
  "unknown-transaction": "There is no transaction by that name. Enter {names}, or END to finish.",
  "nothing-to-enter": "{name} has no fields to ask for yet.",
  "current-transaction": "Current transaction: {name}",
  "enter-line": "Enter the record on one line",
  "line-help": "Type each answer in its columns. A blank answer takes its default.",
  layout: "Leave column {column} blank: it lies between fields. Check that the line is lined up.",
  "line-too-long": "End the line by column {length}. Check that it is lined up.",
  "default-help": "An empty answer takes {default}.",
  "unknown-topic": "There is no help on that topic. Try {names}.",
  "no-way-back": "There is nothing to go back to.",
  "record-stored": "Record stored.",
  "record-dropped": "The unfinished record was not stored.",
  "record-refused": "The record was not stored.",
  "session-ended": "The session has ended. Thank you.",
  recorded: "Your keystrokes and their timing are recorded; masked ones are only counted.",
  commands: [
    "Each of these is a command when it is the whole line:",
    "  ?        help with this question",
    "  ?/TOPIC  help on a topic",
    "  <        back one field",
    "  @        leave this transaction, dropping an unfinished record",
    "To enter one of them as an answer, put a backslash first: \\@",
  ].join("\n"),
} as const;

export type WordingCode = keyof typeof WORDING;

export function say(style: MessageStyle, code: WordingCode, values: Record<string, string | number> = {}): string {
  const template = style === "classic" ? WORDING[code].toUpperCase() : WORDING[code];
  return template.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name.toLowerCase()]));
}
