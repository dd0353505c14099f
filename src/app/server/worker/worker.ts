// The owner's work runs in other processes, so that no participant ever waits for it.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { type Duplex, pipeline } from "node:stream";
import type { RequestHandler } from "express";
import { Refusal } from "../../../common/refusal.ts";
import type { DecodedTable } from "../../../spec/decoded-tables.ts";
import type { Errand } from "../errands.ts";
import type { Capacity } from "../limits.ts";

/** The first message to the worker process. */
export interface WorkerConfig {
  /** The studio's edits and previews have a worker of their own, so that they never wait for an analysis. */
  readonly role: "reports" | "studio";
  readonly root: string;
  readonly key: string;
  readonly host: string;
  readonly publicUrl?: string;
  readonly capacity: Capacity;
}

/** Each later message. */
export interface WorkerRequest {
  readonly id: number;
  readonly errand: Errand;
}

/** Answers the request with this ID or, with ID 0, the first message: then it has the worker's loopback port. */
export interface WorkerReply {
  readonly id: number;
  readonly port?: number;
  readonly result?: DecodedTable;
  readonly refusal?: Pick<Refusal, "code" | "message">;
}

interface Running {
  readonly child: ChildProcess;
  readonly port: Promise<number>;
  readonly ask: (message: WorkerConfig | WorkerRequest) => Promise<WorkerReply>;
}

/** The reports' garbage collector would otherwise take every core, and let garbage grow to several times what is in use. */
const FLAGS: Record<WorkerConfig["role"], string[]> = {
  reports: ["--single-threaded-gc", "--max-semi-space-size=8", "--heap-growing-percent=50"],
  // Each edit makes a whole spec into garbage. With room for that, a long form's preview comes a sixth sooner.
  studio: ["--min-semi-space-size=32", "--max-semi-space-size=32", "--heap-growing-percent=100"],
};
/** The studio's worker holds nothing that is not on disk, so it gives its memory back when nobody has used it for this long. */
const STUDIO_IDLE_MS = 120_000;
const HOP_BY_HOP_HEADERS = ["connection", "keep-alive", "transfer-encoding"];

export class WorkerProcess {
  private running?: Running;
  private readonly errands = new Map<string, Promise<WorkerReply>>();
  private lastId = 0;
  /** How many requests and sockets are being passed on. */
  private users = 0;
  private idleTimer?: NodeJS.Timeout;
  private isClosed = false;

  /** `program` is the built file to run. The process is started when it is first needed, and again if it has died. */
  constructor(
    private readonly program: string,
    private readonly config: WorkerConfig,
  ) {}

  /** Proxies a request to the worker. */
  readonly forward: RequestHandler = async (request, response, next) => {
    const port = await this.useUntilClosed(response).port;
    if (response.destroyed) return;
    const { method, originalUrl: path, headers } = request;
    const proxied = http.request({ host: "127.0.0.1", port, method, path, headers, agent: false }, (reply) => {
      const forwarded = Object.entries(reply.headers).filter(([name]) => !HOP_BY_HOP_HEADERS.includes(name));
      pipeline(reply, response.writeHead(reply.statusCode ?? 500, Object.fromEntries(forwarded)), () => undefined);
    });
    proxied.on("error", () => response.headersSent || next(workerStopped()));
    response.on("close", () => proxied.destroy());
    request.pipe(proxied);
  };

  /** Joins a WebSocket, from its handshake on, to the worker. */
  forwardSocket({ method, url, rawHeaders }: http.IncomingMessage, stream: Duplex, head: Buffer): void {
    stream.on("error", () => undefined);
    if (this.isClosed) return void stream.destroy();
    const headers = rawHeaders.map((part, index) => part + (index % 2 === 0 ? ": " : "\r\n")).join("");
    this.useUntilClosed(stream).port.then(
      (port) => {
        const socket = net.connect({ host: "127.0.0.1", port, noDelay: true });
        socket.write(Buffer.concat([Buffer.from(`${method} ${url} HTTP/1.1\r\n${headers}\r\n`, "latin1"), head]));
        pipeline(stream, socket, stream, () => [stream, socket].forEach((end) => end.destroy()));
      },
      () => stream.destroy(),
    );
  }

  /** A roomful of participants may want the same errand at once; it is run once. @throws Refusal */
  async run(errand: Errand): Promise<WorkerReply["result"]> {
    const key = JSON.stringify(errand);
    const { port, ask } = this.started();
    const done =
      this.errands.get(key) ??
      port.then(() => ask({ id: ++this.lastId, errand })).finally(() => this.errands.delete(key));
    this.errands.set(key, done);
    return (await done).result;
  }

  /** Lets the worker finish its errands, asks it to stop its other work and exit, and kills it after the time-out. */
  async close(timeoutMs: number): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.idleTimer);
    const { child } = this.running ?? {};
    if (!child) return;
    const timer = setTimeout(() => child.kill("SIGKILL"), timeoutMs);
    const exited = once(child, "exit");
    await Promise.allSettled(this.errands.values());
    if (child.connected) child.disconnect();
    await exited;
    clearTimeout(timer);
  }

  private useUntilClosed(user: Duplex | http.ServerResponse): Running {
    const running = this.started();
    this.users++;
    clearTimeout(this.idleTimer);
    user.once("close", () => {
      if (--this.users === 0 && this.config.role === "studio" && !this.isClosed)
        this.idleTimer = setTimeout(() => this.retire(), STUDIO_IDLE_MS).unref();
    });
    return running;
  }

  private retire(): void {
    if (this.running?.child.connected) this.running.child.disconnect();
    this.running = undefined;
  }

  private started(): Running {
    if (this.isClosed) throw workerStopped();
    return (this.running ??= this.start());
  }

  private start(): Running {
    const child = fork(this.program, {
      execArgv: FLAGS[this.config.role],
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    const waiting = new Map<number, (reply: WorkerReply) => void>();
    const forget = (): void => void (this.running?.child === child && (this.running = undefined));
    const onStopped = (): void => {
      forget();
      for (const [id, settle] of waiting) settle({ id, refusal: workerStopped() });
    };
    child.on("error", onStopped).on("exit", onStopped);
    child.on("message", (reply: WorkerReply) => waiting.get(reply.id)?.(reply));
    const ask: Running["ask"] = async (message) => {
      const id = "id" in message ? message.id : 0;
      const reply = await new Promise<WorkerReply>((settle) => {
        waiting.set(id, settle);
        child.send(message);
      });
      waiting.delete(id);
      if (reply.refusal) throw new Refusal(reply.refusal.code, reply.refusal.message);
      return reply;
    };
    const port = ask(this.config).then(({ port: own = 0 }) => own);
    port.catch(forget);
    return { child, port, ask };
  }
}

function workerStopped(): Refusal {
  return new Refusal("internal", "The process that does this work stopped before it had finished; try again.");
}
