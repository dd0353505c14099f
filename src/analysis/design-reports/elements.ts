import { asFacts, elementProperties, storedFields, usesIn } from "../../spec/describe/properties.ts";
import { elementTranslations } from "../../spec/describe/translations.ts";
import { defaultOf, formatOf } from "../../spec/describe/validator-texts.ts";
import { Refusal } from "../../common/refusal.ts";
import { type Element, elementName, type Spec } from "../../spec/spec.ts";
import { counted } from "../../common/text/words.ts";
import { compareNames } from "../session-reports/session-history.ts";
import { flatRows, type Report } from "../../common/report/report.ts";
import { type Choices, chosenTransactions, designFacts, having, orNull } from "./choices.ts";
import type { Properties } from "../../spec/describe/key-properties.ts";

const COLUMNS = [
  ...["name", "number", "length", "created", "creator", "proponent", "format"],
  ...["default", "constant", "checks", "description", "usedIn"],
];

export function elementsReport(spec: Spec, choices: Choices): Report {
  const uses = usesIn(spec);
  const chosen = chosenElements(spec, choices);
  const translations = elementTranslations(spec);
  const elements = chosen.map((element) => {
    const { name, number, validator, created, creator, proponent, constant, description } = element;
    const checks = Object.entries(elementProperties(element, ["checks"])).flatMap(([check, value]) =>
      value === undefined || value === "no" || constant ? [] : [value === "yes" ? check : `${check} ${value}`],
    );
    const usedIn = (uses.get(name) ?? []).map((transaction) => transaction.name).sort(compareNames);
    const [format, length] = [formatOf(validator), validator.length];
    return orNull({
      name,
      number,
      length,
      created,
      creator,
      proponent,
      format,
      default: defaultOf(element),
      constant,
      checks,
      description,
      usedIn,
    });
  });
  const unused = elements.filter(({ usedIn }) => usedIn?.length === 0).length;
  const all = spec.elements.all.length;
  const count = elements.length === all ? counted(all, "element") : `${elements.length} of ${counted(all, "element")}`;
  return {
    title: "Element dictionary",
    finding: `${count}${unused > 0 ? `, ${unused} in no transaction` : ""}.`,
    facts: designFacts(spec, choices),
    sections: elements.map((element, index) => ({
      heading: element.name ?? "",
      note: element.description ?? undefined,
      facts: asFacts({
        number: element.number ?? undefined,
        length: String(element.length),
        format: element.format ?? undefined,
        [element.constant ? "constant" : "default"]: element.default ?? undefined,
        checks: element.checks?.join("; "),
        proponent: element.proponent ?? undefined,
        creator: element.creator ?? undefined,
        created: element.created ?? undefined,
        ...otherEntries(chosen[index] as Element),
        "translated into": translations.get(element.name ?? "")?.languages.join(", "),
        "used in": element.usedIn?.join(", ") || "no transaction",
      }),
    })),
    rows: flatRows(COLUMNS, elements),
    data: {
      elements: elements.map((element, index) => {
        const { name, control, step, sliderLabels } = chosen[index] as Element;
        return { ...element, control, step, sliderLabels, translations: translations.get(name)?.texts };
      }),
    },
  };
}

/** The keys that have no column of their own, apart from the checks and the participant's texts. */
function otherEntries(element: Element): Properties {
  const entries = Object.entries(elementProperties(element, ["header", "format"]));
  return Object.fromEntries(entries.filter(([name]) => !COLUMNS.includes(name)));
}

function chosenElements(spec: Spec, { from, to, proponent, application, order = "name" }: Choices): Element[] {
  const byNumber = order.toLowerCase() === "number";
  if (!byNumber && order.toLowerCase() !== "name")
    throw new Refusal("bad-option", `Elements are put in order of name or number, not "${order}".`);
  if (from !== undefined && to !== undefined && compareNames(from, to) > 0)
    throw new Refusal("bad-option", `The numbers run backwards, from ${from} to ${to}.`);
  const held = new Set(chosenTransactions(spec, { application }).flatMap(storedFields).map(elementName));
  const inRange = (number: string | undefined): boolean =>
    number === undefined
      ? (from ?? to) === undefined
      : compareNames(from ?? number, number) <= 0 && compareNames(number, to ?? number) <= 0;
  const numberOrder = ({ number: a }: Element, { number: b }: Element): number =>
    a === undefined || b === undefined ? Number(a === undefined) - Number(b === undefined) : compareNames(a, b);
  return having(spec.elements.all, "proponent", proponent, (element) => element.proponent)
    .filter(({ name, number }) => inRange(number) && (application === undefined || held.has(name)))
    .sort((a, b) => (byNumber && numberOrder(a, b)) || compareNames(a.name, b.name));
}
