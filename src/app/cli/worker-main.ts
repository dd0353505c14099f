// The entry point of the server's worker processes; see server/worker/worker.ts.
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import os from "node:os";
import { Workspace } from "../../common/files/workspace.ts";
import { Refusal } from "../../common/refusal.ts";
import { asRefusal, openServices, runErrand, type Services } from "../server/services.ts";
import type { WorkerConfig, WorkerReply, WorkerRequest } from "../server/worker/worker.ts";
import { printError } from "./output.ts";

const reply = (message: WorkerReply): Promise<unknown> => new Promise((sent) => process.send?.(message, sent));
const refuse = (id: number, { code, message }: Refusal): Promise<unknown> => reply({ id, refusal: { code, message } });

// Ctrl-C reaches every process, and the server says when the worker is to stop.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);

/** Each role loads only its own code. */
async function serverFor(
  { role, host, capacity }: WorkerConfig,
  services: Services,
  stopping: AbortSignal,
): Promise<Server> {
  if (role === "reports") {
    const { createWorkerApp } = await import("../server/worker/worker-app.ts");
    return createServer(createWorkerApp(services, stopping));
  }
  const { createStudioApp } = await import("../server/worker/studio-app.ts");
  const { Sockets } = await import("../server/socket/socket-endpoint.ts");
  const { siteCheck } = await import("../server/http/site-check.ts");
  const previews = new Sockets(services, siteCheck(host, services.publicUrl), capacity);
  stopping.addEventListener("abort", () => void previews.close());
  return createServer(createStudioApp(services)).on("upgrade", (request, stream, head) =>
    previews.accept(request, stream, head),
  );
}

async function serve(): Promise<never> {
  const disconnected = once(process, "disconnect");
  const [config] = (await once(process, "message")) as [WorkerConfig];
  const { role, root, key, publicUrl } = config;
  // An edit is short, and someone is watching for its preview.
  if (role === "reports") os.setPriority(Math.max(os.getPriority(), os.constants.priority.PRIORITY_BELOW_NORMAL));
  try {
    const services = openServices(
      { workspace: new Workspace(root), publicUrl: publicUrl ? new URL(publicUrl) : undefined, warn: printError },
      key,
    );
    const stopping = new AbortController();
    const server = (await serverFor(config, services, stopping.signal)).listen(0, "127.0.0.1");
    await once(server, "listening");
    process.on("message", ({ id, errand }: WorkerRequest) => {
      runErrand(services, errand).then(
        (result) => reply({ id, result }),
        (error: unknown) => refuse(id, asRefusal(services, error)),
      );
    });
    await reply({ id: 0, port: (server.address() as AddressInfo).port });
    await disconnected;
    stopping.abort();
    await new Promise((closed) => server.close(closed));
    services.log.close();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await refuse(0, error);
  }
  process.exit();
}

void serve();
