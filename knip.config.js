// "!" marks what is shipped, so that `knip --production` finds source files that only tests use.
export default {
  entry: [
    "src/app/cli/{launch,main,worker-main,job-main}.ts!",
    "src/app/library.ts!",
    "src/app/web/{owner,participant}/main.tsx!",
    "test/**/*.{test,measure,check}.ts",
    "test/bench/programs/*.js",
    ".ci/check-package.mjs",
  ],
  project: ["src/**/*.{ts,tsx}!", "test/**/*.{ts,js}", ".ci/*.mjs"],
  // knip does not follow the conditional import() of this file in commands/run.ts.
  ignoreIssues: { "src/app/terminal/full-screen.ts": ["exports"] },
};
