export interface Language {
  /** BCP 47, such as `zh-Hant`. With only letters, digits and hyphens, it can name a folder. */
  readonly tag: string;
  /** In the language itself. */
  readonly name: string;
  readonly rightToLeft: boolean;
}

const RIGHT_TO_LEFT_SCRIPTS = ["Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"];

/** A tag, and then the parts that a locale's name may add: `sr_RS.UTF-8@latin`. */
const LOCALE_NAME = /^([a-z]{2,3}(?:[-_][a-z\d]+)*)(?:\.[\w-]+)?(?:@([a-z]+))?$/i;

/** What BCP 47 writes for each word that gettext puts after an `@`. */
const MODIFIERS = new Map<string, { script?: string; variant?: string }>([
  ["latin", { script: "Latn" }],
  ["latn", { script: "Latn" }],
  ["iqtelif", { script: "Latn" }],
  ["cyrillic", { script: "Cyrl" }],
  ["arabic", { script: "Arab" }],
  ["devanagari", { script: "Deva" }],
  ["shaw", { script: "Shaw" }],
  ["ijekavian", { variant: "ijekavsk" }],
  ["ijekavianlatin", { script: "Latn", variant: "ijekavsk" }],
  // These choose a currency or quotation marks, and leave the language as it is.
  ["euro", {}],
  ["quot", {}],
  ["boldquot", {}],
]);

/** Reads a BCP 47 tag, or gettext's form of one, such as `pt_BR` or `sr@latin`. */
export function parseLanguage(text: string): Language | undefined {
  const [, plainTag, modifier] = LOCALE_NAME.exec(text) ?? [];
  if (!plainTag) return undefined;
  // Other modifiers, as in `ca@valencia`, are variants under the same name in BCP 47.
  const { script, variant } = MODIFIERS.get(modifier?.toLowerCase() ?? "") ?? { variant: modifier };
  if (variant !== undefined && variant.length < 5) return undefined;
  try {
    const withVariant = variant ? `${plainTag}-${variant}` : plainTag;
    return languageOf(new Intl.Locale(withVariant.replaceAll("_", "-"), { script }));
  } catch {
    return undefined;
  }
}

function languageOf(locale: Intl.Locale): Language {
  const tag = locale.baseName;
  // Without "en", an unknown language would be named in the machine's own.
  const name = new Intl.DisplayNames([tag, "en"], { type: "language" }).of(tag) ?? tag;
  const rightToLeft = RIGHT_TO_LEFT_SCRIPTS.includes(locale.maximize().script ?? "");
  return { tag, name, rightToLeft };
}
