// Which page of a web form each field belongs on. The client leaves out the pages on which nothing applies.
import { type FormSection, nameInRows, pathOf, writtenName } from "../../spec/sections.ts";
import { type Field, isAsked, type Transaction } from "../../spec/spec.ts";

/** A page's name, and how many of a field's rows tell its copies apart. */
type PageTemplate = readonly [name: string, depth: number];

const templates = new WeakMap<Transaction, ReadonlyMap<string, PageTemplate>>();

/**
 * Neighbours with the same key share a page. With none, the field has no page of its own: the whole form is one page, or
 * it is only shown, and goes with the question after it.
 */
export function pageKey(activity: Transaction, step: Field): string | undefined {
  if (activity.form === "one-page") return undefined;
  if (!templates.has(activity)) templates.set(activity, pageTemplates(activity));
  const [name, depth] = templates.get(activity)?.get(writtenName(step)) ?? [];
  return name === undefined ? undefined : nameInRows(name, pathOf(step).slice(0, depth));
}

/** The sections around a field, the outermost first. */
export function sectionsAround({ section }: Field): FormSection[] {
  const sections: FormSection[] = [];
  for (let own = section; own; own = own.parent) sections.unshift(own);
  return sections;
}

/** The outermost section around a field that is kept on one page. The offer of a row comes between a section's pages. */
export function sectionOfPage({ form }: Transaction, step: Field): FormSection | undefined {
  return sectionsAround(step).find((own) => own !== step.opens && (own.together ?? form === "page-per-section"));
}

function pageTemplates(activity: Transaction): Map<string, PageTemplate> {
  const pages = new Map<string, PageTemplate>();
  const isInMatrix = ({ element }: Field): boolean => element.control?.startsWith("matrix") ?? false;
  let last: Field | undefined;
  for (const step of activity.steps.filter(({ hidden, isHeading }) => !hidden && !isHeading)) {
    const { name } = step.element;
    const section = sectionOfPage(activity, step);
    const own: PageTemplate = [name, step.section?.repeating.length ?? 0];
    const continuesRun =
      last !== undefined &&
      last.section === step.section &&
      !(last.opens ?? step.opens) &&
      (activity.form === "page-per-section" || (isInMatrix(last) && step.element.control === "matrix"));
    if (section) pages.set(name, [`section ${section.name}`, section.repeating.length]);
    else if (continuesRun) pages.set(name, pages.get(last?.element.name ?? "") ?? own);
    else if (isAsked(step) || activity.form === "page-per-section") pages.set(name, own);
    last = step;
  }
  return pages;
}
