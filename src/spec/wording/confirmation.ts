// Yes and no as a participant types them, in a spec's own words or in English.
import { searchKey, seenText } from "../../common/text/typed-text.ts";
import { nameKey } from "../names.ts";
import { controlWord, type ControlWording } from "./control-words.ts";

export type Confirmation = "yes" | "no";
type Texts = Readonly<Record<Confirmation, string>>;
/** With what to type in the language's own words, such as Oui where Y would do too. */
type Shown = Texts & Readonly<Record<"ownyes" | "ownno", string>>;

const CONFIRMATIONS = ["yes", "no"] as const;
const LETTERS: Texts = { yes: "Y", no: "N" };

/** The words on the two buttons, if the spec rewords either and they can be told apart. */
function ownWords(wording: ControlWording | undefined): Texts | undefined {
  const words = { yes: controlWord(wording, "yes"), no: controlWord(wording, "no") };
  const isReworded = (wording?.yes ?? wording?.no) !== undefined;
  return isReworded && nameKey(words.yes) !== nameKey(words.no) ? words : undefined;
}

function isEnglishFor(answer: Confirmation, key: string): boolean {
  return key === LETTERS[answer] || key === answer.toUpperCase();
}

/** The answers that the text is a start of. English Y and N count only where the text starts neither of the words. */
export function confirmationsStarting(wording: ControlWording | undefined, typed: string): Confirmation[] {
  const [words, key] = [ownWords(wording), nameKey(seenText(typed))];
  if (key === "") return [];
  const started = CONFIRMATIONS.filter((answer) => words && nameKey(words[answer]).startsWith(key));
  if (started.length > 0) return started;
  const english = CONFIRMATIONS.filter((answer) => isEnglishFor(answer, key));
  // "si" and "nao" are typed without their accents.
  const isUnaccented = (answer: Confirmation): boolean => !!words && searchKey(words[answer]) === searchKey(key);
  return english.length > 0 ? english : CONFIRMATIONS.filter(isUnaccented);
}

/** What a typed line means. Nothing if it fits neither word, or is a start of both. */
export function readConfirmation(wording: ControlWording | undefined, typed: string): Confirmation | undefined {
  const started = confirmationsStarting(wording, typed);
  if (started.length < 2) return started[0];
  return started.find((answer) => nameKey(ownWords(wording)?.[answer] ?? answer) === nameKey(typed));
}

/** Lines that mean yes and no: Y and N or, where either would mean something else, the whole words. */
export function confirmationTexts(wording: ControlWording | undefined): Shown {
  const lettersServe = CONFIRMATIONS.every(
    (answer) => confirmationsStarting(wording, LETTERS[answer]).join() === answer,
  );
  const own = ownWords(wording) ?? LETTERS;
  return { ...(lettersServe ? LETTERS : own), ownyes: own.yes, ownno: own.no };
}

/** The fewest keys that mean yes and no, for a screen's hints. */
export function confirmationKeys(wording: ControlWording | undefined): Shown {
  const shortest = (answer: Confirmation, text: string): string => {
    const characters = [...nameKey(text)];
    const starts = characters.map((_, index) => characters.slice(0, index + 1).join(""));
    return starts.find((start) => confirmationsStarting(wording, start).join() === answer) ?? characters.join("");
  };
  const { yes, no, ownyes, ownno } = confirmationTexts(wording);
  return {
    yes: shortest("yes", yes),
    no: shortest("no", no),
    ownyes: shortest("yes", ownyes),
    ownno: shortest("no", ownno),
  };
}
