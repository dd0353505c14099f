// A transaction's names, expressions and texts as an exported form has them. XPath stays as it is written.
import { addTo } from "../../../common/sequences.ts";
import { ExpressionError } from "../../../spec/expression/value.ts";
import type { Formula } from "../../../spec/logic/logic.ts";
import { PLACEHOLDER } from "../../../spec/logic/placeholders.ts";
import { type FormItem, isSection, itemsWithin, parentOf, repeatsAround, shortNameOf } from "../../../spec/sections.ts";
import { elementName, type Field, type Transaction } from "../../../spec/spec.ts";
import { UniqueNames } from "../../draft/draft.ts";
import type { Losses } from "../../export/losses.ts";
import { translate } from "../../export/translate.ts";
import type { ExportedChoices } from "./exported-choices.ts";
import { xpathLanguage } from "./write-xpath.ts";
import { Unsupported } from "../../unsupported.ts";
import { isDot, rewritten, treeOf, xpathText } from "../xpath-text.ts";

const XML_NAME = /^[\p{L}_][\p{L}\p{N}_.-]*$/u;

export class ExportedExpressions {
  private readonly uniqueNames = new UniqueNames();
  private readonly names = new Map<string, string>();
  /** In XPath, paths need each item to keep its own name, though another section may have the same. */
  private readonly keeping = new Map<string, FormItem[]>();

  constructor(
    private readonly transaction: Transaction,
    private readonly choices: ExportedChoices,
    private readonly losses: Losses,
  ) {
    if (transaction.syntax !== "xpath") return;
    for (const item of itemsWithin(transaction.table.root))
      if (XML_NAME.test(shortNameOf(item)) && (isSection(item) || !(item.opens ?? item.secondTypingOf)))
        addTo(this.keeping, shortNameOf(item), item);
    for (const name of this.keeping.keys()) this.uniqueNames.give(name, name);
  }

  nameOf(item: FormItem): string {
    if (this.keeping.get(shortNameOf(item))?.includes(item)) return shortNameOf(item);
    return this.xmlName(isSection(item) ? item.name : elementName(item));
  }

  /** A name that XML allows, and that nothing else has. */
  xmlName(name: string): string {
    const xmlName =
      this.names.get(name) ??
      this.uniqueNames.give(name.replace(/[^\p{L}\p{N}_.-]+/gu, "_").replace(/^(?![\p{L}_])|^(?=meta$)/u, "_"), "_");
    this.names.set(name, xmlName);
    return xmlName;
  }

  text(text: string | undefined, owner: FormItem): string | undefined {
    return text?.replace(PLACEHOLDER, (whole, escape: string, name: string) => {
      const item = escape ? undefined : (this.find(name, owner) ?? this.transaction.table.field(`${name}(1)`));
      if (!item && !escape) this.losses.add("texts filled in from other records", name);
      if (item && this.isShared(item)) this.losses.add("texts that name one of two fields of one name", name);
      return item ? `\${${this.nameOf(item)}}` : whole.replace(/^\$+/, "");
    });
  }

  /**
   * `self` is how the owner is written: `.` in its constraint, and `name` in its filter. Undefined keeps its name,
   * for an expression that stands in another row. @throws Unsupported
   */
  xpath(formula: Formula, owner: FormItem | undefined, self?: "." | "name"): string {
    if (formula.syntax !== "xpath") {
      const nameOf = (field: Field): string => (field === owner && self) || this.reference(field);
      return translate(formula, this.transaction, xpathLanguage(nameOf)).text;
    }
    return rewritten(formula.source, (part, isInPredicate, inner) => {
      const item = part.kind === "question" ? this.find(part.name, owner) : undefined;
      if (item) return this.reference(item);
      if (isDot(part) && !isInPredicate && !self && owner && !isSection(owner)) return this.reference(owner);
      const [first, ...rest] = part.kind === "call" && /^(?:instance|pulldata)$/.test(part.name) ? part.args : [];
      const list = first?.kind === "text" ? this.choices.named(first.text) : undefined;
      if (part.kind !== "call" || first?.kind !== "text" || list === undefined) return undefined;
      if (part.name === "pulldata")
        this.losses.add("lists for pulldata, which Collect reads only from a CSV file", list);
      return list === first.text ? undefined : `${part.name}(${[xpathText(list), ...rest.map(inner)].join(", ")})`;
    });
  }

  /** The repeated question whose answers are the owner's choices, and the filter on its rows. @throws Unsupported */
  among(formula: Formula, owner: Field): { list: string; filter?: string } {
    const { source } = formula;
    const tree = treeOf(source);
    const steps = tree?.kind === "path" && tree.from === "root" ? tree.steps : [];
    const answers = this.find((tree?.kind === "question" ? tree.name : steps.at(-1)?.name) ?? "", owner);
    const repeat = repeatsAround(answers).at(-1);
    const isOfRows = ({ name, predicates }: (typeof steps)[number]): boolean =>
      predicates.length === 0 || (predicates.length === 1 && name === (repeat && shortNameOf(repeat)));
    if (!answers || !repeat || this.isShared(answers) || !steps.every(isOfRows))
      throw new Unsupported("that are not those of one repeated question");
    const [predicate] = steps.flatMap(({ predicates }) => predicates);
    const written = predicate ? source.slice(predicate.start, predicate.end) : "";
    // In such a filter, pyxform takes a question of the repeat for that of the row which is being tried.
    const filter = rewritten(written, (part, isInPredicate) => {
      const isDown =
        part.kind === "path" &&
        part.from === "context" &&
        part.steps.every(({ axis, predicates }) => (axis === "self" || axis === "child") && predicates.length === 0);
      const item = isDown && !isInPredicate ? this.find(part.steps.at(-1)?.name ?? "", answers) : undefined;
      return item && !this.isShared(item) ? this.reference(item) : undefined;
    });
    return {
      list: this.reference(answers),
      filter: this.xpath({ ...formula, source: filter }, owner, "name") || undefined,
    };
  }

  private isShared(item: FormItem): boolean {
    return (this.keeping.get(shortNameOf(item))?.length ?? 0) > 1;
  }

  /** pyxform refuses a `${name}` that two rows have, so such a one is given by its path. */
  private reference(item: FormItem): string {
    const path = (own: FormItem | undefined): string => (own ? `${path(parentOf(own))}/${this.nameOf(own)}` : "/data");
    return this.isShared(item) ? path(item) : `\${${this.nameOf(item)}}`;
  }

  private find(name: string, owner: FormItem | undefined): FormItem | undefined {
    try {
      return this.transaction.table.near(name, owner);
    } catch (error) {
      if (error instanceof ExpressionError) return undefined;
      throw error;
    }
  }
}
