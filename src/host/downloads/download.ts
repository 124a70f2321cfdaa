/** Gets the bytes behind an `https:`, `http:` or `file:` URL, and checks them. */
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { noteContact } from "./contacts.ts";
import { causeOf, FetchError, shownAddress } from "./fetch-error.ts";

const RETRY_DELAYS_MS = [100, 500, 2000];

/** Undefined if the URL names nothing. Failures that may pass are retried. */
export async function download(address: string): Promise<Buffer | undefined> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol === "file:") return readLocal(url);
  if (url?.protocol !== "https:" && url?.protocol !== "http:") {
    throw new FetchError(`${shownAddress(address)} is not an https, http or file URL`);
  }

  // The HTTP client is large, and a run whose downloads are all in the cache never needs it.
  const { getOnce } = await import("./http.ts");
  for (let attempt = 0; ; attempt++) {
    try {
      return await getOnce(url);
    } catch (error) {
      if (error instanceof FetchError) throw error;

      const delay = RETRY_DELAYS_MS[attempt];
      if (delay === undefined) throw new FetchError(`${shownAddress(address)}: ${causeOf(error)}`);
      await sleep(delay);
    }
  }
}

/** The bytes of the first of several mirrors that gives the right ones. */
export async function downloadChecked(urls: readonly string[], integrity: string): Promise<Buffer> {
  const failures: string[] = [];
  for (const url of urls) {
    try {
      const bytes = await download(url);
      if (!bytes) throw new FetchError(`${shownAddress(url)} was not found`);
      checkIntegrity(shownAddress(url), bytes, integrity);
      return bytes;
    } catch (error) {
      if (!(error instanceof FetchError)) throw error;
      failures.push(error.message);
    }
  }
  throw new FetchError(failures.join("; ") || "no URL is given");
}

function checkIntegrity(address: string, bytes: Buffer, integrity: string): void {
  if (integrity === "") return;

  const algorithm = /^(sha1|sha256|sha384|sha512)-/.exec(integrity)?.[1];
  if (!algorithm) {
    throw new FetchError(`the integrity '${integrity}' of ${address} is of an unknown kind`);
  }
  const actual = `${algorithm}-${createHash(algorithm).update(bytes).digest("base64")}`;
  if (actual !== integrity) {
    throw new FetchError(`${address} has the integrity ${actual}, not ${integrity}`);
  }
}

async function readLocal(url: URL): Promise<Buffer | undefined> {
  noteContact(url.href);
  try {
    return await readFile(url);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new FetchError(`${url}: ${causeOf(error)}`);
  }
}
