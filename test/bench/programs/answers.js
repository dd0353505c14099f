// Prints the microseconds that an answer takes. Argument: casts or survey-core.
import fs from "node:fs";

const PHASE_MS = 1500;
const { questions, answers } = JSON.parse(fs.readFileSync("work.json", "utf8"));

const CHECKERS = {
  async casts() {
    const { loadSpec, startDialogue } = await import("../../../dist/library.mjs");
    const dialogue = startDialogue(loadSpec("specs/form.yaml"), { transaction: "FORM" });
    return (name, text) =>
      dialogue.prompt.element === name && dialogue.answer(text).some(({ type }) => type === "answer-accepted");
  },
  async "survey-core"() {
    const { Model } = await import("survey-core");
    const survey = new Model({ elements: questions, clearInvisibleValues: "onHidden" });
    return (name, text) => {
      survey.setValue(name, text);
      const question = survey.getQuestionByName(name);
      return question.isVisible && question.validate();
    };
  },
};

const check = await CHECKERS[process.argv[2]]();
let done = 0;

function phase() {
  const [started, before] = [performance.now(), done];
  while (done % 20 > 0 || performance.now() - started < PHASE_MS) {
    const [name, text, isGood] = answers[done++ % answers.length];
    if (check(name, text) !== isGood) throw new Error(`${name} was wrong about "${text}".`);
  }
  return (1000 * (performance.now() - started)) / (done - before);
}

// The first only warms up.
phase();
console.log(phase());
