const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Calls `stop` instead of dying, so that the session can be ended in the log. Gives a function that undoes this. */
export function onInterrupt(stop: () => void): () => void {
  for (const signal of SIGNALS) process.on(signal, stop);
  process.once("SIGHUP", dieByHangUp);
  return () => SIGNALS.forEach((signal) => process.off(signal, stop));
}

/** Node aborts on exit if its terminal has gone, so once the work is done the process leaves by the signal instead. */
function dieByHangUp(): void {
  process.once("exit", () => process.kill(process.pid, "SIGHUP"));
}
