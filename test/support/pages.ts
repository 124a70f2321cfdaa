import { renderHtml } from "../../src/render/html/index.ts";
import { renderMarkdown } from "../../src/render/markdown/index.ts";
import { elementsOf, textIn } from "./links.ts";

export const FORMATS = ["html", "md"];

export function moduleOf(path, symbols = [], rest = {}) {
  return {
    path,
    label: `@m//${path.includes("/") ? path.replace(/\/(?=[^/]*$)/, ":") : `:${path}`}`,
    symbols,
    ...rest,
  };
}

export function ruleOf(name, markdown = "", attributes = [], rest = {}) {
  return { kind: "rule", name, doc: { markdown }, attributes, ...rest };
}

/** Renders modules as `html` or `md`, and gives the `files` by path, the `problems`, and `page(address)` to query. */
export async function renderPages(format, modules, site = {}, templates = {}) {
  const problems = [];
  const input = {
    documentation: { name: "m", bazelVersion: "8.0.0", modules },
    site,
    templates: new Map(
      Object.entries(templates).map(([path, text]) => [path, { file: `theme/${path}`, text }]),
    ),
    report: (problem) => problems.push(problem),
  };
  const files = {};
  for await (const { path, contents } of (format === "html" ? renderHtml : renderMarkdown)(input))
    files[path] = contents;
  return { files, problems, page: (address) => pageOf(files[`${address}.${format}`], format) };
}

/** A page's own content, without the theme around it. */
function pageOf(source, format) {
  const elements = elementsOf(
    format === "html" ? /<main.*<\/main>/s.exec(source)[0] : source,
    format,
  );
  const all = (pattern) =>
    elements.filter(({ tagName }) => new RegExp(`^(${pattern})$`).test(tagName));
  return {
    source,
    elements,
    all,
    text: all(format === "html" ? "main" : "p|pre|h\\d|li")
      .map(textIn)
      .join("\n"),
    ids: elements.flatMap(({ properties }) => properties.id ?? []),
    /** Where the links with this text lead. */
    linksOf: (text) => [
      ...new Set(all("a").flatMap((link) => (textIn(link) === text && link.properties.href) || [])),
    ],
  };
}
