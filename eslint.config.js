import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// A folder of src/ may import only from those before it.
const LAYERS = [
  "styles",
  "document",
  "edits",
  "expression",
  "files",
  "spec",
  "design",
  "application",
  "dialogue",
  "entry",
  "store",
  "session",
  "reports",
  "convert",
  "study",
  "prediction",
  "analysis",
  "testing",
  "library",
  "terminal",
  "console",
  "server",
  "web",
  "cli",
];
const PURE = ["styles", "document", "edits", "expression", "application", "dialogue", "entry", "web"];
const FOLDS = "src/reports/{replay,playback,tally,summary,errors,log,data,tables,listings,session-list}.ts";

const upward = (folders) => ({
  regex: `^\\.\\.?/(\\.\\./)*(${folders.join("|")})/`,
  message: "Import only from the layers below; see docs/architecture.md.",
});
const laterThan = (layer) => LAYERS.slice(LAYERS.indexOf(layer) + 1);
const noIo = [
  { regex: "^node:", message: "This code is pure: it does no I/O." },
  {
    regex:
      "/(files/|store/|server/|terminal/|session/(?!batch-result)|spec/load-spec|design/spec-file|reports/session-reports)",
    allowTypeImports: true,
    message: "Pure and browser code may take only types from modules that do I/O.",
  },
];
const restrict = (files, patterns) => ({
  files,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  { ignores: ["dist", "reports"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
    },
  },
  restrict(["src/*.ts"], [upward(LAYERS), ...noIo]),
  ...LAYERS.slice(0, -1).map((layer) =>
    restrict([`src/${layer}/**`], [upward(laterThan(layer)), ...(PURE.includes(layer) ? noIo : [])]),
  ),
  restrict([FOLDS], [upward(laterThan("reports")), ...noIo]),
  {
    files: ["src/edits/**", "src/expression/**", "src/application/**", "src/dialogue/**", "src/entry/**", FOLDS],
    rules: {
      "no-restricted-globals": ["error", "performance", "process", "crypto", "setTimeout", "fetch"],
      "no-restricted-properties": [
        "error",
        { object: "Date", property: "now" },
        { object: "Math", property: "random" },
      ],
    },
  },
);
