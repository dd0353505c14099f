import { renderText } from "../../common/report/render-text.ts";
import type { Cell, FlatRow, Report } from "../../common/report/report.ts";
import { derived, mapped } from "../../common/sequences.ts";
import { counted } from "../../common/text/words.ts";
import { KEYSTROKE_KINDS, type LoggedEvent, unknownEvent } from "../../engine/events.ts";
import { EventObserver } from "../observations/observe-events.ts";
import { factsOf, headOf, isoTime, type SessionHistory, timeOfDay } from "./session-history.ts";

const KEYS = [
  "seq",
  "at",
  "seconds",
  "type",
  "transaction",
  "element",
  "text",
  "code",
  "column",
  "input",
  "rule",
] as const;

interface LogEntry {
  readonly type: string;
  readonly text: string;
  readonly code?: string;
  readonly column?: number;
  readonly input?: string;
  readonly rule?: string;
}

interface LogRow extends LogEntry {
  readonly seq: number;
  readonly at: string;
  readonly seconds: number;
  readonly transaction: string | null;
  readonly element: string | null;
}

export function logReport(history: SessionHistory): Report {
  const events = derived(history.events, () => rowsOf(history));
  const strokes: readonly string[] = KEYSTROKE_KINDS;
  let [inputs, hidden, seconds] = [0, 0, 0];
  for (const event of events) {
    inputs += Number(event.type === "input");
    hidden += Number(strokes.includes(event.type));
    seconds = event.seconds;
  }
  const note = hidden > 0 ? `The CSV and JSON also hold ${counted(hidden, "keystroke event")}.` : undefined;
  const rows = derived(events, function* () {
    for (const event of events)
      if (!strokes.includes(event.type))
        yield [event.seq, timeOfDay(event.at), event.type, event.element ?? "", cellOf(event)];
  });
  const columns = ["Seq", "Time", "Type", "Element", "Text"];
  return {
    title: "Interaction log",
    finding: `${counted(inputs, "input")} in ${counted(Math.round(seconds), "second")}.`,
    facts: factsOf(history),
    sections: [{ heading: "Events", note, body: { kind: "table", columns, figures: [true], rows } }],
    rows: mapped(events, (event): FlatRow => KEYS.map((key) => event[key] ?? null), KEYS),
    data: { ...headOf(history), events },
  };
}

function* rowsOf(history: SessionHistory): Generator<LogRow> {
  const observer = new EventObserver(history);
  for (const event of history.events) {
    // Leaving a transaction is listed under it.
    const left = event.type === "transaction-left" ? observer.position.transaction : undefined;
    observer.take(event);
    const entry = entryOf(event);
    if (!entry) continue;
    const element = "element" in event ? (event.element ?? null) : null;
    yield {
      seq: event.seq,
      at: isoTime(event.at),
      seconds: event.elapsed / 1000,
      transaction: (left ?? observer.position.transaction)?.name ?? null,
      element,
      ...entry,
    };
  }
}

function entryOf(event: LoggedEvent): LogEntry | undefined {
  switch (event.type) {
    case "session-started":
      return { type: "start", text: [event.language, event.device].filter(Boolean).join(", ") };
    case "language-chosen":
      return { type: "language", text: event.language };
    case "row-removed":
      return { type: "row-removed", text: "" };
    case "session-resumed":
      return { type: "resume", text: "" };
    case "session-ended":
      return { type: "end", text: event.message, code: event.reason };
    case "transaction-chosen":
      return { type: "transaction", text: event.transaction };
    case "transaction-left":
      return { type: "leave", text: "" };
    case "prompted":
      return { type: "prompt", text: event.text };
    case "typed":
      return { type: "input", text: event.text };
    case "answer-accepted":
      // A typed answer is in the log already, as its input.
      return event.fill === "default" ? { type: "default", text: event.text.trim() } : undefined;
    case "answer-refused":
      return {
        type: event.reworded ? "reworded" : "error",
        text: [event.message, event.advice].filter(Boolean).join("\n"),
        code: event.code,
        column: event.column,
        input: event.input,
        rule: event.rule,
      };
    case "helped":
      return { type: "help", text: event.text };
    case "told":
      return { type: "notice", text: event.message, code: event.code };
    case "went-back":
      return { type: "back", text: "" };
    case "record-stored":
      return { type: "record", text: event.text };
    case "record-deleted":
      return { type: "deleted", text: event.key };
    case "rule-overridden":
      return { type: "override", text: event.warning, rule: event.rule };
    case "noted":
      return { type: "note", text: event.text };
    case "shown":
      return { type: "shown", text: renderText(event.page).trimEnd() };
    case "menu-opened":
      return { type: "menu", text: event.menus.join(" > ") };
    case "study-joined":
      return { type: "study", text: `${event.plan.study}, variant ${event.plan.variant}` };
    case "document-shown":
      return { type: "document", text: event.heading };
    case "document-done":
      return event.skipped ? { type: "skipped", text: "" } : undefined;
    case "rated":
    case "commented":
    case "peeked":
      return undefined;
    case "keyed":
      return { type: event.kind, text: event.text ?? "" };
    case "record-dropped":
      return { type: "dropped", text: event.message };
    default:
      return unknownEvent(event);
  }
}

function cellOf({ type, text, code, column, rule }: LogEntry): Cell {
  if (rule) return `[${code ?? "rule"}: ${rule}] ${text}`;
  if (type === "error") return `[${code}${column ? `, column ${column}` : ""}] ${text}`;
  if (type === "end") return `[${code}] ${text}`;
  return ["input", "record", "default"].includes(type) ? { text } : text;
}
