import type * as z from "zod";
import type { BuiltElement } from "../build-element.ts";
import { findElement } from "../place-fields.ts";
import type { ChoiceList } from "../../choice-list.ts";
import { need } from "../../expression/value.ts";
import type { listingFormat } from "../../format/application-format.ts";
import { Names } from "../../names.ts";
import type { Transaction } from "../../spec.ts";
import type { Written } from "../../yaml/read-shape.ts";
import type { YamlNode } from "../../yaml/yaml-node.ts";
import { listingActivity } from "./activities.ts";
import { compileOrReport, formulaAt, templateAt } from "../../logic/formulas.ts";
import { findLinkedTable } from "./link-tables.ts";
import type { Formula, ListingColumn } from "../../logic/logic.ts";
import type { Table } from "../../logic/table.ts";
import { plainText } from "../../logic/templates.ts";
import { hasPlaceholder } from "../../logic/placeholders.ts";
import { compileFormula, type FormulaContext } from "../../logic/vocabulary.ts";

type WrittenListing = Written<z.output<typeof listingFormat>>;
type WrittenColumn = NonNullable<WrittenListing["across"]>;

/** A listing is chosen like a transaction, and its parameters are asked for like fields. */
export function buildListing(
  name: string,
  written: WrittenListing,
  node: YamlNode,
  elements: Names<BuiltElement>,
  tables: Names<Table>,
  lists: Names<ChoiceList>,
): Transaction {
  const from = written.from === undefined ? undefined : findLinkedTable(written.from, tables, node.at("from"));
  const parameters = [written.ask ?? []].flat().flatMap((asked, index) => {
    const at = node.at("ask").at(index);
    const built = asked === undefined ? undefined : findElement(asked, at, elements);
    if (built && (from?.field(built.name) || built.element.secret))
      at.error(
        "bad-parameter",
        `${built.name} is secret, or a field of ${from?.name} too, so it cannot be a parameter.`,
        "Ask for an element of another name.",
      );
    return built ? [built] : [];
  });
  const activity = listingActivity(name, [...new Set(parameters)], node);
  if (!from) return activity;
  from.isRead = true;

  const context: FormulaContext = {
    table: from,
    tables,
    lists,
    parameters: new Names(parameters.map(({ element }) => element)),
  };
  const columnsAt = (key: "columns" | "by" | "across"): ListingColumn[] =>
    [written[key] ?? []]
      .flat()
      .flatMap((entry, index) => (entry ? column(entry, node.at(key).at(index), context) : undefined) ?? []);
  const [by, [across], given] = [columnsAt("by"), columnsAt("across"), columnsAt("columns")];
  const everyField = (): ListingColumn[] =>
    from.fields
      .filter(({ element }) => !element.secret)
      .flatMap(({ element }) => column(element.name, node, context) ?? []);
  const sort = [written.sort ?? []].flat().flatMap((entry = "", index) => {
    const [, source = "", direction] = /^(.*?)(?:\s+(asc|desc)(?:ending)?)?$/is.exec(entry) ?? [];
    const value = compileOrReport(node.at("sort").at(index), () => valueFormula(source, context));
    return value ? [{ value, descending: direction?.toLowerCase() === "desc" }] : [];
  });
  if (written.across && !written.by)
    node.at("across").error("missing-key", "A cross-tab needs rows as well as columns.", 'Add "by".');
  const listing = {
    name,
    title: templateAt(node.at("title"), written.title, context) ?? plainText(name),
    from,
    where: formulaAt(node, "where", context, "boolean"),
    sort,
    columns: written.columns || across ? given : everyField(),
    by,
    across,
    details: written.details ?? true,
  };
  return { ...activity, listing };
}

function column(written: WrittenColumn, node: YamlNode, context: FormulaContext): ListingColumn | undefined {
  const {
    value: source,
    heading,
    total,
  } = typeof written === "string" ? { value: written, heading: undefined, total: undefined } : written;
  if (source === undefined) return undefined;
  return compileOrReport(typeof written === "string" ? node : node.at("value"), () => {
    const value = valueFormula(source, context);
    if (total === "sum" || total === "mean") need(value, "number", `A ${total}`);
    return { heading: heading ?? source.replace(/\$\{([^}]*)\}/g, "$1"), value, total };
  });
}

/** A field's bare name, or an expression. */
function valueFormula(source: string, context: FormulaContext): Formula {
  return compileFormula(
    hasPlaceholder(source) || /^(?:[\d.]+|today)$/i.test(source) ? source : `\${${source}}`,
    context,
  );
}
