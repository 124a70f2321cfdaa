/** Reads and writes gettext catalogues. */
import { type PoEntries, type PoEntry, type PoTable, po } from "gettext-parser";
import type { Position } from "../base/position.ts";
import { ProblemError } from "../base/problem.ts";
import { type Language, parseLanguage } from "./language.ts";

/** A text that is offered for translation. */
export interface Message {
  /** Keeps the theme's words apart from doc text that reads the same. */
  readonly context?: string;
  readonly text: string;
  /** The files that have it. */
  readonly files: readonly string[];
  /** Lines that help the translator. */
  readonly notes: readonly string[];
}

export interface CatalogueFile {
  /** Its name, for messages. */
  readonly file: string;
  readonly text: string;
}

const MODEL_WRITTEN_HEADER = "X-Model-Written";

export class Catalogue {
  private constructor(
    readonly file: string,
    private readonly text: string,
    private readonly table: PoTable,
  ) {}

  /** Throws a `ProblemError` if the text is not a `.po` file. */
  static read({ file, text }: CatalogueFile): Catalogue {
    return new Catalogue(file, text, parse(file, text));
  }

  /** What the header says, else the file's name. */
  get language(): Language {
    const tag = this.table.headers?.Language || this.file.replace(/^.*[\\/]|\.po$/g, "");
    const language = parseLanguage(tag);
    if (language) return language;
    const hint =
      'Name the file after its language, such as pt-BR.po, or give it the header "Language: pt-BR".';
    throw unreadable(this.file, 1, `'${tag}' is not a language tag`, hint);
  }

  get modelWritten(): boolean {
    return /^(yes|true)$/i.test(this.table.headers?.[MODEL_WRITTEN_HEADER] ?? "");
  }

  /** Undefined if the entry is missing, empty or marked as fuzzy. */
  translationOf(text: string, context?: string): string | undefined {
    const entry = findEntry(this.table.translations, text, context);
    if (/\bfuzzy\b/.test(entry?.comments?.flag ?? "")) return undefined;
    return entry?.msgstr?.[0]?.trim() || undefined;
  }

  /** Where an entry begins. The parser does not tell, so this searches the text. */
  positionOf(text: string): Position {
    const quoted = text.replace(/["\\]/g, "\\$&");
    const entries = [...this.text.matchAll(/^msgid((?:\s*".*")+)/gm)];
    const found = entries.find(
      ([, lines = ""]) =>
        lines
          .trim()
          .slice(1, -1)
          .replace(/"\s*\n\s*"/g, "") === quoted,
    );
    return {
      file: this.file,
      line: this.text.slice(0, found?.index ?? 0).split("\n").length,
      column: 1,
    };
  }

  /** The file's text for today's messages. The translations of messages that are gone are kept as obsolete entries. */
  updatedFor(messages: readonly Message[], language = ""): string {
    const { translations, obsolete = {} } = this.table;
    const current = messages.map(({ context, text, files, notes }): PoEntry => {
      const old = findEntry(translations, text, context) ?? findEntry(obsolete, text, context);
      const comments = {
        ...old?.comments,
        reference: files.join("\n"),
        extracted: notes.join("\n"),
      };
      return { msgctxt: context, msgid: text, msgstr: old?.msgstr, comments };
    });
    const header = findEntry(translations, "", undefined);
    const kept = indexEntries(header ? [header, ...current] : current);
    const gone = [...listEntries(obsolete), ...listEntries(translations)]
      .filter((entry) => entry.msgstr?.[0] && !findEntry(kept, entry.msgid, entry.msgctxt))
      .map((entry) => ({
        ...entry,
        comments: { ...entry.comments, reference: "", extracted: "" },
      }));
    const headers = {
      ...this.table.headers,
      Language: this.table.headers?.Language || language,
      "MIME-Version": "1.0",
      "Content-Type": "text/plain; charset=UTF-8",
      "Content-Transfer-Encoding": "8bit",
    };
    return po
      .compile({ headers, translations: kept, obsolete: indexEntries(gone) })
      .toString("utf8");
  }
}

function findEntry(entries: PoEntries, text: string, context = ""): PoEntry | undefined {
  const group = Object.hasOwn(entries, context) ? entries[context] : undefined;
  return group && Object.hasOwn(group, text) ? group[text] : undefined;
}

function listEntries(entries: PoEntries): PoEntry[] {
  return Object.values(entries).flatMap((group) => Object.values(group));
}

function indexEntries(entries: readonly PoEntry[]): PoEntries {
  const index: PoEntries = Object.create(null);
  for (const entry of entries) {
    const group = index[entry.msgctxt ?? ""] ?? Object.create(null);
    group[entry.msgid] = entry;
    index[entry.msgctxt ?? ""] = group;
  }
  return index;
}

/** By the byte-order mark, else as UTF-8, else in the character set that the header names. */
export function decodeCatalogue(file: string, bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  const declared =
    /charset=([\w-]+)/i.exec(new TextDecoder("latin1").decode(bytes))?.[1] ?? "utf-8";
  for (const encoding of marked ? [marked] : ["utf-8", declared]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
    } catch {
      // Not this encoding.
    }
  }
  throw unreadable(
    file,
    1,
    `its text is not ${declared}`,
    "Save it as UTF-8, or name its charset in Content-Type.",
  );
}

function parse(file: string, text: string): PoTable {
  const hint = 'An entry is msgid "…" and then msgstr "…". Write a quote inside them as \\".';
  try {
    return parseStrictly(text);
  } catch (error) {
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    if (lineNumber === undefined) throw unreadable(file, 1, "an entry has no msgstr", hint);
    const cause = /^Error parsing PO data: (.*?) at line/s.exec(message)?.[1] ?? message;
    // The parser has counted the line end that it met inside the string.
    const line = cause.startsWith("End-of-line") ? lineNumber - 1 : lineNumber;
    throw unreadable(file, line, cause.charAt(0).toLowerCase() + cause.slice(1), hint);
  }
}

function parseStrictly(text: string): PoTable {
  try {
    return po.parse(text, { validation: true });
  } catch (error) {
    // Only errors of syntax have a line. The other checks take a message such as "constructor" for a duplicate.
    if ("lineNumber" in (error as Error)) throw error;
    return po.parse(text);
  }
}

function unreadable(file: string, line: number, cause: string, hint: string): ProblemError {
  const message = `cannot read the catalogue: ${cause}`;
  const position = { file, line, column: 1 };
  return new ProblemError({
    code: "invalid-catalogue",
    severity: "error",
    message,
    position,
    hint,
  });
}
