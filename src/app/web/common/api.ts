import { useEffect, useState } from "preact/hooks";
import { fromWire } from "../../../spec/editing/data.ts";
import { Refusal } from "../../../common/refusal.ts";
import type { RefusedMessage } from "../../server/socket/protocol.ts";

/** @throws Refusal, with a sentence to show. */
export async function request<Body>(url: string, init?: RequestInit): Promise<Body> {
  let response: Response;
  let body: unknown;
  try {
    response = await fetch(url, init);
    body = JSON.parse(await response.text(), fromWire);
  } catch {
    throw new Refusal("offline", "The server cannot be reached. Check that it is running.");
  }
  if (response.ok) return body as Body;
  const { code, message } = body as RefusedMessage;
  throw new Refusal(code, message);
}

export function post<Body>(url: string, json: string): Promise<Body> {
  return request(url, { method: "POST", headers: { "Content-Type": "application/json" }, body: json });
}

export interface Fetched<Body> {
  readonly body?: Body;
  readonly refusal?: Refusal;
}

/**
 * Fetches `url`, and again every `refreshMs` while the tab is in view, or less often if that would keep the server busy.
 * A failed refresh keeps the last body.
 */
export function useFetched<Body>(url: string, refreshMs?: number): Fetched<Body> {
  const [fetched, setFetched] = useState<Fetched<Body> & { url?: string }>({});
  useEffect(() => {
    let isActive = true;
    let timer: number | undefined;
    let tookMs = 0;
    const load = async (): Promise<void> => {
      const started = performance.now();
      try {
        const body = await request<Body>(url);
        if (isActive) setFetched({ url, body });
      } catch (refusal) {
        if (isActive)
          setFetched((last) => ({ url, body: last.url === url ? last.body : undefined, refusal: refusal as Refusal }));
      }
      tookMs = performance.now() - started;
      schedule();
    };
    const schedule = (): void => {
      if (isActive && refreshMs)
        timer = window.setTimeout(() => (document.hidden ? schedule() : void load()), Math.max(refreshMs, 2 * tookMs));
    };
    void load();
    return () => {
      isActive = false;
      clearTimeout(timer);
    };
  }, [url, refreshMs]);
  return fetched.url === url ? fetched : {};
}
