import fs from "node:fs";
import path from "node:path";
import { Refusal } from "../refusal.ts";

const SPEC_FILE = /^(?!\.)(.+)(?<!\.study|\.script)\.ya?ml$/i;

/** A folder that holds `specs/`, `sessions/` and `reports/`. */
export class Workspace {
  readonly root: string;
  readonly specs: string;
  readonly reports: string;
  readonly logFile: string;
  readonly keyFile: string;

  constructor(dir: string) {
    if (!fs.statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Refusal("no-workspace", `There is no folder ${dir}; "casts init ${dir}" makes a workspace there.`);
    }
    this.root = path.resolve(dir);
    this.specs = path.join(this.root, "specs");
    this.reports = path.join(this.root, "reports");
    this.logFile = path.join(this.root, "sessions", "casts.db");
    this.keyFile = path.join(this.root, "sessions", "casts.key");
  }

  /** The specs by name. Names from outside are only ever looked up here, never joined to a path. */
  specFiles(): Map<string, string> {
    const files = fs.existsSync(this.specs) ? fs.readdirSync(this.specs).sort() : [];
    return new Map(
      files.filter((file) => SPEC_FILE.test(file)).map((file) => [specName(file), path.join(this.specs, file)]),
    );
  }

  /** A path from the command line: as the shell would read it or, where no such file is, inside the workspace. */
  locate(file: string): string {
    const inWorkspace = path.resolve(this.root, file);
    return !fs.existsSync(file) && fs.existsSync(inWorkspace) ? inWorkspace : file;
  }
}

export function specName(file: string): string {
  return path.parse(file).name;
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}
