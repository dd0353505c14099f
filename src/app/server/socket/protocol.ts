// Socket protocol, version 1. docs/server.md gives its rules.
import * as z from "zod";
import { DEVICES, KEYSTROKE_KINDS } from "../../../engine/events.ts";
import { COMMANDS, type Submission } from "../../../engine/input.ts";
import { RATINGS } from "../../../engine/study-plan.ts";
import type { View } from "../../../engine/views/view.ts";
import { Refusal } from "../../../common/refusal.ts";
import { listed } from "../../../common/text/words.ts";
import { LONGEST_MESSAGE, MOST_STROKES } from "../limits.ts";
import { utcOffsetFormat } from "../utc-offset.ts";

const PROTOCOL = 1;
const A_YEAR = 365 * 24 * 3600 * 1000;

const duration = z.number().min(0).max(A_YEAR);

const MESSAGES = {
  start: z.object({
    type: z.literal("start"),
    protocol: z.number(),
    key: z.string().optional(),
    spec: z.string(),
    mode: z.string(),
    user: z.string(),
    transaction: z.string().nullish(),
    language: z.string().nullish(),
    device: z.enum(DEVICES).optional(),
    utcOffset: utcOffsetFormat,
    sheetChanges: z.boolean().optional(),
  }),
  resume: z.object({
    type: z.literal("resume"),
    protocol: z.number(),
    session: z.string(),
    token: z.string(),
    sheetChanges: z.boolean().optional(),
  }),
  input: z.object({
    type: z.literal("input"),
    n: z.int().min(1),
    ms: duration.optional(),
    text: z.string().optional(),
    answers: z.array(z.object({ element: z.string(), text: z.string() })).optional(),
    store: z.boolean().optional(),
    peek: z.boolean().optional(),
    next: z.string().optional(),
    help: z.string().optional(),
    full: z.boolean().optional(),
    command: z.enum(COMMANDS).optional(),
    choose: z.string().optional(),
    language: z.string().optional(),
    rating: z.int().min(1).max(RATINGS.length).optional(),
    comment: z.string().optional(),
  }),
  keys: z.object({
    type: z.literal("keys"),
    k: z.int().min(1),
    strokes: z
      .array(
        z.object({
          kind: z.enum(KEYSTROKE_KINDS),
          ms: duration,
          element: z.string().optional(),
          text: z.string().optional(),
        }),
      )
      .max(MOST_STROKES),
  }),
};

export type ClientMessage = z.infer<(typeof MESSAGES)[keyof typeof MESSAGES]>;
export type MessageOf<Type extends ClientMessage["type"]> = Extract<ClientMessage, { type: Type }>;

export interface ViewMessage extends View {
  readonly type: "view";
  readonly session: string;
  readonly token: string;
  /** The last keystroke that is safely stored. */
  readonly k: number;
}

export interface NotedMessage {
  readonly type: "noted";
  readonly k: number;
}

export interface RefusedMessage {
  readonly type: "refused";
  readonly code: string;
  readonly message: string;
}

export type ServerMessage = ViewMessage | NotedMessage | RefusedMessage;

/** @throws Refusal */
export function parseMessage(frame: string): ClientMessage {
  if (frame.length > LONGEST_MESSAGE) throw new Refusal("too-large", "The frame is larger than the limit of 1 MB.");
  const json = parseJson(frame);
  const { type, protocol } = (json instanceof Object ? json : {}) as Record<string, unknown>;
  const schema =
    typeof type === "string" && Object.hasOwn(MESSAGES, type) ? MESSAGES[type as keyof typeof MESSAGES] : undefined;
  if (!schema)
    throw new Refusal(
      "bad-message",
      `A message is a JSON object whose "type" is ${listed(Object.keys(MESSAGES), "or")}.`,
    );
  if (typeof protocol === "number" && protocol !== PROTOCOL) {
    throw new Refusal("bad-protocol", `This server speaks protocol ${PROTOCOL}, not ${protocol}.`);
  }
  const { data, error } = schema.safeParse(json);
  if (data) return data;
  const [issue] = error.issues;
  throw new Refusal(
    "bad-message",
    `"${issue?.path.join(".")}" in the ${String(type)} message is wrong: ${issue?.message.replace("Invalid input: ", "")}.`,
  );
}

/** @throws Refusal */
export function submissionOf(message: MessageOf<"input">): Submission {
  const { text, answers, store, next, peek, help, full, command, choose, language, rating, comment } = message;
  const given = [
    text !== undefined && { text },
    answers && { answers, store, next, peek },
    help !== undefined && { help, full },
    command && { command },
    choose !== undefined && { choose },
    language !== undefined && { language },
    rating !== undefined && { rating },
    comment !== undefined && { comment },
  ];
  const [submission, another] = given.filter((one) => typeof one === "object");
  if (!submission || another)
    throw new Refusal(
      "bad-message",
      'An input holds one of "text", "answers", "help", "command", "choose", "language", "rating" and "comment".',
    );
  return submission;
}

function parseJson(frame: string): unknown {
  try {
    return JSON.parse(frame);
  } catch {
    throw new Refusal("bad-frame", "The frame is not JSON.");
  }
}
