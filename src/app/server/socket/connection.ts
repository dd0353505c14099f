import { Refusal } from "../../../common/refusal.ts";
import type { Steps } from "../../../common/steps.ts";
import { parseMode } from "../../../engine/modes.ts";
import { Session, type SessionStep } from "../../../log/session/session.ts";
import { warmUp } from "../../../log/session/warm-up.ts";
import { erasedRefusal } from "../../../log/sqlite/group-commit.ts";
import { inLanguage, inLanguageInSteps } from "../../../spec/languages/in-language.ts";
import { refusalIn } from "../../../spec/wording/refusal-words.ts";
import { shippedWording } from "../../../spec/wording/shipped-wording.ts";
import type { Wording } from "../../../spec/wording/wording.ts";
import { anyRunner } from "../../../study/machine/study-runner.ts";
import { withErrands } from "../errands.ts";
import { asRefusal, type Services, sessionEnded } from "../services.ts";
import { type ClientMessage, type MessageOf, parseMessage, type ServerMessage, submissionOf } from "./protocol.ts";
import { SheetSender } from "./sheet-sender.ts";

/** All that a connection needs of a socket. */
interface Peer {
  send(message: ServerMessage): void;
  close(): void;
}

/** The connection that owns each open session. */
export type Owners = Map<string, Connection>;

/** Counts the sessions that are asked for, so that the latest to be asked for wins whichever is ready first. */
let claims = 0;

/** One socket's side of the protocol. Replies go out in the order of the messages that they answer. */
export class Connection {
  private session?: Session;
  private replies: Promise<void> = Promise.resolve();
  private readonly sheets = new SheetSender();
  private claim = 0;
  /** For refusals, in the participant's language as far as it is known yet. */
  private wording: Wording = {};
  /** While a session is being started or read from the log, later messages are held here. */
  private readonly held: (() => void)[] = [];
  private isPreparing = false;
  private isGone = false;

  constructor(
    private readonly services: Services,
    private readonly owners: Owners,
    private readonly peer: Peer,
  ) {}

  get hasSession(): boolean {
    return this.session !== undefined;
  }

  get isInMemory(): boolean {
    return this.session?.isResting === false;
  }

  /** Frees an idle session's memory. Call it only when every message has had its reply. */
  rest(): void {
    this.session?.rest();
  }

  /** `frame` is absent when it was binary. */
  receive(frame: string | undefined): void {
    const answer = this.isPreparing
      ? new Promise<ServerMessage>((resolve) => this.held.push(() => resolve(this.answer(frame))))
      : this.answer(frame);
    const reply = answer.catch((error: unknown): ServerMessage => {
      return this.refused(asRefusal(this.services, error));
    });
    this.replies = this.replies.then(async () => this.peer.send(this.sheets.toSend(await reply)));
  }

  /** The socket has closed. The session stays open in the log, to be resumed. */
  close(): void {
    this.isGone = true;
    this.release();
  }

  /** Resolves when every message received so far has had its reply. */
  drained(): Promise<void> {
    return this.replies;
  }

  private async answer(frame: string | undefined): Promise<ServerMessage> {
    if (frame === undefined) throw new Refusal("bad-frame", "The frame is binary; send JSON as text.");
    const message = parseMessage(frame);
    const preparation = this.preparationFor(message);
    if (!preparation) return this.reply(message);
    this.isPreparing = true;
    try {
      await withErrands(this.services.handOver, preparation, () => this.requireWanted(message));
      // Not awaited: the held messages are taken as soon as this one has been, and do not wait until it is stored.
      return this.reply(message);
    } finally {
      this.releaseHeld();
    }
  }

  /** What may take long, and so is done between other participants' answers. */
  private preparationFor(message: ClientMessage): (() => Steps<unknown>) | undefined {
    const { session } = this;
    if (message.type === "start" || message.type === "resume") {
      this.claim = ++claims;
      this.sheets.sendsChanges = message.sheetChanges ?? false;
      return () => (message.type === "start" ? this.start(message) : this.resume(message.session, message.token));
    }
    // After a failed write, go back to what the log holds, so that the client can send the rest again.
    if (session?.failure?.code === "storage") return () => this.resume(session.id, session.token);
    const language = message.type === "input" ? message.language : undefined;
    if (session && language !== undefined) return () => prepareLanguage(session, language);
    return session?.isResting ? () => session.wakeInSteps() : undefined;
  }

  /** @throws Refusal if the session that is being prepared would no longer be this socket's. */
  private requireWanted(message: ClientMessage): void {
    const owner = message.type === "resume" ? this.owners.get(message.session) : undefined;
    if (this.isGone || (owner && owner.claim > this.claim)) throw takenOver();
  }

  private releaseHeld(): void {
    this.isPreparing = false;
    while (this.held.length > 0 && !this.isPreparing) this.held.shift()?.();
  }

  private async reply(message: ClientMessage): Promise<ServerMessage> {
    const { session } = this;
    if (this.isGone) throw takenOver();
    if (!session) throw new Refusal("no-session", "Start or resume a session before sending input.");
    if (message.type === "keys") return this.keys(session, message);
    const k = session.strokes;
    const { view } = await (message.type === "input" ? this.input(session, message) : session.latest);
    if (!session.isResting) this.wording = inLanguage(session.position.spec, view.language).wording;
    return { type: "view", session: session.id, token: session.token, k, ...view };
  }

  private *start(message: MessageOf<"start">): Steps<void> {
    const { keys, cache, log } = this.services;
    this.wording = shippedWording(message.language);
    const kind = keys.requireTrial(message.key, message.spec);
    const { user, device, utcOffset } = message;
    const [spec, language] = [yield* cache.runnableInSteps(message.spec), message.language ?? undefined];
    const [mode, transaction] = [parseMode(message.mode), message.transaction ?? undefined];
    const translated = yield* inLanguageInSteps(spec, language);
    this.wording = translated.wording;
    yield* warmUp(translated, mode, transaction);
    this.takeOver(Session.start(log, { kind, spec, mode, user, transaction, language, device, utcOffset }));
  }

  private *resume(id: string, token: string): Steps<void> {
    this.takeOver(yield* Session.resumeInSteps(this.services.log, id, token, anyRunner));
  }

  private async input(session: Session, message: MessageOf<"input">): Promise<SessionStep> {
    const { n, ms } = message;
    if (n <= session.inputs) {
      // Nothing is written for a repeated input, so nothing else would notice an erasure.
      const step = await session.latest;
      if (!this.services.log.hasSession(session.id)) throw erasedRefusal();
      return step;
    }
    if (n > session.inputs + 1)
      throw new Refusal("gap", `Input ${n} came before input ${session.inputs + 1}; send that one first.`);
    const step = await session.take(submissionOf(message), ms);
    if (step.view.ended) sessionEnded(this.services, session.id);
    return step;
  }

  private async keys(session: Session, { k, strokes }: MessageOf<"keys">): Promise<ServerMessage> {
    const alreadyTaken = session.strokes - (k - 1);
    if (alreadyTaken < 0)
      throw new Refusal("gap", `Keystroke ${k} came before keystroke ${session.strokes + 1}; send that one first.`);
    const stored = session.note(strokes.slice(alreadyTaken));
    const last = session.strokes;
    await stored;
    return { type: "noted", k: last };
  }

  private refused(refusal: Refusal): ServerMessage {
    return { type: "refused", code: refusal.code, message: refusalIn(this.wording, refusal) };
  }

  private takeOver(session: Session): void {
    this.release();
    this.owners.get(session.id)?.disconnectTakenOver();
    this.owners.set(session.id, this);
    this.session = session;
  }

  private release(): void {
    if (this.session && this.owners.get(this.session.id) === this) this.owners.delete(this.session.id);
    this.session = undefined;
  }

  private disconnectTakenOver(): void {
    this.close();
    const refused = this.refused(takenOver());
    this.replies = this.replies.then(() => {
      this.peer.send(refused);
      this.peer.close();
    });
  }
}

/** The first participant to want a language has the spec built in it. */
function* prepareLanguage(session: Session, language: string): Steps<void> {
  if (session.isResting) yield* session.wakeInSteps();
  const { spec, mode, progress } = session.position;
  yield* warmUp(yield* inLanguageInSteps(spec, language), mode, progress.transaction);
}

function takenOver(): Refusal {
  return new Refusal("taken-over", "This session has been continued somewhere else.");
}
