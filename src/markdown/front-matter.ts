/** Takes out the block of settings that Jekyll, MkDocs and Hugo read at the top of a file. */
import { escapeText } from "./escape.ts";

/** YAML stands between lines of `---`, and TOML between lines of `+++`. */
const BLOCK = /^\ufeff?(---|\+\+\+)[ \t]*\r?\n((?:.*\r?\n)*?)(?:\1|\.\.\.)[ \t]*(?=\r?\n|$)/;
const SETTING = /^(?:["']?[\w.-]+["']?[ \t]*(?::(?:\s|$)|=)|\[[\w.[\]-]+\]\s*$)/;
const TITLE = /^title[ \t]*[:=][ \t]*(?:"((?:[^"\\]|\\.)*)"|'((?:[^']|'')*)'|([^\s>|#].*))/m;
const STARTS_WITH_TITLE = /^\s*(?:<!--[\s\S]*?-->\s*)?(?:# |<h1\b|.+\r?\n=+\s)/i;

/**
 * The block becomes empty lines, so that positions in the text stay true. Its `title` becomes the
 * first heading of a text that has none.
 */
export function withoutFrontMatter(markdown: string): string {
  const [block, , settings = ""] = BLOCK.exec(markdown) ?? [];
  if (!block || !holdsSettings(settings)) return markdown;

  const body = markdown.slice(block.length);
  const title = STARTS_WITH_TITLE.test(body) ? "" : titleIn(settings);
  const heading = title && `# ${escapeText(title)}`;
  return heading + block.replace(/[^\n]/g, "") + body;
}

/** A text may also begin with a rule, and have another further down. */
function holdsSettings(block: string): boolean {
  const first = block.split("\n").find((line) => line.trim() && !line.startsWith("#"));
  if (first !== undefined) return SETTING.test(first);
  // Comments alone are settings too, unless empty lines set them off like a heading.
  return !/^\s*\n#/.test(block);
}

function titleIn(settings: string): string {
  const [, doubleQuoted, singleQuoted, bare = ""] = TITLE.exec(settings) ?? [];
  if (doubleQuoted !== undefined) return doubleQuoted.replace(/\\(["\\])/g, "$1");
  if (singleQuoted !== undefined) return singleQuoted.replaceAll("''", "'");
  return bare.replace(/ #.*/, "").trim();
}
