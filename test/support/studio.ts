import { KEY, workspace } from "./workspace.ts";

/** Starts a server and opens one of the owner's pages. */
export async function openStudio(open, path, { specs = {}, ...options } = {}) {
  const w = workspace();
  for (const [name, text] of Object.entries(specs)) w.write(`specs/${name}.yaml`, text);
  const server = await w.serve();
  const page = await open(`${server.url}${path}${path.includes("?") ? "&" : "?"}key=${KEY}`, {
    viewport: { width: 1440, height: 900 },
    ...options,
  });
  const control = (label) => page.getByLabel(label, { exact: true });
  return {
    w,
    server,
    page,
    control,
    preview: page.frameLocator("iframe"),
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    follow: (name) => page.getByRole("link", { name, exact: true }).first().click(),
    async fill(label, text) {
      await control(label).fill(text);
      await control(label).press(
        (await control(label).evaluate(({ tagName }) => tagName)) === "INPUT" ? "Enter" : "Tab",
      );
    },
  };
}
