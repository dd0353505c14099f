import { writtenName } from "../../spec/sections.ts";
import { type Confirmation, confirmationTexts, readConfirmation } from "../../spec/wording/confirmation.ts";
import { inForm, say } from "../../spec/wording/say.ts";
import { askedFields } from "../fields.ts";
import { hasIndependentFields } from "../validation/known-features.ts";
import { type MachineSetup, validateRecord } from "../validation/validate-record.ts";
import {
  asInput,
  beginsWithLine,
  CHOOSING,
  CONFIRMING,
  DECIDING,
  emitMore,
  giveHelp,
  LINE,
  machineSetup,
  onInput,
  type State,
  stateKey,
  tell,
  withEvents,
} from "./actions.ts";
import { conclude, confirmation } from "./conclude.ts";
import { backFrom, fieldState } from "./field-state.ts";
import { newNotes } from "./notes.ts";

const FINISHING = "finishing";
const [TO_NOTHING, TO_END] = ["to nothing", "to end"] as const;
const TO_MENU = `#dialogue.${CHOOSING}`;

/**
 * The states that every mode has: one for each element that is asked, and those that end a record. Independent fields
 * form a chain. With logic, an answer that does not simply lead on leads to `deciding`, which raises the event of the
 * first field that applies and lacks a valid answer. Either way it costs the same on a form of any size.
 */
export function recordStates(setup: MachineSetup): State & Required<Pick<State, "states">> {
  const { spec, mode, activity } = setup;
  const steps = mode === "batch" ? [] : askedFields(activity);
  const keys = steps.map(({ element }) => stateKey("field", element.name));
  const isChain = hasIndependentFields(activity) && mode !== "direct";
  const initial = beginsWithLine(setup) ? LINE : ((isChain ? keys[0] : undefined) ?? DECIDING);
  const confirms = activity.confirm && mode !== "batch";
  const last = mode === "prompt" ? FINISHING : DECIDING;
  const mayAskNothing = !activity.listing && !hasIndependentFields(activity);
  const moves = new Map(steps.map(({ element }, index) => [element.name, `to ${keys[index]}` as const]));

  const deciding: State = {
    entry: machineSetup.enqueueActions(({ context, enqueue }) => {
      const { progress } = context;
      const next = mode === "batch" ? undefined : validateRecord(setup, progress).next;
      const notes = newNotes(setup, progress, next);
      if (notes.length > 0) enqueue.assign(withEvents(context, notes));
      const isEmpty = !progress.draft.touched && mayAskNothing;
      enqueue.raise({
        type: (next && moves.get(writtenName(next))) ?? (isEmpty ? TO_NOTHING : TO_END),
        element: next?.element.name,
      });
    }),
    on: {
      ...Object.fromEntries(
        steps.map(({ element: { name } }, index): [string, { description: string; target?: string }] => {
          const conditions = activity.logic?.fields.get(name)?.when.map(({ source }) => source);
          return [
            `to ${keys[index]}`,
            { description: conditions?.join(" and ") || "needs an answer", target: keys[index] },
          ];
        }),
      ),
      ...(mayAskNothing && {
        [TO_NOTHING]: {
          description: "nothing applies",
          target: TO_MENU,
          actions: emitMore(() => [
            tell(spec, "nothing-to-enter", { name: activity.name }, mode),
            { type: "transaction-left" },
          ]),
        },
      }),
      [TO_END]: { description: "all accepted", target: confirms ? CONFIRMING : FINISHING },
    },
  };
  const fields = steps.map((step, index) => [
    keys[index],
    fieldState(setup, step, steps[index + 1], keys[index + 1] ?? last, isChain),
  ]);
  return {
    initial,
    states: {
      ...(Object.fromEntries(fields) as Record<string, State>),
      ...(!(isChain && mode === "prompt") && { [DECIDING]: deciding }),
      ...(confirms && { [CONFIRMING]: confirming(setup, initial) }),
      [FINISHING]: {
        entry: emitMore((progress) => conclude(setup, progress)),
        always: activity.listing ? TO_MENU : initial,
      },
    },
  };
}

function confirming(setup: MachineSetup, first: string): State {
  const { spec, mode, activity } = setup;
  const askAgain = { target: CONFIRMING, reenter: true };
  const says =
    (answer: Confirmation) =>
    ({ event }: { event: Parameters<typeof asInput>[0] }): boolean =>
      readConfirmation(spec.wording, asInput(event).text) === answer;
  const texts = confirmationTexts(spec.wording);
  const message = say(spec, activity.action === "delete" ? "record-kept" : "record-refused");
  return {
    entry: emitMore((progress) => [{ type: "prompted", asks: "confirmation", text: confirmation(setup, progress) }]),
    on: {
      answer: [
        {
          description: "yes",
          guard: says("yes"),
          target: FINISHING,
          actions: onInput(() => []),
        },
        {
          description: "no",
          guard: says("no"),
          target: first,
          actions: onInput(() => [{ type: "record-dropped", declined: true, message }]),
        },
        {
          ...askAgain,
          description: "anything else",
          actions: onInput(() => [tell(spec, "confirm-help", texts, mode)]),
        },
      ],
      help: { ...askAgain, actions: giveHelp(setup, () => say(spec, inForm("confirm-help", mode === "form"), texts)) },
      back: backFrom(setup),
    },
  };
}
