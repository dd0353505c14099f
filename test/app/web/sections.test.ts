import { expect, test } from "vitest";
import { enter, expectAccessible, poll, sees, trialLink, useBrowser } from "../../support/browser.ts";
import { workspace } from "../../support/workspace.ts";

const open = useBrowser();

const HOUSEHOLD = `
casts: 1
title: Household
elements:
  SIZE: { type: integer, prompt: How many people? }
  NAME: { type: text, prompt: Name }
  JOB: { type: text, prompt: Job }
  PAY: { type: integer, prompt: Pay }
  TOTAL: { type: integer, prompt: Total pay }
transactions:
  T:
    fields:
      - SIZE
      - section: people
        heading: Person
        count: \${SIZE}
        fields:
          - NAME
          - { section: jobs, heading: Job, repeats: true, add: "Does \${NAME} have another job?", fields: [JOB, PAY] }
      - { element: TOTAL, compute: "sum(\${PAY})" }
`;

async function household(mode) {
  const w = workspace();
  w.write("specs/household.yaml", HOUSEHOLD);
  const page = await open(trialLink(await w.serve(), "household", { mode, transaction: "T" }));
  await sees(page, "How many people?");
  return { w, page, stored: () => w.events().find(({ type }) => type === "record-stored")?.values };
}

test("on a form, rows follow a count, and are added and removed on request", async () => {
  const { w, page, stored } = await household("form");
  await page.getByLabel("How many people?").fill("2");
  await page.getByRole("heading", { name: "Person (2)" }).waitFor();
  await page.getByLabel("Name").first().fill("Ada");
  const offer = page.getByRole("group", { name: "Does Ada have another job?" });
  for (const [index, pay] of ["10", "5"].entries()) {
    await offer.getByRole("button").click();
    await page.getByLabel("Pay").nth(index).fill(pay);
  }
  await expectAccessible(page);
  await page.getByRole("button", { name: "Remove" }).first().click();
  await page.getByRole("alert").getByRole("button", { name: "Remove" }).click();
  await poll(() => page.getByLabel("Pay").count()).toBe(1);
  await page.reload();
  await poll(() => page.getByLabel("Pay").inputValue()).toBe("5");
  await page.getByRole("button", { name: "Submit" }).click();
  await poll(stored).toMatchObject({ people: "2", "jobs(1)": "1", "PAY(1)(1)": "5", "jobs(2)": "0", TOTAL: "5" });
  expect(w.casts(["report", "data", "--format", "csv"]).stdout).toContain("PAY(1)(1)");
});

test("on a screen, the rows take their places as they are added", async () => {
  const { page, stored } = await household("screen");
  await enter(page, "1", "Ada", "y", "Cook", "10", "n");
  await poll(stored).toMatchObject({ "NAME(1)": "Ada", "JOB(1)(1)": "Cook", TOTAL: "10" });
});
