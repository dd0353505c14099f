import { specName } from "../../common/files/workspace.ts";
import { Refusal } from "../../common/refusal.ts";
import { atOnce, type Steps } from "../../common/steps.ts";
import { lengthOf } from "../../common/text/words.ts";
import { zoneMinutes } from "../../common/time-zones.ts";
import { Dialogue, type DialogueRunner, readsClock, type RunnerFactory } from "../../engine/dialogue.ts";
import type { Device, DialogueEvent, EndReason, Stamped } from "../../engine/events.ts";
import type { Submission } from "../../engine/input.ts";
import { keystrokeEvents, type TimedStroke } from "../../engine/keyboard/keystroke-events.ts";
import type { Mode } from "../../engine/modes.ts";
import { type DialoguePosition, type DialogueProgress, NOT_STARTED } from "../../engine/progress.ts";
import { present, presentWhole } from "../../engine/views/present.ts";
import type { View } from "../../engine/views/view.ts";
import { inLanguage, inLanguageInSteps } from "../../spec/languages/in-language.ts";
import type { Spec, SpecSources } from "../../spec/spec.ts";
import { type EventLog, versionOf } from "../event-log.ts";
import type { SessionKind } from "../session-row.ts";
import { pinnedSpecInSteps } from "./pinned-spec.ts";
import { readPast } from "./read-past.ts";
import { type Clock, localTime, systemClock, Timeline } from "./timeline.ts";
import { digest, newSecret, newSessionId, sameSecret } from "./tokens.ts";
import { warmUp } from "./warm-up.ts";

const LONGEST_USER_ID = 200;
const MOST_UNSTORED_STROKES = 1000;

/** What a session needs of the log. */
export type SessionLog = Pick<EventLog, "begin" | "append" | "nextPage">;

/** Stores nothing: for a dry run. */
export const NO_LOG: SessionLog = {
  begin: () => Promise.resolve(),
  append: () => Promise.resolve(),
  nextPage: () => ({ events: [], isLast: true }),
};

export interface SessionOptions {
  readonly spec: Spec;
  readonly mode: Mode;
  readonly user: string;
  readonly transaction?: string;
  readonly kind?: SessionKind;
  /** One of the spec's. Default: the one that it is written in. */
  readonly language?: string;
  readonly device?: Device;
  /** How many minutes the participant's clock is ahead of UTC. It decides what `today` and `now` are. Default: 0. */
  readonly utcOffset?: number;
  /** The study that the session is listed under, with the order of this participant's variants. */
  readonly study?: {
    readonly name: string;
    readonly variant: string;
    readonly order: readonly string[];
    readonly sources: SpecSources;
  };
  /** Default: the spec's dialogue alone. */
  readonly createRunner?: RunnerFactory;
  /** Default: a new one. */
  readonly token?: string;
}

export interface SessionStep {
  readonly view: View;
  readonly events: readonly DialogueEvent[];
}

const plainDialogue: RunnerFactory = (spec, mode, progress) => {
  if (progress.study) throw new Error("A study's session must be resumed with a runner for studies");
  return new Dialogue(spec, mode, progress);
};

/** What is kept in memory while a session is in use. The log can rebuild it. */
interface LiveState {
  readonly dialogue: DialogueRunner;
  readonly view: View;
  readonly latest: Promise<SessionStep>;
}

/**
 * A dialogue joined to the log. Inputs may be sent without waiting for the one before; each step resolves,
 * in order, only when its events are stored. After a write fails the session takes nothing more: resume it.
 */
export class Session {
  /** How many keystrokes have been taken, stored yet or not. */
  strokes = 0;
  /** Why a write was not stored. */
  failure?: Refusal;
  /** Absent while the session rests. */
  private live?: LiveState;
  /** A preview starts anew with every edit, so it is stored only from its first input on. */
  private unstored?: { readonly events: Stamped[]; readonly begin: () => Promise<void> };

  private constructor(
    readonly id: string,
    readonly token: string,
    private readonly log: SessionLog,
    private readonly restore: (progress: DialogueProgress) => DialogueRunner,
    private readonly timeline: Timeline,
  ) {}

  /** @throws Refusal, having stored nothing. */
  static start(
    log: SessionLog,
    {
      spec,
      mode,
      user,
      transaction,
      kind = "trial",
      language,
      device,
      utcOffset = 0,
      study,
      token = newSecret(),
      createRunner = plainDialogue,
    }: SessionOptions,
    clock: Clock = systemClock,
  ): Session {
    if (user.trim() === "" || lengthOf(user) > LONGEST_USER_ID) {
      throw new Refusal("bad-user", `A user ID needs from 1 to ${LONGEST_USER_ID} characters.`);
    }
    const restore = restorer(createRunner, inLanguage(spec, language), mode);
    const dialogue = restore(NOT_STARTED);
    const events = dialogue
      .start(transaction, localTime(clock.wall(), utcOffset))
      .map((event) => (device && event.type === "session-started" ? { ...event, device } : event));
    const session = new Session(newSessionId(), token, log, restore, new Timeline(clock));
    const row = {
      id: session.id,
      spec: specName(spec.sources.main),
      version: versionOf(spec.sources),
      title: spec.title,
      mode,
      user,
      kind,
    };
    const first = [session.timeline.stamp(events, 0)];
    const place = study && {
      name: study.name,
      version: versionOf(study.sources),
      variant: study.variant,
      order: study.order.join("\n"),
    };
    const begin = (): Promise<void> =>
      log.begin(row, digest(token), study ? [spec.sources, study.sources] : [spec.sources], first, place);
    if (kind === "preview") session.unstored = { events: first, begin };
    session.setLatest(dialogue, events, session.unstored ? Promise.resolve() : begin());
    return session;
  }

  /** Resumes on the spec version that the session started on, even if the file has changed. @throws Refusal */
  static resume(log: EventLog, id: string, token: string, createRunner = plainDialogue): Session {
    return atOnce(Session.resumeInSteps(log, id, token, createRunner));
  }

  /** Nothing is written before the last step. @throws Refusal */
  static *resumeInSteps(log: EventLog, id: string, token: string, createRunner = plainDialogue): Steps<Session> {
    Session.requireToken(log, id, token);
    return yield* Session.reopenInSteps(log, id, createRunner, token);
  }

  /** @throws Refusal */
  static requireToken(log: EventLog, id: string, token: string): void {
    log.flushSession(id);
    if (!sameSecret(digest(token), log.tokenHash(id) ?? ""))
      throw new Refusal("unknown-session", "There is no session with that ID and token.");
  }

  /** Resumes without a token, for a command that has the log file itself. */
  static reopen(log: EventLog, id: string, createRunner = plainDialogue): Session {
    return atOnce(Session.reopenInSteps(log, id, createRunner, ""));
  }

  private static *reopenInSteps(log: EventLog, id: string, createRunner: RunnerFactory, token: string): Steps<Session> {
    const { version, mode } = log.session(id);
    const spec = yield* pinnedSpecInSteps(log, version);
    const restore = restorer(createRunner, spec, mode);
    const { progress, strokes, shown } = yield* readPast(log, id);
    yield* warmUp(yield* inLanguageInSteps(spec, progress.language), mode);
    const dialogue = restore(progress);
    const session = new Session(id, token, log, restore, new Timeline(systemClock, shown.at(-1)));
    const stored = dialogue.progress.ended
      ? Promise.resolve()
      : log.append(id, [session.timeline.stamp([{ type: "session-resumed" }], 0)]);
    session.strokes = strokes;
    session.setLatest(dialogue, [], stored, presentWhole(dialogue, shown));
    return session;
  }

  /** The latest step, whether or not it is stored yet. */
  get latest(): Promise<SessionStep> {
    return this.wake().latest;
  }

  /** The same step's view, for a client that need not wait until it is stored. */
  get view(): View {
    return this.wake().view;
  }

  get position(): DialoguePosition {
    return this.dialogue;
  }

  get isResting(): boolean {
    return !this.live;
  }

  /** How many inputs have been taken, stored yet or not. */
  get inputs(): number {
    return this.dialogue.progress.inputs;
  }

  get ended(): boolean {
    return this.dialogue.progress.ended;
  }

  /** `took` is the client's measure, in milliseconds, of how long the participant took over it. @throws Refusal */
  take(submission: Submission, took?: number): Promise<SessionStep> {
    return this.step(() => this.dialogue.take(submission, this.localNow()), took, !("rows" in submission));
  }

  /** As `take`, for a program that reads `position`. No view is made, so `view` and `latest` stay as they were. */
  takeUnseen(submission: Submission, took?: number): Promise<void> {
    if (this.failure) throw this.failure;
    const stored = this.store([this.timeline.stamp(this.dialogue.take(submission, this.localNow()), took)]);
    stored.catch((refusal: Refusal) => (this.failure = refusal));
    return stored;
  }

  /** Logs keystrokes, each at its own time. They change nothing in the dialogue. */
  note(strokes: readonly TimedStroke[]): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    this.strokes += strokes.length;
    if (this.ended) return Promise.resolve();
    const events = strokes.map((stroke) => this.timeline.stamp([keystrokeEvents(this.dialogue, stroke)], stroke.ms));
    if (this.unstored && this.strokes <= MOST_UNSTORED_STROKES)
      return Promise.resolve(void this.unstored.events.push(...events));
    const stored = this.store(events);
    stored.catch((refusal: Refusal) => (this.failure = refusal));
    return stored;
  }

  /** Ends the session, unless it has ended already. */
  stop(reason: EndReason): Promise<SessionStep> {
    return this.ended ? this.latest : this.step(() => this.dialogue.stop(reason));
  }

  /** Frees the dialogue's memory; it is rebuilt from the log when next needed. Call it only when every write has settled. */
  rest(): void {
    if (!this.unstored && !this.failure) this.live = undefined;
  }

  /** Rebuilds a resting session from the log. Anything that needs its dialogue would do so too, all at once. @throws Refusal */
  *wakeInSteps(): Steps<LiveState> {
    const { progress, shown } = yield* readPast(this.log, this.id);
    if (this.live) return this.live;
    const dialogue = this.restore(progress);
    const lastInput = shown.findLastIndex(({ type }) => type === "typed");
    return this.setLatest(dialogue, [], Promise.resolve(), present(dialogue, shown.slice(Math.max(0, lastInput))));
  }

  /** On the clock of the participant, whose offset is in the log. */
  private localNow(): string | undefined {
    if (!readsClock(this.dialogue.spec)) return undefined;
    return localTime(this.timeline.clock.wall(), zoneMinutes(this.dialogue.progress.startedAt.slice(19)));
  }

  private get dialogue(): DialogueRunner {
    return this.wake().dialogue;
  }

  private wake(): LiveState {
    return this.live ?? atOnce(this.wakeInSteps());
  }

  /** Rows of a table get no transcript: nobody reads it, and making it takes as long as checking them. */
  private step(advance: () => readonly DialogueEvent[], took?: number, wantsTranscript = true): Promise<SessionStep> {
    if (this.failure) throw this.failure;
    const events = advance();
    const { dialogue } = this;
    const stored = this.store([this.timeline.stamp(events, took)]);
    return this.setLatest(dialogue, events, stored, present(dialogue, wantsTranscript ? events : [])).latest;
  }

  private store(events: readonly Stamped[]): Promise<void> {
    const { unstored } = this;
    this.unstored = undefined;
    unstored?.events.push(...events);
    return unstored ? unstored.begin() : this.log.append(this.id, events);
  }

  private setLatest(
    dialogue: DialogueRunner,
    events: readonly DialogueEvent[],
    stored: Promise<void>,
    view = present(dialogue, events),
  ): LiveState {
    const latest = stored.then(() => ({ view, events }));
    latest.catch((refusal: Refusal) => (this.failure = refusal));
    return (this.live = { dialogue, view, latest });
  }
}

function restorer(createRunner: RunnerFactory, spec: Spec, mode: Mode): (progress: DialogueProgress) => DialogueRunner {
  return (progress) => createRunner(spec, mode, progress);
}
