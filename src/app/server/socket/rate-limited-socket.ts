import type { WebSocket } from "ws";
import { Refusal } from "../../../common/refusal.ts";
import { Connection, type Owners } from "./connection.ts";
import { frameOf } from "./frame.ts";
import { MESSAGE_RATE } from "../limits.ts";
import type { ServerMessage } from "./protocol.ts";
import { RateLimiter } from "./rate-limiter.ts";
import type { Services } from "../services.ts";

/** The total weight of messages that may be awaiting their replies. A message weighs one, and one more for each kilobyte. */
const MAX_WEIGHT_IN_FLIGHT = 16;
const MAX_BUFFERED_BYTES = 2 ** 18;
const CLOSE_TIMEOUT_MS = 1000;
const AS_TEXT = { binary: false };
const CLOSE_CODE = { normal: 1000, goingAway: 1001, policy: 1008 };

interface Frame {
  /** Absent when it was binary. */
  readonly text: string | undefined;
  readonly weight: number;
}

/**
 * Flow control for one WebSocket. However fast its client sends or slowly it reads, it uses a bounded amount of memory
 * and takes turns with the other sockets.
 */
export class RateLimitedSocket {
  private readonly connection: Connection;
  private readonly limiter = new RateLimiter(MESSAGE_RATE);
  /** Frames that have been received, and not yet given to the connection. */
  private readonly inbox: Frame[] = [];
  /** The weights of the frames that await replies, oldest first. `weightInFlight` is their sum. */
  private readonly frameWeights: number[] = [];
  private weightInFlight = 0;
  private lastMessageAt = performance.now();
  /** Of a message, a ping or a pong. */
  private lastActivityAt = this.lastMessageAt;
  private isDispatchScheduled = false;
  private closed?: Promise<void>;

  constructor(
    readonly serial: number,
    private readonly socket: WebSocket,
    services: Services,
    owners: Owners,
  ) {
    this.connection = new Connection(services, owners, {
      send: (message) => this.send(message),
      close: () => void this.close(CLOSE_CODE.normal),
    });
    socket.on("message", (data: Buffer, isBinary) =>
      this.receive({ text: isBinary ? undefined : data.toString(), weight: 1 + (data.length >> 10) }),
    );
    socket.on("ping", (data) => this.admit(1) && socket.bufferedAmount < MAX_BUFFERED_BYTES && socket.pong(data));
    socket.on("pong", () => this.admit(1));
    // On an error ws has already closed the socket, with the status code that names the fault.
    for (const event of ["error", "close"]) socket.on(event, () => this.onClosed());
  }

  /** Ends a socket that is dead or has no session, unloads an idle session from memory, and pings the client. */
  checkTimeouts(timeoutMs: number, idleMs: number): void {
    const now = performance.now();
    if (now - this.lastActivityAt > timeoutMs) return this.socket.terminate();
    if (!this.connection.hasSession && now - this.lastMessageAt > timeoutMs)
      return this.refuseAndClose(
        new Refusal("no-session", "No session was started or resumed on this socket, so it is closed."),
      );
    if (this.weightInFlight === 0 && now - this.lastMessageAt > idleMs) this.connection.rest();
    if (!this.closed) this.socket.ping();
  }

  refuseAndClose({ code, message }: Refusal): void {
    void this.close(CLOSE_CODE.policy, { type: "refused", code, message });
  }

  /** Messages in flight get their replies first. Those still in the inbox are dropped, and so never acknowledged. */
  close(status = CLOSE_CODE.goingAway, finalMessage?: ServerMessage): Promise<void> {
    const { socket } = this;
    this.inbox.length = 0;
    return (this.closed ??= this.connection.drained().then(() => {
      if (socket.readyState === socket.CLOSED) return;
      if (finalMessage) socket.send(JSON.stringify(finalMessage));
      socket.close(status);
      // The client's close frame comes after all else that it has sent. After a flood, that is not worth reading.
      if (this.limiter.isExceeded) socket.pause();
      else socket.resume();
      const timer = setTimeout(() => socket.terminate(), CLOSE_TIMEOUT_MS);
      return new Promise<void>((done) => socket.once("close", () => done(clearTimeout(timer))));
    }));
  }

  private onClosed(): void {
    this.inbox.length = 0;
    this.connection.close();
  }

  private receive(frame: Frame): void {
    // A client that waits for each reply cannot flood.
    if (!this.admit(this.weightInFlight + this.inbox.length > 0 ? frame.weight : 0)) return;
    this.lastMessageAt = this.lastActivityAt;
    this.inbox.push(frame);
    if (this.isDispatchScheduled) this.socket.pause();
    else this.dispatch();
  }

  /** Counts a frame against the rate limit, and closes the socket if that is exceeded. */
  private admit(weight: number): boolean {
    if (this.closed) return false;
    this.lastActivityAt = performance.now();
    this.limiter.spend(weight);
    if (this.limiter.isExceeded) {
      this.socket.pause();
      this.refuseAndClose(
        new Refusal(
          "too-fast",
          `More than ${MESSAGE_RATE.perSecond} messages a second came without waiting for replies; resume, and send more slowly.`,
        ),
      );
    }
    return !this.limiter.isExceeded;
  }

  private dispatch(): void {
    const { inbox, socket } = this;
    while (this.weightInFlight < MAX_WEIGHT_IN_FLIGHT && socket.bufferedAmount < MAX_BUFFERED_BYTES) {
      const frame = inbox.shift();
      if (!frame) break;
      this.frameWeights.push(frame.weight);
      this.weightInFlight += frame.weight;
      this.connection.receive(frame.text);
    }
    if (inbox.length > 0) socket.pause();
    else if (socket.isPaused && !this.closed) socket.resume();
  }

  private send(message: ServerMessage): void {
    this.weightInFlight -= this.frameWeights.shift() ?? 0;
    this.socket.send(frameOf(message), AS_TEXT, this.scheduleDispatch);
  }

  /** Dispatches more frames in a later turn of the event loop, so that other sockets are served in between. */
  private readonly scheduleDispatch = (): void => {
    if (this.isDispatchScheduled || this.inbox.length === 0) return;
    this.isDispatchScheduled = true;
    setImmediate(() => {
      this.isDispatchScheduled = false;
      this.dispatch();
    });
  };
}
