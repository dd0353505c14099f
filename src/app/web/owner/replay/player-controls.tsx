import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { printable } from "../../../../common/text/words.ts";
import type { Player } from "./player.ts";

const SPEEDS = [0.5, 1, 2, 4, 8];
const MOST_FLAGS = 500;

function clock(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

export function PlayerControls({ player, redraw }: { player: Player; redraw: () => void }): JSX.Element {
  const { frames, duration, time, state, scene } = player;
  const flagged = useMemo(
    () => frames.flatMap(({ flag, time: at }, index) => (flag ? [{ ...flag, at, index }] : [])),
    [frames.length],
  );
  const flags = useMemo(() => flagged.slice(0, MOST_FLAGS), [flagged]);
  const act = (change: () => unknown): void => {
    change();
    redraw();
  };
  const reached = flags.findLast(({ index }) => index < scene.played);
  // While it plays, the controls are drawn for every frame.
  const marks = useMemo(
    () =>
      flags.map(({ kind, label, at, index }) => (
        <span
          class={`flag ${kind}`}
          title={printable(label)}
          style={{ left: `${(100 * at) / (duration || 1)}%` }}
          onClick={() => act(() => player.jumpTo(index))}
        />
      )),
    [flags],
  );
  const jumps = useMemo(
    () =>
      flags.map((flag) => (
        <button aria-current={flag === reached} onClick={() => act(() => player.jumpTo(flag.index))}>
          <span class={`flag ${flag.kind}`} /> <span class="muted">{clock(flag.at)}</span> {printable(flag.label)}
        </button>
      )),
    [flags, reached],
  );
  return (
    <>
      <div class="controls">
        <div class="actions">
          <button class="primary" onClick={() => act(() => player.toggle())}>
            {state === "paused" ? "Play" : "Pause"}
          </button>
          <label>
            Speed{" "}
            <select
              value={player.speed}
              onChange={({ currentTarget }) => act(() => (player.speed = Number(currentTarget.value)))}
            >
              {SPEEDS.map((speed) => (
                <option value={speed}>{speed}×</option>
              ))}
            </select>
          </label>
          <label class="option">
            <input
              type="checkbox"
              checked={player.skipIdle}
              onChange={({ currentTarget }) => act(() => (player.skipIdle = currentTarget.checked))}
            />
            Skip idle time
          </label>
          {!player.ended && (
            <button aria-pressed={state === "live"} onClick={() => act(() => player.goLive())}>
              {state === "live" ? "● Live" : "Watch live"}
            </button>
          )}
          <span class="clock">{`${clock(time)} / ${clock(duration)}`}</span>
        </div>
        {/* These marks are for the mouse; the list below is the same for the keyboard. */}
        <div class="flags" aria-hidden="true">
          {marks}
        </div>
        <input
          type="range"
          aria-label="Timeline"
          aria-valuetext={clock(time)}
          max={duration}
          step="any"
          value={time}
          onInput={({ currentTarget }) => act(() => player.seek(currentTarget.valueAsNumber))}
        />
      </div>
      <nav class="moments" aria-label="Errors, helps and records">
        <h2>Jump to</h2>
        {flags.length === 0 && <p class="muted">No errors, helps or records.</p>}
        {jumps}
        {flagged.length > flags.length && <p class="muted">{`The first ${flags.length} of ${flagged.length}.`}</p>}
      </nav>
    </>
  );
}
