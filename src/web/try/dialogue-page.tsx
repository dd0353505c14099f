import type { JSX } from "preact";
import { useLayoutEffect, useReducer, useState } from "preact/hooks";
import { newsOf } from "../../dialogue/view.ts";
import { type ControlCode, controlWord } from "../../spec/control-words.ts";
import { LineDialogue } from "../dialogue/line-dialogue.tsx";
import { SheetView } from "../dialogue/sheet-view.tsx";
import { Alert, Frame, ReportsLink } from "./frame.tsx";
import { listenForSheetKeys } from "./sheet-keys.ts";
import type { FullAddress, TrialAddress } from "./trial-address.ts";
import { Trial } from "./trial.ts";

/** The part of the address to ask for again, when it is why the session did not start. */
const AT_FAULT: Record<string, keyof TrialAddress | undefined> = {
  "bad-key": "key",
  "bad-user": "user",
  "unknown-mode": "mode",
  "unknown-transaction": "transaction",
};

interface Props {
  readonly address: FullAddress;
  readonly onRestart: (address: TrialAddress) => void;
}

export function DialoguePage({ address, onRestart }: Props): JSX.Element {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const [trial] = useState(() => new Trial(address, redraw));
  useLayoutEffect(() => {
    const listening = new AbortController();
    if (trial.onSheet) listenForSheetKeys(trial, listening.signal);
    return () => {
      listening.abort();
      trial.close();
    };
  }, []);

  const { view, desk, refusal, isOver } = trial;
  const say = (code: ControlCode): string => controlWord(view?.words, code, { count: view?.records });
  const atFault = refusal && AT_FAULT[refusal.code];
  const parked = desk?.hasHeldKeys && !desk.isWaiting ? "typed-ahead" : undefined;
  const trouble = isOver ? undefined : (trial.trouble ?? parked);
  return (
    <Frame
      title={view?.title ?? (refusal ? "The trial cannot start" : "Starting…")}
      status={view && `${address.user} · ${say(view.records === 1 ? "one-stored" : "count-stored")}`}
    >
      <div class="trouble" role="status">
        {trouble && <p class="banner">{say(trouble)}</p>}
      </div>
      {!isOver && <p class="notice-line">{trial.notice}</p>}
      <Alert message={refusal?.message} />
      {!trial.onSheet && (view || !refusal) && (
        <LineDialogue view={view} lines={trial.lines} typed={trial.typed} asking={!isOver} controls={trial} />
      )}
      {desk && !isOver && <SheetView state={desk.state} desk={desk} />}
      {trial.onSheet && view?.ended && (
        <p class="outcome" role="alert">
          {newsOf(view.lines).at(-1)?.text}
        </p>
      )}
      {isOver && (
        <div class="actions">
          {view?.ended && <ReportsLink session={view.session} />}
          {refusal?.code === "taken-over" && <button onClick={() => location.reload()}>Continue here</button>}
          <button onClick={() => onRestart(atFault ? { ...address, [atFault]: undefined } : address)}>
            {view ? say("start-again") : "Try again"}
          </button>
        </div>
      )}
    </Frame>
  );
}
