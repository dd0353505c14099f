// How the participants' process gets long work done: in slices, or by the reports' worker.
import { Refusal } from "../../common/refusal.ts";
import { inSlices, type Steps } from "../../common/steps.ts";
import { type DecodedTable, keepDecoded, NotDecoded, type TableFile } from "../../spec/decoded-tables.ts";
import { DocumentsNotStored } from "../../study/study-file.ts";

export type Errand =
  { readonly prepareStudy: string } | { readonly saveSummary: string } | { readonly decodeTable: TableFile };

/** Only decoding has a result. @throws Refusal */
export type HandOver = (errand: Errand) => Promise<DecodedTable | undefined>;

/** A file may change while an errand is run for it, so that the same one is wanted again. */
const MOST_TRIES = 3;

/** Does the work in slices. Whenever it lacks what takes long to make, that is made elsewhere and the work begins again. */
export async function withErrands<T>(
  handOver: HandOver | undefined,
  work: () => Steps<T>,
  check?: () => void,
): Promise<T> {
  const tried: string[] = [];
  for (;;) {
    try {
      return await inSlices(work(), check);
    } catch (error) {
      const errand = errandFor(error);
      if (!errand || !handOver) throw error;
      const key = JSON.stringify(errand);
      if (tried.filter((other) => other === key).length === MOST_TRIES)
        throw new Refusal("storage", "Its files keep changing, or the event log cannot be written to; try again.");
      tried.push(key);
      const table = await handOver(errand);
      if (table) keepDecoded(table);
    }
  }
}

/** The errand that would put this error right, if any. */
export function errandFor(error: unknown): Errand | undefined {
  if (error instanceof DocumentsNotStored) return { prepareStudy: error.study };
  return error instanceof NotDecoded ? { decodeTable: error.table } : undefined;
}
