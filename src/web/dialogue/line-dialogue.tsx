import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Line, View } from "../../dialogue/view.ts";
import { AnswerLine } from "./answer-line.tsx";
import { Transcript } from "./transcript.tsx";

interface Props {
  readonly view: View;
  readonly lines: readonly Line[];
  readonly stopped: boolean;
  readonly send: (line: string) => void;
}

/** Prompt and direct modes: a transcript, and one line to type on. */
export function LineDialogue({ view, lines, stopped, send }: Props): JSX.Element {
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => panel.current?.scrollTo(0, panel.current.scrollHeight), [lines]);

  const prompt = stopped ? undefined : view.prompt;
  const focusAnswer = (): void => panel.current?.querySelector("input")?.focus();
  const command =
    (...typed: string[]) =>
    (): void => {
      typed.forEach(send);
      focusAnswer();
    };
  const news = lines
    .slice(lines.findLastIndex(({ kind }) => kind === "input") + 1)
    .filter(({ kind }) => kind !== "refused");
  return (
    <>
      <div
        class="panel"
        ref={panel}
        tabIndex={prompt ? undefined : 0}
        onClick={() => getSelection()?.isCollapsed && focusAnswer()}
      >
        <Transcript lines={prompt ? lines.slice(0, -1) : lines} />
        {prompt && <AnswerLine prompt={prompt} send={send} />}
      </div>
      {/* The focus never moves, so this is how a screen reader learns of each reply. */}
      <div class="visually-hidden" aria-live="polite">
        <p key={view.n}>{news.map(({ text }) => text).join(" ")}</p>
      </div>
      {prompt && (
        <div class="actions">
          <button onClick={command("?")}>
            Help <kbd>?</kbd>
          </button>
          {view.transaction && (
            <>
              <button onClick={command("<")}>
                Back <kbd>&lt;</kbd>
              </button>
              <button onClick={command("@")}>
                Leave <kbd>@</kbd>
              </button>
            </>
          )}
          <button class="finish" onClick={view.transaction ? command("@", "END") : command("END")}>
            Finish
          </button>
        </div>
      )}
    </>
  );
}
