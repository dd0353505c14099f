import path from "node:path";
import { Refusal } from "../../common/refusal.ts";
import type { Steps } from "../../common/steps.ts";
import type { ChoiceList } from "../choice-list.ts";
import { tableActivities } from "./logic/activities.ts";
import { buildLogic } from "./logic/build-logic.ts";
import { linkLookups } from "./logic/link-tables.ts";
import { StartingRecords } from "../logic/starting-records.ts";
import { startingTables } from "../logic/starting-tables.ts";
import type { Table } from "../logic/table.ts";
import { Names } from "../names.ts";
import { isError } from "../problem.ts";
import type { Transaction } from "../spec.ts";
import type { SpecWording } from "../wording/say.ts";
import { DIALOGUE_WORDS } from "../wording/wording.ts";
import type { BuiltTransaction } from "./build-transaction.ts";
import type { ReadSource } from "./read-includes.ts";

interface Application {
  readonly transactions: Names<Transaction>;
  readonly tables: Names<Table>;
  /** Changing, deleting, viewing and searching each table. */
  readonly actions: readonly Transaction[];
  readonly records: readonly StartingRecords[];
}

/** Builds the lookups, logic and starting records, which need every transaction's fields to be known. */
export function* buildApplication(
  built: readonly BuiltTransaction[],
  read: ReadSource,
  words: SpecWording,
  lists: Names<ChoiceList>,
): Steps<Application> {
  const searchPrompt = words.wording["search-for"] ?? DIALOGUE_WORDS["search-for"];
  const tables = new Names(built.map(({ transaction }) => transaction.table));
  for (const { transaction, placed } of built) linkLookups(transaction.table, placed, tables);
  const linked: Pick<BuiltTransaction, "node" | "transaction">[] = [];
  for (const own of built) {
    const logic = yield* buildLogic(own, tables, lists, words);
    linked.push({ node: own.node, transaction: { ...own.transaction, logic } });
  }

  const records = built.flatMap((own) => startingRecordsOf(own, read) ?? []);
  for (const starting of records) yield* starting.read();
  for (const starting of records) yield* starting.complete(startingTables(""));
  return {
    transactions: new Names(linked.map(({ transaction }) => transaction)),
    tables,
    actions: linked.flatMap(({ transaction, node }) => tableActivities(transaction, searchPrompt, node)),
    records,
  };
}

function startingRecordsOf(
  { transaction, written, node, incomplete }: BuiltTransaction,
  read: ReadSource,
): StartingRecords | undefined {
  // Skip the records of a transaction with errors, which could make valid records look wrong.
  const isFaulty = node.file.problems.some(
    (problem) => isError(problem) && problem.path?.[0] === "transactions" && problem.path[1] === node.path[1],
  );
  if (written.records === undefined || incomplete || isFaulty) return undefined;
  const file = path.posix.normalize(written.records.replaceAll("\\", "/"));
  try {
    return new StartingRecords(transaction.table, file, read(file, "records"));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return node
      .at("records")
      .error("bad-include", error.message, "Name a CSV or xlsx file in the workspace, by its path from this one.");
  }
}
