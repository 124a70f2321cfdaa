/** Makes any text safe to put on a page. */

/** An underscore between letters, or an ampersand that begins no entity, is no markup. */
const MARKUP = /[\\`*[\]<>~|#]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])/gi;

/** All but tabs and line ends. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it is to find.
const CONTROL = /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f]/g;

/** Writes any text on one line so that none of it is read as markup. */
export function escapeText(text: string): string {
  return text.replace(/[\r\n]+/g, " ").replace(MARKUP, "\\$&");
}

/** A terminal that prints a page would obey such characters as ESC. */
export function withoutControls(text: string): string {
  return text.replace(CONTROL, "\ufffd");
}
