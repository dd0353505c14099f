import { assertEvent } from "xstate";
import type { Spec, Transaction } from "../spec/spec.ts";
import type { DialogueEvent, Typed } from "./events.ts";
import { helpPage, shortHelp } from "./help.ts";
import { type Context, kit, respond, type State, stateKey } from "./machine-kit.ts";
import { judge, loggable } from "./outcome.ts";
import { acceptedAnswers } from "./progress.ts";
import { promptStates, STORING } from "./prompt-states.ts";
import { askedElement, askedFields } from "./record.ts";

const FINISHING = "finishing";

/**
 * Screen, block and form modes: prompt mode's chain, in which any fields may also be answered at once and in any
 * order. Lines still work, which is how piped answers are entered.
 */
export function sheetStates(spec: Spec, transaction: Transaction): State {
  const names = askedFields(transaction).map(({ element }) => element.name);
  const chain = promptStates(spec, transaction, FINISHING);

  const checkAnswers = respond((event, { inputs }) => {
    assertEvent(event, "fill");
    const typed = (text: string, element?: string): Typed => ({ type: "typed", n: inputs + 1, element, text });
    if (event.answers.length === 0) return [typed("")];
    return event.answers.flatMap(({ element: name, text }): DialogueEvent[] => {
      const element = askedElement(transaction, name);
      return [typed(loggable(element, text), name), judge(spec, element, text, "sheet")];
    });
  });
  const moveOn = kit.raise(({ context, event }) => {
    assertEvent(event, "fill");
    const name = firstRefused(context) ?? event.next ?? context.progress.prompt?.element ?? "";
    return { type: `to ${event.store ? FINISHING : stateKey("field", name)}` as const };
  });
  const firstMissing = ({ progress }: Context): string | undefined => {
    const accepted = acceptedAnswers(progress);
    return names.find((name) => !accepted.has(name));
  };
  const finishing: State = {
    entry: kit.raise(({ context }) => {
      const missing = firstMissing(context);
      return { type: missing === undefined ? "whole" : (`to ${stateKey("field", missing)}` as const) };
    }),
    on: { whole: STORING },
  };
  const explain = respond((event, { inputs }) => {
    assertEvent(event, "explain");
    const { help: name, full } = event;
    const text = (full ? helpPage : shortHelp)(spec, askedElement(transaction, name));
    return [
      { type: "typed", n: inputs + 1, element: name, text: "?" },
      { type: "helped", element: name, full, text },
    ];
  });

  const states = { ...chain.states, [FINISHING]: finishing };
  // An event for each state makes a jump cost the same on a sheet of any size, as a list of guards would not.
  const jumps = Object.fromEntries(Object.keys(states).map((key) => [`to ${key}`, `.${key}`]));
  return {
    initial: chain.initial,
    states,
    on: {
      ...jumps,
      fill: {
        description: "answers to several fields → the first refused, the next, or finishing",
        actions: [checkAnswers, moveOn],
      },
      explain: { description: "F1", actions: explain },
    },
  };
}

function firstRefused({ events }: Context): string | undefined {
  return events.find((event) => event.type === "answer-refused")?.element;
}
