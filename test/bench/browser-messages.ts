// The messages that a browser sends as a recorded walk is entered on a form, made by the page's own keyboard code.
import { FormController } from "../../src/engine/keyboard/form-controller.ts";
import { FLUSH_EVERY_MS, KeystrokeRecorder } from "../../src/engine/keyboard/keystroke-recorder.ts";
import { NO_LOG, Session } from "../../src/log/session/session.ts";

export const ANSWER_EVERY_MS = 2000;
const MOST_TURNS = 20;
const [FIRST_KEY_MS, KEY_MS] = [600, 130];

/** Each message has `at`, its milliseconds from the start, and `typed`, how many answers were whole by then. */
export function browserMessages(spec, { asked }, today) {
  let [now, typed] = [0, 0];
  const clock = { wall: () => Date.parse(today) + now, monotonic: () => now };
  const transaction = spec.transactions.names[0];
  const session = Session.start(NO_LOG, { spec, mode: "form", user: "P", transaction }, clock);
  const [messages, replies] = [[], []];
  const recorder = new KeystrokeRecorder(
    () => now,
    (strokes) => messages.push({ at: now, typed, message: { type: "keys", strokes } }),
  );
  const controller = new FormController(session.view, session.view.sheet, recorder, (submission) => {
    const ms = recorder.lap("peek" in submission);
    messages.push({ at: now, typed, message: { type: "input", ms, ...submission } });
    void session.take(submission, ms);
    replies.push(session.view);
  });
  const showReplies = () => {
    while (replies.length > 0) controller.show(replies.shift(), replies.length === 0);
  };
  /** Presses Next, past any pages of notes. */
  const turnUntil = (isThere, what) => {
    for (let turns = 0; !isThere(); turns++) {
      if (turns === MOST_TURNS)
        throw new Error(`The form does not come to ${what}; it stays at ${controller.state.field.element}.`);
      controller.press("Enter");
      showReplies();
    }
  };
  const waitUntil = (time) => {
    for (let tick; (tick = FLUSH_EVERY_MS * (Math.floor(now / FLUSH_EVERY_MS) + 1)) <= time;) {
      now = tick;
      controller.sendPeek();
      recorder.flush();
      showReplies();
    }
    now = time;
  };
  const answers = asked.map(([element, tries]) => ({ element, text: tries.at(-1)[0] }));
  for (const { element, text } of answers) {
    turnUntil(() => controller.state.visible.some((own) => own.element === element), element);
    const field = controller.state.find(element);
    controller.visit(field);
    const texts = field.choices
      ? [field.multiple ? text.split(/[ ,]/).join(field.separator ?? ",") : text]
      : [...text].map((_, index) => text.slice(0, index + 1)).slice(-10);
    for (const [index, own] of texts.entries()) {
      waitUntil(typed * ANSWER_EVERY_MS + FIRST_KEY_MS + index * KEY_MS);
      controller.edit(field, { text: own, caret: { position: own.length, selected: false } }, "edit");
    }
    waitUntil((typed + 1) * ANSWER_EVERY_MS + FLUSH_EVERY_MS);
    typed++;
  }
  turnUntil(() => session.view.records === 1, "its end");
  return { messages, answers, ms: now };
}
