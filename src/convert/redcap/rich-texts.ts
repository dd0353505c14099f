// REDCap's texts may hold HTML, but never Markdown: a `*` or `_` in them is only that.
import { unstyled } from "../../common/text/rich-text.ts";
import { mayHoldMarkup, withoutMarkup } from "../../spec/markup/parse-markup.ts";
import { allItems, type Draft } from "../draft/draft.ts";
import { tidyText, withoutMarkdown } from "../draft/texts.ts";

/** For a text that is never styled, such as a slider's label. */
export function plainText(html: string): string {
  return withoutMarkup(withoutMarkdown(html));
}

/** A cell as it is written. Undefined if it shows nothing. */
export function richText(cell: string | undefined): string | undefined {
  return cell !== undefined && plainText(cell).trim() !== "" ? tidyText(cell) : undefined;
}

/** Turns `markup` on if any text has HTML, and then escapes what would be taken for Markdown. Call it last. */
export function settleMarkup(draft: Draft): void {
  changeTexts(draft, (text) => {
    draft.markup ||= /[<&]/.test(text) && plainText(text) !== unstyled([text]);
    return text;
  });
  if (draft.markup)
    changeTexts(draft, (text) =>
      mayHoldMarkup(text) && withoutMarkup(text) !== plainText(text) ? withoutMarkdown(text) : text,
    );
}

function changeTexts({ transactions }: Draft, change: (text: string) => string): void {
  const items = transactions.flatMap((transaction) => allItems(transaction.items));
  for (const item of items) {
    if (item.kind === "note") item.note = change(item.note);
    if (item.kind === "section") item.heading &&= change(item.heading);
  }
  // Forms share elements.
  for (const element of new Set(items.flatMap((item) => (item.kind === "field" ? [item.element] : [])))) {
    element.prompt &&= change(element.prompt);
    element.hint &&= change(element.hint);
    element.values &&= new Map([...element.values].map(([code, label]) => [code, label && change(label)]));
  }
}
