/** A gettext catalogue: looks translations up, and brings the file up to date. */
import { type PoEntries, type PoEntry, type PoTable, po } from "gettext-parser";
import type { Position } from "../base/position.ts";
import { type Language, parseLanguage } from "./language.ts";
import {
  findEntry,
  indexEntries,
  lineOfEntry,
  listEntries,
  parsePo,
  unreadableCatalogue,
} from "./po-file.ts";

export { decodePo as decodeCatalogue } from "./po-file.ts";

/** A text that is offered for translation. */
export interface Message {
  /** Keeps texts apart that read the same and may mean different things. */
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

/** The context of the theme's own words, which never borrow from doc text, nor lend to it. */
export const THEME = "theme";

const MODEL_WRITTEN_HEADER = "X-Model-Written";

export class Catalogue {
  private constructor(
    readonly file: string,
    private readonly text: string,
    private readonly table: PoTable,
  ) {}

  /** Throws a `ProblemError` if the text is not a `.po` file. */
  static read({ file, text }: CatalogueFile): Catalogue {
    return new Catalogue(file, text, parsePo(file, text));
  }

  /** What the header says, else the file's name. */
  get language(): Language {
    const tag = this.table.headers?.Language || this.file.replace(/^.*[\\/]|\.po$/g, "");
    const language = parseLanguage(tag);
    if (language) return language;
    const hint =
      'Name the file after its language, such as pt-BR.po, or give it the header "Language: pt-BR".';
    throw unreadableCatalogue(this.file, 1, `'${tag}' is not a language tag`, hint);
  }

  get modelWritten(): boolean {
    return /^(yes|true)$/i.test(this.table.headers?.[MODEL_WRITTEN_HEADER] ?? "");
  }

  /** Undefined if the entry is missing, empty or marked as fuzzy. */
  translationOf(text: string, context?: string): string | undefined {
    const entry = entryFor(this.table.translations, text, context);
    if (!entry || isFuzzy(entry)) return undefined;
    return entry.msgstr?.[0]?.trim() || undefined;
  }

  /** Where the entry that `translationOf` reads is. */
  positionOf(text: string, context?: string): Position {
    const entry = entryFor(this.table.translations, text, context);
    return { file: this.file, line: entry ? lineOfEntry(this.text, entry) : 1, column: 1 };
  }

  /** The file's text for today's messages. Translations that are left over become obsolete. */
  updatedFor(messages: readonly Message[], language = ""): string {
    const { translations, obsolete = {} } = this.table;
    const translated = [...listEntries(obsolete), ...listEntries(translations)].filter(
      (entry) => entry.msgstr?.[0],
    );
    const suggestions = suggestionsFrom(translated);

    const carriedOver = new Set<PoEntry | undefined>();
    const current = messages.map((message) => {
      const { text, context } = message;
      const old = entryFor(translations, text, context) ?? entryFor(obsolete, text, context);
      carriedOver.add(old);
      return entryOf(message, old ?? (context === THEME ? undefined : suggestions.get(text)));
    });
    const header = findEntry(translations, "");
    const kept = indexEntries(header ? [header, ...current] : current);
    const leftOver = translated.filter(
      (entry) => !carriedOver.has(entry) && !findEntry(kept, entry.msgid, entry.msgctxt),
    );

    const headers = {
      ...this.table.headers,
      Language: this.table.headers?.Language || language,
      "MIME-Version": "1.0",
      "Content-Type": "text/plain; charset=UTF-8",
      "Content-Transfer-Encoding": "8bit",
    };
    const table = {
      headers,
      translations: kept,
      obsolete: indexEntries(leftOver.map(withoutHelp)),
    };
    return po.compile(table).toString("utf8");
  }
}

/**
 * An entry with no context serves every context that has none of its own. Catalogues from bzldoc
 * 0.1 rely on that, as they have no context on headings and table cells.
 */
function entryFor(entries: PoEntries, text: string, context?: string): PoEntry | undefined {
  const own = findEntry(entries, text, context);
  return context === THEME ? own : (own ?? findEntry(entries, text));
}

/** What a text was in another context, as when its file has moved. A translator must confirm it. */
function suggestionsFrom(translated: readonly PoEntry[]): Map<string, PoEntry> {
  const suggestions = new Map<string, PoEntry>();
  for (const { msgctxt, msgid, msgstr } of translated) {
    if (msgctxt !== THEME) suggestions.set(msgid, { msgid, msgstr, comments: { flag: "fuzzy" } });
  }
  return suggestions;
}

function entryOf({ context, text, files, notes }: Message, old: PoEntry | undefined): PoEntry {
  const comments = { ...old?.comments, reference: files.join("\n"), extracted: notes.join("\n") };
  return { msgctxt: context, msgid: text, msgstr: old?.msgstr, comments };
}

/** Drops the comments that bzldoc wrote, and keeps the translator's. */
function withoutHelp(entry: PoEntry): PoEntry {
  return { ...entry, comments: { ...entry.comments, reference: "", extracted: "" } };
}

function isFuzzy(entry: PoEntry): boolean {
  return /\bfuzzy\b/.test(entry.comments?.flag ?? "");
}
