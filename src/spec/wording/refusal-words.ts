// The refusals that a participant can meet on the way into a session. Their own English messages name the cause, so
// each entry here is only an example.

export const REFUSAL_WORDS = {
  "link-refused": "This link does not work. Ask the person who sent it for a new one.",
  "name-refused": "That name cannot be used. Enter a shorter one, on one line.",
  "form-unavailable": "This form cannot be opened just now. Tell the person who sent you the link.",
  "server-busy": "The server is busy. Try again in a moment.",
  "taken-over": "This session has been continued somewhere else.",
  "session-gone": "This session cannot be continued. Start a new one.",
} as const;

export type RefusalWord = keyof typeof REFUSAL_WORDS;

const WORDS_BY_CODE: Record<string, RefusalWord | "study-closed" | undefined> = {
  "bad-key": "link-refused",
  "unknown-spec": "link-refused",
  "unknown-study": "link-refused",
  "bad-user": "name-refused",
  "broken-spec": "form-unavailable",
  "broken-study": "form-unavailable",
  "no-transactions": "form-unavailable",
  "unknown-language": "form-unavailable",
  "unknown-mode": "form-unavailable",
  "unknown-transaction": "form-unavailable",
  busy: "server-busy",
  "taken-over": "taken-over",
  ended: "session-gone",
  "unknown-session": "session-gone",
  "study-closed": "study-closed",
};

/** What only the form's owner can mend keeps its English cause too, for the participant to pass on. */
export function refusalIn(
  wording: Partial<Record<RefusalWord | "study-closed", string>>,
  { code, message }: { readonly code: string; readonly message: string },
): string {
  const word = WORDS_BY_CODE[code];
  const text = word && wording[word];
  return text === undefined ? message : word === "form-unavailable" ? `${text} (${message})` : text;
}
