import fs from "node:fs";
import Database from "better-sqlite3";
import { onTestFinished, vi } from "vitest";
import { addParcels, parcelStudy } from "./study.ts";
import { KEY, workspace } from "./workspace.ts";

/** Loaded into the server's processes. A job's work first does as the file `trouble` says, in synchronous code. */
const TROUBLE = `
  const fs = require("node:fs");
  if (require("node:worker_threads").isMainThread && process.argv[1].endsWith("job.js")) {
    const trouble = () => fs.readFileSync(__dirname + "/trouble", "utf8");
    const hoard = [];
    process.once("message", () => setImmediate(() => {
      fs.appendFileSync(__dirname + "/started", process.pid + "\\n");
      for (let now; (now = trouble()) !== "none"; ) {
        if (now === "crash") process.exit(7);
        if (now === "buffers") hoard.push(Buffer.alloc(2 ** 24, 1));
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      }
    }));
    // The work itself must not end first.
    const { send } = process;
    process.send = (...args) => setImmediate(() => send.apply(process, args));
  }
`;

/** A real server whose jobs hang until `release`, so that a test sees them under way on a machine of any speed. */
export async function serveHeldJobs(env = {}) {
  const w = workspace();
  addParcels(w, { "parcels.study.yaml": parcelStudy({ design: "within" }) });
  const cause = (trouble) => w.write("trouble", trouble);
  cause("hang");
  w.write("started", "");
  vi.stubEnv("NODE_OPTIONS", `--require ${JSON.stringify(w.file(w.write("trouble.cjs", TROUBLE)))}`);
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const serving = w.serve();
  vi.unstubAllEnvs();
  const server = await serving;
  onTestFinished(() => server.stop("SIGTERM"));
  const api = (path, init = {}) =>
    fetch(`${server.url}/api/${path}`, { ...init, headers: { authorization: `Bearer ${KEY}`, ...init.headers } });
  const json = async (path, init) => (await api(path, init)).json();
  return {
    w,
    server,
    api,
    json,
    cause,
    release: () => cause("none"),
    ask: (path, init) => json(path, { ...init, headers: { prefer: "respond-async" } }),
    states: async () => (await json("jobs")).jobs.map(({ state }) => state),
    /** The IDs of the jobs' processes, in the order in which they began. */
    processes: () => w.read("started").split("\n").filter(Boolean).map(Number),
    /** Makes SQLite itself loop for ever when the log is to get one study session more than `count`. */
    hangAfterSessions(count) {
      const endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n";
      new Database(w.file("sessions/casts.db"))
        .exec(
          `CREATE TRIGGER hang BEFORE INSERT ON study_sessions WHEN (SELECT count(*) FROM study_sessions) = ${count}
           BEGIN SELECT (${endless}); END`,
        )
        .close();
    },
  };
}

export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // One whose parent has gone may never be collected.
    return !fs.existsSync("/proc") || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
