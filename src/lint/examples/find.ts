/** Finds the code blocks of docstrings and guides that are, or may be, Starlark. */
import type { Code } from "mdast";
import { visit } from "unist-util-visit";
import type { Position } from "../../base/position.ts";
import { textsOf, withoutHidden } from "../../link/members.ts";
import { parseMarkdown } from "../../markdown/positioned-tree.ts";
import type { DocModule } from "../../model/documentation.ts";
import type { LintInput } from "../input.ts";
import { locate } from "../locate.ts";
import { type ExampleSyntax, parseExample } from "./parse.ts";

export interface Example extends ExampleSyntax {
  /** Absent in a guide. */
  readonly module?: DocModule;
  /** The file that has the text, from which relative labels start. */
  readonly file: string;
  /** The fence says that it is Starlark. Under `python` or no language, it may be anything. */
  readonly declared: boolean;
  readonly runnable: boolean;
  /** The place in the workspace of a line and column of the example. */
  locate(place: Pick<Position, "line" | "column">): Position;
}

const STARLARK = /^(starlark|skylark|star|bzl|bazel|build)$/i;
const PERHAPS_STARLARK = /^(python|py|)$/i;

export function findExamples({ documentation, site, readSource }: LintInput): Example[] {
  const examples: Example[] = [];
  const seen = new Set<string>();
  const search = (markdown: string, start: Position, module?: DocModule): void => {
    const key = `${start.file}:${start.line}:${markdown}`;
    if (start.repository || seen.has(key) || !/```|~~~|(^|\n\n) {4}/.test(markdown)) return;
    seen.add(key);
    visit(parseMarkdown(markdown), "code", (block) => {
      const marks = block.meta?.split(/\s+/) ?? [];
      const runnable = marks.includes("run");
      const language = block.lang ?? "";
      if (
        marks.includes("unchecked") ||
        !(STARLARK.test(language) || PERHAPS_STARLARK.test(language))
      )
        return;
      examples.push({
        ...parseExample(block.value, runnable),
        module,
        file: start.file,
        declared: runnable || STARLARK.test(language),
        runnable,
        locate: (place) => locateInBlock(block, place, markdown, start, readSource(start.file)),
      });
    });
  };

  const topOf = (file: string): Position => ({ file, line: 1, column: 1 });
  for (const module of documentation.modules) {
    for (const { markdown, doc, symbol } of textsOf(withoutHidden(module))) {
      search(markdown, doc.position ?? symbol?.position ?? topOf(module.path), module);
    }
  }
  for (const guide of [site.home, ...(site.guides ?? [])]) {
    if (guide) search(guide.markdown, topOf(guide.path));
  }
  return examples;
}

function locateInBlock(
  block: Code,
  place: Pick<Position, "line" | "column">,
  markdown: string,
  start: Position,
  source: string | undefined,
): Position {
  const lines = block.value.trimEnd().split("\n");
  const index = Math.min(place.line, lines.length) - 1;
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const line = lines[index]?.slice(margin) ?? "";
  const text = line.trim();

  const fenceLines = /^(```|~~~)/.test(markdown.slice(block.position?.start.offset)) ? 1 : 0;
  const before = markdown
    .split("\n", (block.position?.start.line ?? 1) - 1 + fenceLines + index)
    .join("\n");
  const found =
    locate(source, start, text, before.split(text).length - 1) ??
    // In an ordinary string literal the quotes are escaped.
    locate(source, start, text.replaceAll('"', '\\"'));
  return found
    ? { ...found, column: found.column + Math.max(0, place.column - 1 - line.indexOf(text)) }
    : start;
}
