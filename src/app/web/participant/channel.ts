import type { Submission } from "../../../engine/input.ts";
import type { TimedStroke } from "../../../engine/keyboard/keystroke-events.ts";
import { withChanges } from "../../../engine/views/sheet-changes.ts";
import type { Sheet } from "../../../engine/views/sheet.ts";
import { controlWord } from "../../../spec/wording/control-words.ts";
import type { MessageOf, RefusedMessage, ServerMessage, ViewMessage } from "../../server/socket/protocol.ts";
import { query } from "../common/address.ts";

export type Opening = MessageOf<"start" | "resume">;

interface ChannelListener {
  /** `whole` views carry the transcript's tail rather than an addition to it. */
  onView(view: ViewMessage, whole: boolean): void;
  /** Why answers are not reaching the server, or nothing once they are again. */
  onTrouble(trouble: ConnectionTrouble | undefined): void;
  /** The channel has given up. */
  onRefusal(refusal: RefusedMessage): void;
}

/** A message gets its number when it is first sent: after a reload, the count is not known until the session has resumed. */
type Outgoing =
  | ({ type: "input"; n?: number; ms: number } & Submission)
  | { type: "keys"; k?: number; strokes: readonly TimedStroke[] };

const FIRST_RETRY_MS = 200;
const SLOWEST_RETRY_MS = 2000;
/** A dead network does not close a socket, so a reply this late counts as a drop. */
const LONGEST_SILENCE_MS = 6000;

const LOG_ROLLED_BACK = "went-back";

/** Whether reloading the page will resume the session. */
export function canContinue(refusal: RefusedMessage | undefined): boolean {
  return refusal?.code === "taken-over" || refusal?.code === LOG_ROLLED_BACK;
}

export type ConnectionTrouble = "offline" | "not-stored";

/** A session's socket. It holds each message until the server has stored it, and reconnects by itself. */
export class Channel {
  private socket?: WebSocket;
  private opened = false;
  private closed = false;
  private retryMs = FIRST_RETRY_MS;
  private replyTimer?: number;
  private outbox: Outgoing[] = [];
  /** What the server has acknowledged, once it has sent a view. */
  private stored?: { n: number; k: number };
  /** The latest, from which the server sends the changes. */
  private sheet?: Sheet;
  private last?: ViewMessage;
  private numbered = { n: 0, k: 0 };

  constructor(
    private opening: Opening,
    private readonly listener: ChannelListener,
  ) {
    addEventListener("offline", () => this.retry("offline"));
    this.connect();
  }

  /** How many inputs have not had their reply. */
  get waiting(): number {
    return this.outbox.filter(({ type }) => type === "input").length;
  }

  send(message: Outgoing): void {
    this.outbox.push(message);
    if (this.opened) this.transmit(message);
  }

  close(): void {
    this.closed = true;
    this.socket?.close();
  }

  private connect(): void {
    if (this.closed) return;
    const { opening } = this;
    // The studio's preview is served by the process that has just built its spec.
    const isPreview = window !== window.top && opening.type === "start";
    const address = `/ws${isPreview ? query({ preview: opening.spec, key: opening.key }) : ""}`;
    const socket = new WebSocket(location.origin.replace(/^http/, "ws") + address);
    this.socket = socket;
    socket.onopen = () => socket.send(JSON.stringify({ ...this.opening, sheetChanges: true }));
    socket.onmessage = ({ data }) => this.receive(JSON.parse(data as string) as ServerMessage);
    socket.onclose = () => this.retry("offline");
    this.expectReply(true);
  }

  private retry(trouble: ConnectionTrouble): void {
    if (this.closed || !this.socket) return;
    this.socket.onopen = this.socket.onclose = this.socket.onmessage = null;
    this.socket.close();
    this.socket = undefined;
    this.opened = false;
    this.expectReply(false);
    this.listener.onTrouble(trouble);
    setTimeout(() => this.connect(), this.retryMs);
    this.retryMs = Math.min(SLOWEST_RETRY_MS, this.retryMs * 2);
  }

  private receive(message: ServerMessage): void {
    if (this.closed) return;
    if (message.type === "refused") {
      if (message.code === "storage") return this.retry("not-stored");
      if (message.code === "too-fast" || (message.code === "busy" && this.stored)) return this.retry("offline");
      this.close();
      return this.listener.onRefusal(message);
    }
    const { k } = message;
    const n = message.type === "view" ? message.n : 0;
    // The server's log was restored from a backup, so the outbox would follow answers that the server no longer has.
    if (!this.opened && this.stored && (n < this.stored.n || k < this.stored.k))
      return this.receive({
        type: "refused",
        code: LOG_ROLLED_BACK,
        message: controlWord(this.last?.words, "rolled-back"),
      });
    this.stored = { n: Math.max(n, this.stored?.n ?? 0), k };
    this.outbox = this.outbox.filter((sent) =>
      sent.type === "input" ? (sent.n ?? Infinity) > n : (sent.k ?? Infinity) > k,
    );
    this.expectReply(false);
    this.expectReply(this.outbox.length > 0);
    if (message.type === "view") this.accept(this.withWholeSheet(message));
  }

  private withWholeSheet({ sheetChanges, ...view }: ViewMessage): ViewMessage {
    const sheet = sheetChanges && this.sheet ? withChanges(this.sheet, sheetChanges) : view.sheet;
    this.sheet = sheet ?? this.sheet;
    const words = view.words ?? (view.language === this.last?.language ? this.last?.words : undefined);
    return (this.last = { ...view, sheet, words });
  }

  private accept(view: ViewMessage): void {
    const whole = !this.opened;
    if (view.ended) {
      this.outbox = [];
      this.close();
    }
    if (whole) {
      this.opening = { type: "resume", protocol: 1, session: view.session, token: view.token };
      this.numbered = { n: Math.max(this.numbered.n, view.n), k: Math.max(this.numbered.k, view.k) };
      this.opened = true;
      this.retryMs = FIRST_RETRY_MS;
      this.listener.onTrouble(undefined);
      for (const message of this.outbox) this.transmit(message);
    }
    this.listener.onView(view, whole);
  }

  private transmit(message: Outgoing): void {
    if (message.type === "input") message.n ??= ++this.numbered.n;
    else if (message.k === undefined) {
      message.k = this.numbered.k + 1;
      this.numbered.k += message.strokes.length;
    }
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
    this.expectReply(true);
  }

  private expectReply(expected: boolean): void {
    if (!expected) clearTimeout(this.replyTimer);
    this.replyTimer = expected
      ? (this.replyTimer ?? window.setTimeout(() => this.retry("offline"), LONGEST_SILENCE_MS))
      : undefined;
  }
}
