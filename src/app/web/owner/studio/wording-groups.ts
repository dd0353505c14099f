import { CHECK_WORDS } from "../../../../spec/wording/check-words.ts";
import { FORM_WORDS } from "../../../../spec/wording/form-words.ts";
import { PAGE_WORDS } from "../../../../spec/wording/page-words.ts";
import { TOPIC_WORDS } from "../../../../spec/wording/participant-topics.ts";
import { REFUSAL_WORDS } from "../../../../spec/wording/refusal-words.ts";
import { CONTROL_WORDS } from "../../../../spec/wording/control-words.ts";
import { DIALOGUE_WORDS, ELEMENT_WORDS } from "../../../../spec/wording/wording.ts";

/** The built-in words by their codes, under the headings that the studio gives them. */
export const WORDING_GROUPS: Record<string, Readonly<Record<string, string>>> = {
  "Refused answers": ELEMENT_WORDS,
  "The dialogue": DIALOGUE_WORDS,
  "Buttons and key hints": CONTROL_WORDS,
  "What the checks ask for": CHECK_WORDS,
  "Messages in a web form": FORM_WORDS,
  "Built-in help topics": TOPIC_WORDS,
  "The pages around a trial": PAGE_WORDS,
  "A trial that cannot go on": REFUSAL_WORDS,
};
