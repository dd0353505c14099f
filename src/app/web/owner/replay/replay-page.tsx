import "../../dialogue/styles.ts";
import "./replay.css";
import type { JSX } from "preact";
import { useEffect, useReducer, useState } from "preact/hooks";
import { errorMessage } from "../../../../common/refusal.ts";
import type { Playback } from "../../../../analysis/session-reports/playback.ts";
import { counted, printable } from "../../../../common/text/words.ts";
import { request } from "../../common/api.ts";
import { LineDialogue } from "../../dialogue/line/line-dialogue.tsx";
import { SheetView } from "../../dialogue/sheet-view.tsx";
import { SourceDocumentPanel } from "../../dialogue/source-document.tsx";
import { Player } from "./player.ts";
import { PlayerControls } from "./player-controls.tsx";
import type { Scene } from "./scene.ts";

const POLL_MS = 500;

export function ReplayPage({ session }: { session: string }): JSX.Element {
  const [player] = useState(() => new Player());
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const [user, setUser] = useState("");
  const [failure, setFailure] = useState<string>();

  useEffect(() => {
    let after = 0;
    let startTime = Number(new URLSearchParams(location.search).get("t") ?? NaN);
    const poll = async (): Promise<void> => {
      let more = false;
      try {
        const playback = await request<Playback>(
          `/api/sessions/${encodeURIComponent(session)}/replay?after=${after}&sheetChanges=true`,
        );
        ({ more } = playback);
        after = playback.last;
        setUser(playback.user);
        setFailure(undefined);
        if (playback.moments.length > 0) player.add(playback.moments, playback.ended);
        if (startTime >= 0 && (!more || player.duration >= startTime)) {
          player.seek(Math.min(startTime, player.duration));
          startTime = NaN;
        }
        redraw();
      } catch (error) {
        setFailure(errorMessage(error));
      }
      if (more || !player.ended) setTimeout(() => void poll(), more ? 0 : POLL_MS);
    };
    void poll();
  }, []);

  useEffect(() => {
    if (player.state !== "playing") return undefined;
    let last = performance.now();
    let frame = requestAnimationFrame(function step() {
      const now = performance.now();
      if (player.state === "playing") player.tick(now - last);
      last = now;
      redraw();
      frame = requestAnimationFrame(step);
    });
    return () => cancelAnimationFrame(frame);
  }, [player.state]);

  const { view } = player.scene;
  return (
    <>
      <h1 class="visually-hidden">Replay</h1>
      {failure && (
        <p class="banner bad" role="alert">
          {failure}
        </p>
      )}
      {view && (
        <div class="replay">
          <PlayerControls player={player} redraw={redraw} />
          <section class="stage" aria-label="What the participant saw">
            <p class="muted">
              {`${view.title} · ${view.mode} mode · ${printable(user)} · ${counted(view.records, "record")} stored`}
              {player.scene.tabHidden && <strong> · in another tab</strong>}
            </p>
            {view.study?.document ? (
              <div class="with-slip">
                <SourceDocumentPanel view={view} state={player.scene.sheet} />
                <Stage scene={player.scene} />
              </div>
            ) : (
              <Stage scene={player.scene} />
            )}
          </section>
        </div>
      )}
    </>
  );
}

/** The participant's own components, with nothing wired to them. */
function Stage({ scene: { view, sheet, lines, typed } }: { scene: Scene }): JSX.Element {
  if (sheet && view?.ended) return <p class="empty">{view.lines.at(-1)?.text}</p>;
  return (
    <div inert>
      {sheet ? (
        <SheetView state={sheet} />
      ) : (
        <LineDialogue view={view} lines={lines} typed={typed} asking={!view?.ended && view?.mode !== "batch"} />
      )}
    </div>
  );
}
