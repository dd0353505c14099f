import type { ComponentChildren, JSX } from "preact";
import { isBlock, type RichText } from "../../../../common/text/rich-text.ts";

const RIGHT_TO_LEFT_LETTERS = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{1e900}-\u{1e95f}]/gu;

/**
 * By its letters as a whole. The browser's own guess goes by the first, which in a form is often that of a question's
 * number, such as "HH1."; and a text that is not translated yet must keep the direction of its own language.
 */
function directionOf(text: string): "ltr" | "rtl" | undefined {
  const own = text.match(RIGHT_TO_LEFT_LETTERS)?.length ?? 0;
  if (own === 0) return /\p{L}/u.test(text) ? "ltr" : undefined;
  return own * 4 >= (text.match(/\p{L}/gu)?.length ?? 0) ? "rtl" : "ltr";
}

/** A text of the spec. Its tree has only the styles that are drawn here, so no HTML of an author's reaches the page. */
export function StyledText({ text, rich }: { text: string; rich?: RichText }): JSX.Element {
  return <span dir={directionOf(text)}>{rich ? drawn(rich) : text}</span>;
}

/** Blocks are spans too, since a label may hold nothing else. */
function drawn(rich: RichText): ComponentChildren {
  return rich.map((part) => {
    if (typeof part === "string") return part;
    const { style, color, href, parts } = part;
    const isOwnTag = !isBlock(part) && style !== "big";
    const Tag = (isOwnTag ? style : "span") as "a";
    const link = href && { href, target: "_blank", rel: "noopener noreferrer" };
    return (
      <Tag class={isOwnTag ? undefined : `as-${style}`} style={color && { color: `var(--${color})` }} {...link}>
        {drawn(parts)}
      </Tag>
    );
  });
}
