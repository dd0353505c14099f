import type { Server } from "node:http";
import { type WebSocket, WebSocketServer } from "ws";
import { Connection, type Owners } from "./connection.ts";
import type { Services } from "./services.ts";
import type { SiteCheck } from "./site-check.ts";

/** Above the protocol's own limit, so that a frame just past that gets a sentence rather than a closed socket. */
const LARGEST_FRAME = 8 * 2 ** 20;
const GOING_AWAY = 1001;

/** Serves the protocol on `/ws`. Gives a function that sends the last replies and closes every socket. */
export function serveSockets(server: Server, services: Services, checkSite: SiteCheck): () => Promise<void> {
  const owners: Owners = new Map();
  const connections = new Map<WebSocket, Connection>();
  const endpoint = new WebSocketServer({
    noServer: true,
    path: "/ws",
    maxPayload: LARGEST_FRAME,
    verifyClient: ({ req }, done) => {
      const refusal = checkSite(req);
      done(!refusal, 403, refusal?.message);
    },
  });

  server.on("upgrade", (request, stream, head) =>
    endpoint.handleUpgrade(request, stream, head, (socket) => {
      const connection = new Connection(services, owners, {
        send: (message) => socket.send(JSON.stringify(message)),
        close: () => socket.close(),
      });
      connections.set(socket, connection);
      socket.on("message", (data: Buffer, isBinary) => connection.receive(isBinary ? undefined : data.toString()));
      // ws has already closed the socket, with the status code that names the fault.
      socket.on("error", () => connection.release());
      socket.on("close", () => {
        connection.release();
        connections.delete(socket);
      });
    }),
  );

  return async () => {
    endpoint.close();
    for (const socket of connections.keys()) socket.pause();
    await Promise.all([...connections.values()].map((connection) => connection.drained()));
    for (const socket of connections.keys()) {
      socket.close(GOING_AWAY);
      socket.terminate();
    }
  };
}
