import { applyDocstring, readMarkup } from "../../../src/extract/docs/index.ts";

export const START = { file: "lib/a.bzl", line: 10, column: 8 };

/** A function with this signature, such as `a, b=1, **kwargs`, and a docstring of these lines. */
export function documented(signature, lines, { name = "f", ...options } = {}) {
  const parameters = signature
    .split(", ")
    .filter(Boolean)
    .map((text) => {
      const [starred, value] = text.split("=");
      const kind = starred.startsWith("**")
        ? "kwargs"
        : starred.startsWith("*")
          ? "varargs"
          : "ordinary";
      return { name: starred.replaceAll("*", ""), kind, ...(value && { default: value }) };
    });
  const doc = { markdown: lines.join("\n"), position: START };
  return applyDocstring({ kind: "function", name, parameters, doc }, options);
}

export function marked(symbols, { files = {}, doc } = {}) {
  const problems = [];
  const context = {
    readInclude: (path) => new Map(Object.entries(files)).get(path),
    report: (one) => problems.push(one),
  };
  return {
    ...readMarkup({ path: "lib/a.bzl", label: "//lib:a.bzl", doc, symbols }, context),
    problems,
  };
}

/** The doc of a rule whose text has these lines. */
export function converted(lines, files) {
  const rule = {
    kind: "rule",
    name: "r",
    attributes: [],
    doc: { markdown: lines.join("\n"), position: START },
  };
  const { symbols, problems } = marked([rule], { files });
  return { ...symbols[0].doc, problems };
}
