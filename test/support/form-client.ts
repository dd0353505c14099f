// A web form's controller joined to a real dialogue, with no page or socket between them.
import { Dialogue } from "../../src/engine/dialogue.ts";
import { FormController } from "../../src/engine/keyboard/form-controller.ts";
import { keystrokeEvents } from "../../src/engine/keyboard/keystroke-events.ts";
import { KeystrokeRecorder } from "../../src/engine/keyboard/keystroke-recorder.ts";
import { present, presentWhole } from "../../src/engine/views/present.ts";
import { specOf } from "./specs.ts";

/** Replies wait until an action has ended, as they would on a network. `held` keeps them for longer. */
export function formClient(yaml) {
  const spec = specOf(yaml);
  const dialogue = new Dialogue(spec, "form");
  const events = [...dialogue.start(spec.transactions.names[0], "2026-03-18")];
  const replies = [];
  let now = 0;
  const recorder = new KeystrokeRecorder(
    () => (now += 100),
    (strokes) => events.push(...strokes.map((stroke) => keystrokeEvents(dialogue, stroke))),
  );
  const send = (submission) => {
    recorder.lap();
    const own = dialogue.take(submission);
    events.push(...own);
    replies.push(present(dialogue, own));
  };
  const connect = (view) => new FormController(view, view.sheet, recorder, send);
  const field = (name) => form.state.sheetFields.named(name);
  const act =
    (action) =>
    (...args) => {
      now += 2000;
      action(form.controller, ...args);
      while (!form.held && replies.length > 0) form.controller.show(replies.shift(), replies.length === 0);
      return form;
    };
  const form = {
    controller: connect(present(dialogue, events)),
    held: false,
    events,
    field,
    get state() {
      return form.controller.state;
    },
    /** The names on the page at hand. */
    get page() {
      return form.state.visible.map(({ element }) => element);
    },
    get errors() {
      return form.state.visible.flatMap((own) => form.state.answers.error(own)?.message ?? []);
    },
    get record() {
      return events.findLast(({ type }) => type === "record-stored")?.values;
    },
    type: act((own, name, text) => own.edit(field(name), { text, caret: { position: 0, selected: false } }, "edit")),
    pick: act((own, name, text) => own.pick(field(name), text)),
    keys: act((own, text) => [...text].forEach((key) => own.press(key === "\n" ? "Enter" : { text: key }))),
    press: act((own, key) => own.press(key)),
    next: act((own) => own.press("Enter")),
    back: act((own) => own.press("PageUp")),
    skip: act((own) => own.skipAnswered()),
    add: act((own, name) => own.addRow(field(name))),
    remove: act((own, name) => own.removeRow(field(name))),
    language: act((own, tag) => own.chooseLanguage(tag)),
    release: act(() => (form.held = false)),
    reload() {
      recorder.flush();
      form.controller = connect(presentWhole(dialogue, events));
      return form;
    },
  };
  return form;
}
