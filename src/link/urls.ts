import { folderOf } from "./pages.ts";

/** Percent-encodes a path or anchor, with the characters that would end a Markdown link or an attribute. */
export function encodePath(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : percentEncode(path, /[^\w./~@+-]/gu);
}

/** Percent-encodes what cannot stand in an address that is otherwise already encoded. */
export function encodeUrl(url: string): string {
  return percentEncode(url, /[^\w./~@+:?#&=%,;!$*[\]-]/gu);
}

export function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** The link from one file of the output folder to another. */
export function relativeUrl(from: string, to: string): string {
  let folder = folderOf(from);
  let up = "";
  for (; !to.startsWith(folder); up += "../") folder = folderOf(folder.slice(0, -1));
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
  const used = line === undefined ? pattern?.replace(/#[^#]*\{line\}.*/, "") : pattern;
  return (
    used &&
    safeUrl(used.replaceAll("{path}", encodePath(path)).replaceAll("{line}", String(line ?? 1)))
  );
}

function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (character) =>
    Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}
