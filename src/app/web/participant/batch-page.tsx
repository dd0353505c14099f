import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { BatchBody } from "../../server/api-types.ts";
import { describeBatch } from "../../../log/batch/batch-result.ts";
import { request } from "../common/api.ts";
import { FilePicker, useDroppedFiles } from "../common/file-drop.tsx";
import { mayTakeFocus } from "../common/framed.ts";
import { Transcript } from "../dialogue/line/transcript.tsx";
import { Alert, Frame, ReportsLink } from "./frame.tsx";
import { type TrialAddress, trialUrl } from "./trial-address.ts";
import { useTrialBody } from "./use-trial-body.ts";
import { utcOffset } from "./utc-offset.ts";

interface Upload {
  readonly name: string;
  readonly result?: BatchBody;
  readonly failure?: string;
}

export function BatchPage({ address }: { address: TrialAddress }): JSX.Element | null {
  const { body: trial, refusal, words, awaitsWords, say, explain } = useTrialBody(address);
  const [upload, setUpload] = useState<Upload>();
  const chosen = useRef<HTMLSelectElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  useEffect(() => void (mayTakeFocus() && (chosen.current ?? picker.current)?.focus()), [trial]);

  const busy = upload && !upload.result && !upload.failure;
  const enter = async ([file, another]: File[]): Promise<void> => {
    if (!file || busy) return;
    const { name } = file;
    if (another) return setUpload({ name, failure: say("batch-one-file") });
    setUpload({ name });
    const url = trialUrl(address, "/batch", {
      user: address.user,
      transaction: address.transaction ?? chosen.current?.value,
      language: address.language,
      file: name,
      utcOffset: String(utcOffset()),
    });
    try {
      setUpload({ name, result: await request<BatchBody>(url, { method: "POST", body: file }) });
    } catch (error) {
      setUpload({ name, failure: explain(error) });
    }
  };
  useDroppedFiles((files) => void enter(files));

  if (awaitsWords) return null;
  const result = upload?.result;
  return (
    <Frame
      title={trial?.title ?? say("batch-title")}
      status={[address.user, address.transaction].filter(Boolean).join(" · ")}
    >
      <Alert message={refusal ? explain(refusal) : upload?.failure} />
      {trial && !address.transaction && trial.transactions.length > 1 && (
        <div class="question">
          <label for="transaction">{say("batch-transaction")}</label>
          <select id="transaction" ref={chosen}>
            {trial.transactions.map((name) => (
              <option value={name}>{name}</option>
            ))}
            <option value="">{say("batch-any-transaction")}</option>
          </select>
        </div>
      )}
      {trial && (
        <FilePicker
          invitation={say("batch-drop")}
          hint={say("batch-drop-hint")}
          take={(files) => void enter(files)}
          picker={picker}
        />
      )}
      <p class="outcome" role="status">
        {busy
          ? say("batch-entering", { file: upload.name })
          : result && `${upload.name}: ${describeBatch(result, false, words)}`}
      </p>
      {result?.assumed && <p class="banner">{result.assumed}</p>}
      {result && result.lines.length > 0 && (
        <div class="panel" tabIndex={0} role="group" aria-label={say("batch-lines")}>
          <Transcript lines={result.lines} />
          {result.errors > result.errorsShown && (
            <div class="line notice">
              {say("batch-first-errors", { shown: result.errorsShown, count: result.errors })}
            </div>
          )}
        </div>
      )}
      <div class="actions">
        {result?.refusedCsv && (
          <button onClick={() => saveAs(`${upload?.name}.refused.csv`, result.refusedCsv ?? "")}>
            {say("batch-save")}
          </button>
        )}
        {result && <ReportsLink session={result.session} words={words} />}
      </div>
    </Frame>
  );
}

function saveAs(download: string, text: string): void {
  Object.assign(document.createElement("a"), { download, href: URL.createObjectURL(new Blob([text])) }).click();
}
