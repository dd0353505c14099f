// Reads every event of a log and parses it, and nothing else.
import Database from "better-sqlite3";

let count = 0;
for (const row of new Database(process.argv[2], { readonly: true }).prepare("SELECT * FROM events").iterate())
  if (JSON.parse(row.data)) count++;
console.log(count);
