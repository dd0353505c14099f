// An author's colour as the nearest of the page's own. Theirs could be unreadable on a dark page, or on a light one.
import type { TextColor } from "../../common/text/rich-text.ts";

const NAMES: readonly (readonly [RegExp, TextColor])[] = [
  [/violet|purple|magenta|fuchsia|orchid|plum|indigo|pink/, "magenta"],
  [/red|maroon|crimson|firebrick|tomato|salmon|coral/, "red"],
  [/green|lime|olive/, "green"],
  [/cyan|teal|aqua|turquoise/, "cyan"],
  [/blue|navy/, "blue"],
  [/yellow|orange|gold|brown|chocolate|sienna/, "yellow"],
];
/** Each colour with the hue, in degrees, at which it ends. */
const HUES: readonly (readonly [number, TextColor])[] = [
  [18, "red"],
  [70, "yellow"],
  [165, "green"],
  [195, "cyan"],
  [260, "blue"],
  [335, "magenta"],
  [361, "red"],
];
/** Channels closer together than this make a grey. */
const LEAST_CHROMA = 40;

/** Nothing for black, white, a grey, or what is no colour. */
export function nearestColor(written: string): TextColor | undefined {
  const css = written.trim().toLowerCase();
  const [red, green, blue] = channelsOf(css);
  if (red === undefined || green === undefined || blue === undefined)
    return NAMES.find(([name]) => name.test(css))?.[1];
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < LEAST_CHROMA) return undefined;
  const hue = ((Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI + 360) % 360;
  return HUES.find(([end]) => hue < end)?.[1];
}

function channelsOf(css: string): number[] {
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/.exec(css)?.[1];
  if (hex) return (hex.match(hex.length === 3 ? /./g : /../g) ?? []).map((pair) => parseInt(pair.padEnd(2, pair), 16));
  return /^rgba?\(/.test(css) ? (css.match(/[\d.]+/g) ?? []).map(Number) : [];
}
