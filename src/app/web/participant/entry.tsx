// What a trial and a study share: the session in a page, and the dialogue itself.
import type { JSX } from "preact";
import { useLayoutEffect, useReducer, useState } from "preact/hooks";
import { controlWord } from "../../../spec/wording/control-words.ts";
import { LineDialogue } from "../dialogue/line/line-dialogue.tsx";
import { SheetView } from "../dialogue/sheet-view.tsx";
import type { Opening } from "./channel.ts";
import { LanguagePicker, useLanguage } from "./language-picker.tsx";
import { listenForSheetKeys } from "./sheet-keys.ts";
import type { Ticket } from "./trial-address.ts";
import { Trial } from "./trial.ts";

export function useTrial(opening: Opening, mode: string, remember?: (ticket: Ticket) => void): Trial {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const [trial] = useState(() => new Trial(opening, mode, redraw, remember));
  useLayoutEffect(() => {
    const listening = new AbortController();
    if (trial.onSheet) listenForSheetKeys(trial, listening.signal);
    return () => {
      listening.abort();
      trial.close();
    };
  }, []);
  useLanguage(trial.view?.language, trial.view?.direction);
  return trial;
}

export function TrialLanguagePicker({ trial }: { trial: Trial }): JSX.Element | null {
  const { view, languages, isOver } = trial;
  return isOver ? null : (
    <LanguagePicker
      languages={languages}
      chosen={view?.language}
      label={controlWord(view?.words, "language")}
      onChoose={(tag) => trial.chooseLanguage(tag)}
    />
  );
}

export function TroubleBanner({ trial }: { trial: Trial }): JSX.Element {
  const { controller, view, isOver } = trial;
  const typedAhead = controller?.hasBufferedKeys && !controller.isWaiting ? "typed-ahead" : undefined;
  const trouble = isOver ? undefined : (trial.trouble ?? typedAhead);
  return (
    <div class="trouble" role="status">
      {trouble && <p class="banner">{controlWord(view?.words, trouble)}</p>}
    </div>
  );
}

export function DialogueEntry({ trial }: { trial: Trial }): JSX.Element {
  const { view, controller, refusal, isOver } = trial;
  return (
    <>
      {!trial.onSheet && (view || !refusal) && (
        <LineDialogue view={view} lines={trial.lines} typed={trial.typed} asking={!isOver} controls={trial} />
      )}
      {controller && !isOver && <SheetView state={controller.state} controller={controller} />}
    </>
  );
}
