// A value that could not be carried over changes all that is worked out from it, so its omission names those too.
import { addTo } from "../../common/sequences.ts";
import { listed } from "../../common/text/words.ts";
import { allItems, type Draft, type DraftField, type DraftTransaction } from "./draft.ts";

const MOST_NAMED = 12;
/** A `${name}`, or a step of a path in XPath. */
const NAMED = /\$\{([^{}]*)\}|\/([\p{L}_][\p{L}\p{N}_.-]*)/gu;

interface Reader {
  readonly described: string;
  /** The field whose value follows from what is read. */
  readonly feeds?: DraftField;
}

/** Returns whether it found any. */
export function listDependants({ transactions, omissions }: Draft): boolean {
  let found = false;
  for (const transaction of transactions) {
    const fields = new Set(transaction.fields);
    const losses = omissions.filter(
      ({ about, expression }) => about && fields.has(about) && (expression === "calculation" || about.lacksValue),
    );
    const readers = losses.length > 0 ? readersByName(transaction) : new Map<string, Reader[]>();
    for (const [field, omission] of new Map(losses.toReversed().map((own) => [own.about as DraftField, own]))) {
      const [affected, described] = [new Set([field]), new Set<string>()];
      for (const { name, shortName = name } of affected)
        for (const reader of readers.get(shortName) ?? []) {
          described.add(reader.described);
          if (reader.feeds) affected.add(reader.feeds);
        }
      if (described.size === 0) continue;
      omission.why += ` What depends on it may differ too: ${listed([...described], "and", MOST_NAMED)}.`;
      found = true;
    }
  }
  return found;
}

function readersByName({ items, rules }: DraftTransaction): Map<string, Reader[]> {
  const readers = new Map<string, Reader[]>();
  const add = (texts: readonly (string | undefined)[], described: string, feeds?: DraftField): void => {
    for (const [, name, step] of texts.join("\n").matchAll(NAMED))
      addTo(readers, name ?? step ?? "", { described, feeds });
  };
  for (const item of allItems(items)) {
    if (item.kind === "note") add([item.when, item.note], `the note on line ${item.origin.line}`);
    else if (item.kind === "field") {
      const { name, shortName = name, element } = item;
      add([item.when, item.compute, item.default], shortName, item);
      add([item.check, item.filter, item.among, item.required, item.readOnly, element.prompt, element.hint], shortName);
    } else add(item.kind === "section" ? [item.when, item.count, item.heading] : [item.when], `all of ${item.name}`);
  }
  for (const { check, when, origin } of rules) add([check, when], `the rule on line ${origin.line}`);
  return readers;
}
