// A simulated participant. It types into a real session, and its times are made up.
import { lengthOf, padded } from "../../common/text/words.ts";
import { findStep } from "../../engine/fields.ts";
import { answerLine, type Intent } from "../../engine/input.ts";
import type { TimedStroke } from "../../engine/keyboard/keystroke-events.ts";
import { hasSheet } from "../../engine/modes.ts";
import type { DialoguePosition } from "../../engine/progress.ts";
import type { SourceDocument } from "../../engine/study-plan.ts";
import { present } from "../../engine/views/present.ts";
import type { View } from "../../engine/views/view.ts";
import type { Session } from "../../log/session/session.ts";
import { answerIn } from "../documents/word-document.ts";
import type { Random } from "../random.ts";
import { SLIP_SHARES, slipsOf } from "./slips.ts";

/** A difficulty planted in one field, for the analysis to find. */
export interface PlantedTrouble {
  /** How many times as long it takes. */
  readonly slower?: number;
  /** What is typed instead on the `attempt`th try, from 1. */
  readonly types?: (right: string, attempt: number, random: Random) => string | undefined;
}

export interface SimulatedParticipant {
  readonly secondsAKey: number;
  /** The share of answers that hold a slip. */
  readonly slipRate: number;
  readonly troubles?: Readonly<Record<string, PlantedTrouble>>;
}

interface Watcher {
  /** Awaited before each input, with how many of the session's documents are done. */
  pause(done: number): Promise<void>;
  onLongLine(): void;
}

const THINKING_SECONDS = 1.35;
const GIVES_UP_AFTER = 6;
/** Each key is logged with the whole text so far, so a line of 30,000 characters would take half a gigabyte. */
export const MOST_KEYS_LOGGED = 300;
/** Few enough that a commit does not keep real participants waiting for the log. */
const STROKES_A_COMMIT = 2000;

/** Plays the session to its end. `person` draws the traits that a participant keeps in every variant. */
export async function simulateSession(
  session: Session,
  participant: SimulatedParticipant,
  person: Random,
  random: Random,
  watcher: Watcher,
): Promise<void> {
  // Each participant has a pace and an opinion of their own.
  const pace = Math.exp(0.2 * person.normal());
  const liking = 3.6 + 0.5 * person.normal();
  const attempts = new Map<string, number>();
  let stored: Promise<unknown> = session.latest;
  let storedStrokes = 0;
  while (!session.ended) {
    const { position } = session;
    const { prompt, study } = position.progress;
    if (session.strokes - storedStrokes >= STROKES_A_COMMIT) {
      await stored;
      storedStrokes = session.strokes;
    }
    await watcher.pause(study?.done ?? 0);
    const document = study?.plan.documents[study.done];
    const element = prompt?.asks === "element" ? prompt.element : undefined;
    const key = `${study?.done} ${element}`;
    attempts.set(key, (attempts.get(key) ?? 0) + 1);
    const attempt = attempts.get(key) ?? 1;
    const practised = 1 + 0.35 / (1 + (study?.done ?? 0));
    const ms = (seconds: number): number =>
      1000 *
      seconds *
      pace *
      practised *
      (participant.troubles?.[element ?? ""]?.slower ?? 1) *
      Math.exp(0.2 * random.normal());

    if (!document) stored = session.takeUnseen(questionnaireReply(present(position, []), liking, random), ms(3));
    else if (attempt > GIVES_UP_AFTER) stored = session.takeUnseen({ command: "skip" }, ms(3));
    else if (prompt?.asks === "confirmation") stored = session.takeUnseen({ command: "yes" }, ms(THINKING_SECONDS));
    else {
      const text = lineToType(position, document, participant, attempt, random);
      if (lengthOf(text) > MOST_KEYS_LOGGED) watcher.onLongLine();
      // A write that fails is reported by the input that follows it.
      session
        .note(
          strokesFor(text, hasSheet(position.mode), element, ms(THINKING_SECONDS), () => ms(participant.secondsAKey)),
        )
        .catch(() => undefined);
      stored = session.takeUnseen({ text: answerLine(text) }, ms(participant.secondsAKey));
    }
  }
  await stored;
}

function lineToType(
  position: DialoguePosition,
  { transaction, answers }: SourceDocument,
  participant: SimulatedParticipant,
  attempt: number,
  random: Random,
): string {
  const activity = position.spec.activities.find(transaction);
  const answer = (element: string): string => {
    const step = activity && findStep(activity, element);
    const right = answers[step?.secondTypingOf ?? element] ?? "";
    // Whether there is another row is seen at a glance, and not copied.
    if (step?.opens) return answerIn(step, right);
    return (
      participant.troubles?.[element]?.types?.(right, attempt, random) ??
      (random.chance(participant.slipRate) ? withSlip(right, random) : right)
    );
  };
  const { asks, element: asked = "" } = position.progress.prompt ?? {};
  const prompt = asks === "line" ? present(position, []).prompt : undefined;
  if (prompt?.asks !== "line") return asks === "element" ? answer(asked) : "";
  let line = "";
  let width = 0;
  for (const { element, start, length } of prompt.fields) {
    const text = answer(element);
    // A number is right-aligned in its columns.
    const isNumber = prompt.template.slice(start - 1, start - 1 + length).includes("Z");
    const piece = padded("", start - 1 - width) + (isNumber ? text.padStart(length) : text);
    line += piece;
    width += lengthOf(piece);
  }
  return line;
}

function withSlip(right: string, random: Random): string {
  let draw = random.fraction();
  const [kind] = SLIP_SHARES.find(([, share]) => (draw -= share) < 0) ?? ["substitution"];
  const slips = slipsOf(kind, right);
  return slips.length > 0 ? random.pick(slips)() : right;
}

function strokesFor(
  text: string,
  onSheet: boolean,
  element: string | undefined,
  thinking: number,
  keyMs: () => number,
): TimedStroke[] {
  const strokes: TimedStroke[] = onSheet ? [{ kind: "focus", element, ms: 0 }] : [];
  strokes.push({ kind: "first-key", element, ms: thinking });
  let typed = "";
  let keys = 0;
  for (const character of text) {
    if (keys === MOST_KEYS_LOGGED)
      return [...strokes, { kind: "paste", element, text, ms: keyMs() * (lengthOf(text) - keys) }];
    typed += character;
    strokes.push({ kind: "edit", element, text: typed, ms: keys++ === 0 ? 0 : keyMs() });
  }
  return strokes;
}

function questionnaireReply({ study }: View, liking: number, random: Random): Intent {
  if (study?.question?.kind !== "rating") return { comment: "" };
  const agreement = Math.min(5, Math.max(1, Math.round(liking + 0.6 * random.normal())));
  // The even statements of the SUS are worded negatively.
  return { rating: study.question.number % 2 === 1 ? agreement : 6 - agreement };
}
