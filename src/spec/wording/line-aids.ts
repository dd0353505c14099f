// What a prompt needs under it in a terminal, where a web form would show a control.
import { controlOf, numberBounds, STAND_IN_ANSWER } from "../controls.ts";
import type { Element } from "../spec.ts";
import { phrase } from "./check-words.ts";
import type { Wording } from "./wording.ts";

/** It follows the choices, if there are any. */
export function lineAid(wording: Wording, element: Element): string | undefined {
  switch (controlOf(element)) {
    case "ranking":
      return phrase(wording, "line-ranking");
    case "stand-in":
      return phrase(wording, "line-stand-in", { answer: STAND_IN_ANSWER });
    case "matrix-heading":
      return phrase(wording, "line-matrix-heading");
    case "slider":
    case "scale":
      return scaleAid(wording, element);
    default:
      return undefined;
  }
}

/** "From 0 (None) to 100 (The worst)". Any labels in between are listed as they stand under a slider. */
function scaleAid(wording: Wording, { validator, sliderLabels }: Element): string | undefined {
  const labels = sliderLabels?.split("\n") ?? [];
  const { choices } = validator;
  if (choices && labels.length === 0) return undefined;
  const [min, max] = numberBounds(validator) ?? [choices?.[0]?.code, choices?.at(-1)?.code];
  const end = (value: string | number | undefined, label: string | undefined): string =>
    `${String(value).replace(".", validator.free ?? ".")}${label ? ` (${label})` : ""}`;
  if (labels.length === 2) return phrase(wording, "line-scale", { min: end(min, labels[0]), max: end(max, labels[1]) });
  const all = labels.filter(Boolean).join(" – ");
  return phrase(wording, "line-scale", { min: end(min, undefined), max: end(max, all) });
}
