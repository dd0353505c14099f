import fs from "node:fs";
import path from "node:path";
import { errorCode, errorMessage, Refusal } from "../refusal.ts";
import { type DecodedText, decodeText } from "./decode.ts";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Runs file work, and turns the system's error into a sentence that names the file. */
export function withFile<T>(verb: "read" | "write", name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      `cannot-${verb}`,
      `Cannot ${verb} ${name}: ${CAUSES[errorCode(error) ?? ""] ?? errorMessage(error)}.`,
    );
  }
}

export function readTextFile(file: string, name = file, mostBytes = Infinity): DecodedText {
  return withFile("read", name, () => {
    if (fs.statSync(file).size > mostBytes) {
      throw new Refusal("too-large", `${name} is larger than the limit of ${mostBytes / 2 ** 20} MB.`);
    }
    return decodeText(fs.readFileSync(file), name);
  });
}

export function writeTextFile(file: string, text: string): void {
  withFile("write", file, () => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  });
}
