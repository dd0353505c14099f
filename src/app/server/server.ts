import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, errorMessage, Refusal } from "../../common/refusal.ts";
import { sameSecret } from "../../log/session/tokens.ts";
import { createApp } from "./app.ts";
import { type WorkerConfig, WorkerProcess } from "./worker/worker.ts";
import type { AccessKeys } from "./keys.ts";
import type { Capacity } from "./limits.ts";
import { openServices, type Services } from "./services.ts";
import { siteCheck } from "./http/site-check.ts";
import { Sockets } from "./socket/socket-endpoint.ts";

/** Room beyond the sessions' sockets, for HTTP requests and for sockets that are being told that the server is full. */
const OTHER_CONNECTIONS = 2000;
/** After a restart a whole room of participants connects at once. */
const BACKLOG = 4096;
const WORKER_EXIT_TIMEOUT_MS = 5000;
const REQUEST_GRACE_MS = 500;

interface ServerOptions extends Pick<Services, "workspace" | "publicUrl" | "warn"> {
  readonly host: string;
  readonly port: number;
  /** The folder that holds `worker.js` and the built pages. */
  readonly distFolder: string;
  readonly capacity: Capacity;
  readonly key?: string;
}

interface RunningServer {
  readonly url: string;
  readonly key: string;
  close(): Promise<void>;
}

/** @throws Refusal */
export async function startServer({
  host,
  port,
  distFolder,
  key,
  capacity,
  ...options
}: ServerOptions): Promise<RunningServer> {
  const services = openServices({ ...options, handOver: (errand) => reports.run(errand) }, key);
  const { log, keys, workspace, publicUrl } = services;
  const checkSite = siteCheck(host, publicUrl);
  const sockets = new Sockets(services, checkSite, capacity);
  const worker = (role: WorkerConfig["role"]): WorkerProcess =>
    new WorkerProcess(path.join(distFolder, "worker.js"), {
      role,
      root: workspace.root,
      key: keys.owner,
      host,
      publicUrl: publicUrl?.href,
      capacity,
    });
  const [reports, studio] = [worker("reports"), worker("studio")];
  const pages = path.join(distFolder, "web");
  const server = createServer(
    createApp(services, { checkSite, pages, sockets, toReports: reports.forward, toStudio: studio.forward }),
  );
  server.on("upgrade", (request, stream, head) =>
    isPreview(request, keys) ? studio.forwardSocket(request, stream, head) : sockets.accept(request, stream, head),
  );
  server.maxConnections = capacity.maxSessions + OTHER_CONNECTIONS;
  try {
    await once(server.listen(port, host, BACKLOG), "listening");
  } catch (error) {
    log.close();
    throw listenRefusal(error, host, port);
  }

  const urlHost = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${urlHost}:${(server.address() as AddressInfo).port}`,
    key: keys.owner,
    async close() {
      const closed = new Promise((done) => server.close(done));
      // A session's last answer may leave its summary for the reports' worker to save.
      await Promise.all([
        sockets.close().then(() => reports.close(WORKER_EXIT_TIMEOUT_MS)),
        studio.close(WORKER_EXIT_TIMEOUT_MS),
      ]);
      server.closeIdleConnections();
      await Promise.race([closed, sleep(REQUEST_GRACE_MS, undefined, { ref: false })]);
      server.closeAllConnections();
      log.close();
    },
  };
}

/** The studio's preview asks for the process that has just built its spec. */
function isPreview({ url = "" }: IncomingMessage, keys: AccessKeys): boolean {
  const query = URL.parse(url, "http://localhost")?.searchParams;
  const spec = query?.get("preview");
  return typeof spec === "string" && sameSecret(query?.get("key") ?? "", keys.preview(spec));
}

function listenRefusal(error: unknown, host: string, port: number): Refusal {
  switch (errorCode(error)) {
    case "EADDRINUSE":
      return new Refusal("port-in-use", `Port ${port} is already in use; choose another with --port.`);
    case "EACCES":
      return new Refusal(
        "cannot-listen",
        `Port ${port} needs more rights than this user has; choose one above 1023 with --port.`,
      );
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return new Refusal("cannot-listen", `"${host}" is not an address of this machine; choose another with --host.`);
    default:
      return new Refusal("cannot-listen", `Cannot listen on ${host}, port ${port}: ${errorMessage(error)}.`);
  }
}
