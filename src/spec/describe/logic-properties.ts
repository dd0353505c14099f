// An application's logic in a designer's terms.
import { FIELD_KEYS, sourceOf } from "../format/field-keys.ts";
import type { Formula, Listing, ListingColumn, Menu, Rule } from "../logic/logic.ts";
import { type FormSection, isSection, itemsWithin, nameOfItem } from "../sections.ts";
import type { Field, Transaction } from "../spec.ts";
import { keyProperties, type Properties } from "./key-properties.ts";
import { sectionText } from "./properties.ts";

const joined = (texts: readonly (string | undefined)[], between = ", "): string | undefined =>
  texts.filter(Boolean).join(between) || undefined;

export function fieldLogicProperties({ logic, table, steps }: Transaction, field: Field): Properties {
  const { element, repeats } = field;
  const own = logic?.fields.get(element.name);
  const built = {
    ...own,
    // A section's condition is listed once, with the section.
    when: own?.when.filter(({ section }) => !section),
    link: table.links.get(element.name),
    isVerified: steps.some(({ secondTypingOf: again }) => again === element.name),
  };
  return {
    section: sectionText(field.section),
    ...keyProperties(FIELD_KEYS, ["logic"], field, built),
    group: repeats?.row === 1 ? `${repeats.group}, ${repeats.fewest}–${repeats.most} rows` : undefined,
  };
}

/** A transaction's sections, rules, effects and notes. One that applies to each row of a group is listed once. */
export function ruleProperties(transaction: Transaction): Properties {
  const { logic, steps } = transaction;
  const onlyWhen = (when: readonly Formula[]): string =>
    when.length > 0 ? ` when ${joined(when.map(sourceOf), " and ")}` : "";
  const firstOfEach = <T extends { name: string }>(items: readonly T[] = []): T[] =>
    items.filter(({ name }, index) => items.findIndex((other) => other.name === name) === index);
  const said = ({ message }: Rule): string => (message ? `: "${sourceOf(message)}"` : "");
  const checks = (logic?.rules ?? [])
    // A range is listed with its element.
    .filter((rule) => rule.isFieldCheck && rule.code !== "range")
    .map((rule) => [
      `${rule.severity === "error" ? "check" : rule.severity} on ${rule.at}`,
      `${sourceOf(rule.check)}${said(rule)}`,
    ]);
  const rules = firstOfEach(logic?.rules.filter(({ isFieldCheck }) => !isFieldCheck)).map((rule, index) => {
    const { name, check, when, at, severity } = rule;
    return [
      `${severity === "error" ? "rule" : severity} ${name === sourceOf(check) ? index + 1 : `"${name}"`}`,
      `${sourceOf(check)}${onlyWhen(when)}${at ? `, at ${at}` : ""}${said(rule)}`,
    ];
  });
  const effects = firstOfEach(logic?.effects).map(({ name, to, when }) => [
    `effect on ${name}`,
    `${sourceOf(to)}${onlyWhen(when)}`,
  ]);
  const notes = steps
    .filter(({ role, repeats, isHeading }) => role === "note" && !isHeading && (repeats?.row ?? 1) === 1)
    .map(({ element }) => [element.name, `"${element.prompt}"`]);
  const sections = itemsWithin(transaction.table.root)
    .filter(isSection)
    .map((section) => [`section ${section.name}`, describeSection(transaction, section)]);
  return Object.fromEntries([...sections, ...checks, ...rules, ...effects, ...notes]) as Properties;
}

function describeSection({ logic, table }: Transaction, section: FormSection): string {
  const { heading, rows, parent, together } = section;
  const count = sourceOf(table.sections.get(section.name)?.count);
  // Each field within it has its condition.
  const first = itemsWithin(section).find((item) => !isSection(item));
  const when = first && logic?.fields.get(nameOfItem(first))?.when.find((own) => own.section === section);
  const parts = [
    heading && `"${heading.replaceAll("\n", " / ")}"`,
    parent && `in ${parent.name}`,
    rows?.opener ? `rows on request, asked by "${rows.opener.element.prompt}"` : count && `${count} rows`,
    rows?.fewest ? `at least ${rows.fewest}` : undefined,
    rows?.most ? `at most ${rows.most}` : undefined,
    together === undefined ? undefined : together ? "kept on one page" : "split into pages",
    when && `when ${sourceOf(when)}`,
  ];
  return joined(parts) ?? "no heading";
}

export function listingProperties(
  { from, title, where, sort, columns, by, across, details, name }: Listing,
  parameters: readonly Field[],
): Properties {
  const column = ({ heading, value, total }: ListingColumn): string =>
    `${heading}${value.source === `\${${heading}}` ? "" : ` = ${sourceOf(value)}`}${total ? ` (${total})` : ""}`;
  return {
    from: from.name,
    title: title.source === name ? undefined : title.source,
    parameters: joined(parameters.map(({ element }) => element.name)),
    where: sourceOf(where),
    sort: joined(sort.map(({ value, descending }) => `${sourceOf(value)}${descending ? " desc" : ""}`)),
    columns: joined(columns.map(column)),
    by: joined(by.map(column)),
    across: across && column(across),
    summarised: details ? undefined : "yes",
  };
}

export function menuProperties({ options }: Menu): Properties {
  return Object.fromEntries(
    options.map(({ code, label, does }) => [`option ${code}`, label === does ? does : `"${label}" for ${does}`]),
  );
}
