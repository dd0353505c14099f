import { type Analysis, analyzeSpec, analyzeStudy } from "../../../analysis/analysis.ts";
import { Versions } from "../../../analysis/design-reports/versions.ts";
import { MetricsCache, type Selection } from "../../../analysis/selection.ts";
import { analysisReport } from "../../../analysis/usability-report/report.ts";
import { atOnce } from "../../../common/steps.ts";
import { isStudyFile, Workspace } from "../../../common/files/workspace.ts";
import { Refusal } from "../../../common/refusal.ts";
import { EventLog } from "../../../log/event-log.ts";
import { loadSpec } from "../../../spec/load-spec.ts";
import { StudyFile } from "../../../study/study-file.ts";
import { progressLine } from "../../terminal/progress.ts";
import { delivery, type DeliveryOptions } from "../deliver.ts";
import type { WorkspaceOptions } from "../output.ts";
import { showErrors, warnIfChanged } from "../spec-operand.ts";
import { kindOf, type KindOptions } from "../subject.ts";

interface Options extends WorkspaceOptions, DeliveryOptions, KindOptions, Omit<Selection, "kind" | "version"> {
  readonly specVersion?: string;
  readonly by?: string;
  readonly url: string;
}

export function main(options: Options, file: string): number | Promise<number> {
  const { specVersion, by, variant, mode, user, from, to } = options;
  const workspace = new Workspace(options.dir);
  const deliver = delivery(workspace, options);
  if (!/^https?:\/\//.test(options.url))
    throw new Refusal("bad-option", "--url needs an address that begins with http:// or https://.");
  if (isStudyFile(file) && specVersion !== undefined)
    throw new Refusal("bad-option", "A study is compared by its variants; --spec-version is for a spec.");
  if (!isStudyFile(file) && variant !== undefined)
    throw new Refusal("bad-option", `--variant is for a study, and ${file} is a spec.`);
  const selection: Selection = { kind: kindOf(options), variant, mode, user, from, to };
  const report = (analysis: Analysis): Promise<number> =>
    deliver(analysisReport(analysis, options.url.replace(/\/+$/, "")));

  const analyze = (log?: EventLog): number | Promise<number> => {
    const metrics = new MetricsCache(log, progressLine("Sessions"));
    if (isStudyFile(file)) {
      const { study, problems, changed } = new StudyFile(workspace, workspace.locate(file), file).status(log);
      warnIfChanged(file, { changed });
      return study
        ? report(atOnce(analyzeStudy(metrics, study, selection, by)))
        : showErrors(file, problems, "it cannot be analysed");
    }
    // Sessions keep their own version, so a file that is being mended does not stand in the way.
    const { draft } = loadSpec(workspace, workspace.locate(file), file);
    const version = specVersion === undefined ? undefined : new Versions(log, draft).hashOf(specVersion);
    return report(atOnce(analyzeSpec(metrics, draft, { ...selection, version }, by)));
  };
  return EventLog.reading(workspace.logFile, analyze) ?? analyze();
}
