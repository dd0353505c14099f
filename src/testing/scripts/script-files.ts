// The scripts in a workspace's `sessions/`.
import fs from "node:fs";
import path from "node:path";
import { createPrivateFolder, writePrivateFile } from "../../common/files/private-file.ts";
import { readTextFile, replaceTextFile, writeTextFile } from "../../common/files/text-file.ts";
import { isInside, type Workspace } from "../../common/files/workspace.ts";
import type { Pause } from "../../common/long-work.ts";
import { errorCode, Refusal } from "../../common/refusal.ts";
import { loadSpec } from "../../spec/load-spec.ts";
import { isError, unreadable } from "../../spec/problem.ts";
import type { Spec } from "../../spec/spec.ts";
import { runScript, type ScriptResult, specNamedIn } from "./run-script.ts";
import { GENERATED, LARGEST_SCRIPT, type Script, writeScript } from "./script.ts";

export class ScriptFiles {
  private readonly specs = new Map<string, Spec>();

  constructor(private readonly workspace: Workspace) {}

  /** With a spec's file, only those that test it. One that cannot be read names no spec, so only `casts test` reports it. */
  list(specFile?: string): string[] {
    const tests = (file: string): boolean => {
      try {
        return this.specFile(file, specNamedIn(this.read(file)) ?? "") === path.resolve(specFile ?? "");
      } catch {
        return false;
      }
    };
    return this.workspace.scriptFiles().filter((file) => specFile === undefined || tests(file));
  }

  /** A script that cannot be read or run is one that fails, so that the others still run. */
  async run(file: string, pause?: Pause): Promise<ScriptResult> {
    const shown = this.nameOf(file);
    try {
      return await runScript(shown, this.read(file), (named) => this.spec(this.specFile(file, named)), pause);
    } catch (error) {
      if (errorCode(error) === "interrupted") throw error;
      return { file: shown, cases: [{ name: "Reading the script", steps: 0, problems: [unreadable(shown, error)] }] };
    }
  }

  /** Replaces only a generated script, or one that the new text only adds to. @throws Refusal */
  save(script: Script, name: string, file = path.join(this.workspace.sessions, `${name}.script.yaml`)): string {
    const text = writeScript(script);
    const old = fs.existsSync(file) ? this.read(file) : "";
    if (!text.startsWith(old) && ![old, text].every((own) => own.startsWith(`# ${GENERATED}`)))
      throw new Refusal(
        "exists",
        `${this.nameOf(file)} is there already, and says something else; move it, or choose another name.`,
      );
    if (isInside(this.workspace.sessions, path.resolve(file))) createPrivateFolder(this.workspace.sessions, file);
    // Any script but a generated one was saved from a session, and holds its typing.
    if (!text.startsWith(`# ${GENERATED}`)) writePrivateFile(file, text);
    // Another process may be running the old one.
    else (old === "" ? writeTextFile : replaceTextFile)(file, text);
    return this.nameOf(file);
  }

  /** From the workspace's root, if it is inside. */
  nameOf(file: string): string {
    const { root } = this.workspace;
    return isInside(root, path.resolve(file))
      ? path.relative(root, file).split(path.sep).join("/")
      : path.resolve(file);
  }

  private read(file: string): string {
    // Reading a pipe would wait for ever.
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFIFO() && isInside(this.workspace.sessions, path.resolve(file)))
      throw new Refusal("cannot-read", `${this.nameOf(file)} is a pipe, not a file.`);
    return readTextFile(file, this.nameOf(file), LARGEST_SCRIPT).text;
  }

  private specFile(script: string, named: string): string {
    const { root, specs } = this.workspace;
    const found = [root, specs, path.dirname(script)]
      .flatMap((folder) =>
        ["", ".yaml", ".yml"].map((ending) => path.resolve(folder, named.replaceAll("\\", "/") + ending)),
      )
      .find((file) => !file.includes("\0") && fs.existsSync(file) && fs.statSync(file).isFile());
    if (!found) throw new Refusal("unknown-spec", `There is no spec "${named}" in this workspace.`);
    return found;
  }

  private spec(file: string): Spec {
    const { spec, problems } = this.specs.has(file)
      ? { spec: this.specs.get(file), problems: [] }
      : loadSpec(this.workspace, file, this.nameOf(file));
    const first = problems.find(isError);
    if (!spec)
      throw new Refusal("broken-spec", `${first?.file} has an error on line ${first?.line}: ${first?.message}`);
    this.specs.set(file, spec);
    return spec;
  }
}
