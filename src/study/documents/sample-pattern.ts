import RandExp from "randexp";
import type { Random } from "../random.ts";

const MOST_REPEATS = 6;
/** Repeats within repeats multiply. Beyond this, each is made as short as it may be. */
const MOST_DRAWS = 100_000;

/** Text that probably matches a designer's pattern; the caller checks. `withSigns` is for one such as `[/]`. */
export function samplePattern(source: string, random: Random, withSigns = false): string {
  try {
    const generator = new RandExp(source);
    generator.max = MOST_REPEATS;
    let draws = 0;
    generator.randInt = (lowest, highest) => (draws++ < MOST_DRAWS ? random.whole(lowest, highest) : lowest);
    // Where the pattern allows anything, small letters and digits are what people would write.
    if (!withSigns) generator.defaultRange.subtract(32, 47).subtract(58, 96).subtract(123, 126);
    if (random.chance(0.5)) generator.defaultRange.add(65, 90).add(45, 45).add(32, 32);
    const text = generator.gen();
    if (draws <= MOST_DRAWS) return text;
    generator.max = draws = 0;
    return generator.gen();
  } catch {
    // RE2 has syntax that the generator does not know.
    return "";
  }
}
