import type { StateValue } from "xstate";
import { nameKey } from "../spec/names.ts";
import type { Spec, Transaction } from "../spec/spec.ts";
import { masked } from "../words.ts";
import type { DialogueEvent, EndReason } from "./events.ts";
import type { Input, MachineEvent } from "./input.ts";
import { batchStates, directStates, LINE } from "./line-states.ts";
import {
  asInput,
  type Context,
  dropDraft,
  follow,
  giveHelp,
  hear,
  kit,
  respond,
  type State,
  stateKey,
  tell,
} from "./machine-kit.ts";
import { type Mode, takesWholeLines } from "./modes.ts";
import { NOT_STARTED, type Progress } from "./progress.ts";
import { promptStates } from "./prompt-states.ts";
import { enterableTransactions, spanOf } from "./record.ts";
import { sheetStates } from "./sheet-states.ts";
import { oneOf, say } from "./wording.ts";

const CHOOSING = "choosing";
const ENDED = "ended";

const STATES_BY_MODE: Record<Mode, (spec: Spec, transaction: Transaction) => State> = {
  prompt: promptStates,
  direct: directStates,
  batch: batchStates,
  screen: sheetStates,
  block: sheetStates,
  form: sheetStates,
};

export type DialogueMachine = ReturnType<typeof kit.createMachine<{ context: Context; id: string }>>;

/**
 * Compiles a spec to a statechart: a state for choosing, one for each transaction and, inside that, one for each
 * element. Guards run the checks. Actions only decide events, and the context is the fold of those events.
 */
export function compileMachine(spec: Spec, mode: Mode): DialogueMachine {
  const enterable = enterableTransactions(spec);
  const choices = enterable.map((transaction) => ({
    guard: ({ event }: { event: MachineEvent }) =>
      "text" in event && spec.transactions.find(event.text.replace(/^\\/, "")) === transaction,
    target: stateKey("transaction", transaction.name),
    description: "named",
  }));
  const started = respond(() => [{ type: "session-started" }]);
  const ending = (reason: EndReason): DialogueEvent => ({
    type: "session-ended",
    reason,
    message: say(spec, "session-ended"),
  });
  const names = oneOf(
    spec,
    enterable.map(({ name }) => name),
    100,
  );
  const again = { target: CHOOSING, reenter: true };

  const choosing: State = {
    entry: follow(() => [{ type: "prompted", asks: "transaction", text: say(spec, "which-transaction") }]),
    on: {
      answer: [
        {
          guard: ({ event }) => nameKey(asInput(event).text) === "END",
          target: ENDED,
          description: "END",
          actions: hear(() => [ending("end")]),
        },
        ...choices.map((choice) => ({ ...choice, actions: hear(() => []) })),
        { ...again, description: "unknown name", actions: refuseName(spec, mode, names) },
      ],
      help: { ...again, actions: giveHelp(spec, () => say(spec, "transaction-help", { names })) },
      back: { ...again, actions: hear(() => [tell(spec, "no-way-back")]) },
      leave: { ...again, actions: hear(() => [tell(spec, "transaction-help", { names })]) },
    },
  };

  return kit.createMachine({
    id: "dialogue",
    context: { progress: NOT_STARTED, events: [] },
    initial: "starting",
    on: {
      stop: {
        target: `.${ENDED}`,
        actions: respond((event, progress) => [
          ...dropDraft(spec, progress),
          ending(event.type === "stop" ? event.reason : "end"),
        ]),
      },
    },
    states: {
      starting: {
        on: { start: [...choices, { target: CHOOSING }].map((choice) => ({ ...choice, actions: started })) },
      },
      [CHOOSING]: choosing,
      ...Object.fromEntries(
        enterable.map((transaction) => [
          stateKey("transaction", transaction.name),
          transactionState(spec, mode, transaction),
        ]),
      ),
      [ENDED]: { type: "final" },
    },
  });
}

/** The state that the machine was in when its events stopped. */
export function stateAt({ ended, transaction, prompt }: Progress): StateValue {
  if (ended) return ENDED;
  if (transaction === undefined) return CHOOSING;
  return {
    [stateKey("transaction", transaction)]: prompt?.element === undefined ? LINE : stateKey("field", prompt.element),
  };
}

function transactionState(spec: Spec, mode: Mode, transaction: Transaction): State {
  const { name, application, length, fields } = transaction;
  const message = say(spec, "current-transaction", { name });
  const state = STATES_BY_MODE[mode](spec, transaction);
  return {
    ...state,
    entry: follow(() => [
      { type: "transaction-chosen", transaction: name, application, length, fields: fields.map(spanOf), message },
    ]),
    on: {
      ...state.on,
      leave: {
        target: CHOOSING,
        actions: hear((_, progress) => [...dropDraft(spec, progress), { type: "transaction-left" }]),
      },
    },
  };
}

function refuseName(spec: Spec, mode: Mode, names: string): ReturnType<typeof hear> {
  // Where records are whole lines, an unknown name may be a record that came too soon, secrets and all.
  const mayHoldSecret = takesWholeLines(mode) && spec.elements.all.some(({ secret }) => secret);
  const shown = ({ typed }: Input): string => (mayHoldSecret ? masked(typed) : typed);
  return hear((input, { inputs }) => {
    const unfinished = spec.transactions.find(input.text);
    if (input.text.trim() === "") return mode === "batch" ? [] : [tell(spec, "transaction-help", { names })];
    const [code, values] = unfinished
      ? (["nothing-to-enter", { name: unfinished.name }] as const)
      : (["unknown-transaction", { names }] as const);
    if (mode !== "batch") return [tell(spec, code, values)];
    // In a file this line is lost data, so it counts as an error.
    return [
      {
        type: "answer-refused",
        code: "transaction",
        input: shown(input),
        message: say(spec, code, values),
        via: "line",
        line: inputs + 1,
      },
    ];
  }, shown);
}
