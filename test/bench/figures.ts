export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
export const median = (values) => percentile(values, 0.5);
export const shown = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
export const say = (line) => process.stdout.write(`${line}\n`);

/** A miss is reported, and fails nothing: a benchmark is not a test. */
export function judged(what, value, { least = 0, most = Infinity }, unit = "×") {
  const target = least ? `at least ${least}` : `at most ${most}`;
  say(`${value >= least && value <= most ? "met " : "MISS"}  ${what}: ${shown(value)}${unit} (${target}${unit})`);
}

/** Runs the rivals by turns, so that a busy moment hits all alike. Gives each one's median of every figure. */
export async function byTurns(rounds, rivals) {
  const results = rivals.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, run] of rivals.entries()) results[index].push(await run());
  return results.map((own) => {
    const figures = Object.keys(own[0]).filter((key) => typeof own[0][key] === "number");
    return { ...own[0], ...Object.fromEntries(figures.map((key) => [key, median(own.map((result) => result[key]))])) };
  });
}
