// A button or key says what it means. It is entered and logged as the line that means the same, so that a script or a
// retest that reads the log takes it the same way.
import { Refusal } from "../common/refusal.ts";
import { listed } from "../common/text/words.ts";
import { requireLanguage } from "../spec/languages/languages.ts";
import { confirmationTexts } from "../spec/wording/confirmation.ts";
import { answerLine, COMMAND_SIGNS, type Intent } from "./input.ts";
import { languageLine } from "./language-choice.ts";
import { endLine, menuLine, menuOptions } from "./machine/menu.ts";
import type { DialoguePosition } from "./progress.ts";

/** The line that has this meaning where the dialogue stands. @throws Refusal if there is none. */
export function lineFor({ spec, mode, progress }: DialoguePosition, intent: Intent): string {
  const asks = progress.prompt?.asks;
  if ("choose" in intent) {
    if (asks !== "transaction") throw misplaced(intent);
    const options = menuOptions(spec, progress.menus);
    if (options.includes(intent.choose)) return answerLine(menuLine(spec, intent.choose));
    throw new Refusal("bad-message", `There is no option "${intent.choose}"; choose ${listed(options, "or")}.`);
  }
  if ("language" in intent && mode !== "batch" && spec.languages.length > 1)
    return languageLine(requireLanguage(spec.languages, intent.language).tag);
  if (!("command" in intent)) throw misplaced(intent);
  const { command } = intent;
  switch (command) {
    case "yes":
    case "no":
      if (asks !== "confirmation") throw misplaced(intent);
      return answerLine(confirmationTexts(spec.wording)[command]);
    case "end":
      if (asks !== "transaction") throw misplaced(intent);
      return endLine(spec, progress.menus);
    case "help":
    case "back":
      if (mode === "batch") throw misplaced(intent);
      return COMMAND_SIGNS[command];
    case "leave":
      return COMMAND_SIGNS.leave;
    case "skip":
      throw misplaced(intent);
  }
}

/** The refusal of an intent that is no reply to what is being asked. */
export function misplaced(intent: Intent): Refusal {
  const name = "command" in intent ? intent.command : Object.keys(intent).join();
  return new Refusal("bad-message", `"${name}" is no reply to what is being asked just now.`);
}
