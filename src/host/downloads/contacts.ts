/**
 * Tells a run which hosts and folders it downloads from. Only the download itself knows them all.
 */
import { AsyncLocalStorage } from "node:async_hooks";

const listeners = new AsyncLocalStorage<(place: string) => void>();

/** Runs `work`, and calls `listener` once for each place before the first download from it. */
export function watchingContacts<Result>(
  listener: (place: string) => void,
  work: () => Result,
): Result {
  const told = new Set<string>();
  return listeners.run((place) => {
    if (!told.has(place)) listener(place);
    told.add(place);
  }, work);
}

/** To be called before a request to a URL or a git remote. */
export function noteContact(address: string): void {
  listeners.getStore()?.(placeOf(address));
}

/** The host, without any password. For a file it is the folder, or the registry that holds it. */
function placeOf(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol === "file:") return url.href.replace(/\/modules\/.*|\/[^/]*$/, "");
  if (url?.host) return `${url.protocol}//${url.host}`;
  // Such as `git@example.org:rules.git`.
  return address.replace(/^[^/]*@/, "");
}
