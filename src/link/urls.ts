/** Builds, splits and checks addresses. */
import { folderOf } from "./pages.ts";

/** Percent-encodes a path or anchor, with all that would end a Markdown link or an attribute. */
export function encodePath(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : percentEncode(path, /[^\w./~@+-]/gu);
}

/** Percent-encodes what cannot stand in an address that is otherwise already encoded. */
export function encodeUrl(url: string): string {
  return percentEncode(url, /[^\w./~@+:?#&=%,;!$*[\]-]/gu);
}

/** An address with a stray `%` is left as it is. */
export function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** The decoded parts of a relative address, without its query. */
export function splitUrl(url: string): { path: string; anchor: string } {
  const [, path = "", anchor = ""] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? [];
  return { path: decodeUrl(path), anchor: decodeUrl(anchor) };
}

/** The link from one file of the output folder to another. */
export function relativeUrl(from: string, to: string): string {
  let folder = folderOf(from);
  let up = "";
  while (!to.startsWith(folder)) {
    folder = folderOf(folder.slice(0, -1));
    up += "../";
  }
  return up + encodePath(to.slice(folder.length));
}

/** The address if it is absolute and harmless to follow. */
export function safeUrl(url: string): string | undefined {
  return /^(?:https?:\/\/|mailto:)/i.test(url) ? encodeUrl(url) : undefined;
}

/** Fills in the `{path}` and `{line}` of a source link. */
export function sourceLink(
  pattern: string | undefined,
  path: string,
  line?: number,
): string | undefined {
  if (!pattern) return undefined;

  // A link to the whole file has no `#L{line}`.
  const used = line === undefined ? pattern.replace(/#[^#]*\{line\}.*/, "") : pattern;
  const url = used.replaceAll("{path}", encodePath(path)).replaceAll("{line}", String(line ?? 1));
  return safeUrl(url);
}

function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (character) => {
    const hex = Buffer.from(character).toString("hex").toUpperCase();
    return hex.replace(/../g, "%$&");
  });
}
