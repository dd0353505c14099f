import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const SUITES = { bench: "test/bench/*.measure.ts", corpus: "test/corpus/*.check.ts" };

// One build makes the command (dist/) and then the pages (dist/web/).
export default defineConfig(({ mode }) => ({
  root: here("src/web"),
  cacheDir: here("node_modules/.vite"),
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.ssr);
      await builder.build(builder.environments.client);
    },
  },
  environments: {
    ssr: {
      build: {
        outDir: here("dist"),
        emptyOutDir: true,
        target: "node20",
        rolldownOptions: { input: { casts: here("src/cli/main.ts") }, output: { chunkFileNames: "[name]-[hash].js" } },
      },
    },
    client: {
      build: {
        outDir: here("dist/web"),
        emptyOutDir: true,
        modulePreload: { polyfill: false },
        rolldownOptions: { input: [here("src/web/owner.html"), here("src/web/try.html")] },
      },
    },
  },
  test: {
    root: here("."),
    include: [SUITES[mode] ?? "test/**/*.test.ts"],
    css: true,
    maxWorkers: mode === "bench" ? 1 : 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}));
