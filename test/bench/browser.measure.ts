// A participant's page in Chromium, with its processor slowed four times.
import fs from "node:fs";
import { test } from "vitest";
import { trialLink, useBrowser } from "../support/browser.ts";
import { connect, START } from "../support/socket.ts";
import { KEY, workspace } from "../support/workspace.ts";
import { judged, median, percentile, say, shown } from "./figures.ts";
import { importRealForm, realFile, WHO_FORM } from "./real-forms.ts";

const SLOWED = 4;
const open = useBrowser();

/**
 * Runs in the page. It times each key and click to the end of the first frame painted after it. If the page then asks
 * the server what follows, the time runs on to the frame after that reply.
 */
function watchPage() {
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  let replied;
  let awaited;
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (text) {
    const { type, n } = JSON.parse(text);
    if (type === "input")
      replied = new Promise((done) => {
        const listen = ({ data }) => JSON.parse(data).n >= n && (this.removeEventListener("message", listen), done());
        this.addEventListener("message", listen);
      });
    return send.call(this, text);
  };
  const time = async ({ timeStamp }) => {
    replied = undefined;
    await new Promise((done) => requestAnimationFrame(done));
    const reply = replied;
    await new Promise((done) => setTimeout(done));
    if (reply) await reply.then(painted);
    return performance.now() - timeStamp;
  };
  for (const type of ["keydown", "mouseup"]) addEventListener(type, (event) => (awaited = time(event)), true);
  window.lastWait = () => awaited;
  window.firstPage = new Promise((done, fail) => {
    const watch = new MutationObserver(() => {
      const refusal = document.querySelector(".banner.bad");
      if (refusal) fail(new Error(refusal.textContent));
      if (!document.querySelector(".question, .screen")) return;
      watch.disconnect();
      void painted().then(() => done(performance.now()));
    });
    watch.observe(document, { subtree: true, childList: true });
  });
}

async function slowedPage(link) {
  const page = await open(undefined, { viewport: { width: 1280, height: 900 } });
  await page.addInitScript(watchPage);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Emulation.setCPUThrottlingRate", { rate: SLOWED });
  await page.goto(link);
  const waits = { key: [], choice: [], "page turn": [] };
  const note = async (kind) => waits[kind].push(await page.evaluate(() => window.lastWait()));
  return {
    page,
    waits,
    firstPage: await page.evaluate(() => window.firstPage),
    async press(keys) {
      for (const key of keys) {
        await (key.length === 1 ? page.keyboard.type(key) : page.keyboard.press(key));
        await note("key");
      }
    },
    /** `find` runs in the page, and gives the control. Playwright's own search would slow the page more than we do. */
    async click(find, argument, kind = "choice") {
      const control = await page.waitForFunction(find, argument, { polling: 50, timeout: 20_000 });
      const { x, y } = await control.evaluate(async (own) => {
        // Questions may still be appearing above it.
        for (let last; ;) {
          own.scrollIntoView({ block: "center" });
          await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
          const box = own.getBoundingClientRect();
          if (box.y + scrollY === last) return box.toJSON();
          last = box.y + scrollY;
        }
      });
      await page.mouse.click(x + 8, y + 8);
      await note(kind);
    },
  };
}

function report(what, { firstPage, waits }) {
  judged(`${what}, the first page from a cold server`, firstPage, { most: 2000 }, " ms");
  for (const [kind, times] of Object.entries(waits)) {
    if (times.length === 0) continue;
    say(`      ${times.length} ${kind}s: median ${shown(median(times))} ms, p95 ${shown(percentile(times, 0.95))} ms`);
    judged(`${what}, the slowest ${kind}`, Math.max(...times), { most: 100 }, " ms");
  }
}

/** The form's longest recorded walk, as each question's accepted answer. */
function longestWalk(name) {
  const { walks } = JSON.parse(fs.readFileSync(realFile(name, "walks.json"), "utf8"));
  const [{ asked }] = walks.toSorted((a, b) => b.asked.length - a.asked.length);
  return asked.map(([element, tries]) => [element, tries.at(-1)[0]]);
}

async function serveRealForm(name) {
  const w = workspace();
  const [{ name: transaction }] = w.json("report", "transactions", "--spec", importRealForm(w, name)).transactions;
  const server = await w.serve();
  return { w, server, transaction };
}

test.each(WHO_FORM)("%s in form mode, and its replay", async (name) => {
  const { w, server, transaction } = await serveRealForm(name);
  const trial = await slowedPage(trialLink(server, name, { mode: "form", transaction }));
  const { sheet } = await (
    await connect(server)
  ).ask({ ...START, spec: name, user: "first", mode: "form", transaction });
  for (const [element, answer] of longestWalk(name)) {
    const { control, multiple } = sheet.fields.find((field) => field.element === element);
    const question = `[data-field="${element}"]`;
    const click = (selector, kind) => trial.click((own) => document.querySelector(own), selector, kind);
    while (!(await trial.page.evaluate((own) => document.querySelector(own) !== null, question)))
      await click(".page-actions .primary", "page turn");
    if (answer === "") continue;
    if (multiple || control === "radios")
      for (const code of answer.split(/[ ,]/)) await click(`${question} [value="${code}"]`);
    else if (control === "picker") await trial.page.locator(`${question} input`).fill(answer);
    else {
      await click(`${question} :is(input, textarea)`);
      await trial.press([...answer]);
    }
  }
  report(`${name} in form mode`, trial);
  // A slowed page keeps a core busy for as long as it is open.
  await trial.page.close();

  const next = await slowedPage(trialLink(server, name, { mode: "form", transaction, user: "next" }));
  judged(
    `${name} in form mode, the first page once the server has read the form`,
    next.firstPage,
    { most: 2000 },
    " ms",
  );
  await next.page.close();

  const sessions = w.json("sessions").sessions;
  const { session } = sessions.find(({ user }) => user === "DH");
  const replay = await slowedPage(`${server.url}/sessions/${session}/replay?key=${KEY}`);
  await replay.page.getByLabel("Timeline").focus();
  await replay.press(["End", ...Array(20).fill("ArrowLeft"), ...Array(20).fill("ArrowRight")]);
  const [, ...steps] = replay.waits.key;
  say(
    `      Its replay: the first page ${shown(replay.firstPage)} ms; a step along the timeline, median ${shown(median(steps))} ms, slowest ${shown(Math.max(...steps))} ms`,
  );
});

test.each(WHO_FORM.flatMap((name) => ["screen", "block"].map((mode) => [name, mode])))(
  "%s in %s mode",
  async (name, mode) => {
    const { server, transaction } = await serveRealForm(name);
    const trial = await slowedPage(trialLink(server, name, { mode, transaction }));
    for (const [, answer] of longestWalk(name).slice(0, 14)) await trial.press([...answer, "Tab"]);
    report(`${name} in ${mode} mode`, trial);
  },
);

async function madeForm(elements, fields) {
  const w = workspace();
  w.write("specs/made.yaml", JSON.stringify({ casts: 1, elements, transactions: { T: { fields } } }, null, 1));
  return slowedPage(trialLink(await w.serve(), "made", { mode: "form", transaction: "T" }));
}

test("a choice that opens 500 questions, and one that closes them", async () => {
  const names = Array.from({ length: 500 }, (_, n) => `Q${n}`);
  const values = { y: "Yes", n: "No", d: "Doesn't know", r: "Refused" };
  const trial = await madeForm(
    Object.fromEntries(["GATE", ...names].map((name) => [name, { prompt: `Question ${name}`, values }])),
    ["GATE", ...names.map((element) => ({ element, when: '${GATE} = "y"' }))],
  );
  for (let round = 0; round < 3; round++) {
    await trial.click(() => document.querySelector("[value=y]"));
    await trial.click(() => document.querySelector("#field-500"));
    await trial.click(() => document.querySelector("[value=n]"));
  }
  report("500 questions behind one choice", trial);
});

const places = (length) => Object.fromEntries(Array.from({ length }, (_, n) => [`p${n}`, `Vallée ${n * 7}`]));

test("one of 20,000 choices", async () => {
  const trial = await madeForm({ PLACE: { values: places(20_000) }, NOTE: {} }, ["PLACE", "NOTE"]);
  await trial.press([..."vallee 1393", "ArrowDown", "ArrowDown", "Enter", "Tab", ..."seen"]);
  report("One of 20,000 choices", trial);
});

test("several of 2,000 choices", async () => {
  const trial = await madeForm({ PLACE: { values: places(2000), multiple: true }, NOTE: {} }, ["PLACE", "NOTE"]);
  for (const index of [0, 30, 500, 1999, 1000, 1])
    await trial.click((at) => document.getElementsByClassName("option")[at], index);
  report("Several of 2,000 choices", trial);
});
