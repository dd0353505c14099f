import type { CheckedSpec } from "../build/build-spec.ts";
import { nameKey } from "../names.ts";
import { isError } from "../problem.ts";
import type { Change } from "./change.ts";

/**
 * The changes that take a `control` away from each element that no longer suits it, after a change to its other keys.
 * While the element has another error it keeps its control, since mending that may bring back what the control needs.
 */
export function unsuitedControls(before: CheckedSpec, after: CheckedSpec, changes: readonly Change[]): Change[] {
  const sets = changes.flatMap((change) => (change.op === "set" && change.kind === "element" ? change : []));
  const chosen = new Set(sets.filter(({ path: [key = "control"] }) => key === "control").map(({ name }) => name));
  return [...new Set(sets.map(({ name }) => name))]
    .filter((name) => !chosen.has(name) && hasOnlyBadControl(after, name) && !hasOnlyBadControl(before, name))
    .flatMap((name) =>
      ["control", "step", "sliderLabels"].map((key): Change => ({ op: "set", kind: "element", name, path: [key] })),
    );
}

function hasOnlyBadControl({ problems }: CheckedSpec, element: string): boolean {
  const errors = problems
    .filter(isError)
    .filter(({ path: [section, name] = [] }) => section === "elements" && nameKey(String(name)) === nameKey(element));
  return errors.length > 0 && errors.every(({ code }) => code === "bad-control");
}
