import type { Actor } from "xstate";
import { Dialogue, type DialogueRunner, requireUnended, type RunnerFactory } from "../../engine/dialogue.ts";
import type { DialogueEvent, EndReason } from "../../engine/events.ts";
import type { Submission } from "../../engine/input.ts";
import { sendEvent, startActorAt } from "../../engine/machine/run-machine.ts";
import type { Mode } from "../../engine/modes.ts";
import type { DialogueProgress } from "../../engine/progress.ts";
import { type Plan, stageOf } from "../../engine/study-plan.ts";
import { inLanguage } from "../../spec/languages/in-language.ts";
import type { Spec } from "../../spec/spec.ts";
import { readReply } from "./read-reply.ts";
import { type StudyEvent, studyMachine, studyStateAt } from "./study-machine.ts";

/** One run of the study machine, with the dialogue that it drives. It has no clock and does no I/O. */
export class StudyRunner implements DialogueRunner {
  private readonly actor: Actor<typeof studyMachine>;
  private dialogue?: Dialogue;

  constructor(
    private readonly first: Spec,
    readonly mode: Mode,
    private readonly plan: Plan,
    progress: DialogueProgress,
  ) {
    this.actor = startActorAt(studyMachine, studyStateAt(progress), { spec: first, mode, progress, events: [] });
  }

  /** In the language of the moment. */
  get spec(): Spec {
    return inLanguage(this.first, this.progress.language);
  }

  get progress(): DialogueProgress {
    return this.actor.getSnapshot().context.progress;
  }

  /** The plan says which transaction comes first. */
  start(_transaction: string | undefined, date: string): readonly DialogueEvent[] {
    return this.send({ type: "join", plan: this.plan, date });
  }

  take(submission: Submission, now?: string): readonly DialogueEvent[] {
    const { spec, mode, progress } = this;
    requireUnended(progress);
    const reply = progress.study && readReply(stageOf(progress.study), this, submission);
    if (reply) return this.send(reply);
    // The dialogue does not see the study's own events, so after any of them it is restored from the study's progress.
    if (this.dialogue?.progress !== progress) this.dialogue = new Dialogue(spec, mode, progress);
    const events = this.dialogue.take(submission, now);
    return this.send({ type: "entered", events, progress: this.dialogue.progress });
  }

  stop(reason: EndReason): readonly DialogueEvent[] {
    requireUnended(this.progress);
    return this.send({ type: "stop", reason });
  }

  private send(event: StudyEvent): readonly DialogueEvent[] {
    return sendEvent(this.actor, event).events;
  }
}

/** Resumes any stored session, whether or not it is part of a study. */
export const anyRunner: RunnerFactory = (spec, mode, progress) =>
  progress.study ? new StudyRunner(spec, mode, progress.study.plan, progress) : new Dialogue(spec, mode, progress);
