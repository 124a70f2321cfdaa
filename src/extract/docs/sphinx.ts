/** The directives that shape a Sphinx site rather than say something in a text. */
import { codeSpan, fenced } from "../../markdown/code.ts";
import { escapeText } from "../../markdown/escape.ts";
import type { Directive } from "./directives.ts";
import { joinTrimmed } from "./trim.ts";

/** These only tell Sphinx how to read or index what follows. */
const SETTINGS = /^(?:default-domain|default-role|currentfile|currentmodule|highlight|index)$/;
/** Their content is in another language, which Markdown would garble. */
const FOREIGN = new Map([
  ["eval-rst", "rst"],
  ["math", "math"],
  ["mermaid", "mermaid"],
]);
/** Each of these describes one named thing. */
const ENTRIES = /^(?:flag|target|envvar|option)$/;
/** A line of a `toctree`: `path`, or `Title <path>`. */
const TOCTREE_ENTRY = /^(?:(.*\S) +<([\w./-]+)>|([\w./-]+))$/;

/** Undefined for a directive of any other kind. */
export function convertForSphinx({ name, children }: Directive): string | undefined {
  if (SETTINGS.test(name)) return "";

  const lines = children.filter((child) => typeof child === "string");
  if (name === "toctree") return tableOfContents(lines);

  const language = FOREIGN.get(name);
  const isOnlyText = lines.length === children.length;
  return language && isOnlyText ? fenced(joinTrimmed(lines), language) : undefined;
}

/** A heading below all others, which references to the entry's name lead to. */
export function entryHeading({ name, argument }: Directive): string | undefined {
  if (!ENTRIES.test(name) || !argument) return undefined;
  const anchor = /^[\w.-]+$/.test(argument) ? ` {#${argument}}` : "";
  return `###### ${codeSpan(argument)}${anchor}`;
}

function tableOfContents(lines: readonly string[]): string {
  const entries = lines.map((line) => line.trim());
  if (entries.includes(":hidden:")) return "";

  // Options and patterns such as `*/index` match no entry.
  const items = entries.flatMap((entry) => {
    const [, title, titledPath, barePath] = TOCTREE_ENTRY.exec(entry) ?? [];
    const path = (titledPath ?? barePath)?.replace(/\.md$/, "");
    return path ? `- [${escapeText(title ?? path)}](bzl:?${path})` : [];
  });
  return items.join("\n");
}
