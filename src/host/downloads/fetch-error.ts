/** How a download fails, and the words for it. */

/** Something could not be fetched. The message says why, for the user. */
export class FetchError extends Error {}

/** A URL without its user and password. */
export function withoutCredentials(url: string): string {
  return url.replace(/\/\/[^/]*@/, "//");
}

/** A failed request only says "fetch failed", and has the real reason as its cause. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);

  const cause = error.cause instanceof Error ? error.cause.message : "";
  return cause || error.message;
}
