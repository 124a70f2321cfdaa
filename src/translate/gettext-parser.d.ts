/** The part of gettext-parser that we use. The package has no types of its own. */
declare module "gettext-parser" {
  export interface PoEntry {
    msgctxt?: string;
    msgid: string;
    msgstr?: string[];
    comments?: {
      translator?: string;
      reference?: string;
      extracted?: string;
      flag?: string;
      previous?: string;
    };
  }

  /** Entries by context, then by `msgid`. */
  export type PoEntries = Record<string, Record<string, PoEntry>>;

  export interface PoTable {
    headers?: Record<string, string>;
    translations: PoEntries;
    obsolete?: PoEntries;
  }

  export const po: {
    parse(text: string, options?: { validation?: boolean }): PoTable;
    compile(table: PoTable): Buffer;
  };
}
