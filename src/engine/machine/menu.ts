// What a participant can choose between transactions.
import { plainCode } from "../../common/text/typed-text.ts";
import { findActivity } from "../../spec/build/logic/build-menus.ts";
import type { Menu, MenuOption } from "../../spec/logic/logic.ts";
import { nameKey } from "../../spec/names.ts";
import { inForm, listWithOr, say } from "../../spec/wording/say.ts";
import type { Spec, Transaction } from "../../spec/spec.ts";
import { enterableTransactions, isEnterable } from "../fields.ts";
import type { Mode } from "../modes.ts";

const MOST_NAMES_LISTED = 100;

export type MenuChoice = { readonly activity: Transaction } | { readonly menus: readonly string[] } | "end";

export function currentMenu(spec: Spec, menus: readonly string[]): Menu | undefined {
  return spec.menus.find(menus.at(-1) ?? "") ?? spec.menus.all[0];
}

/** By its code, its number or its label. */
function findOption(spec: Spec, menus: readonly string[], typed: string): MenuOption | undefined {
  const options = currentMenu(spec, menus)?.options ?? [];
  const keyOf = (text: string): string => nameKey(plainCode(text));
  const key = keyOf(typed);
  return (
    options.find(({ code }) => nameKey(code) === nameKey(typed)) ??
    options.find(({ code }) => keyOf(code) === key) ??
    (/^\d+$/.test(key) ? options[Number(key) - 1] : undefined) ??
    options.find(({ label }) => keyOf(label) === key)
  );
}

/** What a line means where these `menus` are open. A name works from any menu, as a shortcut. */
export function menuChoiceOf(spec: Spec, menus: readonly string[], typed: string): MenuChoice | undefined {
  return choiceOf(spec, menus, typed) ?? choiceOf(spec, menus, plainCode(typed));
}

function choiceOf(spec: Spec, menus: readonly string[], typed: string): MenuChoice | undefined {
  const option = findOption(spec, menus, typed);
  const command = option?.does ?? typed;
  if (nameKey(command) === "END") return "end";
  const activity = findActivity(spec.activities, command.replace(/^\\/, ""));
  if (activity) return isEnterable(activity) ? { activity } : undefined;
  const menu = spec.menus.find(command);
  // Where an option is called END, a backslash in front gives the word its usual meaning.
  if (!menu && /^\\+END$/.test(nameKey(typed)) && findOption(spec, menus, "END")) return "end";
  if (!menu) return option && nameKey(command) === "BACK" ? { menus: menus.slice(0, -1) } : undefined;
  if (menu === spec.menus.all[0]) return { menus: [] };
  return { menus: menus.includes(menu.name) ? menus.slice(0, menus.indexOf(menu.name) + 1) : [...menus, menu.name] };
}

/** The codes of the open menu or, with no menus, the names that can be chosen. */
export function menuOptions(spec: Spec, menus: readonly string[]): string[] {
  return currentMenu(spec, menus)?.options.map(({ code }) => code) ?? choosable(spec);
}

/** The answer that `menuChoiceOf` takes as one of the `menuOptions`, even as a transaction named END. */
export function menuLine(spec: Spec, option: string): string {
  const needsEscape = spec.menus.all.length === 0 && (nameKey(option) === "END" || option.startsWith("\\"));
  return needsEscape ? `\\${option}` : option;
}

/** The answer that `menuChoiceOf` takes as the end of the session. */
export function endLine(spec: Spec, menus: readonly string[]): string {
  let line = "END";
  while (menuChoiceOf(spec, menus, line) !== "end") line = `\\${line}`;
  return line;
}

/** A line for each option, numbered unless the codes are numbers already. */
export function optionLines({ options }: Menu): string[] {
  const numbered = options.some(({ code }) => !/^\d+$/.test(code));
  const width = Math.max(0, ...options.map(({ code }) => code.length));
  const line = ({ code, label }: MenuOption, index: number): string =>
    `${numbered ? `${String(index + 1).padStart(2)}  ` : ""}${code.padEnd(width)}  ${label}`;
  return options.map(line);
}

export function menuQuestion(spec: Spec, menus: readonly string[]): string {
  const menu = currentMenu(spec, menus);
  return menu
    ? [menu.name, ...optionLines(menu), say(spec, "which-option")].join("\n")
    : say(spec, "which-transaction");
}

/** With no menus, these are offered by name. */
export function choosable(spec: Spec): string[] {
  return [...enterableTransactions(spec), ...spec.activities.all.filter(({ listing }) => listing)].map(
    ({ name }) => name,
  );
}

export function namesToChoose(spec: Spec): string {
  return listWithOr(spec, choosable(spec), MOST_NAMES_LISTED);
}

export function menuHelp(spec: Spec, mode: Mode): string {
  if (spec.menus.all.length > 0) return say(spec, inForm("menu-help", mode === "form"));
  if (mode === "form") return say(spec, "form-transaction-help", { names: namesToChoose(spec) });
  const tables = spec.transactions.all.filter(({ table }) => table.key.length > 0).map(({ name }) => name);
  const actions = tables.length > 0 ? ` ${say(spec, "more-actions", { names: listWithOr(spec, tables) })}` : "";
  return say(spec, "transaction-help", { names: namesToChoose(spec) }) + actions;
}
