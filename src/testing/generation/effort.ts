import type { IsOverdue, Pause } from "../../common/long-work.ts";

/** Of processor time, for a whole spec. Counts bound the search too, but cannot know what one answer costs. */
export const MOST_SECONDS = 60;

/** How far generating has got, and which bounds have cut it short. */
export class Effort {
  /** Sentences for the report. */
  readonly cutShort = new Set<string>();
  private percent = 0;

  constructor(
    private readonly outerPause: Pause | undefined,
    private readonly hasNoTime: IsOverdue,
  ) {}

  /** Ask only with work still to do, since a yes is reported. */
  readonly isOverdue: IsOverdue = () => {
    if (!this.hasNoTime()) return false;
    this.cutShort.add(`The search stopped when the ${MOST_SECONDS} seconds allowed ran out.`);
    return true;
  };

  reach(percent: number): void {
    this.percent = Math.max(this.percent, Math.floor(percent));
  }

  /** @throws Refusal if the work is to stop. */
  pause(): Promise<void> | undefined {
    return this.outerPause?.(this.percent, 100);
  }
}
