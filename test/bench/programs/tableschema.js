// Checks a CSV file against a Table Schema, and prints how many rows pass and fail.
import tableschema from "tableschema";

const table = await tableschema.Table.load(process.argv[2], { schema: process.argv[3] });
const counts = { good: 0, bad: 0 };
const rows = await table.iter({ stream: true, forceCast: true });
for await (const row of rows) counts[row instanceof Error ? "bad" : "good"]++;
console.log(`${counts.good} good, ${counts.bad} bad`);
