import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "vitest";
import { PLAIN_ENV } from "../support/process.ts";
import { CASTS, workspace } from "../support/workspace.ts";
import { byTurns, judged, say, shown } from "./figures.ts";

test("to the first prompt, beside Node doing nothing", async () => {
  const { dir } = workspace();
  const until = (args, isThere) => async () => {
    const started = performance.now();
    const child = spawn(process.execPath, args, { cwd: dir, env: PLAIN_ENV });
    const closed = once(child, "close");
    await (isThere ? new Promise((done) => child.stdout.on("data", (chunk) => isThere.test(chunk) && done())) : closed);
    const ms = performance.now() - started;
    child.stdin.end();
    await closed;
    return { ms };
  };
  const [node, casts] = await byTurns(31, [
    until(["-e", "0"]),
    until([CASTS, "run", "specs/expenses.yaml", "--user", "B"], /END to finish/),
  ]);
  say(`first prompt after ${shown(casts.ms)} ms, node -e 0 ${shown(node.ms)} ms`);
  judged("the first prompt, beside node -e 0", casts.ms / node.ms, { most: 5 });
});
