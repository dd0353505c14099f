// Events as the rows of their table.
import type { DialogueEvent, LoggedEvent, Stamped } from "../dialogue/events.ts";

export type EventRow = [seq: number, at: number, elapsed: number, type: string, data: string | null];

/** Which events a reader needs: some whole, and some only for their type and stamp. */
export interface Wanted {
  readonly whole: readonly DialogueEvent["type"][];
  readonly bare?: readonly DialogueEvent["type"][];
}

export function eventIn([seq, at, elapsed, type, data]: EventRow): LoggedEvent {
  // Adding to the parsed object takes half as long as spreading it into another.
  const event = (data === null ? {} : JSON.parse(data)) as Record<string, unknown>;
  event.type = type;
  event.seq = seq;
  event.at = at;
  event.elapsed = elapsed;
  return event as unknown as LoggedEvent;
}

/** All but its type, which has a column of its own and nearly always comes first. */
export function dataOf(event: DialogueEvent): string {
  const json = JSON.stringify(event);
  return json.startsWith('{"type":"') && json[event.type.length + 10] === ","
    ? `{${json.slice(event.type.length + 11)}`
    : JSON.stringify({ ...event, type: undefined });
}

export function stampedAlone({ seq, at, elapsed, ...event }: LoggedEvent): Stamped {
  return { seq, at, elapsed, events: [event] };
}
