import { assertEvent } from "xstate";
import { addsRow, comparePaths, isInSection, pathOf } from "../../spec/sections.ts";
import { isAsked } from "../../spec/spec.ts";
import type { DialogueEvent, Typed } from "../events.ts";
import { askedField } from "../fields.ts";
import type { DialogueProgress } from "../progress.ts";
import { type Checked, checkOne, takeAnswers } from "../validation/take-answers.ts";
import { loggable, parsedAnswerIn } from "../validation/validate-field.ts";
import { evaluatorAsTyped, type MachineSetup, validateRecord } from "../validation/validate-record.ts";
import { helpPage, shortHelp } from "../views/help.ts";
import { CONFIRMING, type Context, DECIDING, emitEvents, fieldStateKey, machineSetup, type State } from "./actions.ts";
import { recordStates } from "./record-states.ts";

/**
 * Screen, block and form modes: prompt mode's states, in which any fields may also be answered at once and in any
 * order. Lines still work, which is how piped answers are entered.
 */
export function sheetStates(setup: MachineSetup): State {
  const { activity } = setup;
  const { initial, states } = recordStates(setup);

  const checkAnswers = emitEvents((event, progress) => {
    assertEvent(event, "fill");
    const typed = (text: string, element?: string): Typed => ({ type: "typed", n: progress.inputs + 1, element, text });
    if (event.answers.length === 0) return [typed("")];
    const checked = event.answers.map(({ element, text }) =>
      checkOne(setup, progress, askedField(activity, element), text, "sheet"),
    );
    const inputs = event.answers.map(({ element, text }) =>
      typed(loggable(askedField(activity, element).element, text), element),
    );
    const { events, secrets } = takeAnswers(setup, progress, checked);
    // Until the record is submitted, the client can send a lost secret again without troubling the participant.
    const kept = event.store ? events : events.filter((own) => own.type !== "told" || own.code !== "secret-again");
    return {
      events: [...inputs, ...kept, ...checked.flatMap((answer) => rowRemovedBy(setup, progress, answer))],
      secrets,
    };
  });
  const moveOn = machineSetup.raise(({ context, event }) => {
    assertEvent(event, "fill");
    const name = firstRefused(context) ?? event.next ?? context.progress.prompt?.element;
    const applies =
      name !== undefined &&
      (!activity.logic || validateRecord(setup, context.progress).evaluator.applies(askedField(activity, name)));
    const fallback = context.progress.prompt?.element;
    const target = applies ? name : fallback;
    if (event.store || target === undefined) return { type: `to ${DECIDING}` as const };
    return { type: `to ${fieldStateKey(activity, target)}` as const, element: target };
  });
  const peek = emitEvents((event, progress) => {
    assertEvent(event, "peek");
    const answers = event.answers.map(({ element, text }) => {
      const held = parsedAnswerIn(checkOne(setup, progress, askedField(activity, element), text, "sheet").outcome);
      return { element, held: held && { text: held.text, value: held.value, fill: held.fill } };
    });
    return [{ type: "peeked", n: progress.inputs + 1, answers }];
  });
  const explain = emitEvents((event, progress) => {
    assertEvent(event, "explain");
    const { help: name, full } = event;
    const text = (full ? helpPage : shortHelp)(setup, progress, askedField(activity, name));
    return [
      { type: "typed", n: progress.inputs + 1, element: name, text: "?" },
      { type: "helped", element: name, full, text },
    ];
  });

  // One event for each state, rather than a list of guards, so that a jump costs the same on a sheet of any size.
  const jumps = Object.fromEntries(
    Object.keys(states).flatMap((key) => (key === CONFIRMING ? [] : [[`to ${key}`, `.${key}`]])),
  );
  return {
    initial,
    states,
    on: {
      ...jumps,
      fill: {
        description: "answers to several fields → the first refused, the next, or deciding",
        actions: [checkAnswers, moveOn],
      },
      peek: { description: "typing that other fields depend on", actions: peek },
      explain: { description: "F1", actions: explain },
    },
  };
}

/** A form has asked before it removes a row, so the row's answers go too. On a screen an N may be a slip, and they are kept. */
function rowRemovedBy(
  { mode, activity }: MachineSetup,
  progress: DialogueProgress,
  { step, result }: Checked,
): DialogueEvent[] {
  const { opens, element } = step;
  if (mode !== "form" || !opens || !result.ok || result.fill !== "typed" || result.value === addsRow(step)) return [];
  const path = pathOf(step);
  const evaluator = evaluatorAsTyped(activity, progress);
  if (!evaluator.rows.has(opens.repeating, path)) return [];
  const forgets = evaluator.steps
    .filter(
      (own) => isAsked(own) && own.opens !== opens && isInSection(own, opens) && comparePaths(path, pathOf(own)) === 0,
    )
    .map((own) => own.element.name);
  return [{ type: "row-removed", element: element.name, forgets }];
}

function firstRefused({ events }: Context): string | undefined {
  return events.find((event) => event.type === "answer-refused")?.element;
}
