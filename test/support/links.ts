import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { slug } from "github-slugger";
import rehypeRaw from "rehype-raw";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";

const markdown = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true })
  .use(rehypeRaw);
const html = unified().use(rehypeRaw);

/** Every element of a page. Markdown is read as GitHub reads it, but with none of its HTML removed. */
export function elementsOf(text, format = "html") {
  const raw = { type: "root", children: [{ type: "raw", value: text }] };
  const elements = [];
  const visit = (node) => {
    if (node.type === "element") elements.push(node);
    node.children?.forEach(visit);
  };
  visit(format === "html" ? html.runSync(raw) : markdown.runSync(markdown.parse(text)));
  return elements;
}

export function textIn(node) {
  return node.type === "text" ? node.value : (node.children ?? []).map(textIn).join("");
}

/** The internal links and anchors that lead nowhere, and the repeated ids, in a folder's HTML and Markdown pages. */
export function brokenLinks(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) =>
    join(entry.parentPath, entry.name).slice(join(folder, "/").length),
  );
  const faults = [];
  const pages = new Map(paths.map((path) => [path, { ids: new Set(), links: [] }]));
  for (const [path, { ids, links }] of pages) {
    const format = /\.(html|md)$/.exec(path)?.[1];
    const elements = format ? elementsOf(readFileSync(join(folder, path), "utf8"), format) : [];
    for (const { id, href, src } of elements.map((element) => element.properties)) {
      if (ids.has(id)) faults.push(`${path}: repeated id ${id}`);
      if (id) ids.add(id);
      if ((href ?? src) !== undefined) links.push(href ?? src);
    }
    if (format === "md") addHeadingIds(elements, ids);
  }
  for (const [path, { links }] of pages) {
    for (const link of links.filter((each) => !/^(https?|mailto|data):/.test(each))) {
      const [file, anchor] = link.split("#").map(decodeURIComponent);
      const target = pages.get(
        file ? posix.join(posix.dirname(path), file).replace(/\/$/, "/index.html") : path,
      );
      if (!target || (anchor && !target.ids.has(anchor)))
        faults.push(`${path}: broken link ${link}`);
    }
  }
  return faults;
}

function addHeadingIds(elements, ids) {
  const counts = new Map();
  for (const name of elements
    .filter(({ tagName }) => /^h\d$/.test(tagName))
    .map((heading) => slug(textIn(heading)))) {
    ids.add(counts.has(name) ? `${name}-${counts.get(name)}` : name);
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
}
