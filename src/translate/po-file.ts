/** The syntax of a `.po` file: its encoding, its entries, and where each entry stands. */
import { type PoEntries, type PoEntry, type PoTable, po } from "gettext-parser";
import { ProblemError } from "../base/problem.ts";

const ENCODING_BY_MARK: Readonly<Record<string, string>> = {
  "255,254": "utf-16le",
  "254,255": "utf-16be",
};

/** An entry's optional `msgctxt` and its `msgid`, each as one or more quoted lines. */
const ENTRY_HEAD = /^(?:msgctxt((?:\s*".*")+)\s*)?^msgid((?:\s*".*")+)/dgm;

/** By the byte-order mark, else as UTF-8, else in the character set that the header names. */
export function decodePo(file: string, bytes: Uint8Array): string {
  const marked = ENCODING_BY_MARK[bytes.subarray(0, 2).join()];
  const asLatin1 = new TextDecoder("latin1").decode(bytes);
  const declared = /charset=([\w-]+)/i.exec(asLatin1)?.[1] ?? "utf-8";
  for (const encoding of marked ? [marked] : ["utf-8", declared]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
    } catch {
      // Not this encoding.
    }
  }
  const hint = "Save it as UTF-8, or name its charset in Content-Type.";
  throw unreadableCatalogue(file, 1, `its text is not ${declared}`, hint);
}

export function parsePo(file: string, text: string): PoTable {
  const hint = 'An entry is msgid "…" and then msgstr "…". Write a quote inside them as \\".';
  try {
    return parseStrictly(text);
  } catch (error) {
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    if (lineNumber === undefined)
      throw unreadableCatalogue(file, 1, "an entry has no msgstr", hint);
    const cause = /^Error parsing PO data: (.*?) at line/s.exec(message)?.[1] ?? message;
    // The parser has counted the line end that it met inside the string.
    const line = cause.startsWith("End-of-line") ? lineNumber - 1 : lineNumber;
    throw unreadableCatalogue(file, line, cause.charAt(0).toLowerCase() + cause.slice(1), hint);
  }
}

function parseStrictly(text: string): PoTable {
  try {
    return po.parse(text, { validation: true });
  } catch (error) {
    // Only errors of syntax have a line. The parser's other checks mistake a message such as
    // "constructor" for a duplicate, so they are skipped.
    if ("lineNumber" in (error as Error)) throw error;
    return po.parse(text);
  }
}

/** The line of an entry's `msgid`. The parser does not tell, so this searches the text. */
export function lineOfEntry(poText: string, { msgid, msgctxt = "" }: PoEntry): number {
  for (const head of poText.matchAll(ENTRY_HEAD)) {
    const [, contextLines = '""', idLines = ""] = head;
    if (unquote(idLines) !== msgid || unquote(contextLines) !== msgctxt) continue;
    return poText.slice(0, head.indices?.[2]?.[0]).split("\n").length;
  }
  return 1;
}

function unquote(quotedLines: string): string {
  const joined = quotedLines.trim().replace(/"\s*\n\s*"/g, "");
  return joined.slice(1, -1).replace(/\\(["\\])/g, "$1");
}

/** The tables are plain objects, so a message such as "toString" must not find an inherited key. */
export function findEntry(entries: PoEntries, text: string, context = ""): PoEntry | undefined {
  const group = Object.hasOwn(entries, context) ? entries[context] : undefined;
  return group && Object.hasOwn(group, text) ? group[text] : undefined;
}

export function listEntries(entries: PoEntries): PoEntry[] {
  return Object.values(entries).flatMap((group) => Object.values(group));
}

export function indexEntries(entries: readonly PoEntry[]): PoEntries {
  const index: PoEntries = Object.create(null);
  for (const entry of entries) {
    const context = entry.msgctxt ?? "";
    const group = index[context] ?? Object.create(null);
    group[entry.msgid] = entry;
    index[context] = group;
  }
  return index;
}

export function unreadableCatalogue(
  file: string,
  line: number,
  cause: string,
  hint: string,
): ProblemError {
  return new ProblemError({
    code: "invalid-catalogue",
    severity: "error",
    message: `cannot read the catalogue: ${cause}`,
    position: { file, line, column: 1 },
    hint,
  });
}
