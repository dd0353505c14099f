// The share of typing slips that a field's checks refuse.
import { atOnce, type Steps } from "../../common/steps.ts";
import { lengthOf } from "../../common/text/words.ts";
import { asTyped } from "../../spec/validation/describe.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import type { Validator } from "../../spec/validation/validator.ts";
import { sampleAnswer } from "../../study/documents/sample-answer.ts";
import { acceptedAnswers } from "../../study/documents/scale.ts";
import { Random } from "../../study/random.ts";
import { type Slip, SLIP_SHARES, SLIPS, slipsOf } from "../../study/simulation/slips.ts";

const MOST_ENUMERATED = 100;
/** A longer list of values is still tried whole if its codes have no more characters than this in all. */
const MOST_ENUMERATED_CHARACTERS = 5000;
/** Longer answers are always sampled, and get fewer slips in proportion. */
const LONG_ANSWER = 200;
const SAMPLED_CHARACTERS = 120;
const FEWEST_SAMPLES = 6;
const MOST_SLIPS = 600;
export const FEWEST_SLIPS = 8;
const DIGITS = [..."0123456789"];

/** `null` where no such slip can be made, or none changes the value. */
export type Caught = Record<Slip, number | null>;

interface Population {
  /** As they are typed. */
  readonly answers: readonly string[];
  /** Whether these are all the answers that the field accepts, rather than a sample. */
  readonly whole: boolean;
}

/** Whether a slip is refused; `undefined` if it still gives the right value. */
type SlipCheck = (slip: string, answer: number) => boolean | undefined;

export function populationOf(validator: Validator): Population {
  const all = fewAnswers(validator);
  if (all) return { answers: all, whole: true };
  const random = new Random(1);
  const answers: string[] = [];
  for (let characters = 0; characters < SAMPLED_CHARACTERS || answers.length < FEWEST_SAMPLES;) {
    const answer = sampleAnswer(validator, random);
    if (answer === undefined) break;
    answers.push(answer);
    characters += lengthOf(answer);
  }
  return { answers, whole: false };
}

/** All that the element accepts, if every slip of each can be tried. */
function fewAnswers(validator: Validator): string[] | undefined {
  const accepted = acceptedAnswers(validator, MOST_ENUMERATED);
  if (!accepted) return undefined;
  const answers: string[] = [];
  let characters = 0;
  for (const entry of accepted) {
    const answer = asTyped(validator, entry);
    characters += answer.length;
    const isTooMany = answers.push(answer) > MOST_ENUMERATED && characters > MOST_ENUMERATED_CHARACTERS;
    if (isTooMany || answer.length > LONG_ANSWER) return undefined;
  }
  return answers;
}

export function elementSlipCheck(validator: Validator, answers: readonly string[]): SlipCheck {
  const values = answers
    .map((answer) => validateAnswer(validator, answer))
    .map((verdict) => verdict.ok && verdict.value);
  return (slip, answer) => {
    const verdict = validateAnswer(validator, slip);
    return verdict.ok && verdict.value === values[answer] ? undefined : !verdict.ok;
  };
}

function shareOf(results: readonly (boolean | undefined)[]): number | null {
  const harmful = results.filter((verdict) => verdict !== undefined);
  return harmful.length === 0 ? null : harmful.filter(Boolean).length / harmful.length;
}

type SlipsOfAnswer = readonly [answer: number, slips: readonly (() => string)[]];

/** An answer at a time, so that they need not all be kept. */
function* everySlip(answers: readonly string[], kind: Slip): Generator<SlipsOfAnswer> {
  for (const [index, answer] of answers.entries()) yield [index, slipsOf(kind, answer)];
}

function someSlips(answers: readonly string[], kind: Slip, most: number, random: Random): SlipsOfAnswer[] {
  const all = [...everySlip(answers, kind)];
  const total = all.reduce((sum, [, slips]) => sum + slips.length, 0);
  if (total <= most) return all;
  return Array.from({ length: most }, () => {
    let place = random.whole(0, total - 1);
    // The place is counted down to below 0, and so from the end of the answer's own slips.
    const [index = 0, slips = []] = all.find(([, own]) => (place -= own.length) < 0) ?? [];
    return [index, slips.slice(place, place + 1 || undefined)];
  });
}

/** Every slip of every answer; of a sample, no more than `most` of each kind. Each slip is a step. */
export function* catchRates({ answers, whole }: Population, isRefused: SlipCheck, most = MOST_SLIPS): Steps<Caught> {
  const random = new Random(1);
  const longest = Math.max(LONG_ANSWER, ...answers.map(({ length }) => length));
  const count = Math.max(FEWEST_SLIPS, Math.floor((most * LONG_ANSWER) / longest));
  const caught: Partial<Caught> = {};
  for (const kind of SLIPS) {
    const groups = whole ? everySlip(answers, kind) : someSlips(answers, kind, count, random);
    let [harmful, refused] = [0, 0];
    for (const [index, slips] of groups)
      for (const slip of slips) {
        const verdict = isRefused(slip(), index);
        if (verdict !== undefined) harmful++;
        if (verdict) refused++;
        yield;
      }
    caught[kind] = harmful === 0 ? null : refused / harmful;
  }
  return caught as Caught;
}

export function ownRates(validator: Validator, population: Population, most?: number): Caught {
  const caught = atOnce(catchRates(population, elementSlipCheck(validator, population.answers), most));
  const [sample] = population.answers;
  const isBareCode = validator.checkDigit && !validator.ranges && !validator.pattern && !population.whole;
  return isBareCode && sample && /^\d{3,20}$/.test(sample)
    ? { ...caught, transposition: everyPair(validator, sample) }
    : caught;
}

/** A check digit misses only a few pairs of digits, too few to sample; so each pair is tried at each place. */
function everyPair(validator: Validator, sample: string): number | null {
  const digits = [...sample];
  const isRight = (code: readonly string[]): boolean => validateAnswer(validator, code.join("")).ok;
  // A long code repeats its weights, so its last places stand for the rest.
  const places = digits
    .slice(1)
    .map((_, place) => place)
    .slice(-6);
  return shareOf(
    places.flatMap((place) =>
      DIGITS.flatMap((a) =>
        DIGITS.filter((b) => b !== a).map((b) => {
          const paired = digits.toSpliced(place, 2, a, b);
          const mended = place + 2 < digits.length ? digits.length - 1 : 0;
          const digit = DIGITS.find((own) => isRight(paired.with(mended, own)));
          return digit === undefined ? undefined : !isRight(paired.with(mended, digit).toSpliced(place, 2, b, a));
        }),
      ),
    ),
  );
}

/** The share of all slips caught, weighted by how often people make each kind. */
export function overall(caught: Caught): number | null {
  const possible = SLIP_SHARES.filter(([kind]) => caught[kind] !== null);
  const weight = possible.reduce((sum, [, share]) => sum + share, 0);
  return weight === 0 ? null : possible.reduce((sum, [kind, share]) => sum + share * (caught[kind] ?? 0), 0) / weight;
}
