import { Refusal } from "../refusal.ts";
import type { FieldLayout, Layout } from "../spec/layout.ts";
import type { Element, Spec } from "../spec/spec.ts";
import { includedData } from "./apply-changes.ts";
import type { Kind } from "./change.ts";
import type { Data } from "./data.ts";
import { usesIn } from "./properties.ts";
import { sectionOf } from "./written.ts";
import { Reading } from "./yaml/read.ts";

export interface Part {
  readonly name: string;
  /** As it is written. */
  readonly data: Data;
  /** The included file that it comes from. */
  readonly from?: string;
}

export interface ElementOutline extends Part {
  readonly usedIn: readonly string[];
}

export interface FieldOutline extends FieldLayout {
  readonly element: string;
  readonly start: number;
  readonly length: number;
  readonly picture: string;
}

export interface TransactionOutline extends Part, Pick<Layout, "entry" | "messages" | "texts"> {
  readonly length: number;
  readonly asksAnything: boolean;
  /** Those whose element exists. */
  readonly fields: readonly FieldOutline[];
}

/** A spec as the studio's forms show it: what is written, and what follows from that. */
export interface Outline {
  /** The top-level keys but for the three lists. */
  readonly settings: Data;
  readonly elements: readonly ElementOutline[];
  readonly transactions: readonly TransactionOutline[];
  readonly topics: readonly Part[];
  /** Why the file can only be edited as text just now. */
  readonly unreadable?: string;
}

export function outlineOf(draft: Spec, pictureOf: (element: Element) => string): Outline {
  let root: Data;
  try {
    root = new Reading(draft.sources.files[draft.sources.main] ?? "").data;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { settings: null, elements: [], transactions: [], topics: [], unreadable: error.message };
  }
  const included = includedData(draft);
  const parts = (kind: Kind): Part[] =>
    [[undefined, root] as const, ...(kind === "transaction" ? [] : included)].flatMap(([from, file]) =>
      [...sectionOf(file, kind)].map(([name, data]) => ({ name, data, from })),
    );
  const uses = usesIn(draft);
  const transactions = parts("transaction").map((part): TransactionOutline => {
    const { length = 0, fields = [], layout } = draft.transactions.find(part.name) ?? {};
    const { entry = [1, 1], messages = [1, 1], texts = [] } = layout ?? {};
    const outlined = fields.flatMap(({ element, start }) => {
      const place = layout?.fields.get(element.name);
      return place
        ? [{ ...place, element: element.name, start, length: element.edit.length, picture: pictureOf(element) }]
        : [];
    });
    const asksAnything = fields.some(({ element }) => !element.constant);
    return { ...part, length, entry, messages, texts, asksAnything, fields: outlined };
  });
  return {
    settings:
      root instanceof Map ? new Map([...root].filter(([key]) => !/^(?:element|transaction|topic)s$/.test(key))) : null,
    elements: parts("element").map((part) => ({
      ...part,
      usedIn: (uses.get(draft.elements.find(part.name)?.name ?? "") ?? []).map(({ name }) => name),
    })),
    transactions,
    topics: parts("topic"),
  };
}
