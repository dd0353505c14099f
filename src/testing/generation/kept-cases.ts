// The cases of a generated script, and the goals that they meet.
import { MOST_IN_A_FILE } from "../../spec/yaml/limits.ts";
import { type Case, LARGEST_SCRIPT, type Step, stepLine, valuesIn } from "../scripts/script.ts";
import { expecting } from "../scripts/step-outcome.ts";
import type { Effort } from "./effort.ts";
import { type Goal, goalKey, metBy } from "./goals.ts";
import type { Move, Walk } from "./walk.ts";

/** More than the head of a script takes, or that of a case without its name. */
const SCRIPT_HEAD = { values: 100, bytes: 10_000 };
const CASE_HEAD = { values: 5, bytes: 30 };
/** An answer's step has at least its field and its text. */
const FEWEST_VALUES_A_STEP = 5;

interface KeptStep {
  readonly step: Step;
  readonly values: number;
  readonly bytes: number;
}

export class KeptCases {
  readonly cases: Case[] = [];
  /** By `goalKey`. */
  readonly met = new Set<string>();
  /** Whether a step has been left out, since the script would have been too large to run. */
  isFull = false;
  private values = MOST_IN_A_FILE.values - SCRIPT_HEAD.values;
  private bytes = LARGEST_SCRIPT - SCRIPT_HEAD.bytes;
  /** Many cases begin alike. */
  private readonly steps = new Map<Move, KeptStep>();

  constructor(private readonly effort: Effort) {}

  /** False if it is certainly too long to be kept whole. */
  mayFit({ length }: Walk): boolean {
    return !this.isFull && length * FEWEST_VALUES_A_STEP <= MOST_IN_A_FILE.values;
  }

  newGoalsIn(moves: readonly Move[]): Goal[] {
    const goals = new Map<string, Goal>();
    for (const move of moves)
      for (const goal of this.steps.has(move) ? [] : metBy(move)) {
        const key = goalKey(goal);
        if (!this.met.has(key)) goals.set(key, goal);
      }
    return [...goals.values()];
  }

  /** Keeps as much of the walk as there is room for. */
  keep(name: string, walk: Walk): void {
    if (this.isFull) return;
    this.values -= CASE_HEAD.values;
    // Escaping takes at most six bytes for a character.
    this.bytes -= CASE_HEAD.bytes + 6 * name.length;
    const steps: Step[] = [];
    for (const move of walk.moves()) {
      const known = this.steps.get(move);
      const kept = known ?? measured(expecting(move.input, move.outcome));
      this.values -= kept.values;
      this.bytes -= kept.bytes;
      this.isFull = this.values < 0 || this.bytes < 0;
      if (this.isFull) break;
      steps.push(kept.step);
      if (known) continue;
      this.steps.set(move, kept);
      for (const goal of metBy(move)) this.met.add(goalKey(goal));
    }
    if (steps.length > 0) this.cases.push({ name, steps });
    if (this.isFull) this.effort.cutShort.add("Further steps were left out, or the script would be too large to run.");
  }
}

function measured(step: Step): KeptStep {
  return { step, values: valuesIn(step), bytes: Buffer.byteLength(stepLine(step)) + 1 };
}
