import { plainCode } from "../../common/text/typed-text.ts";
import { lineFor, misplaced } from "../../engine/commands.ts";
import { RATINGS, type StudyStage } from "../../engine/study-plan.ts";
import { answerLine, COMMAND_SIGNS, type Intent, isIntent, readLine, type Submission } from "../../engine/input.ts";
import { isAboutLanguages, languageChosenBy } from "../../engine/language-choice.ts";
import type { DialoguePosition } from "../../engine/progress.ts";
import type { StudyReply } from "./study-machine.ts";

const LONGEST_COMMENT = 10_000;

/** What a submission means to the study itself. Nothing if it is for the dialogue. @throws Refusal */
export function readReply(
  stage: StudyStage,
  position: DialoguePosition,
  submission: Submission,
): StudyReply | undefined {
  if (isIntent(submission) && !("language" in submission)) return readIntent(stage, submission);
  const line = isIntent(submission) ? lineFor(position, submission) : "text" in submission ? submission.text : "";
  const typed = line.slice(0, LONGEST_COMMENT);
  const { type, text: topic } = readLine(line, position.mode);
  if (type === "leave") return { type: "skip", typed };
  if (stage === "documents") return undefined;
  if (type === "help" && isAboutLanguages(position.spec, topic))
    return { type: "language", typed, language: languageChosenBy(position.spec, topic)?.tag };
  if (stage === "comment") return { type: "comment", typed, text: typed.trim() };
  const rating = RATINGS.find((own) => String(own) === plainCode(typed).trim());
  return rating ? { type: "rate", typed, rating } : { type: "unclear", typed };
}

function readIntent(stage: StudyStage, intent: Intent): StudyReply | undefined {
  const command = "command" in intent ? intent.command : undefined;
  if (command === "skip" || command === "leave") return { type: "skip", typed: COMMAND_SIGNS.leave };
  if (stage === "documents") return undefined;
  // These buttons can be pressed while the last document is still on its way to be stored.
  if (command === "help" || command === "back") return { type: "unclear", typed: COMMAND_SIGNS[command] };
  if (stage === "ratings" && "rating" in intent && RATINGS.includes(intent.rating))
    return { type: "rate", typed: String(intent.rating), rating: intent.rating };
  if (stage !== "comment" || !("comment" in intent)) throw misplaced(intent);
  const text = intent.comment.slice(0, LONGEST_COMMENT);
  return { type: "comment", typed: answerLine(text), text: text.trim() };
}
