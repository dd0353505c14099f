// Production XLSForms, which are not part of the project. CASTS_WALKS names a folder with each one's NAME.xlsx, its
// XForm NAME.xml and its recorded walks NAME.walks.json.
import fs from "node:fs";
import path from "node:path";
import { say } from "./figures.ts";

const FOLDER = path.resolve(process.env.CASTS_WALKS ?? "../shared/real/odk");

export const REAL_FORMS = (fs.existsSync(FOLDER) ? fs.readdirSync(FOLDER) : []).flatMap(
  (file) => /^(.*)\.walks\.json$/.exec(file)?.[1] ?? [],
);
if (REAL_FORMS.length === 0) say(`Not measured: the real forms, since there are none in ${FOLDER}. Set CASTS_WALKS.`);

/** The WHO verbal autopsy, for work that is measured on one long form. It is a list, empty if the form is missing. */
export const WHO_FORM = REAL_FORMS.filter((name) => name === "who-verbal-autopsy");

export const realFile = (name, extension) => path.join(FOLDER, `${name}.${extension}`);

/** Imports the form into the workspace under its own name, and gives the spec's path there. */
export function importRealForm(w, name) {
  const spec = `specs/${name}.yaml`;
  const { status, stderr } = w.casts(["import", realFile(name, "xlsx"), "--out", spec]);
  if (status !== 0) throw new Error(stderr);
  return spec;
}
