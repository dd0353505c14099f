import type { ClientMessage, MessageOf, RefusedMessage, ServerMessage, ViewMessage } from "../../server/protocol.ts";

export type Opening = MessageOf<"start" | "resume">;
export type InputBody = Omit<MessageOf<"input">, "type" | "n" | "ms">;

export interface ChannelListener {
  /** `whole` views carry the transcript's tail rather than an addition to it. */
  onView(view: ViewMessage, whole: boolean): void;
  /** Why answers are not reaching the server, or nothing once they are again. */
  onTrouble(message: string | undefined): void;
  /** The channel has given up. */
  onRefusal(refusal: RefusedMessage): void;
}

const FIRST_RETRY_MS = 200;
const SLOWEST_RETRY_MS = 3000;
const OFFLINE = "The connection was lost. Your answers are kept, and will be sent as soon as it is back.";

/** A session's socket. It holds each input until a view acknowledges it, and reconnects by itself. */
export class Channel {
  private socket?: WebSocket;
  private opened = false;
  private closed = false;
  private retryMs = FIRST_RETRY_MS;
  private acknowledged = 0;
  private unacknowledged: MessageOf<"input">[] = [];
  /** When the participant could first have begun the next input. */
  private since = performance.now();

  constructor(
    private opening: Opening,
    private readonly listener: ChannelListener,
  ) {
    this.connect();
  }

  get waiting(): number {
    return this.unacknowledged.length;
  }

  send(body: InputBody): void {
    const now = performance.now();
    const input = {
      type: "input" as const,
      n: this.acknowledged + this.waiting + 1,
      ms: Math.round(now - this.since),
      ...body,
    };
    this.since = now;
    this.unacknowledged.push(input);
    if (this.opened) this.transmit(input);
  }

  close(): void {
    this.closed = true;
    this.socket?.close();
  }

  private connect(): void {
    if (this.closed) return;
    const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/ws`);
    this.socket = socket;
    socket.onopen = () => this.transmit(this.opening);
    socket.onmessage = ({ data }) => this.receive(JSON.parse(data as string) as ServerMessage);
    socket.onclose = () => this.retry(OFFLINE);
  }

  private retry(trouble: string): void {
    if (this.closed || !this.socket) return;
    this.socket.onclose = this.socket.onmessage = null;
    this.socket.close();
    this.opened = false;
    this.listener.onTrouble(trouble);
    setTimeout(() => this.connect(), this.retryMs);
    this.retryMs = Math.min(SLOWEST_RETRY_MS, this.retryMs * 2);
  }

  private receive(message: ServerMessage): void {
    if (message.type === "view") return this.accept(message);
    if (message.code === "storage")
      return this.retry("The server cannot store answers just now. They are kept, and will be sent again.");
    this.close();
    this.listener.onRefusal(message);
  }

  private accept(view: ViewMessage): void {
    const whole = !this.opened;
    if (!whole && view.n <= this.acknowledged) return;
    this.opening = { type: "resume", protocol: 1, session: view.session, token: view.token };
    this.acknowledged = view.n;
    this.unacknowledged = view.ended ? [] : this.unacknowledged.filter(({ n }) => n > view.n);
    // Waiting for the server is not the participant's time.
    if (this.waiting === 0) this.since = performance.now();
    if (whole) {
      this.opened = true;
      this.retryMs = FIRST_RETRY_MS;
      this.listener.onTrouble(undefined);
      for (const input of this.unacknowledged) this.transmit(input);
    }
    if (view.ended) this.close();
    this.listener.onView(view, whole);
  }

  private transmit(message: ClientMessage): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }
}
