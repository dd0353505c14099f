// A participant's way through one variant of a study: its documents, the ratings, a comment, and the end.
import { assertEvent, setup, type StateValue } from "xstate";
import { Dialogue } from "../../engine/dialogue.ts";
import type { DialogueEvent, EndReason } from "../../engine/events.ts";
import { type Plan, stageOf, type StudyProgress, type StudyStage, textsOf } from "../../engine/study-plan.ts";
import { languagesHelp } from "../../engine/language-choice.ts";
import { dropDraft, endSession, tell } from "../../engine/machine/actions.ts";
import { hasSheet } from "../../engine/modes.ts";
import { type DialoguePosition, type DialogueProgress, evolve } from "../../engine/progress.ts";
import { isCompletion, recordEnd } from "../../engine/record-end.ts";
import { inLanguage } from "../../spec/languages/in-language.ts";
import { say } from "../../spec/wording/say.ts";
import { wordDocument } from "../documents/word-document.ts";

interface Context extends DialoguePosition {
  /** The events that the latest machine event led to. */
  readonly events: readonly DialogueEvent[];
}

/** `typed` is the line that is logged for the input. */
export type StudyReply =
  | { readonly type: "skip" | "unclear"; readonly typed: string }
  | { readonly type: "rate"; readonly typed: string; readonly rating: number }
  /** With no `language`, the line named none that the spec has. */
  | { readonly type: "language"; readonly typed: string; readonly language?: string }
  | { readonly type: "comment"; readonly typed: string; readonly text: string };

export type StudyEvent =
  | StudyReply
  | { readonly type: "join"; readonly plan: Plan; readonly date: string }
  /** The dialogue has taken an input: its events, and its progress after them. */
  | { readonly type: "entered"; readonly events: readonly DialogueEvent[]; readonly progress: DialogueProgress }
  | { readonly type: "stop"; readonly reason: EndReason };

type Decide = (context: Context, event: StudyEvent) => readonly DialogueEvent[];
interface Step {
  readonly context: Context;
  readonly event: StudyEvent;
}

const studySetup = setup({
  types: { context: {} as Context, events: {} as StudyEvent, input: {} as DialoguePosition },
});
type Action = ReturnType<typeof studySetup.assign>;

/** The context keeps the spec that the run began with. */
function inItsLanguage(context: Context): Context {
  return { ...context, spec: inLanguage(context.spec, context.progress.language) };
}

/** The first action on a machine event: it starts a new list of events. */
function emitEvents(decide: Decide): Action {
  return studySetup.assign(({ context, event }) => {
    const events = decide(inItsLanguage(context), event);
    return { progress: events.reduce(evolve, context.progress), events };
  });
}

/** A later action on the same machine event: it adds to the list. */
function emitMore(decide: Decide): Action {
  return studySetup.assign(({ context, event }) => {
    const events = decide(inItsLanguage(context), event);
    return { progress: events.reduce(evolve, context.progress), events: [...context.events, ...events] };
  });
}

/** Logs a reply as the next input, and then its outcome. */
function onReply(decide: Decide): Action {
  return emitEvents((context, event) => {
    assertEvent(event, ["skip", "unclear", "rate", "language", "comment"]);
    return [{ type: "typed", n: context.progress.inputs + 1, text: event.typed }, ...decide(context, event)];
  });
}

function studyOf({ progress: { study } }: Pick<Context, "progress">): StudyProgress {
  if (!study) throw new Error("The session has not joined a study");
  return study;
}

function documentShown(context: Context, again?: true): DialogueEvent[] {
  const { plan, done } = studyOf(context);
  const document = plan.documents[done];
  if (!document) return [];
  const heading = say(context.spec, document.practice ? "practice-slip" : "slip", {
    number: done + 1,
    count: plan.documents.length,
  });
  const mode = plan.inTerminal && hasSheet(context.mode) ? "prompt" : context.mode;
  return [{ type: "document-shown", heading, again, ...wordDocument({ ...context, mode }, document) }];
}

function question({ progress }: Context, text: string): DialogueEvent[] {
  const prompted: DialogueEvent = { type: "prompted", asks: "question", text };
  return progress.transaction === undefined ? [prompted] : [{ type: "transaction-left" }, prompted];
}

/** The dialogue's events, cut after the one that completes a record. The first part is empty if none does. */
function splitAtCompletion(event: StudyEvent): [upTo: readonly DialogueEvent[], after: readonly DialogueEvent[]] {
  assertEvent(event, "entered");
  const end = event.events.findIndex((own) => isCompletion(recordEnd(own))) + 1;
  return [event.events.slice(0, end), event.events.slice(end)];
}

const completesDocument = ({ event }: Step): boolean => splitAtCompletion(event)[0].length > 0;

/** After a record the dialogue begins another of the same transaction, which serves if the next document is one. */
function continuesTransaction(step: Step): boolean {
  const { context, event } = step;
  assertEvent(event, "entered");
  const { plan, done } = studyOf(context);
  const next = plan.documents[done + 1];
  return next !== undefined && next.transaction === event.progress.transaction && completesDocument(step);
}

const isAt =
  (stage: StudyStage) =>
  ({ context }: Step): boolean =>
    stageOf(studyOf(context)) === stage;

const join = emitEvents((context, event) => {
  assertEvent(event, "join");
  const { plan, date } = event;
  const started = new Dialogue(context.spec, context.mode).start(plan.documents[0]?.transaction, date);
  const joined = started.toSpliced(1, 0, { type: "study-joined", plan });
  return joined.toSpliced(2, 0, ...documentShown({ ...context, progress: joined.reduce(evolve, context.progress) }));
});

const finishDocument = emitEvents((_, event) => [
  ...splitAtCompletion(event)[0],
  { type: "document-done", skipped: false },
]);

const showDocument = emitMore((context) => documentShown(context));

const beginTransaction = emitMore((context) => {
  const { plan, done } = studyOf(context);
  const dialogue = new Dialogue(context.spec, context.mode, context.progress);
  return dialogue.send({ type: "assign", text: plan.documents[done]?.transaction ?? "" });
});

const followDialogue = studySetup.assign(({ context, event }) => {
  assertEvent(event, "entered");
  const { progress, events } = event;
  const after = events.findIndex(({ type }) => type === "language-chosen") + 1;
  if (after === 0) return { progress, events };
  const shown = documentShown(inItsLanguage({ ...context, progress }), true);
  return { progress: shown.reduce(evolve, progress), events: events.toSpliced(after, 0, ...shown) };
});

/** During the questionnaire, which then asks its question again. */
const chooseLanguage = {
  target: "advancing",
  actions: onReply(({ spec }, event) => {
    assertEvent(event, "language");
    const { language } = event;
    return [
      language
        ? { type: "language-chosen", language }
        : { type: "told", code: "languages", message: languagesHelp(spec) },
    ];
  }),
};

/** As in the dialogue's machine, actions only decide events, and the context is their fold. */
export const studyMachine = studySetup.createMachine({
  id: "study",
  context: ({ input }) => ({ ...input, events: [] }),
  initial: "joining",
  on: {
    stop: {
      target: ".over",
      actions: emitEvents(({ spec, progress }, event) => {
        assertEvent(event, "stop");
        return endSession(spec, progress, event.reason);
      }),
    },
  },
  states: {
    joining: { on: { join: { target: "documents", actions: join } } },
    documents: {
      on: {
        entered: [
          {
            guard: continuesTransaction,
            actions: [finishDocument, showDocument, emitMore((_, event) => splitAtCompletion(event)[1])],
          },
          { guard: completesDocument, target: "advancing", actions: finishDocument },
          { guard: ({ event }) => event.progress.ended, target: "over", actions: followDialogue },
          { actions: followDialogue },
        ],
        skip: {
          target: "advancing",
          actions: onReply(({ spec, progress }) => [
            ...dropDraft(spec, progress),
            { type: "document-done", skipped: true },
          ]),
        },
      },
    },
    advancing: {
      always: [
        { guard: isAt("documents"), target: "documents", actions: [showDocument, beginTransaction] },
        { guard: isAt("ratings"), target: "ratings" },
        { guard: isAt("comment"), target: "comment" },
        { target: "over", actions: emitMore(({ spec, progress }) => endSession(spec, progress, "end")) },
      ],
    },
    ratings: {
      entry: emitMore((context) => {
        const { plan, rated } = studyOf(context);
        const values = {
          number: rated + 1,
          count: plan.questions.length,
          statement: textsOf(plan, context.spec.language).questions[rated],
        };
        return question(context, say(context.spec, "rating", values));
      }),
      on: {
        rate: {
          target: "advancing",
          actions: onReply((_, event) => {
            assertEvent(event, "rate");
            return [{ type: "rated", rating: event.rating }];
          }),
        },
        skip: { target: "advancing", actions: onReply(() => [{ type: "rated" }]) },
        language: chooseLanguage,
        unclear: { target: "advancing", actions: onReply(({ spec }) => [tell(spec, "rating-help")]) },
      },
    },
    comment: {
      entry: emitMore((context) => question(context, say(context.spec, "comment"))),
      on: {
        comment: {
          target: "advancing",
          actions: onReply((_, event) => {
            assertEvent(event, "comment");
            return [{ type: "commented", text: event.text }];
          }),
        },
        skip: { target: "advancing", actions: onReply(() => [{ type: "commented", text: "" }]) },
        language: chooseLanguage,
        unclear: { target: "advancing", actions: onReply(() => []) },
      },
    },
    over: { type: "final" },
  },
});

/** The state that the machine was in when its events stopped. */
export function studyStateAt({ ended, study }: DialogueProgress): StateValue {
  if (ended) return "over";
  return study ? stageOf(study) : "joining";
}
