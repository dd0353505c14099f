import type { StateValue } from "xstate";
import { masked } from "../../common/text/words.ts";
import { findActivity } from "../../spec/build/logic/build-menus.ts";
import type { Spec } from "../../spec/spec.ts";
import { say } from "../../spec/wording/say.ts";
import type { DialogueEvent } from "../events.ts";
import { isEnterable, spanOf } from "../fields.ts";
import type { Input, MachineEvent } from "../input.ts";
import { type Mode, takesWholeLines } from "../modes.ts";
import { type DialogueProgress, NOT_STARTED } from "../progress.ts";
import type { MachineSetup } from "../validation/validate-record.ts";
import {
  CHOOSING,
  CONFIRMING,
  type Context,
  dropDraft,
  emitEvents,
  emitMore,
  endSession,
  fieldStateKey,
  giveHelp,
  LINE,
  machineSetup,
  onInput,
  type State,
  stateKey,
  tell,
} from "./actions.ts";
import { batchStates, directStates } from "./line-states.ts";
import { type MenuChoice, menuChoiceOf, menuHelp, menuQuestion, namesToChoose } from "./menu.ts";
import { recordStates } from "./record-states.ts";
import { sheetStates } from "./sheet-states.ts";

const STARTING = "starting";
const ENDED = "ended";

const STATES_BY_MODE: Record<Mode, (setup: MachineSetup) => State> = {
  prompt: recordStates,
  direct: directStates,
  batch: batchStates,
  screen: sheetStates,
  block: sheetStates,
  form: sheetStates,
};

export type DialogueMachine = ReturnType<typeof machineSetup.createMachine<{ context: Context; id: string }>>;

/**
 * Compiles a spec to a statechart: a state for choosing, one for each transaction, action and listing and, inside
 * that, one for each element. Guards run the checks. Actions only decide events, and the context is their fold.
 */
export function compileMachine(spec: Spec, mode: Mode): DialogueMachine {
  const activities = spec.activities.all.filter(isEnterable);
  const choiceCache = new WeakMap<MachineEvent, MenuChoice | undefined>();
  const choiceFor = (event: MachineEvent, { menus }: DialogueProgress): MenuChoice | undefined => {
    if ((event.type === "start" || event.type === "assign") && !choiceCache.has(event)) {
      const activity = spec.activities.find(event.text);
      choiceCache.set(event, activity && { activity });
    }
    if (!choiceCache.has(event))
      choiceCache.set(event, "text" in event ? menuChoiceOf(spec, menus, event.text) : undefined);
    return choiceCache.get(event);
  };
  const chooses =
    (test: (choice: MenuChoice) => boolean) =>
    ({ event, context }: { event: MachineEvent; context: Context }): boolean => {
      const choice = choiceFor(event, context.progress);
      return choice !== undefined && test(choice);
    };
  const choices = activities.map((activity) => ({
    guard: chooses((choice) => choice !== "end" && "activity" in choice && choice.activity === activity),
    target: stateKey("transaction", activity.name),
    description: "chosen",
  }));
  const started = emitEvents((event) => {
    const now = event.type === "start" ? event.now : "";
    const language = spec.languages.length > 1 && { language: spec.language };
    return [{ type: "session-started", date: now.slice(0, 10), ...(now.length > 10 && { now }), ...language }];
  });
  const askAgain = { target: CHOOSING, reenter: true };
  const openMenu = onInput((input, progress) => {
    const choice = choiceFor(input, progress);
    return choice instanceof Object && "menus" in choice ? [{ type: "menu-opened", menus: choice.menus }] : [];
  });
  const goUp = (otherwise: DialogueEvent): ReturnType<typeof onInput> =>
    onInput((_, { menus }) => [menus.length > 0 ? { type: "menu-opened", menus: menus.slice(0, -1) } : otherwise]);
  const help: DialogueEvent = { type: "told", code: "transaction-help", message: menuHelp(spec, mode) };

  const choosing: State = {
    entry: emitMore(({ menus }) => [{ type: "prompted", asks: "transaction", text: menuQuestion(spec, menus) }]),
    on: {
      answer: [
        {
          guard: chooses((choice) => choice === "end"),
          target: ENDED,
          description: "END",
          actions: onInput((_, progress) => endSession(spec, progress, "end")),
        },
        ...choices.map((choice) => ({ ...choice, actions: onInput(() => []) })),
        ...(spec.menus.all.length > 0
          ? [{ ...askAgain, description: "another menu", guard: chooses(() => true), actions: openMenu }]
          : []),
        { ...askAgain, description: "unknown name", actions: refuseName(spec, mode, help) },
      ],
      help: { ...askAgain, actions: giveHelp({ spec }, () => menuHelp(spec, mode)) },
      back: { ...askAgain, actions: goUp(tell(spec, "no-way-back")) },
      leave: { ...askAgain, actions: goUp(help) },
    },
  };

  return machineSetup.createMachine({
    id: "dialogue",
    context: { progress: NOT_STARTED, events: [] },
    initial: STARTING,
    on: {
      assign: choices.map(({ guard, target }) => ({
        guard,
        target: `.${target}`,
        actions: emitEvents(() => []),
      })),
      tick: {
        description: "the clock is read",
        actions: machineSetup.assign(({ context: { progress }, event }) => ({
          progress: { ...progress, now: event.type === "tick" ? event.now : progress.now },
          events: [],
        })),
      },
      stop: {
        target: `.${ENDED}`,
        actions: emitEvents((event, progress) =>
          endSession(spec, progress, event.type === "stop" ? event.reason : "end"),
        ),
      },
    },
    states: {
      [STARTING]: {
        on: { start: [...choices, { target: CHOOSING }].map((choice) => ({ ...choice, actions: started })) },
      },
      [CHOOSING]: choosing,
      ...Object.fromEntries(
        activities.map((activity) => [stateKey("transaction", activity.name), activityState({ spec, mode, activity })]),
      ),
      [ENDED]: { type: "final" },
    },
  });
}

/** The state that the machine was in when its events stopped. */
export function stateAt(spec: Spec, progress: DialogueProgress): StateValue {
  const { ended, transaction, prompt } = progress;
  if (progress === NOT_STARTED) return STARTING;
  if (ended) return ENDED;
  if (transaction === undefined) return CHOOSING;
  const waitsOn = prompt?.asks === "confirmation" ? CONFIRMING : LINE;
  const activity = spec.activities.find(transaction);
  return {
    [stateKey("transaction", transaction)]:
      prompt?.element === undefined || !activity ? waitsOn : fieldStateKey(activity, prompt.element),
  };
}

function activityState(setup: MachineSetup): State {
  const { spec, mode, activity } = setup;
  const { name, application, length, fields, action } = activity;
  const message =
    mode === "form"
      ? say(spec, "form-current-transaction", { name: activity.title ?? spec.title })
      : say(spec, "current-transaction", { name });
  const spans = fields.map(spanOf);
  const state = STATES_BY_MODE[mode](setup);
  return {
    ...state,
    entry: emitMore(() => [
      {
        type: "transaction-chosen",
        transaction: name,
        action,
        application,
        length,
        fields: spans,
        message,
      },
    ]),
    on: {
      ...state.on,
      leave: {
        target: CHOOSING,
        actions: onInput((_, progress) => [...dropDraft(spec, progress), { type: "transaction-left" }]),
      },
    },
  };
}

function refuseName(spec: Spec, mode: Mode, help: DialogueEvent): ReturnType<typeof onInput> {
  // Where records are whole lines, an unknown name may be a record, with its secrets, sent before any transaction was chosen.
  const mayHoldSecret = takesWholeLines(mode) && spec.elements.all.some(({ secret }) => secret);
  const loggedText = ({ typed }: Input): string => (mayHoldSecret ? masked(typed) : typed);
  return onInput((input, { inputs }) => {
    const unfinished = findActivity(spec.activities, input.text);
    if (input.text.trim() === "") return mode === "batch" ? [] : [help];
    const code = unfinished
      ? "nothing-to-enter"
      : spec.menus.all.length > 0 && mode !== "batch"
        ? "unknown-option"
        : "unknown-transaction";
    const values = { name: unfinished?.name, names: namesToChoose(spec) };
    if (mode !== "batch") return [tell(spec, code, values)];
    // In a file this line is lost data, so it counts as an error.
    return [
      {
        type: "answer-refused",
        code: "transaction",
        input: loggedText(input),
        message: say(spec, code, values),
        via: "line",
        line: inputs + 1,
      },
    ];
  }, loggedText);
}
