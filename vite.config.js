import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import manifest from "./package.json" with { type: "json" };

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const ALL_TESTS = "test/**/*.test.ts";
/** `npm test` leaves these to `npm run test:slow`, so that it takes under three minutes. `.ci/run` runs both. */
const SLOW_TESTS = [
  "test/app/web/!(main-path).test.ts",
  "test/app/cli/{design,studies,testing}.test.ts",
  "test/app/server/{access-table,jobs,limits,long-work,sockets}.test.ts",
  "test/audit.test.ts",
  "test/convert/deep-input.test.ts",
  "test/engine/example-applications.test.ts",
  "test/fuzz/*.test.ts",
  "test/log/{kills,storage,transfer}.test.ts",
  "test/testing/mutations.test.ts",
];
/** By vitest's `--mode`. With no mode, all the tests are run. */
const SUITES = {
  quick: { include: [ALL_TESTS], exclude: SLOW_TESTS },
  slow: { include: SLOW_TESTS },
  bench: { include: ["test/bench/*.measure.ts"] },
  corpus: { include: ["test/corpus/*.check.ts"] },
};

function testConfig(mode) {
  const { include, exclude = [] } = SUITES[mode] ?? { include: [ALL_TESTS] };
  const skipped = process.env.CASTS_NO_BROWSER ? ["test/app/web/**"] : [];
  const files = fs
    .readdirSync(here("test"), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `test/${name.replaceAll("\\", "/")}`);
  // Loading the source anew for each file takes longer than most files' tests, so files share their modules if they can.
  const needsIsolation = (file) =>
    mode === "bench" || /vi\.mock\(|queryObjects\(/.test(fs.readFileSync(here(file), "utf8"));
  const project = (name, isolate) => ({
    test: {
      name,
      isolate,
      root: here("."),
      include,
      exclude: [...exclude, ...skipped, ...files.filter((file) => needsIsolation(file) !== isolate)],
      css: true,
      // These only end a test that hangs. No test may depend on the machine's speed.
      testTimeout: mode === "bench" ? 900_000 : 300_000,
      hookTimeout: 300_000,
      expect: { poll: { timeout: Number(process.env.CASTS_PATIENCE ?? 60_000) } },
    },
  });
  return {
    root: here("."),
    maxWorkers: mode === "bench" ? 1 : 2,
    projects: [project("shared", false), project("isolated", true)],
  };
}

/** The library's types refer to no other module, so they can be generated from its one file. */
async function writeLibraryEntry() {
  const { default: typescript } = await import("typescript");
  const { outputText: code } = typescript.transpileDeclaration(fs.readFileSync(here("src/app/library.ts"), "utf8"), {});
  fs.writeFileSync(here("dist/library.d.mts"), code);
  fs.writeFileSync(here("dist/library.mjs"), 'export * from "./library.js";\n');
}

// One build makes the command (dist/) and then the pages (dist/web/).
export default defineConfig(({ mode, command }) => ({
  root: here("src/app/web"),
  cacheDir: here("node_modules/.vite"),
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.ssr);
      await builder.build(builder.environments.client);
      await writeLibraryEntry();
      // The launcher's code cache works only for CommonJS; see src/app/cli/launch.ts.
      fs.writeFileSync(here("dist/package.json"), '{ "type": "commonjs" }\n');
    },
  },
  environments: {
    ssr: {
      // One file loads many times faster than the hundreds that the libraries are made of.
      resolve: command === "build" ? { noExternal: true, external: Object.keys(manifest.dependencies) } : {},
      build: {
        outDir: here("dist"),
        emptyOutDir: true,
        target: "node20",
        minify: !process.env.CASTS_PROFILE,
        license: { fileName: "LICENSES.md" },
        rolldownOptions: {
          input: {
            casts: here("src/app/cli/launch.ts"),
            main: here("src/app/cli/main.ts"),
            worker: here("src/app/cli/worker-main.ts"),
            job: here("src/app/cli/job-main.ts"),
            library: here("src/app/library.ts"),
          },
          output: {
            format: "cjs",
            strict: true,
            dynamicImportInCjs: false,
            entryFileNames: "[name].js",
            chunkFileNames: "[name]-[hash].js",
          },
        },
      },
    },
    client: {
      build: {
        outDir: here("dist/web"),
        emptyOutDir: true,
        license: { fileName: "LICENSES.md" },
        modulePreload: { polyfill: false },
        rolldownOptions: { input: [here("src/app/web/owner.html"), here("src/app/web/try.html")] },
      },
    },
  },
  test: command === "build" ? undefined : testConfig(mode),
}));
