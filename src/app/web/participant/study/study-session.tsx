import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { View } from "../../../../engine/views/view.ts";
import { type ControlCode, controlWord, type ControlWording } from "../../../../spec/wording/control-words.ts";
import type { TicketBody } from "../../../server/api-types.ts";
import { SourceDocumentPanel } from "../../dialogue/source-document.tsx";
import { canContinue } from "../channel.ts";
import { DialogueEntry, TrialLanguagePicker, TroubleBanner, useTrial } from "../entry.tsx";
import { Alert, Frame } from "../frame.tsx";
import { useLanguage } from "../language-picker.tsx";
import { QuestionnaireItem } from "./question.tsx";
import { StudyOptions } from "./study-options.tsx";

/** The language of a page that no view has worded. */
export type Voice = Pick<View, "language" | "direction"> & { readonly words?: ControlWording };

interface Props extends Record<"onStop" | "onNext" | "onForget", () => void> {
  readonly ticket: TicketBody;
  readonly failure?: string;
  /** For the time before the first view. */
  readonly voice?: Voice;
  readonly onLanguage: (tag: string) => void;
}

/** One variant: its documents, its questions, and thanks. */
export function StudySession({
  ticket: { session, token, mode, user },
  failure,
  voice,
  onStop,
  onNext,
  onForget,
  onLanguage,
}: Props): JSX.Element {
  const trial = useTrial({ type: "resume", protocol: 1, session, token }, mode);
  const { view, refusal, isOver } = trial;
  const study = view?.study;
  const { language, direction, words } = view ?? voice ?? {};
  const say = (code: ControlCode): string => controlWord(words, code, { user });
  useLanguage(language, direction);
  // Only a switch is a choice: a variant may have begun in its own language for want of the participant's.
  const lastLanguage = useRef<string | undefined>(undefined);
  useEffect(() => {
    if (view?.language && lastLanguage.current) onLanguage(view.language);
    lastLanguage.current = view?.language;
  }, [view?.language]);
  return (
    <Frame
      title={study?.title ?? say(refusal ? "study-cannot-go-on" : "starting")}
      status={mode === "form" ? undefined : user}
      aside={<TrialLanguagePicker trial={trial} />}
    >
      <TroubleBanner trial={trial} />
      <Alert message={failure ?? refusal?.message} />
      {!isOver && view && study?.question && (
        <QuestionnaireItem
          key={study.question.number}
          view={view}
          question={study.question}
          onAnswer={(intent) => trial.reply(intent)}
        />
      )}
      {!isOver && !study?.question && (
        <div class="with-slip">
          <div class="beside">
            {view && <SourceDocumentPanel view={view} state={trial.controller?.state} />}
            {view && <StudyOptions key={study?.done} say={say} onSkip={() => trial.skip()} onStop={onStop} />}
          </div>
          <div class="entry">
            <DialogueEntry trial={trial} />
          </div>
        </div>
      )}
      {view?.ended && (
        <p class="outcome" role="alert">
          {say(study?.more ? "part-done" : "thanks")}
        </p>
      )}
      {isOver && (
        <div class="actions">
          {canContinue(refusal) || refusal?.code === "busy" ? (
            <button onClick={() => location.reload()}>{say("continue-here")}</button>
          ) : view?.ended && study?.more ? (
            <button class="primary" onClick={onNext}>
              {say("next-part")}
            </button>
          ) : (
            <button onClick={onForget}>{say("new-participant")}</button>
          )}
        </div>
      )}
    </Frame>
  );
}
