// Keeps a dashboard open and a large report coming, apart from the participants so as not to disturb their clock.
// Prints how many of each it got.
import { once } from "node:events";
import http from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

const DASHBOARD_ASKS_EVERY_MS = 2000;
const { dashboard, report, key, ms } = JSON.parse(process.argv[2]);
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

console.log(JSON.stringify(await Promise.all([asking(dashboard, DASHBOARD_ASKS_EVERY_MS), asking(report, 0)])));
