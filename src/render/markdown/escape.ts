/** The helpers of Markdown templates, which keep any text from being read as markup. */

import type { HelperOptions } from "handlebars";
import { codeSpan, fenced } from "../../markdown/code.ts";
import { escapeText } from "../../markdown/escape.ts";
import type { Token } from "../view/types.ts";

/** A block helper that puts `prefix` before each line. Blank lines at the end stay outside. */
function prefixing(prefix: string): (this: unknown, options: HelperOptions) => string {
  return function (options) {
    const text = options.fn(this).trimEnd();
    const lines = text.split("\n").map((line) => (line ? prefix + line : prefix.trimEnd()));
    return text && `${lines.join("\n")}\n\n`;
  };
}

export const HELPERS = {
  escape: (text: unknown): string => escapeText(String(text ?? "")),
  escapeAttribute: (text: unknown): string =>
    String(text ?? "").replace(/[&<>"\r\n]/g, (found) => `&#${found.charCodeAt(0)};`),
  codeSpan: (text: unknown): string => codeSpan(String(text ?? "")),
  starlark: (text: unknown): string => fenced(String(text ?? ""), "starlark"),
  hasLinks: (tokens: readonly Token[] | undefined): boolean =>
    Boolean(tokens?.some((token) => token.url)),
  indent: prefixing("  "),
  quote: prefixing("> "),
};
