/** Gets the bytes behind an `https:`, `http:` or `file:` URL, and checks them. */
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { causeOf, FetchError, withoutCredentials } from "./fetch-error.ts";

const RETRY_DELAYS_MS = [100, 500, 2000];
const SILENCE_MS = 30_000;
const MAX_BYTES = 1_000_000_000;

/** Undefined if the URL names nothing. Failures that may pass are retried. */
export async function download(address: string): Promise<Buffer | undefined> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol === "file:") return readLocal(url);
  if (url?.protocol !== "https:" && url?.protocol !== "http:") {
    throw new FetchError(`${withoutCredentials(address)} is not an https, http or file URL`);
  }
  for (let attempt = 0; ; attempt++) {
    try {
      return await request(url);
    } catch (error) {
      if (error instanceof FetchError) throw error;
      const delay = RETRY_DELAYS_MS[attempt];
      if (delay === undefined)
        throw new FetchError(`${withoutCredentials(address)}: ${causeOf(error)}`);
      await sleep(delay);
    }
  }
}

/** The first of several mirrors that gives the right bytes. */
export async function downloadChecked(urls: readonly string[], integrity: string): Promise<Buffer> {
  const failures: string[] = [];
  for (const url of urls) {
    try {
      const bytes = await download(url);
      if (!bytes) throw new FetchError(`${withoutCredentials(url)} was not found`);
      checkIntegrity(url, bytes, integrity);
      return bytes;
    } catch (error) {
      if (!(error instanceof FetchError)) throw error;
      failures.push(error.message);
    }
  }
  throw new FetchError(failures.join("; ") || "no URL is given");
}

function checkIntegrity(url: string, bytes: Buffer, integrity: string): void {
  if (integrity === "") return;
  const algorithm = /^(sha1|sha256|sha384|sha512)-/.exec(integrity)?.[1];
  if (!algorithm)
    throw new FetchError(
      `the integrity '${integrity}' of ${withoutCredentials(url)} is of an unknown kind`,
    );
  const actual = `${algorithm}-${createHash(algorithm).update(bytes).digest("base64")}`;
  if (actual !== integrity)
    throw new FetchError(
      `${withoutCredentials(url)} has the integrity ${actual}, not ${integrity}`,
    );
}

async function readLocal(url: URL): Promise<Buffer | undefined> {
  try {
    return await readFile(url);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new FetchError(`${url}: ${causeOf(error)}`);
  }
}

async function request(url: URL): Promise<Buffer | undefined> {
  const address = withoutCredentials(url.href);
  const headers = new Headers({ "accept-encoding": "identity" });
  if (url.username)
    headers.set(
      "authorization",
      `Basic ${btoa(decodeURIComponent(`${url.username}:${url.password}`))}`,
    );
  const abort = new AbortController();
  const watchdog = setTimeout(
    () => abort.abort(new Error("the server stopped answering")),
    SILENCE_MS,
  );
  try {
    const { ok, status, body } = await fetch(address, { headers, signal: abort.signal });
    if (status === 404 || status === 410) return undefined;
    if (status >= 500 || status === 408 || status === 429) throw new Error(`HTTP ${status}`);
    if (!ok) throw new FetchError(`${address}: HTTP ${status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of body ?? []) {
      watchdog.refresh();
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) throw new FetchError(`${address} has more than ${MAX_BYTES} bytes`);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(watchdog);
    abort.abort();
  }
}
