// Keeps a dashboard open and a large report coming, apart from the participants so as not to disturb their clock.
// Prints how many of each it got, and the most memory that the server and its children had together.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

const DASHBOARD_ASKS_EVERY_MS = 2000;
const { dashboard, report, key, pid, ms } = JSON.parse(process.argv[2]);
const isOver = () => performance.now() > ms;

async function asking(address, restMs) {
  let made = 0;
  for (; !isOver(); made++) {
    const [response] = await once(http.get(address, { headers: { authorization: `Bearer ${key}` } }), "response");
    if (response.statusCode !== 200) throw new Error(`${address}: ${response.statusCode}`);
    await once(response.resume(), "end");
    await sleep(restMs);
  }
  return made;
}

async function watching() {
  let most = 0;
  for (; !isOver(); await sleep(1000)) {
    const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
    const own = rows.map((row) => row.trim().split(/ +/).map(Number)).filter((row) => row.slice(0, 2).includes(pid));
    most = Math.max(
      most,
      own.reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0),
    );
  }
  return most;
}

console.log(
  JSON.stringify(await Promise.all([asking(dashboard, DASHBOARD_ASKS_EVERY_MS), asking(report, 0), watching()])),
);
