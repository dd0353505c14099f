// The Retest and Prediction pages.
import type { JSX } from "preact";
import { MODES } from "../../../../../engine/modes.ts";
import { Downloads, JobReport } from "../../fetched-report.tsx";
import { Picker } from "../controls.tsx";
import { updateQuery, queryValue, findByName, type PageProps } from "../navigation.tsx";

const KINDS = [
  ["trial", "People"],
  ["preview", "Previews"],
  ["simulated", "Simulated participants"],
] as const;
const SPEEDS = [
  ["0.28", "0.28 s a key"],
  ["0.2", "0.20 s a key"],
] as const;

export function RetestPage({ studio, body: { version } }: PageProps): JSX.Element {
  const url = `${studio.url}/retest`;
  const values = { kind: queryValue("kind") ?? "trial" };
  return (
    <div class="studio-panel">
      <div class="bar-of-choices">
        <Picker label="Answers typed by" value={values.kind} options={KINDS} onPick={(kind) => updateQuery({ kind })} />
        <Downloads url={url} values={values} />
      </div>
      <JobReport url={url} values={{ ...values, version }} />
    </div>
  );
}

export function PredictionPage({ studio, body: { version, outline } }: PageProps): JSX.Element {
  const url = `${studio.url}/prediction`;
  const transactions = outline.transactions.filter(({ asksAnything }) => asksAnything);
  const transaction = (findByName(transactions, queryValue("transaction")) ?? transactions[0])?.name;
  const values = { transaction, mode: queryValue("mode") ?? "prompt", keySeconds: queryValue("keySeconds") ?? "0.28" };
  return (
    <div class="studio-panel">
      <div class="bar-of-choices">
        <Picker
          label="Transaction"
          value={transaction}
          options={transactions.map(({ name }) => [name, name] as const)}
          onPick={(picked) => updateQuery({ transaction: picked })}
        />
        <Picker
          label="Mode"
          value={values.mode}
          options={MODES.map((mode) => [mode, mode] as const)}
          onPick={(mode) => updateQuery({ mode })}
        />
        <Picker
          label="Typist"
          value={values.keySeconds}
          options={SPEEDS}
          onPick={(keySeconds) => updateQuery({ keySeconds })}
        />
        <Downloads url={url} values={values} />
      </div>
      <JobReport url={url} values={{ ...values, version }} />
    </div>
  );
}
