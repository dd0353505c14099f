import type { ReplayFrame } from "../../../../analysis/session-reports/playback.ts";
import { withChanges } from "../../../../engine/views/sheet-changes.ts";
import type { Sheet } from "../../../../engine/views/sheet.ts";
import { Scene } from "./scene.ts";

/** With idle time skipped, no pause lasts longer than this. */
const LONGEST_PAUSE_MS = 1500;

/** Plays a session's frames. Several may have the same time, so its position is both a time and a count of frames. */
export class Player {
  readonly frames: ReplayFrame[] = [];
  scene = new Scene();
  time = 0;
  /** `live` stays at the newest frame as more arrive. */
  state: "paused" | "playing" | "live" = "paused";
  speed = 1;
  skipIdle = true;
  ended = false;
  private lastSheet?: Sheet;

  get duration(): number {
    return this.frames.at(-1)?.time ?? 0;
  }

  add(frames: readonly ReplayFrame[], ended: boolean): void {
    const first = this.frames.length === 0;
    for (const { sheetChanges, view, ...frame } of frames) {
      const sheet = sheetChanges && this.lastSheet ? withChanges(this.lastSheet, sheetChanges) : view?.sheet;
      this.lastSheet = sheet ?? this.lastSheet;
      this.frames.push({ ...frame, view: view && { ...view, sheet } });
    }
    if (first && !ended) this.state = "live";
    this.ended = ended;
    if (this.state === "live") this.goLive();
    else if (first) this.showFrame(0);
  }

  goLive(): void {
    this.showFrame(this.frames.length - 1);
    this.state = this.ended ? "paused" : "live";
  }

  toggle(): void {
    if (this.state === "paused" && this.scene.played >= this.frames.length) this.showFrame(0);
    this.state = this.state === "paused" ? "playing" : "paused";
  }

  jumpTo(index: number): void {
    this.state = "paused";
    this.showFrame(index);
  }

  seek(time: number): void {
    if (this.state === "live") this.state = "paused";
    this.showFrame(
      Math.max(
        0,
        this.frames.findLastIndex((frame) => frame.time <= time),
      ),
    );
    this.time = time;
  }

  /** Lets `ms` of real time pass. */
  tick(ms: number): void {
    const next = this.frames[this.scene.played];
    if (!next) return this.goLive();
    const from = this.skipIdle ? Math.max(this.time, next.time - LONGEST_PAUSE_MS) : this.time;
    this.seek(Math.min(this.duration, from + ms * this.speed));
  }

  private showFrame(index: number): void {
    if (index < this.scene.played - 1) this.scene = new Scene();
    for (const frame of this.frames.slice(this.scene.played, index + 1)) this.scene.play(frame);
    this.time = this.frames[index]?.time ?? 0;
  }
}
