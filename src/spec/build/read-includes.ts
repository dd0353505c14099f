import path from "node:path";
import type * as z from "zod";
import { Refusal } from "../../common/refusal.ts";
import type { Steps } from "../../common/steps.ts";
import { FORMAT_VERSION, specFormat } from "../format/spec-format.ts";
import { parseYamlInSteps } from "../yaml/parse-yaml.ts";
import { readShapeInSteps, type Written } from "../yaml/read-shape.ts";
import { SourceFile } from "../yaml/source-file.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";

const DEEPEST_INCLUDE = 500;

/** Gives the text of a file, named relative to the main file's folder. @throws Refusal */
export type ReadSource = (name: string, holds?: "records") => string;

export interface ReadFile {
  readonly file: SourceFile;
  /** Absent when the file is too broken to check further. */
  readonly written?: Written<z.output<typeof specFormat>>;
}

interface ReadFiles {
  /** Each file comes after those that it includes, so the main one is last. */
  readonly files: readonly ReadFile[];
  /** False when some file could not be read. A name that is not found may then be in that file. */
  readonly complete: boolean;
}

/** Reads a spec and all that it includes, each file once. */
export function* readIncludes(main: string, read: ReadSource): Steps<ReadFiles> {
  const files: ReadFile[] = [];
  let complete = true;

  function* add(name: string, text: string, includers: readonly string[]): Steps<void> {
    const file = new SourceFile(name, text, yield* parseYamlInSteps(text));
    const written = yield* readFile(file, includers.length === 0);
    complete &&= written !== undefined;
    for (const [index, include] of [written?.include].flat().entries()) {
      if (include !== undefined)
        yield* follow(
          path.posix.join(path.posix.dirname(name), include.replaceAll("\\", "/")),
          file.root.at("include").at(index),
          [...includers, name],
        );
    }
    files.push({ file, written });
  }

  function* follow(name: string, node: YamlNode, includers: readonly string[]): Steps<void> {
    if (includers.length > DEEPEST_INCLUDE)
      return node.error(
        "bad-include",
        `Files include each other more than ${DEEPEST_INCLUDE} deep.`,
        "Include them from the spec itself.",
      );
    if (includers.includes(name)) {
      return node.error(
        "include-cycle",
        `These files include each other: ${[...includers, name].join(" → ")}.`,
        "Remove one of the includes.",
      );
    }
    if (files.some(({ file }) => file.name === name)) return;
    try {
      yield* add(name, read(name), includers);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      complete = false;
      node.error("bad-include", error.message, "Name a file in the workspace, by its path from this one.");
    }
  }

  yield* add(main, read(main), []);
  return { files, complete };
}

function* readFile({ root, wellFormed }: SourceFile, isMain: boolean): Steps<ReadFile["written"]> {
  if (!wellFormed) return undefined;
  if (root.isEmpty) {
    return isMain
      ? root.error("empty", "The spec is empty.", 'Start it with "casts: 1", then "elements" and "transactions".')
      : {};
  }
  const version = root.at("casts");
  if (Number(version.text) > FORMAT_VERSION) {
    return version.error(
      "later-version",
      `This spec is in format version ${version.text}, and this CASTS reads version ${FORMAT_VERSION}.`,
      "Upgrade CASTS.",
    );
  }
  const written = yield* readShapeInSteps(specFormat, root);
  if (written && isMain && version.isEmpty) {
    root.error("missing-key", "The spec does not say which format it is in.", 'Add "casts: 1" as its first line.');
  }
  return written;
}
