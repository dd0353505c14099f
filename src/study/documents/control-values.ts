// Some controls cannot give every valid answer, and a document must not ask for one that a participant cannot give.
import Big from "big.js";
import { controlOf, numberBounds, STAND_IN_ANSWER } from "../../spec/controls.ts";
import type { Element } from "../../spec/spec.ts";
import { isDecimal } from "../../spec/validation/checks/range.ts";

/** The nearest value that the element's control in a web form can give. */
export function nearestGiven(element: Element, value: string): string {
  if (value === "" || !element.control) return value;
  const control = controlOf(element);
  if (control === "stand-in") return STAND_IN_ANSWER;
  if (control === "matrix-heading") return "";
  const [min, max] = numberBounds(element.validator) ?? [];
  const written = element.step ?? "1";
  if (control !== "slider" && control !== "scale") return value;
  if (min === undefined || max === undefined || !isDecimal(value) || !(Number(written) > 0)) return value;
  const [step, number] = [new Big(control === "slider" ? Number(written) : 1), new Big(value.replace("+", ""))];
  const nearest = number.minus(min).div(step).round().times(step).plus(min);
  return nearest.eq(number) ? value : (nearest.gt(max) ? nearest.minus(step) : nearest).toFixed();
}
