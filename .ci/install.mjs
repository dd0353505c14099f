// Installs the dependencies unless those of this lock file are already there, built for this Node.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";

const stampFile = "node_modules/.casts-installed";
const stamp = createHash("sha256")
  .update(fs.readFileSync("package-lock.json"))
  .update(process.versions.modules)
  .digest("hex");
const stamped = fs.existsSync(stampFile) ? fs.readFileSync(stampFile, "utf8") : undefined;

// With no stamp, someone may have run npm's own install; that counts if it is whole.
const isInstalled =
  stamped === undefined ? fs.existsSync("node_modules") && npm("ls --all --include=dev", "ignore") : stamped === stamp;

if (!isInstalled) {
  console.log("Installing dependencies. If SQLite has to be compiled, this takes a minute or two.");
  if (!npm("ci --include=dev --no-audit --no-fund", "inherit")) process.exit(1);
}
fs.writeFileSync(stampFile, stamp);

function npm(args, stdio) {
  return spawnSync(`npm ${args}`, { shell: true, stdio }).status === 0;
}
