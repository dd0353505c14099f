// A section, with the steps that it adds of its own: the question that offers a row, and its heading.
import { joinLines } from "../format/key-table.ts";
import type { SectionShape } from "../format/spec-format.ts";
import { SCREEN } from "../layout/layout.ts";
import { withPlainTexts } from "../markup/marked-texts.ts";
import { nameKey } from "../names.ts";
import type { FormItem, FormSection } from "../sections.ts";
import { type Field, standIn } from "../spec.ts";
import { say, type SpecWording } from "../wording/say.ts";
import type { Written } from "../yaml/read-shape.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";

export type WrittenSection = Written<SectionShape>;

export interface OpenSection extends FormSection {
  readonly items: FormItem[];
}

export function buildSection(
  name: string,
  written: WrittenSection,
  node: YamlNode,
  parent: FormSection | undefined,
  words: SpecWording,
): { section: OpenSection; steps: Field[] } {
  const { section: shortName = name, count, min: fewest = 0, max: most, together } = written;
  const { prompt, marked } = withPlainTexts({ prompt: joinLines(written.heading) }, words.markup);
  const heading = prompt || undefined;
  const repeating = [...(parent?.repeating ?? [])];
  const rows: { fewest: number; most?: number; opener?: Field; add?: string } | undefined =
    count !== undefined || written.repeats ? { fewest, most, add: joinLines(written.add) } : undefined;
  const section: OpenSection = {
    name,
    shortName,
    heading,
    markedHeading: marked?.prompt,
    together,
    parent,
    items: [],
    repeating,
    rows,
  };
  if (rows) repeating.push(section);
  reportStrayKeys(written, node, rows !== undefined);

  // A heading may end as a sentence does, and here it stands inside one.
  const title = heading?.split("\n")[0]?.replace(/[\s.:?؟]+$/, "") || shortName;
  const question = rows?.add ?? say(words, "add-row", { section: title });
  if (rows && count === undefined) rows.opener = openerOf(section, question, words);
  const element = { ...standIn(`${name} heading`, SCREEN.cols), prompt: heading ?? "", lengthGiven: false };
  const headingStep: Field = { element, start: 0, protected: false, role: "note", section, isHeading: true };
  return { section, steps: [...(rows?.opener ? [rows.opener] : []), ...(heading ? [headingStep] : [])] };
}

function reportStrayKeys(
  { section, count, min = 0, max = Infinity, ...written }: WrittenSection,
  node: YamlNode,
  repeats: boolean,
): void {
  const stray = !repeats ? ["min", "max", "add"] : count === undefined ? [] : ["min", "add"];
  for (const key of stray.filter((own) => node.has(own)))
    node
      .at(key)
      .error(
        "bad-section",
        `"${key}" is about rows that a participant adds, and ${section} ${repeats ? "has a count" : "does not repeat"}.`,
        repeats ? `Remove "${key}".` : 'Add "repeats: true".',
      );
  if (min > max)
    node.at("min").error("bad-value", `${section} needs more rows than it may have.`, 'Make "max" at least "min".');
  if (count !== undefined && written.repeats === false)
    node.at("repeats").error("bad-section", `${section} has a count, so it repeats.`, 'Remove "repeats" or "count".');
}

/**
 * It is answered by the first letter of the spec's own yes and no or, where those are alike, by Y and N. Its values are
 * the same in every language, so that its rows outlast a change of language.
 */
function openerOf(section: FormSection, prompt: string, { wording }: SpecWording): Field {
  const { yes = "Yes", no = "No" } = wording;
  const initials = [yes, no].map((word) => nameKey([...word][0] ?? ""));
  const [y = "Y", n = "N"] = initials[0] === initials[1] || initials.some((own) => own.length !== 1) ? [] : initials;
  const choices = [
    { code: y, value: "Y", label: yes },
    { code: n, value: "N", label: no },
  ];
  const validator = { length: 1, required: false, case: "upper", choices } as const;
  const element = { ...standIn(section.name, 1), prompt, validator };
  return { element, start: 0, protected: false, role: "asked", section, opens: section };
}
