// Prints the microseconds that an answer of a form's recorded walks takes, and the share of verdicts that are as recorded.
// Arguments: casts and a spec, or odk and an XForm; then the walks.
import fs from "node:fs";
import { createRequire } from "node:module";

const PHASE_MS = 1500;
const [who, form, walksFile] = process.argv.slice(2);
const { walks, today, unchecked, repeats } = JSON.parse(fs.readFileSync(walksFile, "utf8"));
const split = (element) => /^(.*?)(?:\((\d+)\))?$/.exec(element).slice(1);

/** Each gives a function that plays a walk. It returns the milliseconds in all and in answers, and how many verdicts agree. */
const PLAYERS = {
  // Starting the dialogue and making the stored record are never left out of the time.
  async casts() {
    const { loadSpec, startDialogue } = await import("../../../dist/library.mjs");
    const spec = loadSpec(form);
    const start = () => startDialogue(spec, { transaction: spec.transactions[0], today });
    const scriptOf = (walk) => {
      const [dialogue, asked, script] = [start(), new Map(walk.asked), []];
      for (let isStored = false; !isStored;) {
        const { element } = dialogue.prompt;
        const [name, row] = split(element);
        const other = name in repeats ? (row <= (walk.rows[name] ?? 0) ? "y" : "n") : unchecked[name];
        for (const [text, isTaken] of asked.get(element) ?? [[other]]) {
          isStored = dialogue.answer(text).some(({ type }) => type === "record-stored");
          script.push([text, isTaken]);
        }
      }
      return script;
    };
    const scripts = new Map(walks.map((walk) => [walk, scriptOf(walk)]));
    return (walk) => {
      const started = performance.now();
      const dialogue = start();
      let agreeing = 0;
      for (const [text, isTaken] of scripts.get(walk))
        if (dialogue.answer(text).every(({ type }) => type !== "answer-refused") === isTaken) agreeing++;
      const ms = performance.now() - started;
      return [ms, ms, agreeing];
    };
  },

  // Answers are adding rows, setting values and reading their verdicts. The rest is making an instance and its payload.
  async odk() {
    const { JSDOM } = await import("jsdom");
    const { window } = new JSDOM("");
    for (const name of "DOMParser XMLSerializer Node Document XMLDocument Element Attr Text Comment document".split(
      " ",
    ))
      globalThis[name] = window[name];
    Object.assign(globalThis, { require: createRequire(import.meta.url), __dirname: "." });
    const ahead = Date.parse(`${today}T12:00:00Z`) - Date.now();
    const realNow = Date.now;
    Date.now = () => realNow() + ahead;
    globalThis.Date = new Proxy(Date, {
      construct: (Real, parts) => new Real(...(parts.length > 0 ? parts : [Real.now()])),
    });
    const { loadForm } = await import("@getodk/xforms-engine");
    const loaded = await loadForm(fs.readFileSync(form, "utf8"), { missingResourceBehavior: "BLANK" });
    const nodesIn = (node) => [node, ...(node.currentState.children ?? []).flatMap(nodesIn)];
    const nameOf = ({ currentState: { reference } }) =>
      reference.split("/").at(-1) + [...reference.matchAll(/\[(\d+)\]/g)].map(([, row]) => `(${row})`).join("");
    const enter = (node, text) => {
      const codes = (node.selectType === "select1" ? [text] : text.split(" ")).filter(Boolean);
      if (node.nodeType === "select") node.selectValues(codes);
      else if (node.nodeType === "rank") node.setValues(codes);
      // It holds a month or a year as its first day.
      else if (node.valueType === "date") node.setValue(text ? `${text}-01-01`.slice(0, 10) : null);
      else node.setValue(node.nodeType === "trigger" ? text !== "" : text || (node.valueType === "string" ? "" : null));
      return (
        node.validationState.violation === null &&
        (node.nodeType !== "select" || node.currentState.value.length === codes.length)
      );
    };
    return async (walk) => {
      const opening = performance.now();
      const { root } = await loaded.createInstance();
      const opened = performance.now();
      let [nodes, ms, agreeing] = [new Map(), 0, 0];
      const timed = (work) => {
        const started = performance.now();
        try {
          return work();
        } catch {
          // It throws for a value that does not suit the question's type.
          return false;
        } finally {
          ms += performance.now() - started;
        }
      };
      const find = (element) => {
        // A count that changes makes its rows anew.
        if (!nodes.has(element) || element.endsWith(")"))
          nodes = new Map(nodesIn(root).map((node) => [nameOf(node), node]));
        return nodes.get(element);
      };
      for (const [element, tries] of walk.asked) {
        const [name] = split(element);
        while (!find(element)) {
          const range = nodes.get(Object.keys(repeats).find((repeat) => repeats[repeat].includes(name)));
          if (timed(() => range.addInstances()) === false) throw new Error(`There is no ${element}.`);
        }
        const node = find(element);
        for (const [text, isTaken] of tries) if (timed(() => enter(node, text)) === isTaken) agreeing++;
      }
      const closing = performance.now();
      await root.prepareInstancePayload();
      return [opened - opening + ms + performance.now() - closing, ms, agreeing];
    };
  },
};

const play = await PLAYERS[who]();

/** Plays whole walks, in turn, from the first. */
async function phase(mostWalks) {
  let [ms, answeringMs, answers, agreeing] = [0, 0, 0, 0];
  for (let done = 0; done < mostWalks || (who === "casts" && ms < PHASE_MS); done++) {
    const walk = walks[done % walks.length];
    const [time, answering, agreed] = await play(walk);
    ms += time;
    answeringMs += answering;
    agreeing += agreed;
    answers += walk.asked.reduce((count, [, tries]) => count + tries.length, 0);
  }
  return { each: (1000 * ms) / answers, answerAlone: (1000 * answeringMs) / answers, agreeing: agreeing / answers };
}

// The first only warms up.
await phase(2);
console.log(JSON.stringify(await phase(walks.length)));
