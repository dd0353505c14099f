import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { RATINGS, type StudyView } from "../../../../engine/study-plan.ts";
import type { Intent } from "../../../../engine/input.ts";
import type { View } from "../../../../engine/views/view.ts";
import { controlWord } from "../../../../spec/wording/control-words.ts";

interface Props {
  readonly view: View;
  readonly question: NonNullable<StudyView["question"]>;
  readonly onAnswer: (intent: Intent) => void;
}

/** A statement to rate, by a click or its digit, or the closing comment. */
export function QuestionnaireItem({
  view: { words },
  question: { kind, text, language, number, count },
  onAnswer,
}: Props): JSX.Element {
  const first = useRef<HTMLElement | null>(null);
  const focusFirst = (element: HTMLElement | null): void => void (first.current = element);
  useLayoutEffect(() => first.current?.focus(), []);
  if (kind === "comment")
    return (
      <div class="questionnaire">
        <h2>
          <label for="comment">{text}</label>
        </h2>
        <textarea id="comment" dir="auto" class="text-input" rows={5} maxLength={10_000} ref={focusFirst} />
        <div class="actions">
          <button
            class="primary"
            onClick={({ detail }) => detail < 2 && onAnswer({ comment: (first.current as HTMLTextAreaElement).value })}
          >
            {controlWord(words, "finish")}
          </button>
        </div>
      </div>
    );
  const ends: Record<string, string | undefined> = {
    1: controlWord(words, "disagree"),
    5: controlWord(words, "agree"),
  };
  // The second half of a double click would answer the next statement.
  const button =
    (answer: Intent): ((event: MouseEvent) => unknown) =>
    ({ detail }) =>
      detail < 2 && onAnswer(answer);
  const rateByKey = ({ key, repeat }: KeyboardEvent): void => {
    const rating = RATINGS.find((own) => String(own) === key);
    if (rating && !repeat) onAnswer({ rating });
  };
  return (
    <div class="questionnaire" onKeyDown={rateByKey}>
      <p class="muted">{controlWord(words, "question-count", { number, count })}</p>
      <h2 id="statement" lang={language} dir="auto" tabIndex={-1} ref={focusFirst}>
        {text}
      </h2>
      <div class="ratings" role="group" aria-labelledby="statement">
        {RATINGS.map((rating) => (
          <button onClick={button({ rating })}>
            <strong>{rating}</strong> {ends[rating]}
          </button>
        ))}
      </div>
      <div class="actions">
        <button onClick={button({ command: "skip" })}>{controlWord(words, "no-answer")}</button>
      </div>
    </div>
  );
}
