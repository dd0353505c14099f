import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { Workspace } from "../../src/common/files/workspace.ts";
import { EventLog } from "../../src/log/event-log.ts";
import { startPart } from "../../src/study/assignment.ts";
import { StudyFile } from "../../src/study/study-file.ts";
import { addParcels, checkedStudy, PARCEL_SLIPS, parcelStudy } from "../support/study.ts";
import { workspace } from "../support/workspace.ts";

const LOG = "sessions/casts.db";
const generating = (seed) => ({
  "parcels.study.yaml": parcelStudy({ task: `generate: 3, practice: 1, seed: ${seed}` }),
});
const documentsOf = ({ variants }) => JSON.parse(JSON.stringify(variants.map(({ documents }) => documents)));

function parcels(files) {
  const w = workspace();
  const study = addParcels(w, files);
  const open = () => new StudyFile(new Workspace(w.dir), w.file(study));
  const inLog = (read) => {
    new EventLog(w.file(LOG)).close();
    return EventLog.reading(w.file(LOG), read);
  };
  return {
    ...w,
    study,
    open,
    inLog,
    /** As a process that has just started finds it. */
    status: () => inLog((log) => open().status(log)),
    sql: (text) => new Database(w.file(LOG)).exec(text).close(),
  };
}

/** Someone has taken part in `variant`, when seed 1 gave what seed 2 gives today. */
async function pinnedWithOtherDocuments(w, variant) {
  const then = { ...checkedStudy(generating(2)).study, sources: checkedStudy(generating(1)).study.sources };
  await w.inLog((log) => startPart(log, then, { user: "P1", order: [variant], variant }).latest);
  expect(documentsOf(then)).not.toEqual(documentsOf(checkedStudy(generating(1)).study));
  return documentsOf(then);
}

test("documents are worked out once: closing, commands and a backup all use those stored, until a file changes", () => {
  const w = parcels();
  expect(documentsOf(w.status().study)).toEqual(documentsOf(checkedStudy().study));
  // Whatever worked them out again would not find this.
  w.sql("UPDATE study_documents SET documents = replace(documents, 'Leeds', 'Marked')");
  const firstTown = () => w.status().study.variants[1].documents[0].expected.TOWN;
  w.open().setClosed(true);
  expect([w.status().closed, firstTown()]).toEqual([true, "Marked"]);
  w.open().setClosed(false);
  expect(w.casts(["sessions", "backup", "copy.db"]).status).toBe(0);
  expect(EventLog.reading(w.file("copy.db"), (log) => documentsOf(w.open().status(log).study))).toEqual(
    documentsOf(w.status().study),
  );
  expect(w.casts(["run", w.study, "--user", "Quillfeather"]).stdout).toContain("Marked");

  expect(w.casts(["sessions", "erase", "--user", "Quillfeather"]).status).toBe(0);
  expect(w.everythingStored()).not.toContain("Quillfeather");
  expect([w.status().pinned, firstTown()]).toEqual([false, "Marked"]);
  w.write("specs/slips.csv", PARCEL_SLIPS.replace("Bath", "Wells"));
  expect(firstTown()).toBe("Leeds");
});

test.each(["A", "B"])(
  "a study pinned in a version 1 log, in variant %s, keeps its documents in both",
  async (variant) => {
    const w = parcels(generating(1));
    const given = await pinnedWithOtherDocuments(w, variant);
    w.sql("DROP TABLE study_documents; PRAGMA user_version = 1");
    const expected = (documents) =>
      documents.map((own) => own.map((document) => [document.practice, document.expected]));
    const now = documentsOf(w.status().study);
    expect(expected(now)).toEqual(expected(given));
    if (variant === "A") expect(now).toEqual(given);
    expect(documentsOf(w.status().study)).toEqual(now);
  },
);

test("imported participants' documents win over those that were stored here", async () => {
  const [here, there] = [parcels(generating(1)), parcels(generating(1))];
  const given = await pinnedWithOtherDocuments(there, "A");
  expect(documentsOf(here.status().study)).not.toEqual(given);
  there.casts(["sessions", "export", here.file("out.jsonl")]);
  expect(here.casts(["sessions", "import", "out.jsonl"]).status).toBe(0);
  expect(documentsOf(here.status().study)).toEqual(given);
});
