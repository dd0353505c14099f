// The long commands on specs that are each extreme in one way. They have no target but to end.
import { test } from "vitest";
import { LARGE_SPECS } from "../support/large-specs.ts";
import { workspace } from "../support/workspace.ts";
import { say, shown } from "./figures.ts";
import { timed, writeStudy } from "./long-commands.ts";

test.each(Object.entries(LARGE_SPECS))("the same commands end on %s", (name, files) => {
  const w = workspace();
  for (const [file, text] of Object.entries(files)) w.write(`specs/${file}`, text);
  const spec = "specs/large.yaml";
  const runs = {
    check: timed(w, "check", spec),
    predict: timed(w, "predict", spec),
    "simulate 2 on 2": timed(w, "simulate", writeStudy(w, "large.yaml", "T", 2), "--participants", "2"),
    generate: timed(w, "test", "--generate", spec, "--format", "json"),
  };
  const { states, checks, cutShort } = JSON.parse(runs.generate.stdout);
  const times = Object.entries(runs).map(([what, { seconds }]) => `${what} ${shown(seconds)} s`);
  const covered = `${states.covered} of ${states.total} states, ${checks.covered} of ${checks.total} checks`;
  say([`      ${name}: ${times.join(", ")}; ${covered}.`, ...cutShort].join(" "));
});
