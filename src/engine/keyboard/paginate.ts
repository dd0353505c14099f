// Sorts the fields of a sheet that apply into its pages.
import { addTo } from "../../common/sequences.ts";
import type { Mode } from "../modes.ts";
import type { Sheet, SheetField } from "../views/sheet.ts";

/** The cursor can stand in it. */
export function isOpen(field: SheetField): boolean {
  return needsAnswer(field) && field.opens !== "settled" && field.control !== "matrix-heading";
}

/** The server waits for an answer to it, if only an empty one. */
export function needsAnswer({ fixed, hidden }: SheetField): boolean {
  return fixed === undefined && !hidden;
}

/** By their numbers, from 1. A screen's pages have numbers of their own, so some may be missing. */
export function paginate({ fields, paged }: Sheet, mode: Mode): Map<number, SheetField[]> {
  const shown = fields.filter(({ hidden, opens }) => !hidden && opens !== "settled");
  if (mode === "form") return new Map((paged ? formPages(shown) : [shown]).map((page, index) => [index + 1, page]));
  const pages = new Map<number, SheetField[]>();
  for (const field of shown) addTo(pages, field.box.page, field);
  return pages;
}

function formPages(fields: readonly SheetField[]): SheetField[][] {
  const pages: SheetField[][] = [];
  const headingOf = ({ headings }: SheetField): string | undefined => headings?.at(-1)?.id;
  for (const field of fields) {
    const page = pages.at(-1);
    const last = page?.at(-1);
    const joins = last && (last.page === undefined ? headingOf(last) === headingOf(field) : last.page === field.page);
    if (joins) page?.push(field);
    else pages.push([field]);
  }
  return pages;
}
