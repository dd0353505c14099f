// Socket protocol, version 1. docs/server.md gives its rules.
import * as z from "zod";
import type { View } from "../dialogue/view.ts";
import { Refusal } from "../refusal.ts";
import { listed } from "../words.ts";

const PROTOCOL = 1;
const A_YEAR = 365 * 24 * 3600 * 1000;

const MESSAGES = {
  start: z.object({
    type: z.literal("start"),
    protocol: z.number(),
    key: z.string().optional(),
    spec: z.string(),
    mode: z.string(),
    user: z.string(),
    transaction: z.string().nullish(),
  }),
  resume: z.object({ type: z.literal("resume"), protocol: z.number(), session: z.string(), token: z.string() }),
  input: z.object({
    type: z.literal("input"),
    n: z.int().min(1),
    text: z.string(),
    ms: z.number().min(0).max(A_YEAR).optional(),
  }),
};

export type ClientMessage = z.infer<(typeof MESSAGES)[keyof typeof MESSAGES]>;
export type MessageOf<Type extends ClientMessage["type"]> = Extract<ClientMessage, { type: Type }>;

export interface ViewMessage extends View {
  readonly type: "view";
  readonly session: string;
  readonly token: string;
}

export interface RefusedMessage {
  readonly type: "refused";
  readonly code: string;
  readonly message: string;
}

export type ServerMessage = ViewMessage | RefusedMessage;

/** @throws Refusal */
export function parseMessage(frame: string): ClientMessage {
  const json = parseJson(frame);
  const { type, protocol } = z
    .object({ type: z.unknown().optional(), protocol: z.unknown().optional() })
    .catch({})
    .parse(json);
  const schema = Object.entries(MESSAGES).find(([name]) => name === type)?.[1];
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

function parseJson(frame: string): unknown {
  try {
    return JSON.parse(frame);
  } catch {
    throw new Refusal("bad-frame", "The frame is not JSON.");
  }
}
