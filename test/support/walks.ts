// Production XLSForms, each with the walks that ODK's engine made through it. They are not part of the project:
// CASTS_WALKS names the folder that holds each NAME.xlsx and NAME.walks.json.
import fs from "node:fs";
import path from "node:path";

const folder = process.env.CASTS_WALKS;
if (!folder) throw new Error("Set CASTS_WALKS to the folder of XLSForms with recorded walks.");

export const RECORDED_FORMS = fs
  .readdirSync(folder)
  .flatMap((file) => /^(.*)\.walks\.json$/.exec(file)?.[1] ?? [])
  .map((name) => ({
    name,
    file: path.resolve(folder, `${name}.xlsx`),
    recording: JSON.parse(fs.readFileSync(path.resolve(folder, `${name}.walks.json`))),
  }));

/** ODK's engine writes a condition as 1 or 0, parts several choices with spaces, and gives a time its seconds. */
export function isSameValue(recorded, stored) {
  const [a, b] = [recorded, stored].map((value) =>
    value
      .trim()
      .replace(/^true$/, "1")
      .replace(/^false$/, "0")
      .replace(/(?<=(?:^|T)\d\d:\d\d):00$/, "")
      .replace(/[,\s]+/g, " "),
  );
  return a === b || (a !== "" && b !== "" && Math.abs(a - b) <= 1e-6);
}
