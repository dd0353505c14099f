import { expect, test } from "vitest";
import { CLINIC } from "../../support/languages.ts";
import { begin, connect, START } from "../../support/socket.ts";
import { workspace } from "../../support/workspace.ts";

test("a refusal keeps its code, and is in the participant's language as far as that is known", async () => {
  const w = workspace();
  w.write("specs/clinic.yaml", CLINIC);
  const server = await w.serve();
  const start = { ...START, spec: "clinic", transaction: "visit" };
  const refusal = async (more) => (await connect(server)).ask({ ...start, ...more });
  expect(await refusal({ key: "wrong", language: "es" })).toMatchObject({
    code: "bad-key",
    message: "Este enlace no funciona. Pida uno nuevo a quien se lo envió.",
  });
  expect((await refusal({ language: "fr", transaction: "nope" })).message).toMatch(/^Ce formulaire.*"nope"/);
  expect((await refusal({ transaction: "nope" })).message).toMatch(/^There is no transaction "nope"/);

  const first = await begin(server, start);
  await first.ask({ type: "input", n: 1, language: "fr" });
  await (await connect(server)).ask(first.resume);
  expect(await first.next()).toMatchObject({ code: "taken-over", message: "Cette session a été reprise ailleurs." });
});
