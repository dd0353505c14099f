import type { Steps } from "../../common/steps.ts";
import type { LoggedEvent } from "../../engine/events.ts";
import { type DialogueProgress, evolve, NOT_STARTED } from "../../engine/progress.ts";
import { clearsSheet } from "../../engine/views/marks.ts";
import { MOST_LINES_KEPT } from "../../engine/views/view.ts";
import type { EventLog } from "../event-log.ts";

/** What a session's stored events come to. */
interface Past {
  readonly progress: DialogueProgress;
  readonly strokes: number;
  /** The first event, and enough of the latest for a view: the transcript's tail, and the record being entered. */
  readonly shown: readonly LoggedEvent[];
}

interface Page {
  readonly events: readonly LoggedEvent[];
  /** At least so many lines of the transcript. */
  readonly lines: number;
  readonly clears: boolean;
}

/**
 * Folds a session's events a page at a time. The step that gives the result has also found that there are no more,
 * so the session may go on elsewhere meanwhile. @throws Refusal if it has been erased.
 */
export function* readPast(log: Pick<EventLog, "nextPage">, id: string): Steps<Past> {
  let [progress, strokes] = [NOT_STARTED, 0];
  let first: LoggedEvent | undefined;
  const pages: Page[] = [];
  for (let after = 0; ; yield) {
    const { events, isLast } = log.nextPage(id, after);
    let lines = 0;
    for (const event of events) {
      progress = evolve(progress, event);
      if (event.type === "keyed") strokes++;
      else if (event.type === "typed" || event.type === "prompted") lines++;
    }
    first ??= events[0];
    after = events.at(-1)?.seq ?? after;
    pages.push({ events, lines, clears: events.some(clearsSheet) });
    while (isEnoughToShow(pages.slice(1))) pages.shift();
    if (isLast) break;
  }
  const latest = pages.flatMap(({ events }) => events);
  return { progress, strokes, shown: !first || latest[0] === first ? latest : [first, ...latest] };
}

function isEnoughToShow(pages: readonly Page[]): boolean {
  return pages.some(({ clears }) => clears) && pages.reduce((sum, { lines }) => sum + lines, 0) > MOST_LINES_KEPT;
}
