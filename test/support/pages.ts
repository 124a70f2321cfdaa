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

export function functionOf(name, parameters = [], rest = {}) {
  const parameterOf = (each) => {
    return { name: each.replace("**", ""), kind: each.startsWith("**") ? "kwargs" : "ordinary" };
  };
  return { kind: "function", name, parameters: parameters.map(parameterOf), ...rest };
}

/** Each target's label follows from its name. */
export function packageOf(path, targets, rest = {}) {
  const label = `@m//${path}`;
  const labelled = targets.map((target) => ({ label: `${label}:${target.name}`, ...target }));
  return { path, label, file: `${path}/BUILD`, targets: labelled, ...rest };
}

/** An HTML page's sidebar: for each heading its `links`, the `current` ones, and if it is `open`. */
export function sidebarOf(source) {
  const html = /<nav class="sidebar".*?<\/nav>/s.exec(source)[0];
  const sections = {};
  for (const [details] of html.matchAll(/<details.*?<\/details>/gs)) {
    const elements = elementsOf(details, "html");
    const links = elements.filter(({ tagName }) => tagName === "a");
    sections[textIn(elements.find(({ tagName }) => tagName === "summary"))] = {
      open: details.startsWith("<details open"),
      links: links.map(textIn),
      urls: links.map(({ properties }) => properties.href),
      current: links.filter(({ properties }) => properties.ariaCurrent).map(textIn),
    };
  }
  return sections;
}

/**
 * Renders as `html` or `md`, and gives the `files` by path, the `problems`, and `page(address)` to
 * query. `model` is a list of modules, or the parts of a whole model.
 */
export async function renderPages(format, model, site = {}, templates = {}) {
  const parts = Array.isArray(model) ? { modules: model } : model;
  const problems = [];
  const input = {
    documentation: { name: "m", bazelVersion: "8.0.0", modules: [], ...parts },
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
