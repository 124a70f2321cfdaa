export interface Language {
  /** BCP 47, such as `zh-Hant`. It has only letters, digits and hyphens, so it is safe as a folder's name. */
  readonly tag: string;
  /** In the language itself. */
  readonly name: string;
  readonly rightToLeft: boolean;
}

const RIGHT_TO_LEFT_SCRIPTS = ["Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"];

/** Reads a BCP 47 tag, or gettext's form of one (`pt_BR`). */
export function parseLanguage(text: string): Language | undefined {
  if (!/^[a-z]{2,3}([-_][a-z\d]+)*$/i.test(text)) return undefined;
  try {
    const locale = new Intl.Locale(text.replaceAll("_", "-"));
    const tag = locale.baseName;
    // Without "en", an unknown language would be named in the machine's own.
    const name = new Intl.DisplayNames([tag, "en"], { type: "language" }).of(tag) ?? tag;
    return {
      tag,
      name,
      rightToLeft: RIGHT_TO_LEFT_SCRIPTS.includes(locale.maximize().script ?? ""),
    };
  } catch {
    return undefined;
  }
}
