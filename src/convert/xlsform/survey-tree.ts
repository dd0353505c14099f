// The survey worksheet's rows as a tree, with each loop written out.
import { Refusal } from "../../common/refusal.ts";
import type { Draft } from "../draft/draft.ts";
import { type Multilingual, OWN } from "../draft/translations.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import { cellsOf } from "./form-texts.ts";
import { allOf } from "./xpath-text.ts";

const DEEPEST_GROUP = 1000;
/** YAML may be nested only so far. A group that is deeper hands its condition to its rows. */
const DEEPEST_SECTION = 30;
const MOST_LOOPED_ROWS = 20_000;
const EDGE = /^(begin|end)[ _](group|repeat|lgroup|looped group|loop)(?: (?:over )?(\S+))?$/i;

export interface SurveyRow extends HeadedRow {
  /** For a group `group`, and for a repeat `repeat`. */
  readonly type: string;
  readonly children?: SurveyRow[];
}

/** A loop's list, as the name and the label of each choice. */
type LoopList = (name: string) => readonly (readonly [name: string, label: Multilingual])[] | undefined;

interface OpenGroup {
  readonly row: HeadedRow;
  readonly children: SurveyRow[];
  readonly handedDown?: string;
  readonly close?: () => void;
}

/** @throws Refusal */
export function surveyTree(draft: Draft, rows: readonly HeadedRow[], loopList: LoopList): SurveyRow[] {
  const top: SurveyRow[] = [];
  const open: OpenGroup[] = [];
  for (const written of rows) {
    const { origin, cells } = written;
    const type = cells.get("type")?.replace(/\s+/g, " ");
    if (!type) {
      if (cells.has("name")) draft.omit(origin, `row ${cells.get("name")}`, "It has no type.");
      continue;
    }
    const [, edge = "", kind = "", list = ""] = EDGE.exec(type) ?? [];
    if (/end/i.test(edge)) {
      if (open.length === 0) draft.omit(origin, type, "No group is open here.");
      open.pop()?.close?.();
      continue;
    }
    const { children: siblings = top, handedDown } = open.at(-1) ?? {};
    const relevant = allOf([handedDown, cells.get("relevant")]);
    const row = handedDown && relevant ? { origin, cells: new Map(cells).set("relevant", relevant) } : written;
    if (!edge) {
      siblings.push({ ...row, type });
      continue;
    }
    if (open.length === DEEPEST_GROUP)
      throw new Refusal(
        "cannot-import",
        `The group on line ${origin.line} is inside ${DEEPEST_GROUP} others. Check that each begin_group has its end_group.`,
      );
    if (open.length >= DEEPEST_SECTION && /^group$/i.test(kind)) {
      if (open.length === DEEPEST_SECTION)
        draft.omit(
          origin,
          `group ${cells.get("name")}, and those in it`,
          "It is nested too deeply. Its rows are kept.",
        );
      open.push({ row, children: siblings, handedDown: relevant });
      continue;
    }
    const group = { ...row, type: /^(?:group|loop)$/i.test(kind) ? "group" : "repeat", children: [] };
    const close = (): void => writeOutLoop(draft, group, list, loopList);
    siblings.push(group);
    open.push({ row, children: group.children, close: /^loop$/i.test(kind) ? close : undefined });
  }
  for (const { row, close } of open.toReversed()) {
    draft.differs(row.origin, `group ${row.cells.get("name")}`, "It has no end, so it runs to the end of the form.");
    close?.();
  }
  return top;
}

export function allRows(rows: readonly SurveyRow[]): SurveyRow[] {
  return rows.flatMap((row) => [row, ...allRows(row.children ?? [])]);
}

/** A loop is a group for each choice but `none`, with `%(name)s` and `%(label)s` filled in. */
function writeOutLoop(draft: Draft, loop: Required<SurveyRow>, list: string, loopList: LoopList): void {
  const { origin, children } = loop;
  const choices = loopList(list)?.filter(([name]) => name !== "none");
  if (!choices) return draft.omit(origin, `loop over ${list}`, "There is no such list, so its rows are asked once.");
  if (choices.length * allRows(children).length > MOST_LOOPED_ROWS)
    throw new Refusal("cannot-import", `The loop on line ${origin.line} makes more than ${MOST_LOOPED_ROWS} rows.`);
  const template = children.splice(0);
  for (const [name, label] of choices) {
    const fill = (cell: string, column = ""): string => {
      const own = label.get(column.split("::")[1] ?? OWN) ?? label.get(OWN) ?? "";
      return cell.replace(/%\((name|label)\)s/g, (_, part) => (part === "name" ? name : own));
    };
    const filled = (row: SurveyRow): SurveyRow => ({
      origin: row.origin,
      type: fill(row.type),
      cells: new Map([...row.cells].map(([column, cell]) => [column, fill(cell, column)])),
      children: row.children?.map(filled),
    });
    const cells = new Map([["name", name], ...cellsOf("label", label)]);
    children.push({ origin, type: "group", cells, children: template.map(filled) });
  }
}
