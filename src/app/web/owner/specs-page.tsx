import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { errorMessage } from "../../../common/refusal.ts";
import type { SpecListing, SpecsBody } from "../../server/api-types.ts";
import { countProblems, isError } from "../../../spec/problem.ts";
import { counted, listed } from "../../../common/text/words.ts";
import { query, useTitle } from "../common/address.ts";
import { post, useFetched } from "../common/api.ts";
import { ImportPanel } from "./import-panel.tsx";
import { Loaded, REFRESH_MS } from "./loaded.tsx";
import { ProblemView } from "./problem-view.tsx";
import { CopyTrialLink, LanguageLinks, OtherModes, TryIt } from "./try-it.tsx";

const MOST_PROBLEMS_UNFOLDED = 3;
const MOST_PROBLEMS_SHOWN = 10;

export function SpecsPage(): JSX.Element {
  useTitle("Specs – CASTS");
  return (
    <>
      <h1>Specs</h1>
      <p class="muted">
        Each is a file in <code>specs/</code>. Save a change, and the next trial uses it.
      </p>
      <Loaded from={useFetched<SpecsBody>("/api/specs", REFRESH_MS)}>
        {({ specs, publicUrl }) =>
          specs.length === 0 ? (
            <p class="empty">
              There are no specs yet. Start one below, or run <code>casts init</code> in this workspace for an example.
            </p>
          ) : (
            <ul class="cards">
              {specs.map((spec) => (
                <SpecCard key={spec.file} spec={spec} origin={publicUrl ?? location.origin} />
              ))}
            </ul>
          )
        }
      </Loaded>
      <NewSpec />
      <ImportPanel invites />
    </>
  );
}

function NewSpec(): JSX.Element {
  const [failure, setFailure] = useState<string>();
  const start = (event: SubmitEvent): void => {
    event.preventDefault();
    const title = new FormData(event.currentTarget as HTMLFormElement).get("title");
    post<{ name: string }>("/api/specs", JSON.stringify({ title })).then(
      ({ name }) => location.assign(`/specs/${encodeURIComponent(name)}`),
      (error) => setFailure(errorMessage(error)),
    );
  };
  return (
    <form class="actions" onSubmit={start}>
      <label for="title">Title of a new spec</label>
      <input id="title" name="title" class="text-input" required pattern=".*\S.*" autocomplete="off" />
      <button>Start it</button>
      {failure && (
        <p class="banner bad" role="alert">
          {failure}
        </p>
      )}
    </form>
  );
}

function SpecCard({ spec, origin }: { spec: SpecListing; origin: string }): JSX.Element {
  const { name, file, title, elements, transactions, problems, trialKey } = spec;
  const broken = problems.some(isError);
  const studio = `/specs/${encodeURIComponent(name)}`;
  const contents = transactions.length > 0 ? listed(transactions, "and", 6) : "no transaction to try";
  return (
    <li>
      <div class="about">
        <h2>{title}</h2>
        <p class="muted">
          <code>{file}</code>
          {!broken && ` · ${counted(elements, "element")} · ${contents}`}
          {trialKey && spec.webForm && [" · ", <OtherModes trial={spec} />]}
        </p>
      </div>
      <div class="actions">
        {trialKey && (
          <>
            <TryIt trial={spec} />
            <CopyTrialLink trial={spec} origin={origin} />
          </>
        )}
        <a class="button" href={studio}>
          Edit
        </a>
        <a href={`/sessions${query({ spec: name })}`}>Sessions</a>
        <a href={`/analysis/${encodeURIComponent(name)}`}>Analysis</a>
      </div>
      {trialKey && <LanguageLinks trial={spec} origin={origin} />}
      {problems.length > 0 && (
        <details open={broken && problems.filter(isError).length <= MOST_PROBLEMS_UNFOLDED}>
          <summary class={broken ? "error" : "warning"}>{countProblems(problems)}</summary>
          {problems.slice(0, MOST_PROBLEMS_SHOWN).map((problem) => (
            <ProblemView {...problem} />
          ))}
          <p>
            <a href={`${studio}/review`}>Review them all in the studio</a>
          </p>
        </details>
      )}
    </li>
  );
}
