import type { Element, Spec } from "../spec/spec.ts";
import { elementHelp } from "./help.ts";
import { follow, giveHelp, hear, oncePerInput, type State, stateKey, type Transitions } from "./machine-kit.ts";
import { isRefusal, judge, loggable } from "./outcome.ts";

/** The state that asks for one element, and stays until an answer passes its checks. */
export function fieldState(spec: Spec, element: Element, next: string, back: Transitions["back"]): State {
  const again = { target: stateKey("field", element.name), reenter: true };
  const outcome = oncePerInput(({ text }) => judge(spec, element, text, "prompt"));
  const logOutcome = hear(
    (input) => [outcome(input)],
    ({ text }) => (element.secret ? loggable(element, text) : undefined),
  );
  return {
    entry: follow(() => [{ type: "prompted", asks: "element", element: element.name, text: element.prompt }]),
    on: {
      answer: [
        {
          description: "accepted",
          guard: ({ event }) => !isRefusal(outcome(event)),
          target: next,
          actions: logOutcome,
        },
        { ...again, description: "refused", actions: logOutcome },
      ],
      help: { ...again, actions: giveHelp(spec, () => elementHelp(spec, element), element) },
      back,
    },
  };
}
