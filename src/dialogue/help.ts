import { asTyped, describeEdit } from "../edits/describe.ts";
import { nameKey } from "../spec/names.ts";
import type { Element, Spec } from "../spec/spec.ts";
import { listed } from "../words.ts";
import type { Helped } from "./events.ts";
import { say } from "./wording.ts";

const COMMANDS_TOPIC = "COMMANDS";

/** The designer's help or, where there is none, what the checks accept. */
export function elementHelp(spec: Spec, element: Element): string {
  return element.help ?? element.hint ?? whatItAccepts(spec, element);
}

export function shortHelp(spec: Spec, element: Element): string {
  return element.hint ?? elementHelp(spec, element).split("\n", 1).join("");
}

/** A sheet has no line on which to ask for a topic, so the page holds them all. */
export function helpPage(spec: Spec, element: Element): string {
  const topics = spec.topics.all.map(({ name, text }) => `${name}\n${text}`);
  const own = new Set([element.prompt, element.hint, element.help, whatItAccepts(spec, element)]);
  return [...own, ...topics].filter(Boolean).join("\n\n");
}

function whatItAccepts(spec: Spec, element: Element): string {
  const fallback = shownDefault(element);
  return describeEdit(element.edit) + (fallback ? ` ${say(spec.messages, "default-help", { default: fallback })}` : "");
}

export function shownDefault({ edit, secret }: Element): string | undefined {
  return edit.default && !secret ? asTyped(edit, edit.default) : undefined;
}

export function isTopic(spec: Spec, name: string): boolean {
  return spec.topics.find(name) !== undefined || nameKey(name) === COMMANDS_TOPIC;
}

export function topicHelp(spec: Spec, name: string): Pick<Helped, "topic" | "text"> {
  const topic = spec.topics.find(name);
  if (topic) return { topic: topic.name, text: topic.text };
  if (isTopic(spec, name)) return { topic: COMMANDS_TOPIC, text: say(spec.messages, "commands") };
  const names = [...new Set([...spec.topics.names, COMMANDS_TOPIC])].map((known) => `?/${known}`);
  return { text: say(spec.messages, "unknown-topic", { names: listed(names, "or") }) };
}
