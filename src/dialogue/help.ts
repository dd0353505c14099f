import { describeEdit } from "../edits/describe.ts";
import { Names } from "../spec/names.ts";
import { PARTICIPANT_TOPICS } from "../spec/participant-topics.ts";
import type { Element, Spec, Topic } from "../spec/spec.ts";
import type { Helped } from "./events.ts";
import { oneOf, reworded, say, shownDefault } from "./wording.ts";

const BUILT_IN_TOPICS = new Names(PARTICIPANT_TOPICS);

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

export function whatItAccepts(spec: Spec, element: Element): string {
  const fallback = shownDefault(element);
  const accepts = reworded(spec, "accepts", element) ?? describeEdit(element.edit);
  return accepts + (fallback ? ` ${say(spec, "default-help", { default: fallback })}` : "");
}

export function findTopic(spec: Spec, name: string): Topic | undefined {
  return spec.topics.find(name) ?? BUILT_IN_TOPICS.find(name);
}

export function topicHelp(spec: Spec, name: string): Pick<Helped, "topic" | "text"> {
  const topic = findTopic(spec, name);
  if (topic) return { topic: topic.name, text: topic.text };
  const builtIn = BUILT_IN_TOPICS.names.filter((known) => !spec.topics.find(known));
  const names = [...spec.topics.names, ...builtIn].map((known) => `?/${known}`);
  return { text: say(spec, "unknown-topic", { names: oneOf(spec, names) }) };
}
