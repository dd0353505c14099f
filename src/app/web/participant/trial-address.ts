import { query, takeKeyFromAddress } from "../common/address.ts";
import { BrowserStorage } from "../common/memory.ts";

/** What `/try/SPEC?…` says. Whatever it leaves out is asked for. */
export interface TrialAddress {
  readonly spec: string;
  readonly key?: string;
  readonly mode?: string;
  readonly user?: string;
  readonly transaction?: string;
  readonly language?: string;
}

export type FullAddress = TrialAddress & Record<"key" | "mode" | "user", string>;

export interface Ticket {
  readonly session: string;
  readonly token: string;
}

/** The session that this tab is in at this address, so that a reload resumes it. */
export function ticketMemory({ spec, mode, user, transaction, language }: TrialAddress): BrowserStorage<Ticket> {
  return new BrowserStorage(
    "sessionStorage",
    `casts session ${JSON.stringify([spec, mode, user, transaction, ...(language ? [language] : [])])}`,
  );
}

function keyMemory(spec: string): BrowserStorage<string> {
  return new BrowserStorage("sessionStorage", `casts key ${spec}`);
}

/** For a link that many people follow, and that asks none of them who they are. */
function guestName(): string {
  return `guest-${(crypto.getRandomValues(new Uint32Array(1))[0] ?? 0).toString(36).padStart(7, "0")}`;
}

export function readAddress(): TrialAddress {
  const spec = decodeURIComponent(location.pathname.split("/")[2] ?? "");
  const freshKey = takeKeyFromAddress();
  const given = (name: string): string | undefined =>
    new URLSearchParams(location.search).get(name)?.trim() || undefined;
  const address = {
    spec,
    key: freshKey ?? keyMemory(spec).get(),
    mode: given("mode"),
    user: given("user") ?? (given("guest") && guestName()),
    transaction: given("transaction"),
    language: given("language"),
  };
  // Following the link again, key and all, starts afresh.
  if (freshKey !== undefined || address.user !== given("user")) startAfresh(address);
  return address;
}

export function startAfresh(address: TrialAddress): void {
  const { spec, key, mode, user, transaction, language } = address;
  keyMemory(spec).set(key);
  ticketMemory(address).set(undefined);
  history.replaceState(null, "", location.pathname + query({ mode, transaction, user, language }));
}

export function trialUrl(
  { spec, key }: TrialAddress,
  route = "",
  values: Record<string, string | undefined> = {},
): string {
  return `/api/try/${encodeURIComponent(spec)}${route}${query({ ...values, key })}`;
}
