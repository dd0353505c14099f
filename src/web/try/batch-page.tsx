import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { errorMessage } from "../../refusal.ts";
import type { BatchBody, TrialBody } from "../../server/api-types.ts";
import { describeBatch } from "../../session/batch-result.ts";
import { request, useFetched } from "../common/api.ts";
import { mayTakeFocus } from "../common/framed.ts";
import { Transcript } from "../dialogue/transcript.tsx";
import { Alert, Frame, ReportsLink } from "./frame.tsx";
import { type TrialAddress, trialUrl } from "./trial-address.ts";

interface Upload {
  readonly name: string;
  readonly result?: BatchBody;
  readonly failure?: string;
}

export function BatchPage({ address }: { address: TrialAddress }): JSX.Element {
  const { body: trial, refusal } = useFetched<TrialBody>(trialUrl(address));
  const [upload, setUpload] = useState<Upload>();
  const chosen = useRef<HTMLSelectElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  useEffect(() => void (mayTakeFocus() && (chosen.current ?? picker.current)?.focus()), [trial]);

  const busy = upload && !upload.result && !upload.failure;
  const enter = async (files: FileList | null | undefined): Promise<void> => {
    const [file, another] = Array.from(files ?? []);
    if (!file || busy) return;
    const { name } = file;
    if (another) return setUpload({ name, failure: "Drop one file at a time." });
    setUpload({ name });
    const url = trialUrl(address, "/batch", {
      user: address.user,
      transaction: address.transaction ?? chosen.current?.value,
      file: name,
    });
    try {
      setUpload({ name, result: await request<BatchBody>(url, { method: "POST", body: file }) });
    } catch (error) {
      setUpload({ name, failure: errorMessage(error) });
    }
    // Or choosing the same file again, once mended, would do nothing.
    if (picker.current) picker.current.value = "";
  };
  // A near miss would otherwise replace the page with the file.
  useEffect(() => {
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = (event) => {
      event.preventDefault();
      void enter(event.dataTransfer?.files);
    };
  });

  const result = upload?.result;
  return (
    <Frame
      title={trial?.title ?? "Batch entry"}
      status={[address.user, address.transaction].filter(Boolean).join(" · ")}
    >
      <Alert message={refusal?.message ?? upload?.failure} />
      {trial && !address.transaction && trial.transactions.length > 1 && (
        <div class="question">
          <label for="transaction">Which transaction does the file hold?</label>
          <select id="transaction" ref={chosen}>
            {trial.transactions.map((name) => (
              <option value={name}>{name}</option>
            ))}
            <option value="">The file names it on its first line</option>
          </select>
        </div>
      )}
      {trial && (
        <label class="drop">
          <strong>Drop a file of records here, or choose one</strong>
          <span class="muted">Plain text: one record a line, each field in its columns.</span>
          <input
            type="file"
            class="visually-hidden"
            ref={picker}
            onChange={({ currentTarget }) => void enter(currentTarget.files)}
          />
        </label>
      )}
      <p class="outcome" role="status">
        {busy ? `Entering ${upload.name}…` : result && `${upload.name}: ${describeBatch(result)}`}
      </p>
      {result?.assumed && <p class="banner">{result.assumed}</p>}
      {result && result.lines.length > 0 && (
        <div class="panel" tabIndex={0} role="group" aria-label="What became of the lines">
          <Transcript lines={result.lines} />
          {result.errors > result.errorsShown && (
            <div class="line notice">{`These are the first ${result.errorsShown} of ${result.errors} errors.`}</div>
          )}
        </div>
      )}
      <div class="actions">{result && <ReportsLink session={result.session} />}</div>
    </Frame>
  );
}
