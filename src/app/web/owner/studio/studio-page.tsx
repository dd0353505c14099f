import { ImportPanel } from "../import-panel.tsx";
import { ExportPage } from "./pages/export-page.tsx";
import "./settings.css";
import "./studio.css";
import type { JSX } from "preact";
import { useEffect, useReducer, useState } from "preact/hooks";
import { countProblems, isError } from "../../../../spec/problem.ts";
import { useTitle } from "../../common/address.ts";
import { Lazy } from "../../common/lazy.tsx";
import { Loaded, REFRESH_MS } from "../loaded.tsx";
import { OtherModes, TryIt } from "../try-it.tsx";
import { Banners } from "./banners.tsx";
import { ElementsPage } from "./elements/elements-page.tsx";
import { ListingsPage } from "./pages/listings-page.tsx";
import { MenusPage } from "./pages/menus-page.tsx";
import { PredictionPage, RetestPage } from "./pages/model-pages.tsx";
import { address, type PageProps, useNavigation } from "./navigation.tsx";
import { Preview } from "./preview.tsx";
import { ReportsPage } from "./pages/reports-page.tsx";
import { ReviewPage } from "./pages/review-page.tsx";
import { SettingsPage } from "./pages/settings-page.tsx";
import { Studio } from "./studio.ts";
import { TestsPage } from "./pages/tests-page.tsx";
import { TopicsPage } from "./pages/topics-page.tsx";
import { TransactionsPage } from "./transactions/transactions-page.tsx";
import { VersionsPage } from "./pages/versions-page.tsx";

interface Page {
  readonly title: string;
  readonly View: (props: PageProps) => JSX.Element;
  /** Whether it works on a file that cannot be read into forms. */
  readonly takesAnyText?: boolean;
  readonly withoutPreview?: boolean;
}

const PAGES: Record<string, Page> = {
  transactions: { title: "Transactions", View: TransactionsPage },
  elements: { title: "Elements", View: ElementsPage },
  listings: { title: "Listings", View: ListingsPage },
  menus: { title: "Menus", View: MenusPage },
  topics: { title: "Help topics", View: TopicsPage },
  languages: {
    title: "Languages",
    View: (props) => <Lazy load={() => import("./languages/languages-page.tsx")} props={props} />,
  },
  settings: { title: "Settings", View: SettingsPage },
  yaml: {
    title: "YAML",
    View: (props) => <Lazy load={() => import("./yaml/yaml-page.tsx")} props={props} />,
    takesAnyText: true,
  },
  review: { title: "Review", View: ReviewPage, takesAnyText: true },
  chart: {
    title: "Chart",
    View: (props) => <Lazy load={() => import("./pages/chart-page.tsx")} props={props} />,
    withoutPreview: true,
  },
  reports: { title: "Reports", View: ReportsPage, withoutPreview: true },
  tests: { title: "Tests", View: TestsPage, withoutPreview: true },
  retest: { title: "Retest", View: RetestPage, withoutPreview: true },
  prediction: { title: "Prediction", View: PredictionPage, withoutPreview: true },
  versions: { title: "Versions", View: VersionsPage, withoutPreview: true },
  export: { title: "Export", View: ExportPage, withoutPreview: true },
};

export default function StudioPage({ name }: { name: string }): JSX.Element {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const [studio] = useState(() => new Studio(name, redraw));
  useNavigation(studio);
  useEffect(() => watchFileAndKeys(studio), []);

  const { body } = studio;
  const tab = location.pathname.split("/")[3] || "transactions";
  const page = Object.hasOwn(PAGES, tab) ? PAGES[tab] : undefined;
  useTitle(`${page?.title ?? "Studio"} – ${body?.title ?? name} – CASTS`);
  if (!body) {
    return (
      <>
        <h1>{name}</h1>
        <Loaded from={{ refusal: studio.refusal }}>{() => null}</Loaded>
      </>
    );
  }
  const blocked = !page?.takesAnyText && body.outline.unreadable;
  return (
    <div class="studio">
      <Heading studio={studio} body={body} />
      <nav class="tabs" aria-label="Studio">
        {Object.entries(PAGES).map(([key, { title }]) => (
          <a href={address(studio, key)} aria-current={key === tab && "page"}>
            {title}
          </a>
        ))}
      </nav>
      <Banners studio={studio} />
      <ImportPanel />
      <div class="bench">
        <div class="work">
          {!page && <p class="empty">The studio has no such page.</p>}
          {page && !blocked && <page.View studio={studio} body={body} />}
          {page && blocked && (
            <p class="empty">
              {blocked} <a href={address(studio, "yaml")}>Open the YAML</a>
            </p>
          )}
        </div>
        <Preview studio={studio} body={body} hidden={page?.withoutPreview} />
      </div>
    </div>
  );
}

function Heading({ studio, body }: PageProps): JSX.Element {
  const broken = body.problems.some(isError);
  const canTry = !broken && body.outline.transactions.some(({ asksAnything }) => asksAnything);
  return (
    <header>
      <h1>{body.title}</h1>
      <p class="muted">
        <code>{body.file}</code> ·{" "}
        <span class="saving">
          {studio.isSaved && studio.refusal?.code !== "unknown-spec" ? "Saved" : "Not saved yet"}
        </span>
      </p>
      <p role="status">
        {body.problems.length > 0 && (
          <a class={broken ? "error" : "warning"} href={address(studio, "review")}>
            {countProblems(body.problems)}
          </a>
        )}
      </p>
      <div class="actions">
        {(["undo", "redo"] as const).map((step) => (
          <button aria-disabled={studio.history[step].length === 0} onClick={() => studio.step(step)}>
            {step === "undo" ? "Undo" : "Redo"}
          </button>
        ))}
        {canTry && (
          <>
            <TryIt trial={body} target="_blank" />
            <OtherModes trial={body} target="_blank" />
          </>
        )}
      </div>
    </header>
  );
}

/** Watches the file, the undo keys and the closing of the tab. */
function watchFileAndKeys(studio: Studio): () => void {
  const refresh = (): void => void (document.hidden || studio.refresh());
  const timer = window.setInterval(refresh, REFRESH_MS);
  void studio.refresh();
  window.onfocus = refresh;
  window.onbeforeunload = (event) => {
    // Leaving a field is what saves it.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    if (!studio.isSaved) event.preventDefault();
  };
  document.onkeydown = (event) => {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    const inText = (event.target as Element).closest("input:not([type=checkbox]), textarea, [contenteditable]");
    if (key === "s") event.preventDefault();
    if (inText || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    studio.step(key === "y" || event.shiftKey ? "redo" : "undo");
  };
  return () => clearInterval(timer);
}
