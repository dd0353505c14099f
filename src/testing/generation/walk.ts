import { Dialogue } from "../../engine/dialogue.ts";
import { findStep } from "../../engine/fields.ts";
import { answerLine } from "../../engine/input.ts";
import { activityOf, type DialoguePosition } from "../../engine/progress.ts";
import type { Field } from "../../spec/spec.ts";
import type { Step } from "../scripts/script.ts";
import { type StepOutcome, stepOutcomeOf } from "../scripts/step-outcome.ts";

/** One input of a walk. */
export interface Move {
  readonly from: Walk;
  readonly input: Step;
  readonly outcome: StepOutcome;
}

/** A place in a dialogue, with the inputs that led to it. It never changes, so any input can be tried from it. */
export class Walk {
  readonly position: DialoguePosition;
  /** How many inputs led to it. */
  readonly length: number;
  private asked?: Field;

  /** All the walks from one start share a running dialogue, which is restored only to go on from an earlier place. */
  constructor(
    private readonly shared: { dialogue: Dialogue },
    readonly last?: Move,
  ) {
    const { spec, mode, progress } = shared.dialogue;
    this.position = { spec, mode, progress };
    this.length = last ? last.from.length + 1 : 0;
  }

  after(input: Step): Walk {
    const { shared } = this;
    const { spec, mode, progress } = this.position;
    if (shared.dialogue.progress !== progress) shared.dialogue = new Dialogue(spec, mode, progress);
    return new Walk(shared, { from: this, input, outcome: stepOutcomeOf(shared.dialogue, input) });
  }

  /** The text is an answer, even if it looks like a command. */
  answer(text: string, why?: string): Walk {
    return this.after({ type: answerLine(text), why });
  }

  /** The field that is being asked for. */
  get field(): Field | undefined {
    const activity = activityOf(this.position);
    return (this.asked ??= activity && findStep(activity, this.position.progress.prompt?.element ?? ""));
  }

  /** By name, since a field in a row is a new object each time. */
  asksFor(field: Field | undefined): boolean {
    return this.field?.element.name === field?.element.name;
  }

  get refusals(): StepOutcome["refusals"] {
    return this.last?.outcome.refusals ?? [];
  }

  /** Whether a record has been finished or given up since `earlier`. */
  hasLeft(earlier: Walk): boolean {
    return this.position.progress.round !== earlier.position.progress.round;
  }

  /** Oldest first: all of them, or those since an `earlier` place on the way. */
  moves(earlier?: Walk): Move[] {
    const moves: Move[] = [];
    for (let { last } = this as Walk; last && last.from.length >= (earlier?.length ?? 0); last = last.from.last)
      moves.push(last);
    return moves.reverse();
  }
}
