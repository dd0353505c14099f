import "./studies.css";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { MODES } from "../../../../engine/modes.ts";
import { PAGE_WORDS } from "../../../../spec/wording/page-words.ts";
import type { NewStudyBody, SpecListing, SpecsBody } from "../../../server/api-types.ts";
import type { JobBody } from "../../../server/jobs/job-types.ts";
import { useTitle } from "../../common/address.ts";
import { useFetched } from "../../common/api.ts";
import { JobProgress } from "../jobs/job-progress.tsx";
import { askForJob, useStartedJob } from "../jobs/use-job.ts";
import { Loaded } from "../loaded.tsx";
import { ProblemView } from "../problem-view.tsx";

export function NewStudyPage(): JSX.Element {
  useTitle("New study – CASTS");
  return (
    <>
      <h1>New study</h1>
      <Loaded from={useFetched<SpecsBody>("/api/specs")}>
        {({ specs }) =>
          specs.some(({ trialKey }) => trialKey) ? (
            <StudyForm specs={specs.filter(({ trialKey }) => trialKey)} />
          ) : (
            <p class="empty">
              A study needs a spec that can be tried. <a href="/">Start one</a>.
            </p>
          )
        }
      </Loaded>
    </>
  );
}

function StudyForm({ specs }: { specs: readonly SpecListing[] }): JSX.Element {
  const [chosen, setChosen] = useState<readonly number[]>([0, 0]);
  const [tasks, setTasks] = useState(1);
  const [making, follow] = useStartedJob<NewStudyBody>("study");
  const { name: made, problems = [] } = making.body ?? {};
  useEffect(() => void (made && location.assign(`/studies/${encodeURIComponent(made)}`)), [made]);
  const variants = chosen.map((index) => specs[index] as SpecListing);
  const shared =
    variants[0]?.transactions.filter((name) => variants.every(({ transactions }) => transactions.includes(name))) ?? [];
  // The others follow the first while they are the same, since most studies compare modes of one spec.
  const choose = (variant: number, spec: number): void =>
    setChosen(chosen.map((old, index) => (index === variant || (variant === 0 && old === chosen[0]) ? spec : old)));
  const submit = async (form: HTMLFormElement): Promise<JobBody> =>
    askForJob("/api/studies", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(await bodyOf(new FormData(form), variants)),
    });
  return (
    <form class="study-form" onSubmit={(event) => (event.preventDefault(), follow(submit(event.currentTarget)))}>
      <label>
        Title, which participants see
        <input class="text-input" name="title" required pattern=".*\S.*" autocomplete="off" />
      </label>
      <fieldset>
        <legend>Designs to try</legend>
        {chosen.map((spec, variant) => (
          <div class="study-row">
            <label>
              Spec of variant {String.fromCharCode(65 + variant)}
              <select value={spec} onChange={({ currentTarget }) => choose(variant, Number(currentTarget.value))}>
                {specs.map(({ title, name }, index) => (
                  <option value={index}>{`${title} (${name})`}</option>
                ))}
              </select>
            </label>
            <ModeChoice variant={variant} />
          </div>
        ))}
        <div class="actions">
          <button type="button" onClick={() => setChosen([...chosen, chosen[0] ?? 0])}>
            Add a variant
          </button>
          {chosen.length > 1 && (
            <button type="button" onClick={() => setChosen(chosen.slice(0, -1))}>
              Remove the last variant
            </button>
          )}
        </div>
        <label>
          Each participant tries
          <select name="design">
            <option value="between">one variant</option>
            <option value="within">every variant, which needs fewer people</option>
          </select>
        </label>
      </fieldset>
      <fieldset>
        <legend>Tasks</legend>
        <p class="muted">
          A file of documents is a CSV or xlsx with the fields' names in its first row. With none, they are made up from
          the spec.
        </p>
        {shared.length === 0 && <p class="banner">These specs have no transaction in common.</p>}
        {Array.from({ length: tasks }, () => (
          <TaskRow transactions={shared} />
        ))}
        <div class="actions">
          <button type="button" onClick={() => setTasks(tasks + 1)}>
            Add a task
          </button>
          {tasks > 1 && (
            <button type="button" onClick={() => setTasks(tasks - 1)}>
              Remove the last task
            </button>
          )}
        </div>
      </fieldset>
      <label>
        Notice to agree to, if not the usual one
        <textarea class="text-input" name="notice" rows={3} />
      </label>
      <label class="tick">
        <input type="checkbox" name="sus" defaultChecked /> Ask the ten questions of the System Usability Scale
      </label>
      <div role="alert">
        {making.body && !made && <p class="banner bad">The study was not made. Mend these, and try again.</p>}
        {problems.map((problem) => (
          <ProblemView {...problem} />
        ))}
      </div>
      <button class="primary" disabled={making.isBusy === true || made !== undefined}>
        Make the study
      </button>
      <JobProgress of={making} />
    </form>
  );
}

function ModeChoice({ variant }: { variant: number }): JSX.Element {
  const modes = MODES.filter((mode) => mode !== "batch");
  const [mode, setMode] = useState<string | undefined>(modes[variant % modes.length]);
  return (
    <label>
      Mode
      <select name="mode" value={mode} onChange={({ currentTarget }) => setMode(currentTarget.value)}>
        {modes.map((option) => (
          <option value={option}>{`${option}: ${PAGE_WORDS[`mode-${option}`]}`}</option>
        ))}
      </select>
    </label>
  );
}

function TaskRow({ transactions }: { transactions: readonly string[] }): JSX.Element {
  const [hasFile, setHasFile] = useState(false);
  return (
    <div class="study-row">
      <label>
        Transaction
        <select name="transaction" required>
          {transactions.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label>
        File of documents
        <input
          type="file"
          name="source"
          accept=".csv,.tsv,.txt,.xlsx"
          onChange={({ currentTarget }) => setHasFile(Boolean(currentTarget.value))}
        />
      </label>
      <label hidden={hasFile}>
        Or make up
        <input class="text-input" type="number" name="generate" min={1} max={1000} defaultValue="5" />
      </label>
      <label>
        For practice
        <input class="text-input" type="number" name="practice" min={0} max={1000} defaultValue="1" />
      </label>
    </div>
  );
}

async function bodyOf(form: FormData, variants: readonly SpecListing[]): Promise<object> {
  const at = (name: string, index: number): FormDataEntryValue | undefined => form.getAll(name)[index];
  const tasks = form.getAll("transaction").map(async (transaction, index) => {
    const file = at("source", index) as File;
    const documents = file.name ? { source: await base64Of(file) } : { generate: Number(at("generate", index)) };
    return { transaction, ...documents, practice: Number(at("practice", index)) };
  });
  return {
    title: form.get("title"),
    notice: (form.get("notice") as string).replaceAll("\r", ""),
    design: form.get("design"),
    variants: variants.map(({ file }, index) => ({ spec: file.replace(/^specs[\\/]/, ""), mode: at("mode", index) })),
    tasks: await Promise.all(tasks),
    sus: form.has("sus"),
  };
}

async function base64Of(file: File): Promise<string> {
  return btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
}
