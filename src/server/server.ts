import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { errorCode, errorMessage, Refusal } from "../refusal.ts";
import { EventLog } from "../store/event-log.ts";
import { createApp } from "./app.ts";
import { Keys, storedOwnerKey } from "./keys.ts";
import type { Services } from "./services.ts";
import { siteCheck } from "./site-check.ts";
import { serveSockets } from "./socket-endpoint.ts";
import { SpecShelf } from "./spec-shelf.ts";
import { StudyShelf } from "./study-shelf.ts";

export interface ServerOptions extends Pick<Services, "workspace" | "publicUrl" | "warn"> {
  readonly host: string;
  readonly port: number;
  readonly pages: string;
  readonly key?: string;
}

export interface RunningServer {
  readonly url: string;
  readonly key: string;
  close(): Promise<void>;
}

/** @throws Refusal */
export async function startServer({ host, port, pages, key, ...options }: ServerOptions): Promise<RunningServer> {
  const { workspace } = options;
  const log = new EventLog(workspace.logFile);
  const keys = new Keys(key ?? storedOwnerKey(workspace));
  const services: Services = {
    ...options,
    log,
    keys,
    shelf: new SpecShelf(workspace),
    studies: new StudyShelf(workspace, log),
  };
  const checkSite = siteCheck(host, options.publicUrl);
  const server = createServer(createApp(services, checkSite, pages));
  const closeSockets = serveSockets(server, services, checkSite);
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    log.close();
    throw listenRefusal(error, host, port);
  }

  const reachable = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${reachable}:${(server.address() as AddressInfo).port}`,
    key: keys.owner,
    async close() {
      server.close();
      await closeSockets();
      server.closeAllConnections();
      log.close();
    },
  };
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
