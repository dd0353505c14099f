// Prints the most megabytes that a process and all its descendants had together. Arguments: its ID, and how many
// milliseconds to watch for.
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

const [pid, ms] = process.argv.slice(2).map(Number);
let most = 0;
for (; performance.now() < ms; await sleep(1000)) {
  const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const rows = lines.map((line) => line.trim().split(/ +/).map(Number));
  const family = rows.filter(([own]) => own === pid);
  for (const [parent] of family) family.push(...rows.filter(([, own]) => own === parent));
  most = Math.max(
    most,
    family.reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0),
  );
}
console.log(most);
