import type { Facts, Section } from "../../common/report/report.ts";
import { counted, listed } from "../../common/text/words.ts";
import { differences } from "../../spec/describe/differences.ts";
import type { Study } from "../../study/build-study.ts";
import type { Analysis } from "../analysis.ts";
import { isCircumstance } from "../circumstances.ts";
import { groupBy } from "../group-by.ts";
import { isoTime } from "../session-reports/session-history.ts";
import { capitalized, groupCell, table } from "./figures.ts";
import { participantsIn } from "./summary.ts";

const MOST_DIFFERENCES = 20;
const FIGURES = [
  "Times are geometric means over participants. A pause of over five minutes and a hidden tab are left out, as idle.",
  "Shares have adjusted Wald intervals.",
  "Comparisons take the participant as the unit: Welch's or a paired t test, or the N−1 chi-square test for shares, with Holm's correction over all of them.",
].join(" ");

export function methodSections(analysis: Analysis): Section[] {
  const { study, groups, by, selection } = analysis;
  const days = groups
    .flatMap(({ sessions }) => sessions.map(({ startedAt }) => isoTime(startedAt).slice(0, 10)))
    .sort();
  const { version, variant, mode, user, from, to } = selection;
  const only = [
    version && `version ${version.slice(0, 8)}`,
    variant && `variant ${variant}`,
    mode && `${mode} mode`,
    user,
    from && `from ${from}`,
    to && `to ${to}`,
  ].filter(Boolean);
  const differing = study ? variantDifferences(study) : [];
  const facts: Facts = [
    ["Who", participantsIn(analysis)],
    ...(days.length > 0 ? [["When", [...new Set([days[0], days.at(-1)])].join(" to ")] as const] : []),
    ...(only.length > 0 ? [["Only", only.join(", ")] as const] : []),
    ...(study ? designOf(study) : []),
    ...(isCircumstance(by) ? cautions(analysis) : []),
  ];
  return [
    { heading: "Method", note: FIGURES, facts },
    ...table(
      "What was tried",
      [capitalized(by), "Spec", "Hash", "Sessions#", "Mode"],
      groups.map(({ name, spec, modes, sessions }) => [
        groupCell(analysis, name),
        `${spec.title} (${spec.sources.main})`,
        sessions.at(-1)?.version.slice(0, 8) ?? null,
        sessions.length,
        listed(modes, "and"),
      ]),
    ),
    ...table(
      "What differs",
      ["Variant", "In", `From variant ${study?.variants[0]?.name}`],
      differing.slice(0, MOST_DIFFERENCES).map(({ variant: name, of, change }) => [name, of, change]),
      differing.length > MOST_DIFFERENCES ? `The JSON holds all ${differing.length}.` : undefined,
    ),
  ];
}

interface VariantDifference {
  readonly variant: string;
  readonly of: string;
  readonly change: string;
}

// A dashboard asks every few seconds, and two large specs take a while to compare.
const knownDifferences = new WeakMap<Study, VariantDifference[]>();

/** How each variant differs from the first. */
export function variantDifferences(study: Study): VariantDifference[] {
  const [first, ...others] = study.variants;
  if (!first) return [];
  const found =
    knownDifferences.get(study) ??
    others.flatMap(({ name: variant, spec, mode }) => [
      ...(mode === first.mode ? [] : [{ variant, of: "Mode", change: `${first.mode} became ${mode}` }]),
      ...(spec === first.spec ? [] : differences(first.spec, spec)).map(({ name, change }) => ({
        variant,
        of: name,
        change,
      })),
    ]);
  knownDifferences.set(study, found);
  return found;
}

/** What else could explain a difference between languages or devices. */
function cautions({ by, groups, study }: Analysis): Facts {
  const designs = new Set(
    groups.flatMap(({ sessions }) =>
      sessions.map(({ plan, version, mode }) => (study ? plan?.variant : version + mode)),
    ),
  );
  const pooled = designs.size > 1 ? ` The ${study ? "variants" : "versions and modes"} are taken together.` : "";
  return [["Caution", `Nobody is given a ${by} at random, so a difference may lie in who uses each.${pooled}`]];
}

function designOf({ design, variants, questions }: Study): Facts {
  const tasks = [...groupBy(variants[0]?.documents ?? [], ({ transaction }) => transaction)].map(([name, own]) => {
    const practice = own.filter((document) => document.practice).length;
    return `${counted(own.length - practice, "document")} of ${name}${practice > 0 ? `, after ${practice} for practice` : ""}`;
  });
  return [
    ["Design", design === "within" ? "Each tries every variant, in a balanced order" : "Each tries one variant"],
    ["Tasks", tasks.join("; ")],
    ["Questionnaire", questions.length > 0 ? "System Usability Scale (Brooke, 1986)" : "None"],
  ];
}
