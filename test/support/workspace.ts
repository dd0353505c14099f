import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import Database from "better-sqlite3";
import { onTestFinished } from "vitest";
import { EventLog } from "../../src/log/event-log.ts";
import { SHOP, SHOP_FILES } from "./shop.ts";
import { ORDERS, SHEETS } from "./specs.ts";

export const CASTS = path.resolve("dist/casts.js");
export const KEY = "test-key-0123456789";

/** A scratch workspace with the example specs and `orders`, driven through the built command. */
export function workspace() {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "casts-test-")));
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }));
  fs.cpSync("specs", path.join(dir, "specs"), { recursive: true });
  const file = (name) => path.join(dir, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(file(name)), { recursive: true });
    fs.writeFileSync(file(name), content);
    return name;
  };
  write("specs/orders.yaml", ORDERS);
  write("specs/sheets.yaml", SHEETS);
  write("specs/shop.yaml", SHOP);
  write("specs/items.csv", SHOP_FILES["items.csv"]);

  const casts = (args, lines = []) => {
    const input = Buffer.isBuffer(lines) ? lines : lines.map((line) => `${line}\n`).join("");
    return spawnSync(process.execPath, [CASTS, ...args], {
      cwd: dir,
      input,
      encoding: "utf8",
      timeout: 240_000,
      maxBuffer: 2 ** 28,
    });
  };
  return {
    dir,
    file,
    write,
    casts,
    read: (name) => fs.readFileSync(file(name), "utf8"),
    json: (...args) => JSON.parse(casts([...args, "--format", "json"]).stdout),
    serve: (options) => serve(dir, options),
    /** The stored events of the latest session. */
    events: () => EventLog.reading(file("sessions/casts.db"), (log) => log.events(log.latestSession())),
    /** Makes every write to the log fail, until the returned function is called. */
    jamLog() {
      const run = (sql) => new Database(file("sessions/casts.db")).exec(sql).close();
      run("CREATE TRIGGER jam BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'jammed'); END");
      return () => run("DROP TRIGGER jam");
    },
    openLog() {
      const log = new EventLog(file("sessions/casts.db"));
      onTestFinished(() => log.close());
      return log;
    },
    /** Every byte that CASTS has written, to look for what must not be there. */
    everythingStored: () =>
      ["sessions", "reports"]
        .filter((folder) => fs.existsSync(file(folder)))
        .flatMap((folder) =>
          fs.readdirSync(file(folder)).map((name) => fs.readFileSync(file(`${folder}/${name}`), "latin1")),
        )
        .join(""),
  };
}

/** A scratch copy of a frozen workspace of test/fixtures. */
export function thawed(version) {
  const w = workspace();
  fs.rmSync(w.file("specs"), { recursive: true });
  fs.cpSync(`test/fixtures/${version}/workspace`, w.dir, { recursive: true });
  return w;
}

function serve(dir, { port = 0, key = KEY, args = [], nodeArgs = [] } = {}) {
  return listening([...nodeArgs, CASTS, "serve", "--port", String(port), ...args], dir, { CASTS_KEY: key });
}

/** Starts Node, and waits until it prints an address. */
export async function listening(args, cwd, env = {}) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const exited = once(child, "exit");
  const stop = async (signal = "SIGKILL") => {
    child.kill(signal);
    return (await exited)[0];
  };
  onTestFinished(() => stop());
  let output = "";
  const [link, url] = await new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      const found = /(http:\/\/127\.0\.0\.1:\d+)\S*(?=\s)/.exec((output += chunk));
      if (found) resolve(found);
    });
    void exited.then(() => reject(new Error(`The server stopped before it printed its address: ${stderr}`)));
  });
  return { url, link, port: new URL(url).port, pid: child.pid, stop, complaints: () => stderr };
}
