import type { Pause } from "../../common/long-work.ts";
import { errorCode } from "../../common/refusal.ts";
import type { EventLog } from "../../log/event-log.ts";
import { assign, startPart } from "../assignment.ts";
import type { Study } from "../build-study.ts";
import { MOST_KEYS_LOGGED, type SimulatedParticipant, simulateSession } from "./simulated-participant.ts";
import { Random } from "../random.ts";

interface SimulationOptions {
  readonly participants: number;
  readonly seed: number;
  /** One of the study's. */
  readonly language?: string;
  readonly keyerFor: (variant: string) => SimulatedParticipant;
  /** Is told, once, if keystrokes had to be left out of the log. */
  readonly warn?: (message: string) => void;
}

export const DEFAULT_PARTICIPANT: SimulatedParticipant = { secondsAKey: 0.28, slipRate: 0.03 };

/**
 * Runs simulated participants through a study, yielding the count after each. They are logged as simulated.
 * `pause` is told how many documents have been entered. If it stops the work, the session under way ends as interrupted.
 */
export async function* simulate(
  log: EventLog,
  study: Study,
  { participants, seed, language, keyerFor, warn }: SimulationOptions,
  pause?: Pause,
): AsyncGenerator<number> {
  const random = new Random(seed);
  const documents = study.variants[0]?.documents.length ?? 0;
  const total = Math.floor(participants) * (study.design === "within" ? study.variants.length : 1) * documents;
  let entered = 0;
  let hasWarned = false;
  const watcher = {
    pause: async (done: number) => pause?.(entered + done, total),
    onLongLine(): void {
      if (!hasWarned)
        warn?.(
          `Some answers have more than ${MOST_KEYS_LOGGED} characters. The rest of each is logged as one paste that takes as long as typing it, so the analysis will count too few keys.`,
        );
      hasWarned = true;
    },
  };
  for (let count = 1; count <= participants; count++) {
    const participation = assign(log, study, "simulated");
    const personSeed = random.whole(0, 2 ** 30);
    for (const variant of participation.order) {
      const session = startPart(log, study, { ...participation, variant, language });
      try {
        await simulateSession(session, keyerFor(variant), new Random(personSeed), random, watcher);
      } catch (error) {
        if (errorCode(error) === "interrupted") await session.stop("interrupted");
        throw error;
      }
      entered += documents;
    }
    yield count;
  }
}
