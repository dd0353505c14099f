// Text with a little styling, as a tree. It holds no HTML, so whatever draws it cannot be made to run or load anything.

export type InlineStyle = "b" | "i" | "u" | "s" | "sub" | "sup" | "small" | "big" | "span" | "a" | "bdi";
export type BlockStyle = "block" | "heading" | "bullets" | "numbers" | "item";
/** The page's own colours, which can be read in both the light and the dark scheme. */
export type TextColor = "red" | "yellow" | "green" | "cyan" | "blue" | "magenta";

export interface StyledText {
  readonly style: InlineStyle | BlockStyle;
  readonly color?: TextColor;
  /** Of a link: an http, https, mailto or tel address. */
  readonly href?: string;
  readonly parts: RichText;
}

export type RichText = readonly (string | StyledText)[];

const BLOCKS: readonly string[] = ["block", "heading", "bullets", "numbers", "item"] satisfies BlockStyle[];

export function isBlock(part: RichText[number] | undefined): boolean {
  return typeof part === "object" && BLOCKS.includes(part.style);
}

/** Without its styling, and with a line for each block. */
export function unstyled(rich: RichText): string {
  const joined = (parts: RichText): string =>
    parts
      .map((part) =>
        typeof part === "string" ? part : isBlock(part) ? `\n${joined(part.parts)}\n` : joined(part.parts),
      )
      .join("");
  return joined(rich)
    .split("\n")
    .map((line) => line.replace(/[ \t]+/g, " ").trim())
    .filter(Boolean)
    .join("\n");
}

/** The same tree, with each piece of text replaced. */
export function mapTexts(rich: RichText, replace: (text: string) => RichText): RichText {
  return rich.flatMap((part) =>
    typeof part === "string" ? replace(part) : { ...part, parts: mapTexts(part.parts, replace) },
  );
}
