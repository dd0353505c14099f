import { expect, test } from "vitest";
import { expectAccessible, poll, sees, useBrowser } from "../../support/browser.ts";
import { serveHeldJobs } from "../../support/jobs.ts";
import { KEY } from "../../support/workspace.ts";

const open = useBrowser();
const button = (page, name) => page.getByRole("button", { name, exact: true });

test("a prediction shows its progress, can be cancelled and tried again, and stops when its page is left", async () => {
  const { server, states, release } = await serveHeldJobs();
  const page = await open(`${server.url}/specs/parcels/prediction?key=${KEY}`);
  await page.getByRole("progressbar", { name: "Predicting times and errors for parcels" }).waitFor();
  await expectAccessible(page);
  await button(page, "Cancel").press("Enter");
  await poll(() => page.evaluate(() => document.activeElement.textContent)).toContain("Cancelled. Nothing was");
  await expectAccessible(page);

  await button(page, "Try again").click();
  await poll(states).toEqual(["cancelled", "running"]);
  await page.getByRole("link", { name: "Retest", exact: true }).click();
  await sees(page, "Trying recorded answers on parcels");
  await poll(states).toEqual(["cancelled", "cancelled", "running"]);
  await page.goto(`${server.url}/sessions`);
  await poll(states).toEqual(["cancelled", "cancelled", "cancelled"]);

  release();
  await page.goto(`${server.url}/specs/parcels/prediction`);
  await sees(page, "M + 7K");
  expect(await page.getByRole("progressbar").count()).toBe(0);
});

test("a simulation waits its turn in view, goes on through a reload, and says what cancelling kept", async () => {
  const { w, server, ask, release, hangAfterSessions } = await serveHeldJobs();
  await ask("specs/orders/prediction");
  await ask("specs/orders/tests");
  hangAfterSessions(5);
  const page = await open(`${server.url}/studies/parcels?key=${KEY}`);
  await button(page, "Add 20 simulated participants").click();
  await sees(
    page,
    "Waiting for other work to finish: predicting times and errors for orders; running the tests of orders.",
  );
  await page.reload();
  await sees(page, "Simulating participants in parcels");
  expect(await button(page, "Add 20 simulated participants").isDisabled()).toBe(true);
  const log = w.openLog();
  release();
  await poll(() => log.studies.sessions("parcels").length).toBe(5);
  await button(page, "Cancel").click();
  await sees(page, "Cancelled. The 2 simulated participants who had finished are kept.");
  await sees(page, "Simulated (2)");
});

test("an import can be cancelled, and one that is left to run is shown to the page that opens next", async () => {
  const { server, release } = await serveHeldJobs();
  const page = await open(`${server.url}/?key=${KEY}`);
  const buffer = Buffer.from("CREATE TABLE part (code CHAR(4) NOT NULL);");
  const drop = async (name) => {
    await page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer });
    await sees(page, `Importing ${name}`);
  };
  await drop("first.sql");
  await button(page, "Cancel").click();
  await sees(page, "Cancelled. Nothing was changed.");
  await drop("second.sql");
  await page.reload();
  await sees(page, "Importing second.sql");
  release();
  await sees(page, "specs/second.yaml");
});
