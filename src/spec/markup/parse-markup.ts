// Reads the Markdown and simple HTML that XLSForm and REDCap authors put in labels. Anything else stays text.
import { createRequire } from "node:module";
import type MarkdownIt from "markdown-it";
import { isBlock, type RichText, type StyledText, unstyled } from "../../common/text/rich-text.ts";
import { PLACEHOLDER } from "../logic/placeholders.ts";
import { nearestColor } from "./colors.ts";

const DEEPEST = 12;
const MAY_HOLD_MARKUP = /[*_<&#\\]|\]\(/;
/** A `${NAME}` is set aside while the rest is read, so that its underscores are not taken for emphasis. */
const SET_ASIDE = /\ue000(\d+)\ue001/g;

// prettier-ignore
const STYLES = new Map<string, StyledText["style"]>(Object.entries({
  b: "b", strong: "b", i: "i", em: "i", u: "u", s: "s", del: "s", strike: "s", sub: "sub", sup: "sup", small: "small",
  big: "big", mark: "b", span: "span", font: "span", a: "a", link: "a", td: "span", th: "b",
  p: "block", div: "block", center: "block", blockquote: "block", table: "block", thead: "block", tbody: "block", tr: "block",
  h1: "heading", h2: "heading", h3: "heading", h4: "heading", h5: "heading", h6: "heading",
  ul: "bullets", ol: "numbers", li: "item",
} as const));

let reader: MarkdownIt | undefined;

/** Loaded on first use, since most specs have no markup and it would slow every command's start. */
function markdown(): MarkdownIt {
  const Reader = createRequire(import.meta.url)("markdown-it") as typeof MarkdownIt;
  return new Reader("zero", { html: true }).enable(["emphasis", "link", "image", "escape", "entity", "html_inline"]);
}

export function mayHoldMarkup(source: string): boolean {
  return MAY_HOLD_MARKUP.test(source) && MAY_HOLD_MARKUP.test(source.replace(PLACEHOLDER, ""));
}

/** Each `${NAME}` stays whole in a piece of text. What is filled in for it later is never read as markup. */
export function parseMarkup(source: string): RichText {
  if (!mayHoldMarkup(source)) return [source];
  const placeholders: string[] = [];
  const prepared = source
    .replace(PLACEHOLDER, (whole) => `\ue000${placeholders.push(whole) - 1}\ue001`)
    // ODK, unlike CommonMark, needs no space after a heading's marks, and allows one inside the marks of bold text.
    .replace(/^#{1,6}(?![#\d]) *(\S.*)$/gm, "<h1>$1</h1>")
    .replace(/(?<!\\)\*\*([^*\n]*[^*\s\\][^*\n\\]*|[^*\s\\])\*\*/g, "<b>$1</b>");
  const tree = new TreeBuilder((text) =>
    text.replace(SET_ASIDE, (whole, index) => placeholders[Number(index)] ?? whole),
  );
  for (const token of (reader ??= markdown()).parseInline(prepared, {})[0]?.children ?? []) {
    const name = token.tag === "a" ? "link" : token.tag;
    if (token.type === "html_inline") tree.addTag(token.content);
    else if (token.nesting === 1) tree.open(name, { href: token.attrGet("href") ?? undefined });
    else if (token.nesting === -1) tree.close(name);
    // An image leaves only its description.
    else tree.addText(token.content);
  }
  return tree.finish();
}

export function withoutMarkup(source: string): string {
  return mayHoldMarkup(source) ? unstyled(parseMarkup(source)) : source;
}

interface OpenTag {
  readonly name: string;
  readonly parts: (string | StyledText)[];
}

type Attributes = Partial<Record<"href" | "color" | "style" | "alt", string>>;

/** A tag that is never closed ends with the one around it, and a closing tag that was never opened is dropped. */
class TreeBuilder {
  private readonly root: OpenTag = { name: "", parts: [] };
  private readonly stack: OpenTag[] = [];

  constructor(private readonly restore: (text: string) => string) {}

  addText(text: string): void {
    const { parts } = this.stack.at(-1) ?? this.root;
    const last = parts.at(-1);
    if (typeof last === "string") parts[parts.length - 1] = last + this.restore(text);
    else if (text !== "") parts.push(this.restore(text));
  }

  addTag(html: string): void {
    const [, closes, written = ""] = /^<(\/?)([a-z][a-z\d]*)(?=[\s/>])/i.exec(html) ?? [];
    const name = written.toLowerCase();
    if (name === "br" || name === "hr") return this.addText("\n");
    if (name === "img") return this.addText(attributesOf(html).alt ?? "");
    if (!STYLES.has(name) || name === "link") return this.addText(html.startsWith("<!--") ? "" : html);
    if (closes) this.close(name);
    else if (!html.endsWith("/>")) this.open(name, attributesOf(html));
    if (closes && (name === "td" || name === "th")) this.addText(" ");
  }

  open(name: string, { href, color, style = "" }: Attributes): void {
    if ((name === "li" || name === "p") && this.stack.at(-1)?.name === name) this.close(name);
    if (this.stack.length === DEEPEST) return;
    const tag: OpenTag = { name, parts: [] };
    const written = /(?:^|;)\s*color\s*:([^;]*)/i.exec(style)?.[1] ?? color;
    const address =
      href && /^(?:https?:\/\/|mailto:|tel:)(?!.*(?:\ue000|%EE%80%80))\S+$/i.test(href) ? href : undefined;
    const own = STYLES.get(name) ?? "span";
    const isBold = own === "span" && /font-weight\s*:\s*(?:bold|[6-9]00)/i.test(style);
    const styled: StyledText = {
      style: isBold ? "b" : own === "a" && !address ? "span" : own,
      color: written === undefined ? undefined : nearestColor(written),
      href: own === "a" ? address : undefined,
      parts: tag.parts,
    };
    if (!/display\s*:\s*none/i.test(style)) (this.stack.at(-1) ?? this.root).parts.push(styled);
    this.stack.push(tag);
  }

  close(name: string): void {
    const depth = this.stack.findLastIndex((tag) => tag.name === name);
    if (depth >= 0) this.stack.length = depth;
  }

  finish(): RichText {
    return tidied(this.root.parts, true);
  }
}

function attributesOf(html: string): Attributes {
  const found = html.matchAll(/\s(href|color|style|alt)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi);
  return Object.fromEntries(
    Array.from(found, ([, name = "", ...values]) => [
      name.toLowerCase(),
      reader?.utils.unescapeAll(values.find((value) => value !== undefined) ?? ""),
    ]),
  );
}

/** Drops empty styles, and the line breaks beside a block, which has lines of its own already. */
function tidied(parts: RichText, isWholeBlock: boolean): RichText {
  return parts.flatMap((part, index): RichText => {
    if (typeof part === "object") {
      const own = tidied(part.parts, isBlock(part));
      return own.length === 0 ? [] : part.style === "span" && !part.color ? own : [{ ...part, parts: own }];
    }
    const endsAt = (other: RichText[number] | undefined): boolean =>
      other === undefined ? isWholeBlock : isBlock(other);
    const started = endsAt(parts[index - 1]) ? part.trimStart() : part;
    const text = endsAt(parts[index + 1]) ? started.trimEnd() : started;
    return text === "" ? [] : [text];
  });
}
