import { renderToString } from "preact-render-to-string";
import baseStyle from "../../styles/base.css?inline";
import reportStyle from "../../styles/report.css?inline";
import type { Page } from "../../document/report.ts";
import { ReportView } from "../../document/report-view.tsx";

/** One file, with no script and no outside request. */
export function renderHtml(page: Page): string {
  const html = renderToString(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${page.title} – CASTS`}</title>
        <style dangerouslySetInnerHTML={{ __html: baseStyle + reportStyle }} />
      </head>
      <body>
        <main class="page">
          <h1>{page.title}</h1>
          <ReportView page={page} />
        </main>
      </body>
    </html>,
  );
  return `<!doctype html>\n${html}\n`;
}
