import type { Topic } from "../spec.ts";

export const topic = (name: string, ...lines: string[]): Topic => ({ name, text: lines.join("\n") });

const lines = (...texts: string[]): string => texts.join("\n");

export const TOPIC_WORDS = {
  "topic-commands": lines(
    "Each of these is a command when it is the whole line:",
    "  ?        help with this question",
    "  ?/TOPIC  help on a topic",
    "  <        back one field",
    "  @        leave this transaction, dropping an unfinished record",
    "To enter one of them as an answer, put a backslash first: \\@",
  ),
  "topic-answers": lines(
    "Type an answer and press Enter. Spaces around it do not count.",
    "Where a value is shown in [brackets], Enter alone takes that value.",
    "If an answer is refused, a mark points at the first character at fault",
    "and the question is asked again. A record is stored only once all of",
    "its answers are accepted.",
  ),
  "topic-pictures": lines(
    "A picture shows what goes in each position of an answer:",
    "  9  a digit              Z  a digit, or nothing in front of a number",
    "  A  a letter or space    X  a letter, digit or space",
    "  S  a sign, + or -       Anything else is typed as it stands.",
  ),
  "topic-keys": lines(
    "On a screen or form, Tab goes to the next field and Shift-Tab to the",
    "one before. Enter sends what you typed. F1 gives help. On a screen,",
    "Escape leaves the transaction.",
  ),
  "topic-trial": lines(
    "This is a trial of a design, and not a test of you. Whatever is hard to",
    "enter shows the designers what to improve. What you type is recorded",
    "with its timing; of a masked answer, only its length. You may stop at",
    "any time.",
  ),
};

type TopicCode = keyof typeof TOPIC_WORDS;

/** What `?/TOPIC` gives in every dialogue, unless the spec has a topic of the same name. Their names are not translated. */
export function builtInTopics(wording: Partial<Record<TopicCode, string>>): Topic[] {
  return (Object.keys(TOPIC_WORDS) as TopicCode[]).map((code) =>
    topic(code.replace("topic-", "").toUpperCase(), wording[code] ?? TOPIC_WORDS[code]),
  );
}

export const PARTICIPANT_TOPICS: readonly Topic[] = builtInTopics({});
