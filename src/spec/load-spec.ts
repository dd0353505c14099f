import fs from "node:fs";
import path from "node:path";
import { LRUCache } from "lru-cache";
import type { DecodedText } from "../common/files/decode.ts";
import { readTextFile, withFile } from "../common/files/text-file.ts";
import { isInside, type Workspace } from "../common/files/workspace.ts";
import { Refusal } from "../common/refusal.ts";
import { buildSpec, type CheckedSpec } from "./build/build-spec.ts";
import type { ReadSource } from "./build/read-includes.ts";
import { LARGEST_RECORDS, readTableFile } from "./decoded-tables.ts";
import { type Problem, unreadable } from "./problem.ts";
import type { SpecSources } from "./spec.ts";

export const LARGEST_SPEC = 8 * 2 ** 20;
/** A file that was changed more lately than this could change again and keep its times, on a disk with a coarse clock. */
const SETTLED_MS = 2500;

// Every start of a session asks whether its spec's files have changed.
const settledFiles = new LRUCache<string, { readonly stamp: string; readonly decoded: DecodedText }>({
  maxSize: 2 * LARGEST_RECORDS,
  max: 200,
  sizeCalculation: ({ decoded }) => decoded.text.length + 1,
});

/**
 * Reads, checks and reviews a spec file, or `text` in its place. Problems name files as `shownAs` names this one.
 * @throws Refusal if the file cannot be read at all.
 */
export function loadSpec(workspace: Workspace, file: string, shownAs = file, text?: string): CheckedSpec {
  const shown = (name: string): string => path.join(path.dirname(shownAs), name);
  const warnings: Problem[] = [];
  const main = path.basename(file);
  const read = sourceReader(workspace, file, shown, warnings);
  const { problems, ...built } = buildOrReport(
    main,
    (name, holds) => (name === main ? text : undefined) ?? read(name, holds),
  );
  return {
    ...built,
    problems: [...warnings, ...problems].map((problem) => ({ ...problem, file: shown(problem.file) })),
  };
}

/** An unforeseen error becomes a problem with an empty draft, so that the file can still be opened and mended as text. */
function buildOrReport(main: string, read: ReadSource): CheckedSpec {
  const files: Record<string, string> = {};
  try {
    return buildSpec(main, (name, holds) => (files[name] = read(name, holds)), { reviewed: true });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const { draft } = buildSpec(main, () => "casts: 1");
    return { draft: { ...draft, sources: { main, files } }, problems: [unreadable(main, error)] };
  }
}

/** Whether the files on disk still say what `sources` holds. */
export function isCurrent(workspace: Workspace, file: string, sources: SpecSources): boolean {
  const read = sourceReader(workspace, file, (name) => name, []);
  try {
    return Object.entries(sources.files).every(([name, text]) => read(name, "records") === text);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/**
 * Reads `main` and the files that it names, which must be inside the workspace or, for a spec kept elsewhere, inside
 * its own folder. A file whose encoding had to be guessed adds to `warnings`.
 */
export function sourceReader(
  workspace: Workspace,
  main: string,
  shown: (name: string) => string,
  warnings: Problem[],
  /** For the participants' process: see decoded-tables.ts. */
  onlyKept = false,
): ReadSource {
  const folder = path.resolve(path.dirname(main));
  const boundary = isInside(workspace.root, folder) ? workspace.root : folder;
  return (name, holds) => {
    const file = path.join(folder, name);
    const staysInside = (): boolean =>
      isInside(boundary, file) && isInside(fs.realpathSync(boundary), fs.realpathSync(file));
    if (name !== path.basename(main) && !withFile("read", shown(name), staysInside)) {
      throw new Refusal("outside-workspace", `${name} is outside the workspace.`);
    }
    // Reading a named pipe would wait for ever, and hold up every other file.
    if (boundary === workspace.root && withFile("read", shown(name), () => fs.statSync(file).isFIFO()))
      throw new Refusal("cannot-read", `Cannot read ${shown(name)}: it is a pipe, not a file.`);
    const {
      text,
      assumed,
      fix = "Check its accents, and save it as UTF-8.",
    } = readUnlessKnown(file, shown(name), holds, onlyKept);
    if (assumed) {
      warnings.push({
        severity: "warning",
        code: "encoding",
        message: assumed,
        fix,
        file: name,
        line: 1,
        column: 1,
        source: text.split("\n", 1).join(""),
      });
    }
    return text;
  };
}

function readUnlessKnown(file: string, name: string, holds: "records" | undefined, onlyKept: boolean): DecodedText {
  const { ino, size, mtimeMs, ctimeMs } = withFile("read", name, () => fs.statSync(file));
  const [key, stamp] = [[file, name, holds].join("\n"), [ino, size, mtimeMs, ctimeMs].join()];
  const known = settledFiles.get(key);
  if (known?.stamp === stamp) return known.decoded;
  const isSettled = size > 0 && Date.now() - Math.max(mtimeMs, ctimeMs) > SETTLED_MS;
  const decoded = holds ? readTableFile({ file, name }, onlyKept) : readTextFile(file, name, LARGEST_SPEC);
  if (isSettled) settledFiles.set(key, { stamp, decoded });
  return decoded;
}
