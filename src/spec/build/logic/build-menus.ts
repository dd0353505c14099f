import type * as z from "zod";
import type { menuFormat } from "../../format/application-format.ts";
import { nameKey, type Names } from "../../names.ts";
import type { Transaction } from "../../spec.ts";
import type { Written } from "../../yaml/read-shape.ts";
import type { YamlNode } from "../../yaml/yaml-node.ts";
import { didYouMean } from "./link-tables.ts";
import type { Menu } from "../../logic/logic.ts";

const WAYS_OUT = ["END", "BACK"];
const OTHER_VERBS: Record<string, string | undefined> = { ADD: "", LIST: "", BROWSE: "SEARCH " };

/** By its name: a transaction's, a listing's, or one such as `CHANGE ITEM`. */
export function findActivity(activities: Names<Transaction>, command: string): Transaction | undefined {
  const [verb = "", ...words] = nameKey(command).split(" ");
  const meant = Object.hasOwn(OTHER_VERBS, verb) ? OTHER_VERBS[verb] : undefined;
  return activities.find(command) ?? (meant === undefined ? undefined : activities.find(meant + words.join(" ")));
}

/** `menus` are the names of all of them, by `nameKey`. */
export function buildMenu(
  name: string,
  written: Written<z.output<typeof menuFormat>> | undefined,
  node: YamlNode,
  activities: Names<Transaction>,
  menus: ReadonlyMap<string, string>,
): Menu {
  if (activities.find(name))
    node.key.error(
      "duplicate-name",
      `"${name}" is also the name of a transaction or listing.`,
      "Rename one of the two.",
    );
  const codes = new Set<string>();
  const options = [...(written ?? [])].flatMap(([code, option]) => {
    const { do: does, label } = typeof option === "string" ? { do: option, label: undefined } : (option ?? {});
    const at = node.at(code);
    if (codes.has(nameKey(code)) || code.trim() === "")
      at.key.error(
        "duplicate-name",
        `The code "${code}" is blank, or is in this menu twice.`,
        "Give the option a code of its own.",
      );
    codes.add(nameKey(code));
    if (does === undefined) return [];
    if (!findActivity(activities, does) && !menus.has(nameKey(does)) && !WAYS_OUT.includes(nameKey(does))) {
      const fix = didYouMean(
        does,
        [...activities.names, ...menus.values(), ...WAYS_OUT],
        "Name a transaction, listing or menu; CHANGE, DELETE, VIEW or SEARCH and a transaction with a key; BACK or END.",
      );
      (typeof option === "string" ? at : at.at("do")).error(
        "unknown-option",
        `There is nothing called "${does}" to go to.`,
        fix,
      );
    }
    return [{ code, label: label ?? does, does }];
  });
  return { name, options };
}
