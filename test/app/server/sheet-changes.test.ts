import { expect, test } from "vitest";
import { withChanges } from "../../../src/engine/views/sheet-changes.ts";
import { connect, START } from "../../support/socket.ts";
import { workspace } from "../../support/workspace.ts";

const HOMES = `casts: 1
elements:
  OWNS: { values: { y: Sí, n: Nö 😀 } }
  SINCE: { type: integer, prompt: 'Since when, "\${OWNS}"?' }
  AGE: { type: integer }
transactions:
  HOME:
    fields: [OWNS, { element: SINCE, when: '\${OWNS} = "y"' }, { section: PEOPLE, repeats: true, fields: [AGE] }]
`;
const peek = (element, text) => ({ answers: [{ element, text }], peek: true });
const INPUTS = [
  peek("OWNS", "y"),
  peek("SINCE", "1990"),
  peek("PEOPLE(1)", "y"),
  peek("PEOPLE(2)", "y"),
  peek("PEOPLE(1)", "n"),
  { command: "leave" },
  { choose: "HOME" },
];

test("a socket that asks for changes can make from them the sheets that any other is sent whole", async () => {
  const w = workspace();
  w.write("specs/homes.yaml", HOMES);
  const server = await w.serve();
  const viewsOf = async (more) => {
    const client = await connect(server);
    const views = [await client.ask({ ...START, spec: "homes", mode: "form", transaction: "HOME", ...more })];
    for (const [index, input] of INPUTS.entries())
      views.push(await client.ask({ type: "input", n: index + 1, ...input }));
    return views;
  };
  const [whole, changing] = [await viewsOf({}), await viewsOf({ sheetChanges: true })];

  expect(whole.filter(({ sheet, sheetChanges }) => !sheet || sheetChanges)).toEqual([]);
  expect(changing.map(({ sheet }) => sheet !== undefined)).toEqual([
    true,
    false,
    false,
    false,
    false,
    false,
    true,
    true,
  ]);
  expect(changing[1].sheetChanges).toMatchObject({
    fields: [{ keep: 1 }, { set: { question: 'Since when, "y"?', hidden: false } }],
  });
  expect(changing[2].sheetChanges).toEqual({ fields: [] });
  let sheet;
  const rebuilt = changing.map((view) => (sheet = view.sheet ?? withChanges(sheet, view.sheetChanges)));
  expect(rebuilt).toEqual(whole.map((view) => view.sheet));
  expect(rebuilt[5].fields.map(({ element }) => element).slice(2)).toEqual([
    "PEOPLE(1)",
    "PEOPLE(2)",
    "AGE(2)",
    "PEOPLE(3)",
  ]);

  const { session, token } = changing[0];
  const resumed = await (
    await connect(server)
  ).ask({ type: "resume", protocol: 1, session, token, sheetChanges: true });
  expect(resumed.sheet).toEqual(sheet);
});
