import "./studies.css";
import type { JSX } from "preact";
import { MODES } from "../../../../engine/modes.ts";
import { useTitle } from "../../common/address.ts";
import { Downloads, FetchedReport } from "../fetched-report.tsx";

/** All the sessions of a spec. The choices are in the address. */
export function AnalysisPage({ spec }: { spec: string }): JSX.Element {
  useTitle(`Analysis of ${spec} – CASTS`);
  const values = Object.fromEntries(new URLSearchParams(location.search));
  const url = `/api/specs/${encodeURIComponent(spec)}/analysis`;
  const select = (label: string, name: string, options: readonly (readonly string[])[]): JSX.Element => (
    <label>
      {label}
      <select name={name}>
        {options.map(([value, text = value]) => (
          <option value={value} selected={value === values[name]}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
  const input = (label: string, name: string, isDate = false): JSX.Element => (
    <label>
      {label}
      {isDate ? (
        <input class="text-input" name={name} type="date" defaultValue={values[name]} />
      ) : (
        <input class="text-input" name={name} size={6} defaultValue={values[name]} />
      )}
    </label>
  );
  return (
    <>
      <div class="toolbar">
        <form class="study-row filters">
          {select("Whose", "kind", [
            ["trial", "People"],
            ["simulated", "Simulated"],
            ["preview", "Previews"],
          ])}
          {select("Compare by", "by", [["version"], ["mode"], ["language"], ["device"]])}
          {select("Mode", "mode", [["", "any"], ...MODES.map((mode) => [mode])])}
          {input("Version", "version")}
          {input("User", "user")}
          {input("From", "from", true)}
          {input("To", "to", true)}
          <button>Show</button>
        </form>
        <Downloads url={url} values={values} />
      </div>
      <FetchedReport url={url} values={values} />
    </>
  );
}
