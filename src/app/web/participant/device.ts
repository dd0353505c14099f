import type { Device } from "../../../engine/events.ts";

/** The shorter side of the largest phones is about 480 CSS pixels, and that of the smallest tablets about 600. */
const NARROWEST_TABLET = 600;

/** Told by the pointer and the screen alone. Nothing that could identify a browser is read. */
export function deviceKind(): Device {
  if (!matchMedia("(pointer: coarse)").matches) return "computer";
  return Math.min(screen.width, screen.height) < NARROWEST_TABLET ? "phone" : "tablet";
}
