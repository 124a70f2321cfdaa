/** How a download fails, and the words for it. */

/**
 * The user and password of a URL, which run up to the last `@` before its path. Git also quotes a
 * proxy that was written without a scheme, as in `'me:secret@proxy:3128'`.
 */
const CREDENTIALS = /(?<=\/\/)[^/\s]*@|(?<=')[^/\s':]+:[^/\s']*@/g;

/**
 * Something could not be fetched. The message says why, for the user. It never has credentials,
 * even if it quotes an address or the words of another program.
 */
export class FetchError extends Error {
  constructor(message: string) {
    super(withoutCredentials(message));
  }
}

/** Takes the user and password out of every URL in a text. */
function withoutCredentials(text: string): string {
  return text.replace(CREDENTIALS, "");
}

/**
 * An address as a message may show it. Its query may be a signed token. An address that is no URL
 * may be one with a `/` in its password, so all before its last `@` is left out.
 */
export function shownAddress(address: string): string {
  const anonymous = URL.canParse(address)
    ? address.replace(/(?<=^[^/]*\/\/)[^/]*@/, "")
    : address.replace(/(?<=\/\/).*@/s, "");
  return anonymous.replace(/\?.*/s, "");
}

/** A failure may have the real reason as its cause, or only a code, as when no address connects. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);

  const cause = error.cause instanceof Error ? error.cause.message : "";
  return cause || error.message || String((error as NodeJS.ErrnoException).code);
}
