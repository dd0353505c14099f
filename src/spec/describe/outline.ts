import { Refusal } from "../../common/refusal.ts";
import { type Control, controlNeeds, controlOf, CONTROLS } from "../controls.ts";
import { includedData } from "../editing/apply-changes.ts";
import type { Kind } from "../editing/change.ts";
import type { Data } from "../editing/data.ts";
import { addressOf } from "../editing/field-address.ts";
import { sectionOf } from "../editing/written.ts";
import { YamlData } from "../editing/yaml/read.ts";
import { textItemsOf } from "../languages/form-texts.ts";
import type { TextItem } from "../languages/text-item.ts";
import type { Language } from "../languages/languages.ts";
import { boxSize } from "../layout/auto-layout.ts";
import { type FieldLayout, type Layout, SCREEN } from "../layout/layout.ts";
import { repeatsAround } from "../sections.ts";
import { type Element, elementName, type Field, isAsked, type Spec } from "../spec.ts";
import { usesIn } from "./properties.ts";

export interface Part {
  readonly name: string;
  /** As it is written. */
  readonly data: Data;
  /** The included file that it comes from. */
  readonly from?: string;
}

export interface ElementOutline extends Part {
  readonly usedIn: readonly string[];
  /** The controls that suit it. The first is used when it names none. */
  readonly controls: readonly Control[];
}

export interface FieldOutline extends FieldLayout {
  readonly element: string;
  readonly start: number;
  readonly length: number;
  readonly picture: string;
  readonly role: Field["role"];
  /** Its name in `fields`, and the sections, group and row that it is in. */
  readonly of: string;
  readonly within?: string[];
  /** It is in a section that repeats, and so has no fixed place in the record or on the screen. */
  readonly isInRows?: boolean;
  /** It is the heading, or the question that offers a row, of the section that `of` names. */
  readonly isOfSection?: boolean;
  readonly group?: string;
  readonly row?: number;
  /** False when its length is only the default of 72. */
  readonly lengthGiven: boolean;
  /** Its box is narrower than its longest code. */
  readonly cutsCodes?: boolean;
}

export interface TransactionOutline extends Part, Pick<Layout, "entry" | "messages" | "texts"> {
  readonly length: number;
  readonly asksAnything: boolean;
  /** The fields of the records that it looks up, as in `ITEM-CODE.PRICE`. */
  readonly lookedUp: readonly string[];
  /** The fields whose element exists, with the notes and the repeat entries of `verify`. */
  readonly fields: readonly FieldOutline[];
}

/** A spec as the studio's forms show it: what is written, and what follows from that. */
export interface Outline {
  /** The top-level keys, without the elements, transactions, topics, listings, menus and lists. */
  readonly settings: Data;
  readonly elements: readonly ElementOutline[];
  readonly transactions: readonly TransactionOutline[];
  readonly topics: readonly Part[];
  readonly listings: readonly Part[];
  readonly menus: readonly Part[];
  /** All that a participant can choose. */
  readonly activities: readonly string[];
  /** Its own, and then those of its translations. */
  readonly languages: readonly Language[];
  /** What there is to translate. Empty while it has only one language. */
  readonly texts: readonly TextItem[];
  /** Why the file can only be edited as text just now. */
  readonly unreadable?: string;
}

export function outlineOf(draft: Spec, pictureOf: (element: Element) => string): Outline {
  let root: Data;
  try {
    root = YamlData.of(draft.sources.files[draft.sources.main] ?? "").data;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      settings: null,
      elements: [],
      transactions: [],
      topics: [],
      listings: [],
      menus: [],
      activities: [],
      languages: draft.languages,
      texts: [],
      unreadable: error.message,
    };
  }
  const included = includedData(draft);
  const parts = (kind: Kind): Part[] =>
    [[undefined, root] as const, ...(kind === "element" || kind === "topic" ? included : [])].flatMap(([from, file]) =>
      [...sectionOf(file, kind)].map(([name, data]) => ({ name, data, from })),
    );
  const uses = usesIn(draft);
  const listing = givenChoices(draft);
  const transactions = parts("transaction").map((part): TransactionOutline => {
    const built = draft.transactions.find(part.name);
    const { length = 0, steps: fields = [], layout, table } = built ?? {};
    const { entry = [1, 1], messages = [1, 1], texts = [] } = layout ?? {};
    const outlined = fields.flatMap((field) => {
      const { element, start, role, repeats } = field;
      const place = layout?.fields.get(element.name);
      if (!place || !built) return [];
      const { element: of, within, group } = addressOf(built, field);
      return {
        // Key by key: a spread here took as long as all the rest of the outline.
        box: place.box,
        label: place.label,
        autoskip: place.autoskip,
        given: place.given,
        ownLabel: place.ownLabel,
        element: element.name,
        start,
        length: element.validator.length,
        picture: role === "note" ? element.prompt : pictureOf(element),
        role,
        of,
        within,
        isInRows: repeatsAround(field).length > 0 || undefined,
        isOfSection: field.isHeading ?? (field.opens && true),
        group,
        row: repeats?.row,
        lengthGiven: element.lengthGiven,
        cutsCodes: element.validator.choices && place.box.width < boxSize(element, undefined, SCREEN.cols).width,
      };
    });
    const asksAnything = fields.some(isAsked);
    const lookedUp = fields.flatMap(
      (field) =>
        table?.links
          .get(field.element.name)
          ?.to.fields.filter(({ repeats }) => !repeats)
          .map(({ element }) => `${elementName(field)}.${element.name}`) ?? [],
    );
    return {
      ...part,
      length,
      entry,
      messages,
      texts,
      asksAnything,
      lookedUp: [...new Set(lookedUp)],
      fields: outlined,
    };
  });
  return {
    settings:
      root instanceof Map
        ? new Map([...root].filter(([key]) => !/^(?:element|transaction|topic|listing|menu|list)s$/.test(key)))
        : null,
    elements: parts("element").map(({ name, data, from }) => ({
      name,
      data,
      from,
      usedIn: (uses.get(draft.elements.find(name)?.name ?? "") ?? []).map((use) => use.name),
      controls: controlsFor(draft.elements.find(name), listing),
    })),
    transactions,
    topics: parts("topic"),
    listings: parts("listing"),
    menus: parts("menu"),
    activities: draft.activities.all
      .filter(({ listing, steps }) => listing ?? steps.some(isAsked))
      .map(({ name }) => name),
    languages: draft.languages,
    texts: draft.languages.length > 1 ? textItemsOf(draft, [...included, [undefined, root]]).map(withoutFileRows) : [],
  };
}

/** A list in a file may have thousands of rows, and they cannot be edited here. */
function withoutFileRows(item: TextItem): TextItem {
  return item.blankCells ? { ...item, texts: [] } : item;
}

/** The elements that a lookup or earlier answers give choices to. */
function givenChoices({ transactions }: Spec): Set<string> {
  return new Set(
    transactions.all.flatMap(({ steps, logic }) =>
      steps.flatMap((step) => {
        const { list, among } = logic?.fields.get(step.element.name) ?? {};
        return (list ?? among) ? elementName(step) : [];
      }),
    ),
  );
}

function controlsFor(element: Element | undefined, listing: ReadonlySet<string>): Control[] {
  if (!element) return [];
  const { name, validator, secret } = element;
  const usual = controlOf({ validator, secret });
  const hasChoices = validator.choices !== undefined || listing.has(name);
  const suits = (control: Control): boolean =>
    !controlNeeds(control, validator, secret) && (hasChoices || !["radios", "dropdown", "search"].includes(control));
  return [usual, ...CONTROLS.filter((control) => control !== usual && suits(control))];
}
