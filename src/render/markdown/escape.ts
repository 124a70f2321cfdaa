/** The helpers of Markdown templates, which keep any text from being read as markup. */
import type { HelperOptions } from "handlebars";
import type { Token } from "../view/types.ts";
import { firstFenceIn } from "./blocks.ts";
import { portableCodeSpan, portableFence, portableText, withoutLiquid } from "./portable.ts";

export const HELPERS = {
  escape: (text: unknown): string => portableText(String(text ?? "")),
  escapeAttribute: (text: unknown): string => withoutLiquid(asAttribute(String(text ?? ""))),
  codeSpan: (text: unknown): string => portableCodeSpan(String(text ?? "")),
  starlark: (text: unknown): string => portableFence(String(text ?? ""), "starlark"),
  hasLinks: (tokens: readonly Token[] | undefined): boolean =>
    Boolean(tokens?.some((token) => token.url)),
  indent: blockHelper(indented),
  quote: blockHelper((text) => prefixed(text, "> ")),
};

function asAttribute(text: string): string {
  return text.replace(/[&<>"\r\n]/g, (found) => `&#${found.charCodeAt(0)};`);
}

/** Blank lines at the end of the block stay outside. */
function blockHelper(
  change: (text: string) => string,
): (this: unknown, options: HelperOptions) => string {
  return function (options) {
    const text = options.fn(this).trimEnd();
    return text && `${change(text)}\n\n`;
  };
}

/** MkDocs knows a fence only at the margin, so a list item ends where its first one begins. */
function indented(text: string): string {
  const fence = firstFenceIn(text) ?? text.length;
  return prefixed(text.slice(0, fence), "  ") + text.slice(fence);
}

function prefixed(text: string, prefix: string): string {
  const lines = text.split("\n").map((line) => (line ? prefix + line : prefix.trimEnd()));
  return lines.join("\n");
}
