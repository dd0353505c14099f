import { MOST_RADIOS } from "../../spec/controls.ts";
import { SCREEN } from "../../spec/layout/layout.ts";
import type { Menu } from "../../spec/logic/logic.ts";
import { say } from "../../spec/wording/say.ts";
import type { Spec } from "../../spec/spec.ts";
import { lengthOf, printable } from "../../common/text/words.ts";
import { choosable, optionLines } from "../machine/menu.ts";
import type { Sheet, SheetField } from "./sheet.ts";

const MENU = { col: 3, question: 3, answer: 5, firstName: 7, lastName: 18, messages: [20, 23] } as const;

/** A menu, or the question "which transaction?", as a sheet, with as many of the names as a screen holds. */
export function menuSheet(spec: Spec, menu?: Menu): Sheet {
  const names = menu ? optionLines(menu) : choosable(spec);
  const room = SCREEN.cols - 2 * MENU.col;
  const width = Math.min(
    room,
    names.reduce((longest, name) => Math.max(longest, lengthOf(name)), 16),
  );
  const height = MENU.lastName - MENU.firstName + 1;
  const clipped = (text: string): string => [...printable(text)].slice(0, room).join("");
  const listed = names.slice(0, height * Math.max(1, Math.floor(room / (width + 2)))).map((name, index) => ({
    text: clipped(name),
    page: 1,
    row: MENU.firstName + (index % height),
    col: MENU.col + Math.floor(index / height) * (width + 2),
  }));
  const question = menu ? printable(menu.name) : say(spec, "which-transaction");
  const field: SheetField = {
    element: "",
    question: menu?.name ?? say(spec, "choose-transaction"),
    hint: "",
    length: width,
    secret: false,
    optional: false,
    inputMode: "text",
    choices:
      menu?.options.map(({ code, label }) => ({ code, label })) ??
      names.map((code) => ({ code, label: spec.activities.find(code)?.title })),
    control:
      menu || names.length <= MOST_RADIOS || names.some((name) => spec.activities.find(name)?.title)
        ? "radios"
        : "search",
    autoskip: false,
    label: { text: question, page: 1, row: MENU.question, col: MENU.col },
    box: { page: 1, row: MENU.answer, col: MENU.col, width, rows: 1 },
  };
  const heading = { text: clipped(spec.title), page: 1, row: 1, col: MENU.col, emphasis: "bold" as const };
  return {
    title: spec.title,
    menu: true,
    hasParent: menu && menu !== spec.menus.all[0],
    pagePerQuestion: false,
    isOnlyChoice: (hasOneChoice(spec) && spec.activities.find(names[0] ?? "")?.form !== "one-page") || undefined,
    fields: [field],
    texts: [heading, ...listed],
    messages: MENU.messages,
    messageStyle: {},
  };
}

const withOneChoice = new WeakMap<Spec, boolean>();

/** Whether its menu would offer one thing alone. */
export function hasOneChoice(spec: Spec): boolean {
  if (!withOneChoice.has(spec)) withOneChoice.set(spec, spec.menus.all.length === 0 && choosable(spec).length === 1);
  return withOneChoice.get(spec) ?? false;
}
