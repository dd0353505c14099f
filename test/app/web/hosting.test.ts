import fs from "node:fs";
import { expect, test } from "vitest";
import { enter, poll, sees, startTrial, useBrowser } from "../../support/browser.ts";
import { begin } from "../../support/socket.ts";
import { addParcels } from "../../support/study.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const open = useBrowser();

test("after a backup is restored, an open page says so and goes on from there", async () => {
  const { w, server, page, values } = await startTrial(open, "orders", "prompt", "ORDER");
  await enter(page, "1111", "", "kept");
  await sees(page, "1 record stored");
  w.casts(["sessions", "backup", "copy.db"]);
  await enter(page, "2222", "", "lost");
  await sees(page, "2 records stored");
  await server.stop("SIGTERM");
  fs.copyFileSync(w.file("copy.db"), w.file("sessions/casts.db"));
  await w.serve({ port: server.port });
  await sees(page, "gone back to an earlier point");
  await page.getByRole("button", { name: "Continue here" }).click();
  await sees(page, "1 record stored");
  await enter(page, "3333", "", "new");
  await poll(() => values().map((own) => own.at(-1))).toEqual(["kept", "new"]);
});

test("a full server tells a newcomer to a study, who can start once there is room", async () => {
  const w = workspace();
  addParcels(w);
  const server = await w.serve({ args: ["--max-sessions", "1"] });
  const other = await begin(server);
  const page = await open(`${server.url}/study/parcels?key=${KEY}`);
  const agree = () => page.getByRole("button", { name: "I agree, start" }).click();
  await agree();
  await sees(page, "limit of 1 open session; try again later");
  other.socket.close();
  await other.closed;
  // The server has room only once it has seen the socket close, which may be later than its client has.
  const [button, document] = [page.getByRole("button", { name: "I agree, start" }), page.getByText("481736")];
  do {
    await agree();
    await button.or(document).first().waitFor();
  } while (
    !(await document
      .first()
      .waitFor({ timeout: 2000 })
      .then(
        () => true,
        () => false,
      )) &&
    (await button.isVisible())
  );
  await sees(page, "481736");
  expect(w.openLog().studies.sessions("parcels")).toHaveLength(1);
});
