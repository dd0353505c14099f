import type { Spec, Transaction } from "../spec/spec.ts";
import { fieldState } from "./field-state.ts";
import { follow, hear, type State, stateKey, tell } from "./machine-kit.ts";
import { acceptedAnswers } from "./progress.ts";
import { askedFields, storeRecord } from "./record.ts";

export const STORING = "storing";

/** Stores the finished record, and goes straight on to the next one at `first`. */
export function storingState(spec: Spec, transaction: Transaction, first: string): State {
  return { entry: follow((progress) => [storeRecord(spec, transaction, acceptedAnswers(progress))]), always: first };
}

/** Prompt mode: a chain with a state for each element that is asked, which leads to `last`. */
export function promptStates(spec: Spec, transaction: Transaction, last = STORING): State {
  const elements = askedFields(transaction).map(({ element }) => element);
  const keys = elements.map(({ name }) => stateKey("field", name));
  const [first = STORING] = keys;
  const fields = elements.map((element, index) => {
    const before = elements[index - 1];
    const back = before
      ? { target: keys[index - 1], actions: hear(() => [{ type: "went-back", element: before.name }]) }
      : { target: first, reenter: true, actions: hear(() => [tell(spec, "no-way-back")]) };
    return [stateKey("field", element.name), fieldState(spec, element, keys[index + 1] ?? last, back)] as const;
  });
  return {
    initial: first,
    states: { ...Object.fromEntries(fields), [STORING]: storingState(spec, transaction, first) },
  };
}
