import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { type TranscriptLine, newsOf, type View } from "../../../../engine/views/view.ts";
import { controlWord } from "../../../../spec/wording/control-words.ts";
import { AnswerLine, type LineControls } from "./answer-line.tsx";
import { Transcript } from "./transcript.tsx";

interface Props {
  /** Absent until the first one arrives; the participant may already type. */
  readonly view?: View;
  readonly lines: readonly TranscriptLine[];
  readonly typed: string;
  readonly asking: boolean;
  readonly controls?: LineControls;
}

/** The line modes: a transcript, and one line to type on. */
export function LineDialogue({ view, lines, typed, asking, controls }: Props): JSX.Element {
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => panel.current?.scrollTo(0, panel.current.scrollHeight), [lines]);

  const focusAnswer = (): void => panel.current?.querySelector("input")?.focus();
  const pressing = (act: () => void) => (): void => {
    act();
    focusAnswer();
  };
  // A key changes only the line that is being typed.
  const transcript = useMemo(() => <Transcript lines={asking ? lines.slice(0, -1) : lines} />, [lines, asking]);
  const news = newsOf(lines).filter(({ kind }) => kind !== "refused" && kind !== "slip");
  return (
    <>
      <div
        class="panel"
        dir="ltr"
        ref={panel}
        tabIndex={asking ? undefined : 0}
        onClick={() => getSelection()?.isCollapsed && focusAnswer()}
      >
        {transcript}
        {asking && <AnswerLine prompt={view?.prompt} typed={typed} controls={controls} />}
      </div>
      {/* The focus never moves, so this is how a screen reader learns of each reply. */}
      {controls && (
        <div class="visually-hidden" aria-live="polite">
          <p key={view?.n}>{news.map(({ text }) => text).join(" ")}</p>
        </div>
      )}
      {asking && controls && view && (
        <div class="actions">
          <button onClick={pressing(() => controls.command("help"))}>
            {controlWord(view.words, "help")} <kbd>?</kbd>
          </button>
          {(view.transaction ?? (view.prompt?.asks === "transaction" && view.prompt.labels)) && (
            <>
              <button onClick={pressing(() => controls.command("back"))}>
                {controlWord(view.words, "back")} <kbd>&lt;</kbd>
              </button>
              {!view.study && (
                <button onClick={pressing(() => controls.command("leave"))}>
                  {controlWord(view.words, "leave")} <kbd>@</kbd>
                </button>
              )}
            </>
          )}
          {!view.study && (
            <button class="finish" onClick={pressing(() => controls.finish())}>
              {controlWord(view.words, "finish")}
            </button>
          )}
        </div>
      )}
    </>
  );
}
