import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SpecListing, SpecsBody } from "../../server/api-types.ts";
import { countProblems, isError, type Problem } from "../../spec/problem.ts";
import { Marked } from "../../styles/marked.tsx";
import { counted, listed } from "../../words.ts";
import { query, useTitle } from "../common/address.ts";
import { useFetched } from "../common/api.ts";
import { Loaded, REFRESH_MS } from "./loaded.tsx";

const MOST_PROBLEMS_UNFOLDED = 3;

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
              There are no specs yet. Run <code>casts init</code> in this workspace for an example to start from.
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
    </>
  );
}

function SpecCard({ spec, origin }: { spec: SpecListing; origin: string }): JSX.Element {
  const { name, file, title, elements, transactions, problems, trialKey } = spec;
  const broken = problems.some(isError);
  const link = `/try/${encodeURIComponent(name)}${query({ key: trialKey })}`;
  const contents = transactions.length > 0 ? listed(transactions, "and", 6) : "no transaction to try";
  return (
    <li>
      <div class="about">
        <h2>{title}</h2>
        <p class="muted">
          <code>{file}</code>
          {!broken && ` · ${counted(elements, "element")} · ${contents}`}
        </p>
      </div>
      <div class="actions">
        {trialKey && (
          <>
            <a class="button primary" href={link}>
              Try it
            </a>
            <CopyLink link={origin + link} />
          </>
        )}
        <a href={`/sessions${query({ spec: name })}`}>Sessions</a>
      </div>
      {problems.length > 0 && (
        <details open={broken && problems.length <= MOST_PROBLEMS_UNFOLDED}>
          <summary class={broken ? "error" : "warning"}>{countProblems(problems)}</summary>
          {problems.map(ProblemView)}
        </details>
      )}
    </li>
  );
}

function CopyLink({ link }: { link: string }): JSX.Element {
  const [state, setState] = useState<"copied" | "by hand">();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setState("copied");
      setTimeout(() => setState(undefined), 2000);
    } catch {
      // Browsers give the clipboard only to https and localhost.
      setState("by hand");
    }
  };
  if (state === "by hand")
    return (
      <input
        class="text-input"
        readOnly
        value={link}
        aria-label="Trial link, to copy"
        ref={(input) => input?.select()}
      />
    );
  return (
    <button class="copy" aria-live="polite" onClick={() => void copy()}>
      {state ? "Copied" : "Copy trial link"}
    </button>
  );
}

function ProblemView({ severity, file, line, column, message, source, fix }: Problem): JSX.Element {
  return (
    <div class={`problem ${severity}`}>
      <p>
        <strong>{message}</strong> {fix}
      </p>
      <p class="muted">{`${file}, line ${line}, column ${column}`}</p>
      {source && <Marked text={source} column={column} />}
    </div>
  );
}
