// Compiles XPath, with ODK's functions, to a formula. Its names are checked once, and evaluating it cannot fail.
import { counted } from "../../common/text/words.ts";
import type { ChoiceList } from "../choice-list.ts";
import { ExpressionError } from "../expression/value.ts";
import type { Scope } from "../logic/logic.ts";
import { pathsOf, readerOf } from "../logic/record-reader.ts";
import type { FormulaContext } from "../logic/vocabulary.ts";
import { likelyMeant } from "../names.ts";
import { type FormItem, isSection, NO_ROWS, parentOf, repeatsAround, sharedDepth } from "../sections.ts";
import { CLOCK_FUNCTIONS, DATE_FUNCTIONS } from "./functions/date-functions.ts";
import type { XFunction } from "./functions/function-kit.ts";
import { NODE_FUNCTIONS } from "./functions/node-functions.ts";
import { NUMBER_FUNCTIONS } from "./functions/number-functions.ts";
import { drawn, uuid } from "./functions/random.ts";
import { patternOf } from "./functions/regex.ts";
import { TEXT_FUNCTIONS } from "./functions/text-functions.ts";
import { parseXPath, type PathStep, type XPath } from "./parse-xpath.ts";
import { columnNamed, columnsTried, readsContext } from "./xpath-columns.ts";
import { documentNode, instanceNode, itemNode, RecordNode } from "./xpath-nodes.ts";
import { type CompiledStep, distinct, filtered, takeStep } from "./xpath-paths.ts";
import { type Reached, XPathReads } from "./xpath-reads.ts";
import {
  compare,
  type Evaluate,
  nodesOf,
  toBoolean,
  toNumber,
  toText,
  type XContext,
  type XNode,
  type XValue,
} from "./xpath-values.ts";

const FUNCTIONS = new Map<string, XFunction>(
  Object.entries({ ...TEXT_FUNCTIONS, ...NUMBER_FUNCTIONS, ...DATE_FUNCTIONS, ...NODE_FUNCTIONS }),
);
/** In their arguments, a path from the root means every row, and not the expression's own. */
const OVER_ROWS = [
  "count",
  "count-non-empty",
  "sum",
  "min",
  "max",
  "join",
  "concat",
  "indexed-repeat",
  "area",
  "distance",
  "rank-index",
];

const ARITHMETIC: Record<string, ((a: number, b: number) => number) | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

interface CompiledXPath {
  readonly needs: readonly string[];
  readonly rowNeeds: readonly string[];
  readonly readsClock: boolean;
  /** Of a filter: see `Filter`. */
  readonly triedColumns?: readonly string[];
  /** With the participant's offset from UTC, which turning it into text may need. */
  readonly evaluate: (scope: Scope) => readonly [value: XValue, offset: number];
}

/**
 * In a filter, `.` and bare names are about the choice that is being tried. With `isOverRows`, a path from the root
 * means every row. @throws ExpressionError
 */
export function compileXPath(
  source: string,
  form: FormulaContext,
  isFilter = false,
  isOverRows = false,
): CompiledXPath {
  const { root } = form.table;
  const owner = form.owner ?? root;
  const compiler = new Compiler(form, owner);
  const tree = parseXPath(source);
  const evaluate = compiler.value(tree, {
    here: isFilter ? "unknown" : [{ item: owner, isCrossRow: false }],
    everyRow: isOverRows ? "paths" : undefined,
  });
  const depth = repeatsAround(owner).length;
  return {
    needs: [...compiler.reads.needs],
    rowNeeds: [...compiler.reads.rowNeeds],
    readsClock: compiler.readsClock,
    triedColumns: isFilter ? columnsTried(tree) : undefined,
    evaluate(scope) {
      const { row = NO_ROWS, choice, clock } = scope;
      const current = new RecordNode(readerOf(scope), root, owner, row.length > depth ? row.slice(0, depth) : row);
      const node =
        isFilter && choice
          ? itemNode(
              choice.columns ??
                new Map([
                  ["name", choice.code],
                  ["label", choice.label ?? ""],
                ]),
            )
          : current;
      const offset = clock?.offset ?? 0;
      return [evaluate({ scope, offset, node, current, position: current.position(), size: 1 }), offset];
    },
  };
}

/** What is known, while compiling, of where a part will be evaluated. */
interface Place {
  readonly here: Reached;
  /** Whether a path from the root, or even a `${name}`, means every row. */
  readonly everyRow?: "paths" | "all";
}

interface Part {
  readonly evaluate: Evaluate;
  readonly reached: Reached;
}

type Call = Extract<XPath, { kind: "call" }>;

const plain = (evaluate: Evaluate): Part => ({ evaluate, reached: "unknown" });

class Compiler {
  readonly reads: XPathReads;
  readsClock = false;

  constructor(
    private readonly form: FormulaContext,
    private readonly owner: FormItem,
  ) {
    this.reads = new XPathReads(form.table.root);
  }

  /** A part whose value is used, rather than walked on from. */
  value(tree: XPath, place: Place): Evaluate {
    const { evaluate, reached } = this.part(tree, place);
    this.reads.use(reached);
    return evaluate;
  }

  private part(tree: XPath, place: Place): Part {
    switch (tree.kind) {
      case "text":
        return plain(() => tree.text);
      case "number":
        return plain(() => tree.number);
      case "question":
        return this.question(this.form.table.find(tree.name, this.owner), place.everyRow === "all");
      case "negate": {
        const operand = this.value(tree.operand, place);
        return plain((context) => -toNumber(operand(context), context.offset));
      }
      case "chain":
        return plain(this.chain(tree, place));
      case "filter": {
        const { evaluate, reached } = this.part(tree.nodes, { ...place, everyRow: place.everyRow ?? "paths" });
        const predicates = tree.predicates.map((own) => this.value(own, { here: reached }));
        return { reached, evaluate: (context) => filtered(nodesOf(evaluate(context)), predicates, context) };
      }
      case "path":
        return this.path(tree, place);
      case "call":
        return this.call(tree, place);
    }
  }

  /** In the expression's own row of each repeating section that the two share, and in every row of the others. */
  private question(item: FormItem, isEveryRow: boolean): Part {
    const { root } = this.form.table;
    const depth = isEveryRow ? 0 : sharedDepth(repeatsAround(parentOf(item)), repeatsAround(this.owner));
    const isCrossRow = repeatsAround(item).length > depth;
    return {
      reached: [{ item, isCrossRow }],
      evaluate({ scope }) {
        const [reader, outer] = [readerOf(scope), depth === 0 ? NO_ROWS : (scope.row ?? NO_ROWS).slice(0, depth)];
        if (!isCrossRow) return [new RecordNode(reader, root, item, outer)];
        return pathsOf(reader, item, outer).map((path) => new RecordNode(reader, root, item, path));
      },
    };
  }

  private chain({ first, rest }: Extract<XPath, { kind: "chain" }>, place: Place): Evaluate {
    const start = this.value(first, place);
    const steps = rest.map(([sign, tree]) => operation(sign, this.value(tree, place)));
    return (context) => {
      let value = start(context);
      for (const step of steps) value = step(value, context);
      return value;
    };
  }

  private path({ from, steps }: Extract<XPath, { kind: "path" }>, place: Place): Part {
    const { root } = this.form.table;
    const rootNode = ({ scope }: XContext): XNode => new RecordNode(readerOf(scope), root, root, NO_ROWS);
    // The first step from the root names the record itself, which an XLSForm's settings may call anything.
    const rest = from === "root" && steps[0]?.axis === "child" ? steps.slice(1) : steps;
    const start: Part =
      from === "context"
        ? { reached: place.here, evaluate: ({ node }) => [node] }
        : from === "root"
          ? {
              reached: [{ item: root, isCrossRow: false }],
              evaluate: (context) => [rest === steps ? documentNode(rootNode(context)) : rootNode(context)],
            }
          : this.part(from, place);
    let { reached } = start;
    const compiled = rest.map((step) => this.step(step, (reached = this.reads.step(reached, step))));
    // ODK Collect reads /data/people/age, within a row of people, as that row's age.
    const [only] = reached === "unknown" || reached.length > 1 ? [] : reached;
    const isPlain =
      from === "root" && rest.every(({ axis, predicates }) => axis === "child" && predicates.length === 0);
    if (only && isPlain && !isSection(only.item)) return this.question(only.item, place.everyRow !== undefined);
    return {
      reached,
      evaluate: (context) =>
        compiled.reduce((nodes, step) => takeStep(nodes, step, context), nodesOf(start.evaluate(context))),
    };
  }

  private step({ axis, name, predicates }: PathStep, here: Reached): CompiledStep {
    const [first] = predicates;
    const [sign, other] = (first?.kind === "chain" && first.rest.length === 1 && first.rest[0]) || [];
    const column = first?.kind === "chain" ? columnNamed(first.first) : undefined;
    const isLookup = axis === "child" && sign === "=" && column !== undefined && other && !readsContext(other);
    return {
      axis,
      name,
      predicates: predicates.map((own) => this.value(own, { here })),
      lookup: isLookup ? { column, value: this.value(other, { here }) } : undefined,
    };
  }

  private call(tree: Call, place: Place): Part {
    const { name, args } = tree;
    const special = this.specialCall(tree, place);
    if (special) return special;
    const known = FUNCTIONS.get(name);
    if (!known) {
      const meant = likelyMeant(name, [...FUNCTIONS.keys()]);
      throw new ExpressionError(
        "unknown-name",
        `There is no function "${name}".`,
        meant ? `Did you mean "${meant}"?` : "Use one of ODK's.",
      );
    }
    arity(tree, known.fewest, known.most);
    this.readsClock ||= CLOCK_FUNCTIONS.includes(name);
    if (args.length === 0 && known.most === 1 && name !== "position") this.reads.use(place.here);
    const operands = args.map((arg, index) => {
      const namesRepeat = name === "indexed-repeat" && (index === 0 || index % 2 === 1);
      const isRowNumber = name === "indexed-repeat" && !namesRepeat;
      return this.value(arg, {
        here: place.here,
        everyRow: namesRepeat ? "all" : OVER_ROWS.includes(name) && !isRowNumber ? "paths" : undefined,
      });
    });
    return plain((context) =>
      known.apply(
        context,
        operands.map((operand) => operand(context)),
      ),
    );
  }

  /** The functions that need more of their arguments than their values. */
  private specialCall(tree: Call, place: Place): Part | undefined {
    const values = (fewest: number, most = fewest): Evaluate[] =>
      arity(tree, fewest, most).map((arg) => this.value(arg, place));
    const text = (evaluate: Evaluate | undefined, context: XContext): string =>
      toText(evaluate?.(context) ?? "", context.offset);
    switch (tree.name) {
      case "if": {
        const [condition, yes, no] = values(3) as [Evaluate, Evaluate, Evaluate];
        return plain((context) => (toBoolean(condition(context)) ? yes(context) : no(context)));
      }
      case "once": {
        const [inner] = values(1);
        return plain((context) => text(inner, { ...context, isOnce: true }));
      }
      case "current":
        arity(tree, 0, 0);
        return { reached: [{ item: this.owner, isCrossRow: false }], evaluate: ({ current }) => [current] };
      case "instance": {
        const instance = [instanceNode(this.list(arity(tree, 1, 1)[0]))];
        return plain(() => instance);
      }
      case "pulldata": {
        const [, wanted, column, key] = values(4);
        const list = this.list(tree.args[0]);
        for (const arg of tree.args.slice(1, 3)) if (arg.kind === "text") requireColumn(list, arg.text);
        return plain((context) => {
          const [index = -1] = list.indexesWhere(text(column, context), text(key, context));
          return list.rows[index]?.get(text(wanted, context)) ?? "";
        });
      }
      case "regex": {
        const [subject, source] = values(2);
        const pattern = patternOf(tree.args[1]);
        return plain((context) => pattern(text(source, context))?.matches(text(subject, context)) ?? false);
      }
      case "jr:choice-name":
      case "choice-label": {
        const [code, question] = tree.name === "choice-label" ? arity(tree, 2, 2).toReversed() : arity(tree, 2, 2);
        const nodes = this.value(question?.kind === "text" ? parseXPath(question.text) : (question as XPath), place);
        const codeOf = this.value(code as XPath, place);
        return plain((context) => nodesOf(nodes(context))[0]?.labelOf?.(text(codeOf, context)) ?? "");
      }
      case "random":
        values(0);
        return plain((context) => parseInt(drawn(context, tree.start).slice(0, 13), 16) / 16 ** 13);
      case "uuid": {
        const [length] = values(0, 1);
        return plain((context) => uuid(context, tree.start, length && toNumber(length(context), context.offset)));
      }
      default:
        return this.surveyCtoCall(tree, place);
    }
  }

  /** SurveyCTO's `index()`, and its totals over the rows that meet a condition, such as `sum-if(${x}, ${y} > 1)`. */
  private surveyCtoCall(tree: Call, place: Place): Part | undefined {
    if (tree.name === "index") {
      const section = repeatsAround(this.owner).at(-1);
      return plain(({ scope }) =>
        section && scope.row ? readerOf(scope).position(section, scope.row.slice(0, section.repeating.length)) : NaN,
      );
    }
    const total = FUNCTIONS.get(/^(count|sum|min|max|join)-if$/.exec(tree.name)?.[1] ?? "");
    if (!total) return undefined;
    const count = tree.name === "join-if" ? 3 : 2;
    const [condition, subject, glue] = arity(tree, count, count).toReversed();
    if (subject?.kind !== "question")
      throw new ExpressionError("bad-expression", `${tree.name}(…) needs a repeated question.`, "Write it as ${name}.");
    const item = this.form.table.find(subject.name, this.owner);
    const inner = new Compiler(this.form, item);
    const holds = inner.value(condition as XPath, { here: [{ item, isCrossRow: true }] });
    for (const name of [...inner.reads.needs, ...inner.reads.rowNeeds]) this.reads.rowNeeds.add(name);
    this.reads.use([{ item, isCrossRow: true }]);
    this.readsClock ||= inner.readsClock;
    const before = glue ? [this.value(glue, place)] : [];
    const depth = sharedDepth(repeatsAround(item).slice(0, -1), repeatsAround(this.owner));
    return plain((context) => {
      const { scope } = context;
      const nodes = pathsOf(readerOf(scope), item, (scope.row ?? NO_ROWS).slice(0, depth)).flatMap((row) => {
        const node = new RecordNode(readerOf(scope), this.form.table.root, item, row);
        return toBoolean(holds({ ...context, scope: { ...scope, row }, node, current: node })) ? [node] : [];
      });
      return total.apply(context, [...before.map((own) => own(context)), nodes]);
    });
  }

  private list(name: XPath | undefined): ChoiceList {
    if (name?.kind !== "text")
      throw new ExpressionError("bad-expression", "A list's name must be written out.", "Put it in quotes.");
    const list = this.form.lists?.find(name.text) ?? this.form.lists?.find(name.text.replace(/\.csv$/i, ""));
    if (!list) throw new ExpressionError("unknown-name", `There is no list "${name.text}".`, 'Add it under "lists".');
    return list;
  }
}

function operation(sign: string, right: Evaluate): (left: XValue, context: XContext) => XValue {
  if (sign === "or") return (left, context) => toBoolean(left) || toBoolean(right(context));
  if (sign === "and") return (left, context) => toBoolean(left) && toBoolean(right(context));
  if (sign === "|") return (left, context) => distinct([...nodesOf(left), ...nodesOf(right(context))]);
  const arithmetic = ARITHMETIC[sign];
  return arithmetic
    ? (left, context) => arithmetic(toNumber(left, context.offset), toNumber(right(context), context.offset))
    : (left, context) => compare(sign, left, right(context), context.offset);
}

function arity({ name, args }: Call, fewest: number, most: number): readonly XPath[] {
  if (args.length >= fewest && args.length <= most) return args;
  const wanted =
    fewest === most
      ? counted(most, "argument")
      : most === Infinity
        ? `at least ${counted(fewest, "argument")}`
        : `${fewest} to ${most} arguments`;
  throw new ExpressionError(
    "bad-expression",
    `${name}(…) takes ${wanted}, not ${args.length}.`,
    "Part them with commas.",
  );
}

function requireColumn({ name, columns }: ChoiceList, column: string): void {
  if (!columns.includes(column))
    throw new ExpressionError(
      "unknown-name",
      `The list ${name} has no column "${column}".`,
      `It has ${columns.join(", ")}.`,
    );
}
