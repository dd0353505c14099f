import { CONTROL_WORDS } from "../../../../spec/wording/control-words.ts";
import { DIALOGUE_WORDS, ELEMENT_WORDS } from "../../../../spec/wording/wording.ts";

/** The built-in words by their codes, under the headings that the studio gives them. */
export const WORDING_GROUPS: Record<string, Readonly<Record<string, string>>> = {
  "Refused answers": ELEMENT_WORDS,
  "The dialogue": DIALOGUE_WORDS,
  "Buttons and key hints": CONTROL_WORDS,
};
