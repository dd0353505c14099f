import { CLINIC } from "./languages.ts";
import { onTestFinished } from "vitest";
import { analyzeStudy } from "../../src/analysis/analysis.ts";
import { MetricsCache } from "../../src/analysis/selection.ts";
import { atOnce } from "../../src/common/steps.ts";
import { EventLog } from "../../src/log/event-log.ts";
import { buildStudy } from "../../src/study/build-study.ts";
import { simulate, DEFAULT_PARTICIPANT } from "../../src/study/simulation/simulate.ts";

export const PARCELS = `
casts: 1
elements:
  ACCOUNT: { format: 9(6), prompt: Account }
  TOWN: { length: 12, required: true, prompt: Town }
  QTY: { format: "9999", prompt: Quantity, error: Use letters. }
  ZONE: { format: AA, values: [NW, NE, SW], prompt: Zone }
  PRICE: { format: ZZ9.99, prompt: Price }
transactions:
  PARCEL: { volume: 36000, fields: [ACCOUNT, TOWN, QTY, ZONE, PRICE] }
`;

export const PARCEL_SLIPS = `ACCOUNT,TOWN,QTY,ZONE,PRICE
481736,Leeds,0050,NW,12.50
903152,York,0012,NE,7.25
275481,Bath,0340,SW,130.00
638204,Hull,0007,NE,41.90
159372,Ripon,0021,NW,8.15
`;

export const parcelStudy = ({ design = "between", a = "prompt", b = "prompt", task = "source: slips.csv" } = {}) => `
casts-study: 1
title: Parcels
design: ${design}
variants:
  A: { spec: parcels.yaml, mode: ${a} }
  B: { spec: parcels-free.yaml, mode: ${b} }
tasks:
  - { transaction: PARCEL, ${task} }
questionnaire: sus
`;

const PARCEL_FILES = {
  "parcels.study.yaml": parcelStudy(),
  "parcels.yaml": PARCELS,
  "parcels-free.yaml": PARCELS.replace('"9999"', "ZZZ9").replace("ZZ9.99,", '"$ZZZ9.999", entry: free,'),
  "slips.csv": PARCEL_SLIPS,
};

export const checkedStudy = (files = {}) =>
  buildStudy("parcels.study.yaml", (name) => ({ ...PARCEL_FILES, ...files })[name]);

export function addParcels(w, files = {}) {
  for (const [name, text] of Object.entries({ ...PARCEL_FILES, ...files })) w.write(`specs/${name}`, text);
  return "specs/parcels.study.yaml";
}

/** The answers of a participant who makes no mistake in variant A. */
export const PARCEL_ANSWERS = PARCEL_SLIPS.trim()
  .split("\n")
  .slice(1)
  .map((row) => row.split(","));

export function scratchLog() {
  const log = new EventLog(":memory:");
  onTestFinished(() => log.close());
  return log;
}

/** `keyers` are by variant. */
export async function simulated(study, participants, seed, keyers = {}) {
  const log = scratchLog();
  const keyerFor = (variant) => ({ ...DEFAULT_PARTICIPANT, ...keyers[variant] });
  const rehearsal = simulate(log, study, { participants, seed, keyerFor });
  while (!(await rehearsal.next()).done);
  return atOnce(analyzeStudy(new MetricsCache(log), study, { kind: "simulated" }));
}

export const FRENCH_SUS = Array.from({ length: 10 }, (_, index) => `Affirmation ${index + 1}`);

/** Variant B is in English only. */
export const clinicFiles = ({ a = "form", b = a, design = "within", more = "" } = {}) => ({
  "clinic.study.yaml": `
casts-study: 1
title: Clinic study
design: ${design}
variants:
  A: { spec: clinic.yaml, mode: ${a} }
  B: { spec: english.yaml, mode: ${b} }
tasks:
  - { transaction: visit, source: visits.csv, instructions: Copy it., translations: { fr: { instructions: Recopiez. } } }
questionnaire: sus
translations:
  fr: { title: Étude, questionnaire: [${FRENCH_SUS.join(", ")}] }
${more}`,
  "clinic.yaml": CLINIC.replace(
    "fr: { title: Visite à la clinique }",
    "fr: { title: Visite à la clinique, wording: { yes: Oui, no: Non } }",
  ),
  "english.yaml": CLINIC.replace("languages: [en, fr, ar]", "").replace(/\ntranslations:\n(?: .*\n)+/, "\n"),
  "visits.csv": "name,smokes,town,age(1),age(2)\nAB,y,n,7,9\nCD,n,s,,",
});

export const builtStudy = (files) => buildStudy(Object.keys(files)[0], (name) => files[name]);
