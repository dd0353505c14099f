// What can be wrong with a field. Each is reported only where ordinary slips would hardly explain it.
import { counted } from "../../common/text/words.ts";
import type { Element } from "../../spec/spec.ts";
import { describeValidator } from "../../spec/validation/describe.ts";
import { groupBy } from "../group-by.ts";
import {
  commonestMessage,
  type ElementMeasures,
  episodesOf,
  isDropOff,
  predictedFor,
} from "../measures/element-measures.ts";
import {
  byParticipant,
  type FieldSample,
  type FieldUse,
  logSeconds,
  type TransactionSample,
} from "../measures/group.ts";
import { checkOf, isUnderWay, type RefusalMetrics } from "../measures/session-metrics.ts";
import { KLM_SECONDS } from "../prediction/klm.ts";
import { average, frequencies, mean, median, sum } from "../statistics/estimates.ts";
import { chanceOfAtLeast } from "../statistics/significance.ts";
import { remedyForMistakes, remedyForRefusals } from "./remedies.ts";

/** The rates that careful people reach on a sound field. */
const ORDINARY = { refusal: 0.05, repeat: 0.15, mistake: 0.04, dropOff: 0.02 };
const FEWEST_CASES = 3;
const UNLIKELY = 0.01;
/**
 * To be slow, a field takes `times` the same people's pace on the other fields, the low end of that ratio's interval is
 * above `surely`, and at least `seconds` are lost.
 */
const SLOW = { times: 1.75, surely: 1.25, seconds: 1 };

export interface Trouble {
  readonly kind: "refusals" | "message" | "undetected" | "slow" | "drop-off";
  readonly evidence: string;
  readonly change: string;
  /** Seconds in all the records, apart from those lost to refusals. */
  readonly cost: number;
  readonly moments: readonly { readonly use: FieldUse; readonly elapsed: number }[];
}

interface FieldEvidence {
  readonly element: Element;
  readonly sample: FieldSample;
  readonly measures: ElementMeasures;
  /** What it takes to enter a record over again. */
  readonly secondsPerRecord: number;
  readonly paces: Paces;
  readonly now: number;
}

/** By field, and then by participant: the log of their time over the model's. */
type Paces = ReadonlyMap<string, ReadonlyMap<string, number>>;

export function troublesOf(field: FieldEvidence): Trouble[] {
  return [undetected, refusals, message, slow, dropOff].flatMap((find) => find(field) ?? []);
}

function standsOut(count: number, n: number, usual: number): boolean {
  return count >= FEWEST_CASES && chanceOfAtLeast(count, n, usual) < UNLIKELY;
}

function quoted(text: string): string {
  return text.trim() === "" ? "an empty answer" : `"${text}"`;
}

function startsOf(uses: readonly FieldUse[]): Trouble["moments"] {
  return uses.map((use) => ({ use, elapsed: use.metrics.elapsed }));
}

function refusalMoments(uses: readonly FieldUse[], fewest: number): Trouble["moments"] {
  return uses
    .filter(({ metrics }) => metrics.refusals.length >= fewest)
    .sort((a, b) => b.metrics.lostMs - a.metrics.lostMs)
    .map((use) => ({ use, elapsed: use.metrics.refusals[0]?.elapsed ?? 0 }));
}

function ofCommonestCheck(all: readonly RefusalMetrics[]): RefusalMetrics[] {
  const [[check = ""] = []] = frequencies(all.map(checkOf));
  return groupBy(all, checkOf).get(check) ?? [];
}

function refusals({ element, sample: { uses }, measures: { firstTryErrors } }: FieldEvidence): Trouble | undefined {
  if (!standsOut(firstTryErrors.count, firstTryErrors.n, ORDINARY.refusal)) return undefined;
  const refused = uses.filter(({ metrics }) => metrics.refusals.length > 0);
  const all = refused.flatMap(({ metrics }) => metrics.refusals);
  const rate = `The first answer was refused in ${firstTryErrors.count} of ${counted(firstTryErrors.n, "record")}.`;
  const found = { kind: "refusals", cost: 0, moments: refusalMoments(refused, 1) } as const;
  const remedy = remedyForRefusals(element, uses);
  if (remedy && remedy.inputs.length >= all.length / 3) {
    const [[example = ""] = []] = frequencies(remedy.inputs);
    const such = example.trim() === "" ? "" : `, such as ${quoted(example)}`;
    const setting = remedy.setting.includes(":") ? `\`${remedy.setting}\`` : remedy.setting;
    return {
      ...found,
      evidence: `${rate} ${remedy.inputs.length} of ${counted(all.length, "refusal")} were ${remedy.answers}${such}.`,
      change: `Give it ${setting}, which would have accepted those ${remedy.inputs.length}.`,
    };
  }
  const commonest = ofCommonestCheck(all);
  const [{ code = "", input: example = "" } = {}, count] = [commonest[0], commonest.length];
  return {
    ...found,
    evidence: `${rate} ${count} of ${counted(all.length, "refusal")} came from the ${code} check, such as ${quoted(example)}.`,
    change:
      code === "unknown"
        ? "Give the field a `list`, so that people can choose a record and need not recall its key."
        : `Say what is wanted before it is typed, in its \`prompt\` or \`hint\`: "${describeValidator(element.validator)}"`,
  };
}

function message({ element, sample: { uses }, measures: { persistence } }: FieldEvidence): Trouble | undefined {
  if ((persistence ?? 1) === 1) return undefined;
  const episodes = episodesOf(uses);
  const repeated = episodes.filter((own) => own.length > 1);
  if (!standsOut(repeated.length, episodes.length, ORDINARY.repeat)) return undefined;
  const text = commonestMessage(ofCommonestCheck(repeated.flatMap((own) => own.slice(0, 1))));
  const shown = [text, element.error].filter(Boolean).join(" ");
  return {
    kind: "message",
    evidence: `Its message is not helping: after "${shown}", the same check refused the next answer too, ${repeated.length} of ${counted(episodes.length, "time")} (persistence ${persistence?.toFixed(1)}).`,
    change: `${element.error ? "Reword its `error` text" : "Give it an `error` text"} to say what to type, with an example: "${describeValidator(element.validator)}"`,
    cost: 0,
    moments: refusalMoments(uses, 2),
  };
}

function undetected({ element, sample, measures, secondsPerRecord }: FieldEvidence): Trouble | undefined {
  const { count, n } = measures.undetected;
  if (!standsOut(count, n, ORDINARY.mistake)) return undefined;
  const scoreOf = ({ record }: FieldUse): ReturnType<typeof record.scores.get> => record.scores.get(sample.element);
  const scores = sample.uses.flatMap((use) => scoreOf(use) ?? []);
  const [[kind = "other", ofKind = 0] = []] = frequencies(scores.flatMap(({ mistake }) => mistake ?? []));
  const { stored = "", expected = "" } = scores.find(({ mistake }) => mistake === kind) ?? {};
  const remedy = remedyForMistakes(element, scores);
  const verify = "`verify: true`, so that it is typed twice";
  const extra = remedy?.setting.startsWith("checkDigit") ? " and one more digit" : "";
  return {
    kind: "undetected",
    evidence: `${count} of ${counted(n, "stored value")} were wrong and passed every check; ${ofKind} by ${kind === "other" ? "several slips" : kind}, such as ${quoted(stored)} for ${quoted(expected)}.`,
    change:
      remedy && remedy.caught >= count / 3
        ? `Give it \`${remedy.setting}\`${extra}, which would have refused ${remedy.caught} of the ${count}; or ${verify}.`
        : `Give it ${verify}, or a \`lookup\` that shows what it stands for.`,
    cost: count * secondsPerRecord,
    moments: startsOf(sample.uses.filter((use) => scoreOf(use)?.mistake === kind)),
  };
}

/** Whether it was timed and accepted at the first try, so that none of its time went on errors. */
function isCleanlyTimed({ metrics }: FieldUse): boolean {
  return metrics.ms !== undefined && metrics.accepted !== undefined && metrics.refusals.length === 0;
}

export function pacesOf({ fields, activity }: TransactionSample): Paces {
  return new Map(
    fields.map(({ element, field, uses }, index) => {
      // Before the first field comes a look at the whole document.
      const pace = (use: FieldUse): number =>
        logSeconds(use.metrics.ms ?? 0) -
        Math.log((predictedFor(activity, field, use) ?? 1) + (index === 0 ? KLM_SECONDS.M : 0));
      return [element, byParticipant(field ? uses : [], (use) => (isCleanlyTimed(use) ? pace(use) : undefined))];
    }),
  );
}

function slow({ element, sample, paces }: FieldEvidence): Trouble | undefined {
  const own = [...(paces.get(sample.element) ?? [])];
  if (own.length < FEWEST_CASES) return undefined;
  const others = [...paces].filter(([name]) => name !== sample.element).map(([, pace]) => pace);
  const excess = average(
    own.map(
      ([user, pace]) =>
        pace - (median(others.map((other) => other.get(user)).filter((other) => other !== undefined)) ?? 0),
    ),
  );
  const times = Math.exp(excess.mean ?? 0);
  if (times < SLOW.times || Math.exp(excess.low ?? 0) < SLOW.surely) return undefined;
  const uses = sample.uses.filter(isCleanlyTimed);
  const seconds = Math.exp(mean(uses.map(({ metrics }) => logSeconds(metrics.ms ?? 0))));
  const lost = seconds - seconds / times;
  if (lost < SLOW.seconds) return undefined;
  const waiting = sum(uses, ({ metrics }) => metrics.hesitationMs ?? 0) / sum(uses, ({ metrics }) => metrics.ms ?? 0);
  const hesitation = waiting > 0 ? ` ${Math.round(100 * waiting)}% of that passes before the first key.` : "";
  return {
    kind: "slow",
    evidence: `It takes ${seconds.toFixed(1)} s, ${times.toFixed(1)} times what its length and these ${own.length} participants' pace would suggest.${hesitation}`,
    change: fasterWay(element, uses, waiting),
    cost: lost * uses.length,
    moments: startsOf(uses.sort((a, b) => (b.metrics.ms ?? 0) - (a.metrics.ms ?? 0))),
  };
}

function fasterWay({ validator, secret, prompt }: Element, uses: readonly FieldUse[], waiting: number): string {
  const typed = uses.flatMap(({ metrics: { accepted } }) => (accepted?.fill === "typed" ? [accepted.text.trim()] : []));
  const [[commonest = "", count = 0] = []] = frequencies(typed);
  if (!secret && count > uses.length / 2)
    return `Give it \`default: ${commonest}\`, which is what ${count} of ${counted(uses.length, "answer")} were.`;
  if (waiting > 0.5)
    return `Reword its \`prompt\` ("${prompt}") to match the source document, or add a \`hint\` that says where to find it.`;
  return validator.choices && !validator.prefix
    ? "Give it `prefix: true`, so that the start of a choice is enough."
    : "Let people choose it from `values` or a `lookup`, or `compute` it; failing that, split it into shorter fields.";
}

function dropOff({ element, sample: { uses }, measures, secondsPerRecord, now }: FieldEvidence): Trouble | undefined {
  if (!measures.dropOffs) return undefined;
  const left = uses.filter((use) => isDropOff(use) && !(use.record.outcome === "open" && isUnderWay(use.session, now)));
  if (!standsOut(left.length, uses.length, ORDINARY.dropOff)) return undefined;
  return {
    kind: "drop-off",
    evidence: `${left.length} of the ${counted(uses.length, "record")} that reached it were given up there.`,
    change: element.validator.required
      ? "Give it `required: false` or a `default`, so that people can go on without it."
      : "Look at what follows it, which is where people stopped.",
    cost: left.length * secondsPerRecord,
    moments: startsOf(left),
  };
}
