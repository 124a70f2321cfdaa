/** Reads the maintainers' own order of pages from an mdBook `SUMMARY.md` or a MkDocs `nav`. */
import { posix } from "node:path";
import { parentOf } from "../../base/paths.ts";

/** A page, or with no `path` a heading over its children. */
export interface Entry {
  readonly title?: string;
  /** From the workspace's root. */
  readonly path?: string;
  readonly children: Entry[];
}

export interface OutlineFile {
  readonly path: string;
  readonly text: string;
}

const HEADING = /^#{1,6}[ \t]+(.*)/;
const RULE = /^([-*_])\1{2,}\s*$/;
const ITEM = /^(\s*)(?:[-*+]|\d+\.)\s+(.*)/;
const LINK = /^\[(.*)\]\(\s*(?:<([^>]*)>|(\S*))(?:\s+"[^"]*")?\s*\)$/;
const URL_SCHEME = /^[a-z][a-z0-9+.-]*:/i;

/** A heading's group lasts until the next heading or rule. Indentation nests pages. */
export function readSummary({ path, text }: OutlineFile): Entry[] {
  const top: Entry[] = [];
  let group = top;
  /** The items that may still get children, outermost first. */
  let open: { indent: number; entry: Entry }[] = [];

  for (const line of text.replace(/<!--[\s\S]*?(-->|$)/g, "").split(/\r\n?|\n/)) {
    const heading = HEADING.exec(line)?.[1]?.trim();
    if (heading !== undefined || RULE.test(line)) {
      const isGroup = heading !== undefined && heading.toLowerCase() !== "summary";
      group = isGroup ? [] : top;
      if (isGroup) top.push({ title: plainTitle(heading), children: group });
      open = [];
      continue;
    }

    // The pages before and after the list are links with no bullet.
    const [item, spaces = "", content = line] = ITEM.exec(line) ?? [];
    if (!item && !LINK.test(content.trim())) continue;

    const indent = spaces.replaceAll("\t", "    ").length;
    const entry = entryOf(content.trim(), parentOf(path));
    open = open.filter((outer) => outer.indent < indent);
    (open.at(-1)?.entry.children ?? group).push(entry);
    open.push({ indent, entry });
  }
  return top;
}

/** An item with no link, or with an empty one, only heads those below it. */
function entryOf(content: string, folder: string): Entry {
  const [, title = content, bracketed, plain = ""] = LINK.exec(content) ?? [];
  return { title: plainTitle(title), ...pageAt(folder, decoded(bracketed ?? plain)), children: [] };
}

function plainTitle(markdown: string): string {
  return markdown.replace(/\\(\W|_)|`|\*\*/g, (_, escaped = "") => escaped);
}

function decoded(address: string): string {
  try {
    return decodeURI(address);
  } catch {
    return address;
  }
}

function pageAt(folder: string, address: string): Pick<Entry, "path"> {
  const file = address.replace(/#.*/s, "");
  return file === "" || URL_SCHEME.test(file) ? {} : { path: posix.join(folder, `./${file}`) };
}

/** Empty if the file has no `nav`, and undefined if it is not valid YAML. */
export async function readMkdocsNav({ path, text }: OutlineFile): Promise<Entry[] | undefined> {
  if (!/^nav\s*:/m.test(text)) return [];

  // The bundle gives only the default export of a CommonJS package.
  const { default: yaml } = await import("yaml");
  // The failsafe schema leaves `2.0` a title. Tags such as `!!python/name` are only warnings.
  const document = yaml.parseDocument(text, { schema: "failsafe" });
  if (document.errors.length > 0) return undefined;

  const docsFolder = document.get("docs_dir");
  const folder = posix.join(parentOf(path), typeof docsFolder === "string" ? docsFolder : "docs");
  const nav = document.get("nav");
  // Without the document, an alias is not followed. So none can lead in a circle.
  return navEntries(yaml.isCollection(nav) ? nav.toJSON() : [], folder);
}

/** An item is a path, `title: path`, or `title: items`. */
function navEntries(item: unknown, folder: string): Entry[] {
  if (typeof item === "string") return [{ ...pageAt(folder, item), children: [] }];
  if (Array.isArray(item)) return item.flatMap((each) => navEntries(each, folder));

  return Object.entries(item ?? {}).map(([title, value]) =>
    typeof value === "string"
      ? { title, ...pageAt(folder, value), children: [] }
      : { title, children: navEntries(value, folder) },
  );
}
