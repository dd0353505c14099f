// Finds a form's choices by what is shown, whatever the case and accents. Their codes are not shown, so a code counts
// only where it cannot be taken for a label.
import { isAscii, searchKey } from "../../common/text/typed-text.ts";
import type { SheetChoice } from "../views/sheet.ts";

type Choices = readonly SheetChoice[];

interface Searchable {
  readonly choice: SheetChoice;
  readonly code: string;
  /** Its label or, with none, its code. */
  readonly shown: string;
}

// A list may have tens of thousands of choices, so they are simplified once and not on every key.
const searchables = new WeakMap<Choices, readonly Searchable[]>();

function simplified(text: string): string {
  return (isAscii(text) ? text.toUpperCase() : searchKey(text)).trim();
}

export function searchable(choices: Choices): readonly Searchable[] {
  const list =
    searchables.get(choices) ??
    choices.map((choice) => ({
      choice,
      code: simplified(choice.code),
      shown: simplified(choice.label ?? choice.code),
    }));
  searchables.set(choices, list);
  return list;
}

/** Those whose label is what was typed, then those whose code is, then the labels that start with it, and those that hold it. */
export function matching(choices: Choices, typed: string): Choices {
  const wanted = simplified(typed);
  if (wanted === "") return choices;
  const ranks: Record<"equal" | "coded" | "starting" | "holding", SheetChoice[]> = {
    equal: [],
    coded: [],
    starting: [],
    holding: [],
  };
  for (const { choice, code, shown } of searchable(choices)) {
    if (shown === wanted) ranks.equal.push(choice);
    else if (code === wanted && (!isNumber(wanted) || shown.includes(wanted))) ranks.coded.push(choice);
    else if (shown.startsWith(wanted)) ranks.starting.push(choice);
    else if (shown.includes(wanted)) ranks.holding.push(choice);
  }
  const found = ranks.equal.concat(ranks.coded, ranks.starting, ranks.holding);
  return found.length > 0 ? found : searchable(choices).flatMap(({ choice, code }) => (code === wanted ? choice : []));
}

/** The answer that stands while this is typed in a searchable list, and nothing has been picked from it. */
export function searchAnswer(choices: Choices, typed: string): string {
  const wanted = simplified(typed);
  const list = wanted === "" ? [] : searchable(choices);
  const [equal, another] = list.filter(({ choice, shown }) => choice.label !== undefined && shown === wanted);
  if (equal && !another) return equal.choice.code;
  const coded = list.find(({ code }) => code === wanted);
  // Part of a label must not pass for the code of another choice. With the dots it is refused, as unfinished.
  return coded && (another || !matching(choices, typed).includes(coded.choice)) ? `${typed}…` : typed;
}

/** The choice that these keys pick in a group of radios. */
export function choiceForKeys(choices: Choices, keys: string): SheetChoice | undefined {
  const [start, list] = [simplified(keys), searchable(choices)];
  if (start === "") return undefined;
  const byLabel = list.find(({ shown }) => shown === start) ?? list.find(({ shown }) => shown.startsWith(start));
  const mayBeCode = !isNumber(start) || !list.some(({ shown }) => /^\W*\d/.test(shown));
  const byCode = mayBeCode
    ? (list.find(({ code }) => code === start) ?? list.find(({ code }) => code.startsWith(start)))
    : undefined;
  return (byLabel ?? byCode)?.choice;
}

/** The choice whose code this answer is. */
export function chosenBy(choices: Choices, answer: string): SheetChoice | undefined {
  const wanted = simplified(answer);
  if (wanted === "") return undefined;
  return choices.find(({ code }) => code === answer) ?? searchable(choices).find(({ code }) => code === wanted)?.choice;
}

function isNumber(text: string): boolean {
  return /^[-+]?\d/.test(text);
}
