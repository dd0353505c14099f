// Direct and batch modes, where a record arrives as one line.
import type { Field, Spec, Transaction } from "../spec/spec.ts";
import { type CheckedLine, lineChecker } from "./check-line.ts";
import type { AnswerAccepted, DialogueEvent } from "./events.ts";
import { fieldState } from "./field-state.ts";
import { elementHelp } from "./help.ts";
import type { Input } from "./input.ts";
import {
  asInput,
  type Context,
  follow,
  giveHelp,
  hear,
  oncePerInput,
  type State,
  stateKey,
  tell,
} from "./machine-kit.ts";
import { isRefusal } from "./outcome.ts";
import { STORING, storingState } from "./prompt-states.ts";
import { askedFields, spanOf, storeRecord } from "./record.ts";
import { columnsOf } from "./view.ts";
import { say } from "./wording.ts";

export const LINE = "line";
const REPAIRING = "repairing";

/** Direct mode: the line, and then the state of each element that failed in it. */
export function directStates(spec: Spec, transaction: Transaction): State {
  const check = lineChecker(spec, transaction);
  const checked = oncePerInput(({ text }) => check(text));
  const again = { target: LINE, reenter: true };
  const maskedLine = (input: Input): string | undefined => checked(input).masked;
  const elements = askedFields(transaction).map(({ element }) => element);

  const line: State = {
    entry: follow(() => [{ type: "prompted", asks: "line", text: say(spec, "enter-line") }]),
    on: {
      answer: [
        {
          guard: ({ event }) => checked(event).result !== "refused",
          target: REPAIRING,
          description: "lined up",
          actions: hear((input) => checked(input).outcomes, maskedLine),
        },
        {
          ...again,
          description: "refused",
          actions: hear((input) => checked(input).outcomes.filter(isRefusal), maskedLine),
        },
      ],
      help: { ...again, actions: giveHelp(spec, () => lineHelp(spec, transaction)) },
      back: { ...again, actions: hear(() => [tell(spec, "no-way-back")]) },
    },
  };
  const repairing: State = {
    always: [
      { guard: ({ context: { progress } }) => progress.draft.repaired < 0, target: LINE, description: "went back" },
      {
        guard: ({ context: { progress } }) => progress.draft.repaired >= progress.draft.failing.length,
        target: STORING,
        description: "all accepted",
      },
      ...elements.map(({ name }) => ({
        guard: ({ context: { progress } }: { context: Context }) =>
          progress.draft.failing[progress.draft.repaired] === name,
        target: stateKey("field", name),
        description: "failed",
      })),
    ],
  };
  const back = {
    target: REPAIRING,
    actions: hear((_, { draft }) => [{ type: "went-back", element: draft.failing[draft.repaired - 1] }]),
  };
  const fields = elements.map(
    (element) => [stateKey("field", element.name), fieldState(spec, element, REPAIRING, back)] as const,
  );
  return {
    initial: LINE,
    states: {
      [LINE]: line,
      [REPAIRING]: repairing,
      ...Object.fromEntries(fields),
      [STORING]: storingState(spec, transaction, LINE),
    },
  };
}

/** Batch mode: nobody is there to ask, so each line is stored or refused as it stands. */
export function batchStates(spec: Spec, transaction: Transaction): State {
  const check = lineChecker(spec, transaction);
  const checked = oncePerInput(({ text }) => check(text));
  const logAs = (decide: (line: CheckedLine, lineNumber: number) => DialogueEvent[]): ReturnType<typeof hear> =>
    hear(
      (input, { inputs }) => decide(checked(input), inputs + 1),
      (input) => checked(input).masked,
    );
  const store = logAs(({ outcomes }) => {
    const accepted = outcomes.filter((outcome): outcome is AnswerAccepted => !isRefusal(outcome));
    return [storeRecord(spec, transaction, new Map(accepted.map((answer) => [answer.element, answer])))];
  });
  const refuse = logAs(({ outcomes }, line) => [
    ...outcomes.filter(isRefusal).map((refusal) => ({ ...refusal, line })),
    { type: "record-dropped", message: say(spec, "record-refused") },
  ]);

  const line: State = {
    entry: follow(() => [{ type: "prompted", asks: "line", text: say(spec, "enter-line") }]),
    on: {
      answer: [
        { guard: ({ event }) => asInput(event).text.trim() === "", description: "empty", actions: hear(() => []) },
        { guard: ({ event }) => checked(event).result === "whole", description: "stored", actions: store },
        { description: "refused", actions: refuse },
      ],
    },
  };
  return { initial: LINE, states: { [LINE]: line } };
}

function lineHelp(spec: Spec, transaction: Transaction): string {
  const fields = askedFields(transaction).toSorted((a, b) => a.start - b.start);
  const describe = (field: Field): string =>
    `  ${columnsOf(spanOf(field)).padEnd(9)} ${field.element.name}: ${elementHelp(spec, field.element)}`;
  return [say(spec, "line-help"), ...fields.map(describe)].join("\n");
}
