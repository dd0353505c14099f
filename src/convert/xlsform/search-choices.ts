// The appearance search(), with which SurveyCTO and Collect take choices from a CSV file. The list on the choices
// worksheet then names the file's columns, and a row of it whose name is a number is a choice of its own.
import { Unsupported } from "../unsupported.ts";
import type { FormList, FormLists } from "./form-lists.ts";
import { cellsOf, textIn } from "./form-texts.ts";
import { type ListRow, tableOf } from "./list-files.ts";
import { allOf, treeOf } from "./xpath-text.ts";

const TESTS = new Map(Object.entries({ contains: "contains", startswith: "starts-with", endswith: "ends-with" }));

/** Undefined if the appearance has no search. @throws Unsupported */
export function searchedChoices(
  lists: FormLists,
  named: FormList,
  appearance: string,
): { list: FormList; filter?: string } | undefined {
  const [call] = /\bsearch\s*\(.*\)/s.exec(appearance) ?? [];
  if (call === undefined) return undefined;
  const tree = treeOf(call);
  const args = tree?.kind === "call" ? tree.args : [];
  const [file, how, searched, , filtered] = args.map((arg) => (arg.kind === "text" ? arg.text : undefined));
  const [, , , sought, , wanted] = args.map(({ start, end }) => call.slice(start, end));
  if (file === undefined) throw new Unsupported("Its search() names no file.");
  const data = lists.inFile(`${file.replace(/\.csv$/i, "")}.csv`);
  if (!data) throw new Unsupported(`The file ${file}.csv was not given with the form.`);
  const columnsIn = (written: string | undefined): string[] =>
    (written?.split(",") ?? []).map((name) => {
      const column = data.columns.find((own) => own.toLowerCase() === name.trim().toLowerCase());
      if (column === undefined) throw new Unsupported(`${file} has no column "${name.trim()}".`);
      return column;
    });

  if ((sought && (how === undefined || !searched)) || (wanted && !filtered))
    throw new Unsupported("Its search() works out how or where to search.");
  // They get names of their own, since a file's may not be names in XPath.
  const read = [...columnsIn(sought && searched), ...columnsIn(wanted && filtered)];
  const keys = read.map((_, index) => `key${index + 1}`);
  const test = TESTS.get(how?.toLowerCase() ?? "");
  const anyOf = keys
    .slice(0, wanted ? -1 : undefined)
    .map((key) => (test ? `${test}(lower(${key}), lower(${sought}))` : `${key} = string(${sought})`));
  const filter = allOf([anyOf.join(" or "), wanted && `${keys.at(-1)} = string(${wanted})`]);

  const isFixed = (row: ListRow): boolean => /^-?\d+$/.test(row.get("name") ?? "");
  const sorted = data.rows.toSorted((a, b) => Number(a.get("sortby")) - Number(b.get("sortby")) || 0);
  const rows = named.rows.flatMap((template): ListRow[] => {
    if (isFixed(template)) return [new Map(template).set("always", "yes")];
    const [code = ""] = columnsIn(template.get("name"));
    const labelColumns = cellsOf("label", textIn(template, "label")).map(
      ([heading, cell]) => [heading, columnsIn(cell)] as const,
    );
    return sorted.map((row) => {
      const labels = labelColumns.map(
        ([heading, columns]) => [heading, columns.flatMap((column) => row.get(column) ?? []).join(" ")] as const,
      );
      const cells = read.map((column, index) => [keys[index] ?? "", row.get(column) ?? ""] as const);
      return new Map([["name", row.get(code) ?? ""], ...labels, ...cells]);
    });
  });
  const distinct = new Map(rows.filter((row) => row.get("name")).map((row) => [JSON.stringify([...row]), row]));
  return {
    list: { ...named, ...tableOf([...distinct.values()], ["name", "label", ...keys]) },
    filter: filter && named.rows.some(isFixed) ? `always or ${filter}` : filter,
  };
}
