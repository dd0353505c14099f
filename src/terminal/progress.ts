import { type Pause, pausing } from "../long-work.ts";
import { onInterrupt } from "./interrupt.ts";

const QUIET_MS = 500;

/** Does long work, which Ctrl-C stops, and shows on a terminal how far it is. */
export async function withProgress<T>(doing: string, work: (pause: Pause) => Promise<T>): Promise<T> {
  const stopping = new AbortController();
  const stopListening = onInterrupt(() => stopping.abort());
  const started = performance.now();
  let shown = false;
  const report = (done: number, total: number): void => {
    shown = process.stderr.isTTY && performance.now() - started > QUIET_MS;
    if (shown) process.stderr.write(`\r${doing}: ${done} of ${total}\x1b[K`);
  };
  try {
    return await work(pausing(stopping.signal, report));
  } finally {
    if (shown) process.stderr.write("\r\x1b[K");
    stopListening();
  }
}
