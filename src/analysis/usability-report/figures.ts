// How figures are written. No data is `null`, and never a 0.
import { percent } from "../../common/report/figures.ts";
import { type Cell, type Intervals, NO_DATA, type Section } from "../../common/report/report.ts";
import { languageName } from "../../spec/languages/languages.ts";
import type { Analysis } from "../analysis.ts";
import { isCircumstance, isComparable, NOT_RECORDED } from "../circumstances.ts";
import { MIXED } from "../measures/session-metrics.ts";
import type { Estimate, Share } from "../statistics/estimates.ts";

export function fixed(value: number | null | undefined, places = 1): string | null {
  return value?.toFixed(places) ?? null;
}

export function outOf({ count, n, rate }: Share): string | null {
  return rate === null ? null : `${count} of ${n} (${percent(rate)})`;
}

/** "68.2 s (46.0–101.2), n = 6", or "4 of 5, 80% (36%–98%)". */
export function withInterval(figure: Estimate | Share, unit = ""): string | null {
  const { low, high, n } = figure;
  if ("rate" in figure)
    return figure.rate === null
      ? null
      : `${figure.count} of ${n}, ${percent(figure.rate)} (${percent(low ?? 0)}–${percent(high ?? 1)})`;
  if (figure.mean === null) return null;
  return `${fixed(figure.mean)}${unit}${low === null ? "" : ` (${fixed(low)}–${fixed(high)})`}, n=${n}`;
}

export function intervals(
  rows: readonly (readonly [label: string, figure: Estimate | Share])[],
  unit = "",
  most?: number,
): Intervals {
  return {
    kind: "intervals",
    most,
    rows: rows.map(([label, figure]) => ({
      label,
      value: "rate" in figure ? figure.rate : figure.mean,
      low: figure.low,
      high: figure.high,
      text: withInterval(figure, unit) ?? `${NO_DATA} no data`,
    })),
  };
}

/** A group's name for use in a sentence, such as "variant A". */
export function groupName({ by }: Pick<Analysis, "by">, name: string): string {
  if (isCircumstance(by) && name !== NOT_RECORDED)
    return by === "device" ? name : name === MIXED ? "mixed languages" : languageName(name, "en");
  return by === "mode" ? `${name} mode` : `${by} ${name}`;
}

/** A group's name in a column that says what the groups are. */
export function groupCell(analysis: Pick<Analysis, "by">, name: string): string {
  return analysis.by === "language" && isComparable({ name }) ? groupName(analysis, name) : name;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A section for the table, or none if it has no rows. Columns that end in "#" hold figures. */
export function table(
  heading: string,
  columns: readonly string[],
  rows: readonly (readonly Cell[])[],
  note?: string,
): Section[] {
  const figures = columns.map((title) => title.endsWith("#"));
  const titles = columns.map((title) => title.replace(/#$/, ""));
  return rows.length === 0
    ? []
    : [{ heading, minor: true, note, body: { kind: "table", columns: titles, figures, rows } }];
}
