// The longest recorded walk of each production XLSForm, on a phone. CASTS_WALKS is as in walks.check.ts.
import path from "node:path";
import axe from "axe-core";
import { expect, test } from "vitest";
import { inLanguage } from "../../src/spec/languages/in-language.ts";
import { loadSpec } from "../../src/spec/load-spec.ts";
import { Workspace } from "../../src/common/files/workspace.ts";
import { trialLink, useBrowser } from "../support/browser.ts";
import { answersOf, PHONE, settled, touchWalk } from "../support/touch-walk.ts";
import { isSameValue, RECORDED_FORMS } from "../support/walks.ts";
import { workspace } from "../support/workspace.ts";

const open = useBrowser();
/** With CASTS_SCREENSHOTS, each page is saved in that folder; with CASTS_LANGUAGE, the walk keeps to that language. */
const { CASTS_SCREENSHOTS: screenshots, CASTS_LANGUAGE: onlyLanguage } = process.env;
const PAGES_IN_A_LANGUAGE = 7;

/** A server that lives on the day on which the walks were recorded. */
function serveOn(w, day) {
  const shift = Date.parse(`${day}T12:00:00Z`) - Date.now();
  const preload = `const now = Date.now; Date.now = () => now() + ${shift};`;
  return w.serve({ nodeArgs: ["--import", `data:text/javascript,${encodeURIComponent(preload)}`] });
}

/** What a participant must never meet on a page. It runs in the browser. */
async function faultsOnPage(names) {
  const { violations } = await globalThis.axe.run({
    rules: { "target-size": { enabled: true } },
    resultTypes: ["violations"],
  });
  const words = document.body.innerText.split(/[^\w-]+/);
  return [
    ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    ...(document.documentElement.scrollWidth > 390 || innerWidth > 390 ? ["scrolls sideways"] : []),
    ...words.filter((word) => names.includes(word)).map((word) => `shows the name ${word}`),
    ...(document.body.innerText.match(/\$\{|\*\*|<\/?(?:b|span|br|h\d)\b|NO_LABEL|\bNaN\b|\bundefined\b/g) ?? []).map(
      (text) => `shows ${text}`,
    ),
  ];
}

test.each(RECORDED_FORMS)(
  "$name is completed by touch, and stores the right record",
  { timeout: 900_000 },
  async (form) => {
    const { name, file, recording } = form;
    const w = workspace();
    expect(w.casts(["import", file, "--out", "specs/form.yaml"]).status).toBe(0);
    const { spec } = loadSpec(new Workspace(w.dir), w.file("specs/form.yaml"));
    const walk = recording.walks.toSorted((a, b) => b.asked.length - a.asked.length)[0];
    const { answers, record } = answersOf(spec, walk, recording);
    const tags = spec.languages.map(({ tag }) => tag);
    const language = onlyLanguage ? tags.find((tag) => tag === onlyLanguage) : tags[0];
    if (!language) return;
    // Those that cannot be ordinary words, and that the form's author did not write in a text.
    const shown = tags.flatMap((tag) =>
      inLanguage(spec, tag).transactions.all[0].steps.filter(({ hidden }) => !hidden),
    );
    const source = shown
      .map(({ element }) => (element.prompt === element.name ? "" : `${element.prompt} ${element.hint}`))
      .join(" ");
    const names = spec.elements.names.filter(
      (own) => own.includes("_") && !source.replace(/\$\{.*?\}/g, "").includes(own),
    );

    const page = await open(undefined, PHONE);
    const outside = [];
    page.on(
      "request",
      (request) =>
        request.url().includes("//127.0.0.1") || request.url().startsWith("data:") || outside.push(request.url()),
    );
    await page.goto(trialLink(await serveOn(w, recording.today), "form", { mode: "form", language }));
    await settled(page);
    await page.evaluate(axe.source);
    const faults = new Set();
    const unasked = await touchWalk(page, spec, answers, async (turn) => {
      if (screenshots)
        await page.screenshot({
          path: path.join(screenshots, `${name}-${language}-${String(turn).padStart(3, "0")}.png`),
          fullPage: true,
        });
      await page.emulateMedia({ colorScheme: turn % 2 && !screenshots ? "dark" : "light" });
      for (const fault of await page.evaluate(faultsOnPage, names)) faults.add(fault);
      if (onlyLanguage || tags.length === 1 || turn % PAGES_IN_A_LANGUAGE > 0) return;
      await page.locator(".language-picker").selectOption(tags[(turn / PAGES_IN_A_LANGUAGE) % tags.length]);
      await settled(page);
    });

    expect([...faults, ...unasked, ...outside]).toEqual([]);
    const events = w.events();
    const { values } = events.find(({ type }) => type === "record-stored");
    const asked = [...answers.keys()].filter((own) => own in record);
    const differing = asked.filter((own) => !isSameValue(record[own], values[own] ?? "(absent)"));
    expect(differing.map((own) => `${own} is "${values[own]}", not "${record[own]}"`)).toEqual([]);
    expect(Object.keys(values)).toEqual(Object.keys(record));
    // A calculation that reads a label gets it in the language of the moment.
    const readsLabels = (own) =>
      spec.transactions.all[0].logic.fields.get(own.replace(/\(\d+\)$/, ""))?.compute?.source.includes("choice-name");
    const miscalculated = Object.entries(walk.calculated).filter(
      ([own, value]) => !readsLabels(own) && !isSameValue(value, values[own] ?? ""),
    );
    expect(miscalculated.map(([own, value]) => `${own} is "${values[own]}", not "${value}"`)).toEqual([]);
    expect(events[0]).toMatchObject({ type: "session-started", device: "phone" });
    expect(events.filter(({ type }) => type === "answer-refused")).toEqual([]);
  },
);
