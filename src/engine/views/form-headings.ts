// The headings that a field of a web form stands under, and what its rows offer.
import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import { type FormSection, nameInRows, pathOf, repeatsAround, type RowPath } from "../../spec/sections.ts";
import type { Transaction } from "../../spec/spec.ts";
import { say } from "../../spec/wording/say.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { sectionOfPage, sectionsAround } from "./form-pages.ts";
import { filledText, richText, type TextContext } from "./form-text.ts";
import type { FormHeading, SheetField } from "./sheet.ts";

type RecordContext = TextContext & { readonly evaluator: RecordEvaluator };

/** A section with no heading has none here, unless it repeats: its rows must be told apart. */
export function headingsOver(context: RecordContext): FormHeading[] | undefined {
  const headings = sectionsAround(context.step).flatMap((section) => {
    if (section === context.step.opens) return offerHeading(context, section) ?? [];
    return section.rows ? rowHeading(context, section) : (plainHeading(context, section) ?? []);
  });
  return headings.length > 0 ? headings : undefined;
}

function pathIn({ step }: TextContext, section: FormSection): RowPath {
  return pathOf(step).slice(0, section.repeating.length);
}

function plainHeading(context: RecordContext, section: FormSection): FormHeading | undefined {
  const { name, heading, markedHeading } = section;
  if (heading === undefined) return undefined;
  // What the heading names is looked for from its own section, and not from the field's.
  const step = context.evaluator.field(nameInRows(`${name} heading`, pathIn(context, section))) ?? context.step;
  const own = { ...context, step };
  const text = filledText(own, heading).trim();
  return text === ""
    ? undefined
    : { id: nameInRows(name, pathIn(context, section)), text, rich: richText(own, heading, markedHeading) };
}

function rowHeading(context: RecordContext, section: FormSection): FormHeading {
  const { spec, evaluator } = context;
  const path = pathIn(context, section);
  const [id, number] = [nameInRows(section.name, path), evaluator.rows.position(section, path)];
  const own = plainHeading(context, section);
  const heading = own ? { ...own, number } : { id, text: say(spec, "entry", { number }) };
  const { opener, fewest = 0 } = section.rows ?? {};
  const row = path.at(-1) ?? 0;
  if (!opener) return { ...heading, isCounted: true };
  if (row <= fewest) return heading;
  const shifts = hasOtherRepeat(evaluator.activity, section) && evaluator.rows.of(section, path).numbers.at(-1) !== row;
  return { ...heading, opener: id, shifts: shifts || undefined };
}

/** Under its rows an offer needs no heading. With no rows, or on a page of its own, it does. */
function offerHeading(context: RecordContext, section: FormSection): FormHeading | undefined {
  const { step, evaluator } = context;
  const { activity } = evaluator;
  const standsAlone = activity.form !== "one-page" && !sectionOfPage(activity, step);
  const isWanted = standsAlone || evaluator.rows.of(section, pathOf(step)).numbers.length === 0;
  const heading = isWanted && !hasPlaceholder(section.heading) ? plainHeading(context, section) : undefined;
  return heading && { ...heading, id: `${heading.id} offer` };
}

function hasOtherRepeat({ table }: Transaction, section: FormSection): boolean {
  const isRelated = (other: FormSection): boolean =>
    other.repeating.includes(section) || section.repeating.includes(other);
  return [...table.sections.keys()].some((name) => {
    const other = repeatsAround(table.item(name)).at(-1);
    return other !== undefined && !isRelated(other);
  });
}

/** Of the question that adds a row of this section. */
export function offerParts(context: RecordContext, section: FormSection): Pick<SheetField, "question" | "opens"> {
  const { spec, step, evaluator } = context;
  const row = pathOf(step).at(-1);
  const { numbers, last } = evaluator.rows.of(section, pathOf(step));
  const isFirst = numbers.length === 0;
  return {
    question: filledText(context, section.rows?.add ?? say(spec, isFirst ? "add-first-entry" : "add-another-entry")),
    opens: row !== last || numbers.includes(last) ? "settled" : isFirst ? "first" : "another",
  };
}
