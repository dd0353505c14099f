import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { IMPORT_KINDS } from "../../../convert/import/kind-names.ts";
import { describeImport, placeOf } from "../../../convert/import/summary.ts";
import type { ImportBody } from "../../server/api-types.ts";
import type { JobBody } from "../../server/jobs/job-types.ts";
import { query } from "../common/address.ts";
import { FilePicker, useDroppedFiles } from "../common/file-drop.tsx";
import { JobProgress } from "./jobs/job-progress.tsx";
import { askForJob, useStartedJob } from "./jobs/use-job.ts";
import { TryImported } from "./try-it.tsx";

const MOST_LISTED = 200;
const LONGEST_QUOTE = 200;

const ENCODINGS = {
  "utf-8": "UTF-8",
  "windows-1252": "Western (Windows-1252)",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "koi8-r": "Cyrillic (KOI8-R)",
  cp866: "Cyrillic (CP866)",
  "iso-8859-5": "Cyrillic (ISO-8859-5)",
  "windows-1253": "Greek (Windows-1253)",
  "windows-1254": "Turkish (Windows-1254)",
  "windows-1255": "Hebrew (Windows-1255)",
  "windows-1256": "Arabic (Windows-1256)",
  "iso-8859-6": "Arabic (ISO-8859-6)",
  "windows-874": "Thai (Windows-874)",
  shift_jis: "Japanese (Shift_JIS)",
  "euc-jp": "Japanese (EUC-JP)",
  gb18030: "Simplified Chinese (GB18030)",
  big5: "Traditional Chinese (Big5)",
  "euc-kr": "Korean (EUC-KR)",
};

type Choices = Partial<Record<"language" | "kind" | "encoding" | "records", string>>;

interface Attempt {
  readonly files: readonly File[];
  readonly choices: Choices;
}

/** Several files go as one zip, in which the server finds the one that the others go with. */
async function upload(files: readonly File[], choices: Choices): Promise<JobBody> {
  const [only, another] = files;
  const file = only && !another ? only : await zipped(files);
  return askForJob(`/api/import${query({ file: file.name, ...choices })}`, { method: "POST", body: file });
}

async function zipped(files: readonly File[]): Promise<File> {
  const { zipSync } = await import("fflate");
  const members = await Promise.all(
    files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())] as const),
  );
  return new File([zipSync(Object.fromEntries(members), { level: 0 }).slice()], "files.zip");
}

/** Makes a new spec of the files that are dropped on the page. With `invites`, it also shows a file picker. */
export function ImportPanel({ invites }: { invites?: boolean }): JSX.Element {
  const [attempt, setAttempt] = useState<Attempt>();
  // In the studio, another page's import would push the open spec out of view.
  const [job, follow] = useStartedJob<ImportBody>("import", undefined, !invites);
  const { body: result, failure, isBusy } = job;
  const outcome = useRef<HTMLDivElement>(null);
  useEffect(() => void (attempt && outcome.current?.scrollIntoView({ block: "nearest" })), [attempt, isBusy]);
  const send = (files: readonly File[], choices: Choices = {}): void => {
    if (files.length === 0) return;
    setAttempt({ files, choices });
    follow(upload(files, choices));
  };
  useDroppedFiles(send);
  // An import that began before the page was opened cannot be repeated, since the page does not have its files.
  const again = attempt && ((changed: Choices): void => send(attempt.files, { ...attempt.choices, ...changed }));
  return (
    <section class="import" aria-label="Import">
      {invites && (
        <FilePicker
          invitation="Or start from what you have: drop a file here, or choose one"
          hint="SQL, a SQLite database, a COBOL layout, a BMS map, an XLSForm, a REDCap dictionary, a Table Schema or sample records. Give a form's CSV files with it, or a zip of them all."
          take={send}
          multiple
        />
      )}
      <div ref={outcome}>
        <JobProgress of={job} />
        <div role="status">{result && <Imported result={result} again={again} />}</div>
      </div>
      {again && (result ?? (failure && !failure.wasCancelled)) && (
        <ReadOtherwise choices={attempt.choices} again={again} />
      )}
    </section>
  );
}

function ReadOtherwise({ choices, again }: { choices: Choices; again: (changed: Choices) => void }): JSX.Element {
  const [chosen, setChosen] = useState(choices);
  const select = (key: keyof Choices, label: string, options: Readonly<Record<string, string>>): JSX.Element => (
    <label>
      {label}{" "}
      <select
        value={chosen[key] ?? ""}
        onChange={({ currentTarget }) => setChosen({ ...chosen, [key]: currentTarget.value })}
      >
        <option value="">told from the content</option>
        {Object.entries(options).map(([value, text]) => (
          <option value={value}>{text}</option>
        ))}
      </select>
    </label>
  );
  return (
    <details>
      <summary>Was it misread? Name its kind or encoding</summary>
      <div class="actions">
        {select("kind", "Kind of file", IMPORT_KINDS)}
        {select("encoding", "Encoding", ENCODINGS)}
        <button onClick={() => again(chosen)}>Import again</button>
      </div>
    </details>
  );
}

function Imported({ result, again }: { result: ImportBody; again?: (changed: Choices) => void }): JSX.Element {
  const { name, file, files, kind, omissions, otherLanguages, offersRecords, assumed } = result;
  return (
    <div class="imported">
      <h2>
        Made <code>specs/{name}.yaml</code>
      </h2>
      <p>
        {file} is {kind}. {describeImport(result)} {assumed}
      </p>
      {files.length > 0 && <p>Written beside it: {files.join(", ")}.</p>}
      <div class="actions">
        <TryImported name={name} />
        <a class="button" href={`/specs/${encodeURIComponent(name)}`}>
          Open it
        </a>
        {again &&
          otherLanguages.map((language) => (
            <button onClick={() => again({ language })}>Import with {language} as the default</button>
          ))}
        {again && offersRecords && <button onClick={() => again({ records: "true" })}>Import with its rows</button>}
      </div>
      {omissions.length > 0 && (
        <table>
          <caption>
            Not carried over, or not exactly{omissions.length > MOST_LISTED && `: the first ${MOST_LISTED}`}
          </caption>
          <thead>
            <tr>
              <th>Where</th>
              <th>What</th>
              <th>Why</th>
            </tr>
          </thead>
          <tbody>
            {omissions.slice(0, MOST_LISTED).map((omission) => (
              <tr>
                <td>{placeOf(omission)}</td>
                <td>{omission.what.slice(0, LONGEST_QUOTE)}</td>
                <td>{omission.why}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
