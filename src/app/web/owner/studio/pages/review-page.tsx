import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Change } from "../../../../../spec/editing/change.ts";
import { type Data, dataAt, itemsOf, dataText } from "../../../../../spec/editing/data.ts";
import type { Outline } from "../../../../../spec/describe/outline.ts";
import { isError, type Problem } from "../../../../../spec/problem.ts";
import { WARNING_CODES, WARNINGS } from "../../../../../spec/warnings.ts";
import { counted } from "../../../../../common/text/words.ts";
import { ProblemView } from "../../problem-view.tsx";
import { Checkbox } from "../controls.tsx";
import { address, findByName, type PageProps } from "../navigation.tsx";

const FIRST_SHOWN = 50;

export function ReviewPage(props: PageProps): JSX.Element {
  const { studio, body } = props;
  const [most, setMost] = useState(FIRST_SHOWN);
  const untranslated = body.problems.filter(({ code }) => code === "untranslated");
  const problems = body.problems.filter(({ code }) => code !== "untranslated");
  const ignored = ignoredIn(body.outline.settings);
  const ignoreEverywhere = (code: string, ignore: boolean): Promise<boolean> =>
    studio.change(({ settings }) => [
      { op: "set-spec", path: ["ignoreWarnings"], value: toggled(settings, code, ignore) },
    ]);
  return (
    <>
      <h2>Problems</h2>
      {body.problems.length === 0 && <p class="empty">The review finds nothing to mend.</p>}
      {untranslated.length > 0 && <Untranslated {...props} problems={untranslated} />}
      {problems.slice(0, most).map((problem) => (
        <ProblemView {...problem}>
          <ProblemActions {...props} problem={problem} />
        </ProblemView>
      ))}
      <p>
        {problems.length > most && (
          <button onClick={() => setMost(most * 4)}>{`Show more of the ${counted(problems.length, "problem")}`}</button>
        )}
      </p>
      {!body.outline.unreadable && (
        <section>
          <h2>Warn when</h2>
          {WARNING_CODES.map((code) => (
            <Checkbox checked={!ignored.includes(code)} onSave={(warn) => ignoreEverywhere(code, !warn)}>
              {WARNINGS[code]}
            </Checkbox>
          ))}
        </section>
      )}
    </>
  );
}

/** A real form may have hundreds of these, so they are folded into one. */
function Untranslated({ problems, ...props }: PageProps & { problems: readonly Problem[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const show = props.body.outline.languages.slice(1).map(({ tag }) => tag);
  return (
    <div class="problem warning">
      <p>
        <strong>{`${counted(problems.length, "item")} ${problems.length === 1 ? "is" : "are"} not wholly translated.`}</strong>{" "}
        <a href={address(props.studio, "languages", { only: "untranslated", show: show.join() })}>
          Translate what is missing
        </a>
      </p>
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>What each one lacks</summary>
        {isOpen &&
          problems.map((problem) => (
            <div class="lacking">
              {problem.message}
              <ProblemActions {...props} problem={problem} />
            </div>
          ))}
      </details>
    </div>
  );
}

function ProblemActions({ studio, body, problem }: PageProps & { problem: Problem }): JSX.Element | null {
  if (problem.file !== body.file) return null;
  const [section, name] = problem.path ?? [];
  const page = (["elements", "transactions", "listings", "menus"] as const).find((candidate) => candidate === section);
  const part = page && findByName<{ name: string }>(body.outline[page], String(name));
  const ignoreHere = (outline: Outline): Change[] => {
    const now = page && findByName<{ name: string; data: Data }>(outline[page], part?.name);
    const kind = page === "elements" ? "element" : "transaction";
    return now
      ? [{ op: "set", kind, name: now.name, path: ["ignoreWarnings"], value: toggled(now.data, problem.code, true) }]
      : [];
  };
  return (
    <p class="links">
      {page && part && <a href={address(studio, page, { name: part.name })}>{`Open ${part.name}`}</a>}
      <a href={address(studio, "yaml", { line: String(problem.line) })}>Show in the YAML</a>
      {part && page !== "listings" && page !== "menus" && !isError(problem) && (
        <button class="quiet" onClick={() => void studio.change(ignoreHere)}>
          {`Ignore this for ${part.name}`}
        </button>
      )}
    </p>
  );
}

function ignoredIn(owner: Data): string[] {
  return itemsOf(dataAt(owner, ["ignoreWarnings"])).map((code) => dataText(code).toLowerCase());
}

function toggled(owner: Data, code: string, ignore: boolean): Data | undefined {
  const codes = [...ignoredIn(owner).filter((other) => other !== code), ...(ignore ? [code] : [])];
  return codes.length > 0 ? codes : undefined;
}
