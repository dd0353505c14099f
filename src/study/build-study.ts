import path from "node:path";
import type * as z from "zod";
import { studyName } from "../common/files/workspace.ts";
import { Refusal } from "../common/refusal.ts";
import { atOnce, type Steps } from "../common/steps.ts";
import { counted } from "../common/text/words.ts";
import { isEnterable } from "../engine/fields.ts";
import type { SourceDocument } from "../engine/study-plan.ts";
import type { ReadSource } from "../spec/build/read-includes.ts";
import { sharedSpecs } from "../spec/build/shared-builds.ts";
import { storedFields } from "../spec/describe/properties.ts";
import { joinLines } from "../spec/format/key-table.ts";
import { findActivity } from "../spec/build/logic/build-menus.ts";
import { didYouMean } from "../spec/build/logic/link-tables.ts";
import { readLanguageTag } from "../spec/languages/read-languages.ts";
import { isName, nameKey } from "../spec/names.ts";
import { isError, type Problem } from "../spec/problem.ts";
import type { Spec, SpecSources, Transaction } from "../spec/spec.ts";
import { readShape, type Written } from "../spec/yaml/read-shape.ts";
import { SourceFile } from "../spec/yaml/source-file.ts";
import type { YamlNode } from "../spec/yaml/yaml-node.ts";
import { DocumentFields } from "./documents/document-fields.ts";
import {
  asShown,
  DryRun,
  fromAnswers,
  fromFile,
  type ReportProblem,
  type WrittenDocument,
} from "./documents/documents.ts";
import { RecordMaker } from "./documents/generate-documents.ts";
import { MOST_DOCUMENTS, type STUDY_MODES, STUDY_VERSION, studyFormat, type taskFormat } from "./study-format.ts";
import { checkTranslations, type StudyTexts, translationInto } from "./study-languages.ts";
import { SUS_ITEMS } from "./sus.ts";

const MOST_PROBLEMS = 100;

export interface Variant {
  readonly name: string;
  readonly spec: Spec;
  readonly mode: (typeof STUDY_MODES)[number];
  readonly documents: readonly SourceDocument[];
}

export interface Study {
  readonly name: string;
  readonly title: string;
  readonly notice?: string;
  /** That of its own texts, if it says. */
  readonly language?: string;
  readonly translations: ReadonlyMap<string, StudyTexts>;
  readonly design: "between" | "within";
  readonly variants: readonly Variant[];
  readonly questions: readonly string[];
  readonly asksComment: boolean;
  /** The study's file, its specs and its documents: enough to build the same study again. */
  readonly sources: SpecSources;
}

export interface CheckedStudy {
  readonly study?: Study;
  readonly title: string;
  readonly closed: boolean;
  readonly problems: readonly Problem[];
}

type WrittenTask = Written<z.output<typeof taskFormat>>;
type VariantInProgress = Variant & { readonly documents: SourceDocument[]; dryRun?: DryRun };

export type DocumentsByVariant = ReadonlyMap<string, readonly SourceDocument[]>;

/** Checks a study with its specs and documents. @throws Refusal if `read` cannot give the study's own file. */
export function buildStudy(main: string, read: ReadSource): CheckedStudy {
  return atOnce(buildStudyInSteps(main, read));
}

/** Documents that participants have been `given` are kept, and the other variants get the same ones. @throws Refusal */
export function* buildStudyInSteps(
  main: string,
  read: ReadSource,
  given: DocumentsByVariant = new Map(),
): Steps<CheckedStudy> {
  return yield* new StudyBuilder(main, read, given).build();
}

/** The quick part: it reads all of a study's files, and leaves each variant's documents empty and unchecked. @throws Refusal */
export function* outlineStudy(main: string, read: ReadSource): Steps<CheckedStudy> {
  return yield* new StudyBuilder(main, read).build();
}

function checkStatements(statements: readonly unknown[], node: YamlNode): void {
  if (statements.length !== SUS_ITEMS.length)
    node.error(
      "bad-value",
      "A translation of the SUS has its ten statements, in their order.",
      'Give all ten, or write "sus".',
    );
}

function readTranslations(
  written: Written<z.output<typeof studyFormat>>,
  node: YamlNode,
  variants: readonly Variant[],
): Study["translations"] {
  if (variants.length === written.variants?.size) checkTranslations(node, variants);
  const translations = new Map<string, StudyTexts>();
  for (const [tag, { title, notice, questionnaire } = {}] of written.translations ?? []) {
    const statements = node.at(tag).at("questionnaire");
    if (questionnaire && !written.questionnaire)
      statements.error("bad-value", "The study has no questionnaire to translate.", 'Give it "questionnaire: sus".');
    else if (questionnaire) checkStatements(questionnaire, statements);
    translations.set(tag, {
      title: title || undefined,
      notice: joinLines(notice) || undefined,
      questions: questionnaire?.map((item) => item ?? ""),
    });
  }
  return translations;
}

/** By the spec's own tags. */
function translatedInstructions({ translations }: WrittenTask, { languages }: Spec): SourceDocument["translations"] {
  const found = languages.flatMap(({ tag }) => {
    const instructions = joinLines(translationInto(translations, tag)?.instructions);
    return instructions ? [[tag, instructions] as const] : [];
  });
  return found.length > 0 ? Object.fromEntries(found) : undefined;
}

function isComputedIn(activity: Transaction, heading: string): boolean {
  const fields = DocumentFields.of(activity);
  const field = fields.named(heading);
  return (
    field?.role === "computed" && nameKey(field.element.name) === nameKey(heading) && !fields.sectionCountedBy(field)
  );
}

/** A task's generated documents, from the answers of the first variant that has been given them. */
function asGiven(
  given: readonly (readonly SourceDocument[] | undefined)[],
  activities: readonly Transaction[],
  count: number,
): WrittenDocument[] | undefined {
  const index = given.findIndex(Boolean);
  const activity = activities[index];
  return (
    activity &&
    given[index]?.slice(0, count).map(({ answers }) => fromAnswers(activity, new Map(Object.entries(answers))))
  );
}

class StudyBuilder {
  private readonly files: Record<string, string> = {};
  private readonly problemsInOtherFiles: Problem[] = [];
  private readonly file: SourceFile;
  private readonly makers = new Map<number, RecordMaker>();
  private readonly specs = new Map<string, Spec | undefined>();

  constructor(
    private readonly main: string,
    private readonly readSource: ReadSource,
    /** Without it, no documents are worked out. */
    private readonly given?: DocumentsByVariant,
  ) {
    this.file = new SourceFile(main, this.read(main));
  }

  *build(): Steps<CheckedStudy> {
    const { main, file } = this;
    const { root } = file;
    const isLater = Number(root.at("casts-study").text) > STUDY_VERSION;
    if (isLater)
      root
        .at("casts-study")
        .error(
          "later-version",
          `This study is in a later format than this CASTS reads (${STUDY_VERSION}).`,
          "Upgrade CASTS.",
        );
    const written = (file.wellFormed && !isLater && readShape(studyFormat, root, "A study")) || {};
    const { title = studyName(main), design = "between", questionnaire, language, closed = false } = written;
    const variants = yield* this.variants(written.variants, root.at("variants"));
    if (written.tasks?.length === 0)
      root
        .at("tasks")
        .error("missing-key", "The study has no task.", "Add one, as in { transaction: SALE, source: slips.csv }.");
    if (variants.length > 0 && variants.length === written.variants?.size)
      for (const [index, task] of (written.tasks ?? []).entries())
        if (task) yield* this.addTask(task, root.at("tasks").at(index), variants);
    if (Array.isArray(questionnaire)) checkStatements(questionnaire, root.at("questionnaire"));
    readLanguageTag(language, root.at("language"));
    const translations = readTranslations(written, root.at("translations"), variants);

    const problems = [
      ...file.problems.toSorted((a, b) => a.line - b.line),
      ...this.problemsInOtherFiles.slice(0, MOST_PROBLEMS),
    ];
    const study: Study = {
      name: studyName(main),
      title,
      notice: joinLines(written.notice),
      language,
      translations,
      design,
      variants: variants.map(({ name, spec, mode, documents }) => ({ name, spec, mode, documents })),
      questions: questionnaire === "sus" ? SUS_ITEMS : (questionnaire?.map((item) => item ?? "") ?? []),
      asksComment: written.comment ?? true,
      sources: { main, files: this.files },
    };
    return { study: problems.some(isError) ? undefined : study, title, closed, problems };
  }

  private read(name: string, holds?: "records"): string {
    return (this.files[name] = this.readSource(name, holds));
  }

  private reportUnreadable(node: YamlNode, error: unknown): undefined {
    if (!(error instanceof Refusal)) throw error;
    return node.error("bad-include", error.message, "Name a file in the workspace, by its path from this one.");
  }

  private *variants(
    written: Written<z.output<typeof studyFormat>>["variants"],
    node: YamlNode,
  ): Steps<VariantInProgress[]> {
    if (written?.size === 0)
      node.error("missing-key", "The study has no variant.", "Add one, as in A: { spec: sale.yaml, mode: form }.");
    const seen = new Set<string>();
    const variants: VariantInProgress[] = [];
    for (const [name, variant] of written ?? []) {
      if (!isName(name) || seen.has(nameKey(name)))
        node.at(name).key.error("bad-name", "Each variant needs a name of its own.", "Use a letter or a word.");
      seen.add(nameKey(name));
      const spec = variant?.spec === undefined ? undefined : yield* this.spec(variant.spec, node.at(name).at("spec"));
      const canStart = spec?.activities.all.some(isEnterable);
      if (spec && !canStart)
        node
          .at(name)
          .at("spec")
          .error("bad-value", `${variant?.spec} has nothing to enter.`, "Give it a transaction with a field.");
      if (spec && canStart) variants.push({ name, spec, mode: variant?.mode ?? "prompt", documents: [] });
    }
    return variants;
  }

  /** The spec's files are named from its own folder, so that it has the same version in a study as alone. */
  private *spec(written: string, node: YamlNode): Steps<Spec | undefined> {
    const name = path.posix.normalize(written.replaceAll("\\", "/"));
    const fromStudy = (file: string): string => path.posix.join(path.posix.dirname(name), file);
    if (this.specs.has(name)) return this.specs.get(name);
    try {
      const { spec, problems } = yield* sharedSpecs.of(path.posix.basename(name), (file, holds) =>
        this.read(fromStudy(file), holds),
      );
      this.problemsInOtherFiles.push(
        ...problems.filter(isError).map((problem) => ({ ...problem, file: fromStudy(problem.file) })),
      );
      this.specs.set(name, spec);
    } catch (error) {
      this.specs.set(name, this.reportUnreadable(node, error));
    }
    return this.specs.get(name);
  }

  private *addTask(task: WrittenTask, node: YamlNode, variants: readonly VariantInProgress[]): Steps<void> {
    const { transaction, source, practice = 0 } = task;
    checkTranslations(node.at("translations"), variants);
    if (transaction === undefined) return;
    const activities = variants.flatMap(({ name, spec }) => {
      const activity = findActivity(spec.activities, transaction);
      if (activity && storedFields(activity).length > 0 && isEnterable(activity)) return [activity];
      return (
        node
          .at("transaction")
          .error(
            "unknown-transaction",
            `Variant ${name} has no transaction "${transaction}" to enter.`,
            didYouMean(transaction, spec.activities.names, "Name one that every variant's spec has."),
          ) ?? []
      );
    });
    if ((source === undefined) === (task.generate === undefined))
      return node.error(
        "missing-key",
        "A task's documents come either from a file or from the spec.",
        'Give "source", or "generate" and how many.',
      );
    if (activities.length < variants.length) return;

    const file = source && path.posix.normalize(source.replaceAll("\\", "/"));
    const report: ReportProblem = (line, code, message, fix) => {
      if (!file || line === undefined)
        return node
          .at("generate")
          .error(code, `In a generated document, ${message}`, `${fix} Or give the documents in a file.`);
      this.problemsInOtherFiles.push({
        severity: "error",
        code,
        message,
        fix,
        file,
        line,
        column: 1,
        source: this.files[file]?.split("\n")[line - 1] ?? "",
      });
    };
    let documents: WrittenDocument[] | undefined;
    try {
      const text = file && this.read(file, "records");
      if (text !== undefined && this.given) documents = fromFile(text, activities, report);
    } catch (error) {
      return this.reportUnreadable(node.at("source"), error);
    }
    if (!this.given) return;
    const first = variants[0]?.documents.length ?? 0;
    const given = variants.map(({ name }) => this.given?.get(name)?.slice(first));
    if (!file)
      documents =
        asGiven(given, activities, (task.generate ?? 0) + practice) ??
        (yield* this.generated(task, node, variants, activities[0]));
    if (!documents?.length) return;
    if (documents.length > MOST_DOCUMENTS)
      return node.at("source").error("too-large", `A task may have at most ${MOST_DOCUMENTS} documents.`, "Use fewer.");
    if (practice >= documents.length)
      node
        .at("practice")
        .error("bad-value", `That leaves none of the ${documents.length} documents to be scored.`, "Make it smaller.");
    for (const [index, variant] of variants.entries()) {
      const activity = activities[index] as Transaction;
      for (const [number, document] of documents.entries()) {
        const kept = given[index]?.[number];
        if (kept) {
          variant.documents.push(kept);
          continue;
        }
        const cells = document.cells.filter(
          ({ text, heading }) => text !== "" && !activities.some((own) => isComputedIn(own, heading)),
        );
        const other = given.map((own) => own?.[number]).find(Boolean);
        const { slip, names } = other ?? {
          slip: cells.map((cell) => [cell.heading, asShown(cell, activities)] as const),
          names: cells.map(({ name }) => name),
        };
        variant.dryRun ??= new DryRun(variant.spec, variant.name, variant.mode === "form");
        const entered = variant.dryRun.enter(activity, activities, document, report);
        variant.documents.push({
          transaction: activity.name,
          practice: number < practice,
          instructions: joinLines(task.instructions),
          translations: translatedInstructions(task, variant.spec),
          slip,
          names,
          ...entered,
        });
        yield;
      }
    }
  }

  private *generated(
    { generate = 0, practice = 0, seed = 1 }: WrittenTask,
    node: YamlNode,
    variants: readonly Variant[],
    activity: Transaction | undefined,
  ): Steps<WrittenDocument[] | undefined> {
    const spec = variants[0]?.spec;
    const webForms = variants.flatMap((own) => (own.mode === "form" ? [own.spec] : []));
    if (!spec || !activity) return undefined;
    // Tasks with one seed share a maker, so that a later one can look up what an earlier one added.
    const maker = this.makers.get(seed) ?? new RecordMaker(spec, seed, webForms);
    this.makers.set(seed, maker);
    const documents: WrittenDocument[] = [];
    while (documents.length < generate + practice) {
      const answers = yield* maker.making(activity);
      if (!answers)
        return node
          .at("generate")
          .error(
            "cannot-generate",
            `${maker.failure}, after ${counted(documents.length, "document")}.`,
            'Ask for fewer, or give them in a file as "source".',
          );
      documents.push(fromAnswers(activity, answers));
      yield;
    }
    return documents;
  }
}
