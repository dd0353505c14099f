// The least that a durable server can do: for each message, commit so many rows with the others of its tick, and reply.
import Database from "better-sqlite3";
import { WebSocketServer } from "ws";

const rowsEach = Number(process.argv[3]);
const database = new Database(process.argv[2]);
database.pragma("journal_mode = WAL");
database.pragma("synchronous = FULL");
database.pragma("wal_autocheckpoint = 4000");
database.exec(
  "CREATE TABLE IF NOT EXISTS events (session TEXT, seq INTEGER, at INTEGER, data TEXT, UNIQUE (session, seq))",
);
const insert = database.prepare("INSERT INTO events VALUES (?, ?, ?, ?)");
const commit = database.transaction((waiting) => {
  for (const { state, message } of waiting)
    for (state.owed += rowsEach; state.owed >= 1; state.owed--)
      insert.run(state.id, ++state.seq, Date.now(), JSON.stringify(message));
});

let waiting = [];
function flush() {
  commit(waiting);
  for (const { socket, message } of waiting) socket.send(JSON.stringify({ type: "view", n: message.n ?? 0 }));
  waiting = [];
}

const server = new WebSocketServer({ host: "127.0.0.1", port: 0 }, () =>
  console.log(`http://127.0.0.1:${server.address().port} `),
);
server.on("connection", (socket) => {
  const state = { id: crypto.randomUUID().slice(0, 12), seq: 0, owed: 0 };
  socket.on("error", () => {});
  socket.on(
    "message",
    (data) => waiting.push({ socket, state, message: JSON.parse(data) }) === 1 && setImmediate(flush),
  );
});
