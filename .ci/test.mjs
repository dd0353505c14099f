// Runs vitest with the browsers for the page tests: installed ones or, when run as root, Debian's, which it installs.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseCLI } from "vitest/node";

const CHROME = {
  title: "Chrome or Chromium",
  variable: "CHROME_PATH",
  names: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"],
  onMac: "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  debian: "chromium",
};
const FIREFOX = {
  title: "Firefox",
  variable: "FIREFOX_PATH",
  names: ["firefox-esr", "firefox", "firefox.exe"],
  onMac: "/Applications/Firefox.app/Contents/MacOS/firefox",
  debian: "firefox-esr",
};

// Files that are asked for by name are run even if they are slow.
const { filter, options } = parseCLI(["vitest", "run", ...process.argv.slice(2)]);
const isQuick = filter.length === 0 && !options.mode;
const browser = provide(CHROME, true);
// Only slow tests use Firefox, so no other run waits for it to be installed.
const firefox = provide(FIREFOX, options.mode === "slow");
const args = [
  "node_modules/vitest/vitest.mjs",
  "run",
  ...(isQuick ? ["--mode", "quick"] : []),
  ...process.argv.slice(2),
];
const { status } = spawnSync(process.execPath, args, {
  stdio: "inherit",
  // The tests start Node hundreds of times, never for TLS, and loading extra certificates slows each start.
  env: {
    ...process.env,
    CHROME_PATH: browser,
    FIREFOX_PATH: firefox,
    CASTS_NO_BROWSER: browser ? "" : "1",
    NODE_EXTRA_CA_CERTS: undefined,
  },
});
if (!browser)
  console.log("Skipped the tests in test/app/web: no Chrome or Chromium is on PATH, and CHROME_PATH is not set.");
if (browser && !firefox) console.log("Skipped the tests in Firefox: it is not on PATH, and FIREFOX_PATH is not set.");
if (isQuick) console.log('The slow tests were left out; "npm run test:slow" runs them.');
process.exit(status ?? 1);

/** The path of a browser's program, if there is one. */
function provide(kind, isNeeded) {
  const named = process.env[kind.variable];
  if (named && !fs.existsSync(named)) {
    console.error(`${kind.variable} is ${named}, and there is no such file.`);
    process.exit(2);
  }
  const found = named || findBrowser(kind) || (isNeeded ? installBrowser(kind) : undefined);
  if (!found && isNeeded && process.env.CASTS_REQUIRE_BROWSER) {
    console.error(`No ${kind.title} was found or could be installed, and CASTS_REQUIRE_BROWSER is set.`);
    process.exit(1);
  }
  return found;
}

function onPath(names) {
  return process.env.PATH.split(path.delimiter).flatMap((folder) => names.map((name) => path.join(folder, name)));
}

function findBrowser({ names, onMac }) {
  return [...onPath(names), onMac].find((file) => fs.existsSync(file));
}

function installBrowser(kind) {
  if (process.getuid?.() !== 0 || !onPath(["apt-get"]).some((file) => fs.existsSync(file))) return undefined;
  console.log(`Installing Debian's ${kind.debian} for the browser tests.`);
  const options = {
    stdio: ["ignore", "ignore", "inherit"],
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  };
  spawnSync("apt-get", ["update"], options);
  spawnSync("apt-get", ["install", "--yes", "--no-install-recommends", kind.debian, "fonts-dejavu-core"], options);
  return findBrowser(kind);
}
