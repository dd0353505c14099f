import path from "node:path";
import { Refusal } from "../../common/refusal.ts";
import { atOnce, type Steps } from "../../common/steps.ts";
import { ChoiceList } from "../choice-list.ts";
import { joinLines } from "../format/key-table.ts";
import { buildListing } from "./logic/build-listing.ts";
import { buildMenu } from "./logic/build-menus.ts";
import { readLanguages } from "../languages/read-languages.ts";
import { reviewTranslations } from "../languages/review-translations.ts";
import { translate } from "../languages/translatable.ts";
import { isName, nameKey, Names } from "../names.ts";
import { isError, type Problem } from "../problem.ts";
import { review } from "../review.ts";
import type { Spec, SpecSources } from "../spec.ts";
import { readWording } from "../wording/read-wording.ts";
import { LimitPassed } from "../yaml/limits.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import { buildApplication } from "./build-application.ts";
import { buildElement } from "./build-element.ts";
import { buildList } from "./build-list.ts";
import { buildTransaction } from "./build-transaction.ts";
import { type ReadFile, readIncludes, type ReadSource } from "./read-includes.ts";

export interface CheckedSpec {
  /** Present only when no problem is an error. */
  readonly spec?: Spec;
  /** As much of the spec as could be built, even with errors. It is shown to designers, and never runs a session. */
  readonly draft: Spec;
  /** Errors first, and then in order of file, line and column. */
  readonly problems: readonly Problem[];
}

/** Checks a spec and all that it includes. @throws Refusal if `read` cannot give the main file. */
export function buildSpec(main: string, read: ReadSource, { reviewed = false } = {}): CheckedSpec {
  return atOnce(buildSpecInSteps(main, read, reviewed));
}

/** With a `translation`, which is the tag of one of its languages, its texts are in that. */
export function* buildSpecInSteps(
  main: string,
  read: ReadSource,
  reviewed = false,
  translation?: string,
): Steps<CheckedSpec> {
  try {
    return yield* buildAll(main, read, reviewed, translation);
  } catch (error) {
    if (!(error instanceof LimitPassed)) throw error;
    const { draft } = yield* buildAll(main, () => "casts: 1", false);
    return {
      draft: { ...draft, sources: { main, files: { [main]: read(main) } } },
      problems: [...error.earlier, error.problem],
    };
  }
}

function* buildAll(main: string, read: ReadSource, reviewed: boolean, translation?: string): Steps<CheckedSpec> {
  const { files, complete } = yield* readIncludes(main, read);
  const mainFile = files.at(-1) as ReadFile;
  const { root } = mainFile.file;
  for (const { file } of files)
    for (const code of [...ignoredBy(root), ...ignoredBy(file.root)]) file.ignoredWarnings.add(code);
  const { languages, language } = readLanguages(files);
  if (translation !== undefined) for (const file of files) translate(file, translation);
  const { title, messages = "plain", decimal = ".", markup } = mainFile.written ?? {};

  const builtLists = yield* collect(files, "lists", (name, written, node) =>
    buildList(name, written ?? {}, node, read, translation),
  );
  // One that could not be read stands as empty, so that each expression which names it is not an error too.
  const lists = new Names(builtLists.all.map(({ name, list }) => list ?? new ChoiceList(name, [], [])));
  const elements = yield* collect(files, "elements", (name, written, node) =>
    buildElement(name, written ?? {}, node, { decimal, markup }, builtLists),
  );
  const words = { messages, ...readWording(files, language, translation), language: translation ?? language, markup };
  const designed = complete ? [mainFile] : [];
  const built = yield* collect(designed, "transactions", (name, written, node) =>
    buildTransaction(name, written ?? {}, node, elements, words),
  );
  const { transactions, tables, actions, records } = yield* buildApplication(built.all, read, words, lists);
  const listings = yield* collect(designed, "listings", function* (name, written, node) {
    yield;
    if (transactions.find(name))
      node.key.error("duplicate-name", `"${name}" is also the name of a transaction.`, "Rename one of the two.");
    return buildListing(name, written ?? {}, node, elements, tables, lists);
  });
  const named = new Names([...transactions.all, ...listings.all]);
  const activities = new Names([...named.all, ...actions.filter(({ name }) => !named.find(name))]);
  const menuNames = new Map([...(mainFile.written?.menus?.keys() ?? [])].map((name) => [nameKey(name), name]));
  const sources = [
    ...files.map(({ file }) => [file.name, file.text] as const),
    ...builtLists.all.flatMap(({ source }) => (source ? [source] : [])),
    ...records.map(({ file, text }) => [file, text] as const),
  ];
  const draft: Spec = {
    title: title ?? path.parse(main).name,
    ...words,
    languages,
    showValues: mainFile.written?.showValues,
    lists,
    elements: new Names(elements.all.map(({ element }) => element)),
    transactions,
    activities,
    menus: yield* collect(designed, "menus", function* (name, written, node) {
      yield;
      return buildMenu(name, written, node, activities, menuNames);
    }),
    topics: yield* collect(files, "topics", function* (name, written) {
      yield;
      return { name, text: joinLines(written) ?? "" };
    }),
    sources: { main, files: Object.fromEntries(sources) },
  };
  if (reviewed) review(draft, root);
  if (reviewed && complete) reviewTranslations(draft, files);

  const problems = files.flatMap(({ file }) =>
    file.problems
      .filter((problem) => !isSwitchedOff(problem, file.root))
      .sort((a, b) => a.line - b.line || a.column - b.column),
  );
  problems.push(...records.flatMap((file) => file.problems));
  problems.sort((a, b) => Number(isError(b)) - Number(isError(a)));
  return { spec: problems.some(isError) ? undefined : draft, draft, problems };
}

/** Whether the warning's own element or transaction switches it off. */
function isSwitchedOff({ severity, code, path: [section = "", name = ""] = [] }: Problem, root: YamlNode): boolean {
  return severity !== "error" && ignoredBy(root.at(section).at(name)).includes(code);
}

function ignoredBy(owner: YamlNode): string[] {
  const list = owner.at("ignoreWarnings");
  return [list, ...list.items()].flatMap(({ text }) => text?.toLowerCase() ?? []);
}

/** Builds the spec that a session was pinned to. @throws Refusal */
export function rebuildSpec({ main, files }: SpecSources): Spec {
  return requireSound(buildSpec(main, (name) => files[name] ?? ""));
}

/** @throws Refusal if the stored version that was checked has an error. */
export function requireSound({ spec, draft, problems }: CheckedSpec): Spec {
  if (spec) return spec;
  throw new Refusal(
    "broken-spec",
    `The stored version of ${draft.sources.main} cannot be read: ${problems.find(isError)?.message}`,
  );
}

type Section = "lists" | "elements" | "topics" | "transactions" | "listings" | "menus";
type ItemOf<S extends Section> = NonNullable<ReadFile["written"]>[S] extends Map<string, infer Item> | undefined
  ? Item
  : never;

function* collect<S extends Section, T extends { name: string }>(
  files: readonly ReadFile[],
  section: S,
  build: (name: string, written: ItemOf<S>, node: YamlNode) => Steps<T>,
): Steps<Names<T>> {
  const built = new Map<string, { item: T; file: string }>();
  for (const { file, written } of files) {
    const nodes = file.root.at(section);
    for (const [name, item] of written?.[section] ?? []) {
      const node = nodes.at(name);
      const first = built.get(nameKey(name));
      if (!isName(name)) {
        node.key.error("bad-name", "A name must be one line of text.", "Use letters, digits, spaces and hyphens.");
      } else if (first) {
        const where = first.file === file.name ? "above, and case does not tell names apart" : `in ${first.file}`;
        node.key.error(
          "duplicate-name",
          `"${first.item.name}" is already defined ${where}.`,
          "Remove or rename one of the two.",
        );
      } else {
        built.set(nameKey(name), {
          item: yield* build(name.normalize("NFC").trim(), item as ItemOf<S>, node),
          file: file.name,
        });
      }
    }
  }
  return new Names([...built.values()].map(({ item }) => item));
}
