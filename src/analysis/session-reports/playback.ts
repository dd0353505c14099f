import { listed } from "../../common/text/words.ts";
import type { Keystroke, LoggedEvent } from "../../engine/events.ts";
import type { Mode } from "../../engine/modes.ts";
import { evolve, NOT_STARTED } from "../../engine/progress.ts";
import { present } from "../../engine/views/present.ts";
import { changesBetween, type SheetChanges } from "../../engine/views/sheet-changes.ts";
import type { Sheet } from "../../engine/views/sheet.ts";
import type { View } from "../../engine/views/view.ts";
import type { Spec } from "../../spec/spec.ts";
import type { Observation } from "../observations/observation.ts";
import { EventObserver } from "../observations/observe-events.ts";

const MOST_MOMENTS_AT_ONCE = 5000;

export interface ReplayMark {
  readonly kind: "error" | "help" | "record";
  readonly label: string;
}

/** A keystroke that the participant made, or a view that they were sent. */
export interface ReplayFrame {
  /** Milliseconds into the session. */
  readonly time: number;
  readonly stroke?: Keystroke;
  readonly view?: View;
  /** Stands for the view's sheet: how it differs from the last one in the same playback. */
  readonly sheetChanges?: SheetChanges;
  readonly flag?: ReplayMark;
}

export interface Playback {
  readonly user: string;
  readonly moments: readonly ReplayFrame[];
  /** The last event that these cover: ask again from there. */
  readonly last: number;
  /** Whether the log already holds more. */
  readonly more: boolean;
  readonly ended: boolean;
}

/** The moments after event `after`. Views are made from the logged outcomes and the pinned spec; nothing is checked again. */
export function playback(
  spec: Spec,
  { mode, user }: { mode: Mode; user: string },
  events: readonly LoggedEvent[],
  after: number,
): Playback {
  const moments: ReplayFrame[] = [];
  let progress = NOT_STARTED;
  const observer = new EventObserver({ mode, events });
  let last = after;
  for (const step of steps(events)) {
    const [first] = step;
    progress = step.reduce(evolve, progress);
    const observations = step.flatMap((event) => observer.take(event));
    if (first.seq <= after) continue;
    if (moments.length === MOST_MOMENTS_AT_ONCE) break;
    last = first.seq + step.length - 1;
    const time = first.elapsed;
    if (first.type === "keyed")
      moments.push({ time, stroke: { kind: first.kind, element: first.element, text: first.text } });
    else if (first.type !== "session-resumed")
      moments.push({
        time,
        view: present({ spec, mode, progress }, step),
        flag: markOf(observations, progress.stored),
      });
  }
  return { user, moments, last, more: last < events.length, ended: events.at(-1)?.type === "session-ended" };
}

/** With only the first of a run of sheets whole, since a long form's would otherwise be sent again for every answer. */
export function withSheetChanges(whole: Playback): Playback {
  let last: Sheet | undefined;
  const moments = whole.moments.map((frame): ReplayFrame => {
    const [before, sheet] = [last, frame.view?.sheet];
    last = sheet ?? last;
    if (!frame.view || !sheet || before?.title !== sheet.title || before.menu !== sheet.menu) return frame;
    return { ...frame, view: { ...frame.view, sheet: undefined }, sheetChanges: changesBetween(before, sheet) };
  });
  return { ...whole, moments };
}

/** Splits events into those that happened together: a keystroke, or an input with all that it led to. */
function* steps(events: readonly LoggedEvent[]): Generator<[LoggedEvent, ...LoggedEvent[]]> {
  let step: [LoggedEvent, ...LoggedEvent[]] | undefined;
  for (const event of events) {
    if (step && continues(step[0], event)) step.push(event);
    else {
      if (step) yield step;
      step = [event];
    }
  }
  if (step) yield step;
}

function continues(first: LoggedEvent, event: LoggedEvent): boolean {
  const standsAlone = ({ type }: LoggedEvent): boolean => type === "keyed" || type === "session-resumed";
  if (standsAlone(first) || standsAlone(event) || event.elapsed !== first.elapsed) return false;
  if (event.type === "session-ended" && event.reason !== "end") return false;
  if (event.type === "peeked") return false;
  return event.type !== "typed" || (first.type === "typed" && first.n === event.n);
}

function markOf(observations: readonly Observation[], stored: number): ReplayMark | undefined {
  const refusals = observations.filter((own) => own.kind === "answer-refused");
  if (refusals.length > 0) {
    return {
      kind: "error",
      label: `Error in ${listed(
        refusals.map(({ element = "the line", code }) => `${element} (${code})`),
        "and",
        3,
      )}`,
    };
  }
  const help = observations.find((own) => own.kind === "help-asked");
  if (help) return { kind: "help", label: `Help with ${help.topic ?? help.element ?? "the dialogue"}` };
  return observations.some((own) => own.kind === "record-ended" && own.outcome === "stored")
    ? { kind: "record", label: `Record ${stored} stored` }
    : undefined;
}
