// Each command's code is loaded only when it runs, so that none pays for another's start-up.
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { TARGET_NAMES } from "../../convert/export/target-names.ts";
import { IMPORT_KIND_NAMES } from "../../convert/import/kind-names.ts";
import { MODES } from "../../engine/modes.ts";
import { errorCode, errorMessage, Refusal } from "../../common/refusal.ts";
import { DESIGN_REPORT_NAMES } from "../../analysis/design-reports/choices.ts";
import { FORMATS, REPORT_NAMES } from "../../common/report/report.ts";
import { printable } from "../../common/text/words.ts";
import { printError, EXIT } from "./output.ts";

const program = new Command("casts")
  .description("Try a data-entry design on people before anyone builds it.")
  .version(version)
  .option("--dir <workspace>", "the workspace (default: here)")
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: (text, write) => write(text.split("\n").map(printable).join("\n")) })
  .addHelpText("after", "\nExample:\n  casts init demo && casts serve --dir demo")
  .exitOverride();

const FORMAT_OPTION = [
  "--format <format>",
  `${FORMATS.join(", ")} (default: as the name of --out ends, or text)`,
] as const;
const ENCODING_OPTION = [
  "--encoding <name>",
  "how a text file is encoded, such as windows-1251 or shift_jis (default: detected)",
] as const;
const OUT_OPTION = ["--out <file>", "write to this file"] as const;

interface CommandModule<Options> {
  main(options: Options, ...operands: string[]): number | Promise<number>;
}

function command<Options>(
  usage: string,
  summary: string,
  example: string,
  load: () => Promise<CommandModule<Options>>,
): Command {
  const subcommand = program.command(usage).description(summary).addHelpText("after", `\nExample:\n  ${example}`);
  return subcommand.action(async () => {
    process.exitCode = await (
      await load()
    ).main({ dir: ".", ...subcommand.optsWithGlobals() } as Options, ...subcommand.args);
  });
}

command(
  "serve",
  "Serve the workspace to browsers. CASTS_KEY sets the owner's key.",
  "casts serve --port 8080",
  () => import("./commands/serve.ts"),
)
  .option("--port <number>", "the port; 0 takes any free one", "1981")
  .option("--host <address>", "the address to listen on", "127.0.0.1")
  .option("--public-url <url>", "where participants reach the server, if through another name or a proxy")
  .option("--max-sessions <count>", "the most sessions that may be open at once", "10000")
  .option("--idle <seconds>", "after this long with no typing, keep a session only in the log", "600");

command(
  "init [dir]",
  "Make a new workspace with one example.",
  "casts init my-trial",
  () => import("./commands/init.ts"),
);

command(
  "check <spec>",
  "List all of a spec's errors, and review it for what would trouble people.",
  "casts check specs/expenses.yaml",
  () => import("./commands/check.ts"),
)
  .option("--format <format>", "text or json", "text")
  .option("--ignore <codes>", "leave out these warnings, with commas between, or all");

command(
  "design <spec>",
  "Edit a spec by question and answer, or start a new one. Commands may be piped.",
  "casts design specs/orders.yaml --user DH",
  () => import("./commands/design.ts"),
).option("--user <id>", "who is designing (default: asked for)");

command(
  "run <spec>",
  "Run a session of a spec or a study in the terminal. Answers may be piped, one a line.",
  "casts run specs/expenses.yaml --mode prompt --user DH",
  () => import("./commands/run.ts"),
)
  .option("--mode <mode>", `${MODES.join(", ")} (default: prompt)`)
  .option("--user <id>", "who is typing")
  .option("--variant <name>", "for a study: this variant only (default: as assigned)")
  .option("--transaction <name>", "start in this transaction rather than ask for one")
  .option("--language <tag>", "one of the spec's or study's languages, such as fr")
  .option("--input <file>", "read the records or answers from this file")
  .option(...ENCODING_OPTION)
  .option("--refused <file>", "in batch mode: write the refused rows to this CSV file, with their reasons")
  .option("--dry-run", "in batch mode: check the records, and store nothing");

command(
  "report <name>",
  `Print a report of a session (${REPORT_NAMES.join(", ")}) or of a spec (${DESIGN_REPORT_NAMES.join(", ")}).`,
  "casts report errors --user DH --format html --out reports/errors.html\n  casts report elements --spec specs/payroll.yaml --from 100 --to 103 --order number",
  () => import("./commands/report.ts"),
)
  .option("--session <id>", "this session (default: the latest)")
  .option("--user <id>", "this user's latest session")
  .option("--spec <file>", "the spec, for a design report")
  .option("--application <name>", "only this application's elements or transactions")
  .option("--transaction <name>", "only this transaction")
  .option("--proponent <name>", "only this proponent's elements")
  .option("--from <number>", "only elements from this number on")
  .option("--to <number>", "only elements up to this number")
  .option("--order <by>", "put elements in order of name (default) or number")
  .option(...FORMAT_OPTION)
  .option(...OUT_OPTION);

command(
  "listing <name> [parameters...]",
  "Print one of a spec's listings, over a session's stored records or the starting ones.",
  'casts listing "CUSTOMER HISTORY" FOR-CUSTOMER=RADIO',
  () => import("./commands/listing.ts"),
)
  .option("--session <id>", "this session's records (default: the latest)")
  .option("--user <id>", "those of this user's latest session")
  .option("--spec <file>", "this spec's starting records")
  .option(...FORMAT_OPTION)
  .option(...OUT_OPTION);

command(
  "versions <spec> [from] [to]",
  'List the versions of a spec that sessions have used, or say what changed between two. "to" defaults to the file as it is now.',
  "casts versions specs/expenses.yaml 1 2",
  () => import("./commands/versions.ts"),
)
  .option(...FORMAT_OPTION)
  .option(...OUT_OPTION);

command(
  "analyze <file>",
  "Analyse the sessions of a spec or a study, and say what to fix.",
  "casts analyze specs/sale.study.yaml --out reports/sale.html",
  () => import("./commands/analyze.ts"),
)
  .option("--spec-version <version>", 'only sessions of this version, as "casts versions" lists them')
  .option("--mode <mode>", "only sessions in this mode")
  .option("--user <id>", "only this user's")
  .option("--from <date>", "only sessions started on or after this day, as YYYY-MM-DD")
  .option("--to <date>", "only those started on or before this one")
  .option("--by <what>", "compare by language or device; a spec also by version (default) or mode")
  .option("--variant <name>", "for a study: only sessions in this variant")
  .option("--simulated", "simulated participants instead of people")
  .option("--previews", "the studio's previews instead of people")
  .option("--url <address>", "where the server runs, for the links to replays", "http://127.0.0.1:1981")
  .option(...FORMAT_OPTION)
  .option(...OUT_OPTION);

command(
  "test [files...]",
  "Run the scripts in sessions/, or only these scripts or those of these specs. Or write a script.",
  "casts test --generate specs/expenses.yaml\n  casts test --save\n  casts test --junit reports/tests.xml",
  () => import("./commands/test.ts"),
)
  .option("--generate <spec>", "write boundary cases for this spec, and report their coverage")
  .option("--save [session]", "save this session as a script (default: the latest)")
  .option("--out <file>", "the script to write (default: in sessions/)")
  .option("--junit <file>", "also write the results as JUnit XML")
  .option("--format <format>", "text, json or junit; with --generate, a report's format");

command(
  "retest <spec>",
  "Try every answer that people typed on the spec as it is now.",
  "casts retest specs/expenses.yaml",
  () => import("./commands/retest.ts"),
)
  .option("--simulated", "simulated participants instead of people")
  .option("--previews", "the studio's previews instead of people")
  .option(...FORMAT_OPTION)
  .option(...OUT_OPTION);

command(
  "predict <spec>",
  "Predict a skilled operator's time, and the share of typing slips that the checks catch.",
  "casts predict specs/expenses.yaml --transaction CLAIM",
  () => import("./commands/predict.ts"),
)
  .option("--transaction <name>", "only this one")
  .option("--mode <mode>", `${MODES.join(", ")} (default: prompt)`)
  .option("--key-seconds <seconds>", "the time of one key (default: 0.28)")
  .option(...FORMAT_OPTION)
  .option(...OUT_OPTION);

command(
  "simulate <study>",
  "Run simulated participants through a study, to check it and see its reports.",
  "casts simulate specs/sale.study.yaml --participants 20",
  () => import("./commands/simulate.ts"),
)
  .option("--participants <count>", "how many (default: 20)")
  .option("--seed <number>", "the same seed gives the same typing (default: 1)")
  .option("--language <tag>", "one of the study's languages, such as fr")
  .option("--speed <seconds>", "seconds a key (default: 0.28)")
  .option("--slips <share>", "the share of answers with a slip (default: 0.03)");

command(
  "import <file>",
  "Make a spec from SQL, a SQLite database, a COBOL layout, a BMS map, an XLSForm, a REDCap dictionary, a Table Schema or sample records.",
  "casts import survey.xlsx --out specs/survey.yaml",
  () => import("./commands/import.ts"),
)
  .option("--out <spec>", "the spec to write (default: in specs/, named as the file is)")
  .option("--force", "replace it, and the files written beside it, if they exist")
  .option("--kind <kind>", `${IMPORT_KIND_NAMES.join(", ")} (default: told from the content)`)
  .option(...ENCODING_OPTION)
  .option("--records", "for a SQLite database: bring its rows along as starting records")
  .option("--language <name>", "for an XLSForm: the default among its languages, by name or code")
  .option("--format <format>", "text or json", "text");

command(
  "export <spec>",
  "Write a spec in the terms of the real system, and say what those cannot express.",
  "casts export specs/inventory.yaml --to postgresql --out inventory.sql",
  () => import("./commands/export.ts"),
)
  .requiredOption("--to <kind>", TARGET_NAMES.join(", "))
  .option(...OUT_OPTION)
  .option("--force", "replace it if it exists")
  .option("--transaction <name>", "only this one")
  .option("--records", "for SQL: with the records as the spec's latest session left them")
  .option("--session <id>", "the same, for this session");

command(
  "sessions [action] [file]",
  "List, export, import, back up or erase sessions.",
  "casts sessions --user DH\n  casts sessions export site-b.jsonl --study sale\n  casts sessions import site-b.jsonl\n  casts sessions backup monday.db\n  casts sessions erase --user P7",
  () => import("./commands/sessions.ts"),
)
  .option("--user <id>", "only this user's")
  .option("--spec <name>", "only those of this spec")
  .option("--study <name>", "only those of this study")
  .option("--session <id>", "only this one")
  .option("--format <format>", `for the list: ${FORMATS.join(", ")}`, "text")
  .option("--out <file>", "for export and backup: the file to write");

// `casts report log | head` closes the pipe early, and a window may be closed; neither is a fault.
process.stdout.on("error", (error) => {
  if (errorCode(error) === "EPIPE" || errorCode(error) === "EIO") return;
  printError(`Cannot write the output: ${errorMessage(error)}.`);
  process.exit(EXIT.couldNotRun);
});

async function run(): Promise<never> {
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError))
      printError(error instanceof Refusal ? error.message : `Unexpected error: ${errorMessage(error)}`);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.couldNotRun;
  }

  // Flushes the output and exits explicitly: otherwise Node sometimes deadlocks with a compiler thread as it shuts down.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((written) => stream.write("", written))),
  );
  process.exit();
}

void run();
