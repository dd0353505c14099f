import { expect, test } from "vitest";
import { expectAccessible, keys, sees, started, trialLink, useBrowser } from "../../support/browser.ts";
import { addParcels, PARCELS } from "../../support/study.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const open = useBrowser();

test("a form session is saved as a script, and the studio tests, retests and predicts", async () => {
  const w = workspace();
  addParcels(w);
  const server = await w.serve();
  const trial = await open(trialLink(server, "parcels", { mode: "form", transaction: "PARCEL" }));
  await started(trial);
  await keys(trial, "481736\tLeeds\t50\t \t12.50\n");
  await sees(trial, "There is a problem");
  await trial.getByLabel("Quantity").fill("0050");
  await trial.keyboard.press("Enter");
  await sees(trial, "Record stored.");

  const page = await open(`${server.url}/sessions/${w.json("sessions").sessions[0].session}?key=${KEY}`);
  await page.getByRole("button", { name: "Save as a script" }).click();
  await sees(page, "Saved as sessions/parcels-");
  await page.goto(`${server.url}/specs/parcels/tests`);
  await sees(page, "1 case passed and none failed");
  await page.getByRole("button", { name: "Generate tests" }).click();
  await sees(page, /cover (\d+) of \1 states/);
  await sees(page, "none failed, in 2 scripts");

  w.write("specs/parcels.yaml", PARCELS.replace('"9999",', '"9999", entry: free,'));
  await sees(page, "Expected it to be refused (QTY: numeric)");
  await expectAccessible(page);
  for (const [name, text] of [
    ["Retest", "none would now be refused and 1 now accepted"],
    ["Prediction", "M + 7K"],
  ]) {
    await page.getByRole("link", { name, exact: true }).click();
    await sees(page, text);
    await expectAccessible(page);
  }
  expect(w.json("sessions").sessions).toHaveLength(1);
});
