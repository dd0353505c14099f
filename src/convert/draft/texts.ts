// Turns the labels and names of a source into a spec's texts.
import { unstyled } from "../../common/text/rich-text.ts";
import { mayHoldMarkup, withoutMarkup } from "../../spec/markup/parse-markup.ts";
import type { Draft, Origin } from "./draft.ts";

const ENTITIES: Record<string, string | undefined> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };
const IMAGE = /<img\b[^<>]*>|!\[[^\]]*\]\([^()]*\)/i;
/** Words that the names of forms often have run on to the one before. */
const RUN_ON = /(?<=\p{L}{4})(?=(?:questionnaire|survey|assessment|interview|checklist)\b)/giu;

/** Stands in a text for a value that cannot be filled in. */
export const UNKNOWN_VALUE = "…";
/** With `markup`, a prompt that shows nothing. An element with no prompt at all would show its name. */
export const BLANK_PROMPT = "&nbsp;";

/** Escapes `${`, so that the text is shown as it is. */
export function literally(text: string): string {
  return text.replaceAll("${", "$$${");
}

export function withoutEntities(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w+));/gi,
    (whole, hex?: string, decimal?: string, name?: string) =>
      name
        ? Object.hasOwn(ENTITIES, name)
          ? (ENTITIES[name] ?? "")
          : whole
        : String.fromCodePoint(parseInt(hex ?? decimal ?? "", hex ? 16 : 10)),
  );
}

/** With single spaces, and no more than one empty line between its paragraphs. */
export function tidyText(text: string): string {
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/[^\S\u00a0\u202f]+/g, " ").trim());
  return lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** Whether `markup: true` would change how it is shown. */
export function hasMarkup(text: string): boolean {
  return mayHoldMarkup(text) && withoutMarkup(text) !== unstyled([text]);
}

/** Escapes the signs of Markdown, and leaves tags and each `${NAME}` as they are. */
export function withoutMarkdown(text: string): string {
  return text.replace(/<\/?[a-z][^<>]*>|\$\{[^{}]*\}|([*_\\]|^#|\](?=\())/gim, (whole, sign?: string) =>
    sign ? `\\${sign}` : whole,
  );
}

/** Plain text, written so that a reader of markup shows it as it is. */
export function asMarkup(plain: string): string {
  return hasMarkup(plain) ? withoutMarkdown(plain.replaceAll("&", "&amp;").replaceAll("<", "&lt;")) : plain;
}

export function listImages(draft: Draft, origin: Origin, subject: string, text: string): void {
  if (IMAGE.test(text)) draft.omit(origin, `the image in the ${subject}`, "A form shows only its description.");
}

/** A title as words, if it is written as a file's name or an ID is: `household_survey-v2` gives "Household survey v2". */
export function titleFor(written: string): string {
  if (/\s/.test(written) || !/_|-.*-|^[a-z]/.test(written)) return written;
  const words = written
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, " ")
    .replace(/_+|(?<!\d)-|-(?!\d)/g, " ")
    .replace(RUN_ON, " ");
  return words.trim().replace(/^\p{Ll}/u, (first) => first.toUpperCase()) || written;
}

/** A prompt for a field that has only a name: `first_name` and `FIRST-NAME` give "First name". */
export function promptFor(name: string): string {
  const spaced = name
    .replace(/(\p{Ll})(\p{Lu}\p{L})/gu, "$1 $2")
    .replace(/[\s_]+|(?<=\p{L})-/gu, " ")
    .trim();
  const words = /\s/.test(name) ? name.replace(/\s+/g, " ").trim() : spaced.toLowerCase().replace(/\bid\b/, "ID");
  return literally(words.replace(/^\p{Ll}/u, (first) => first.toUpperCase()) || name);
}
