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

/** A fence or an indented block. Most texts have neither, and are not parsed. */
const MAY_HOLD_CODE = /```|~~~|(^|\n\n) {4}/;

/** A docstring or a guide. */
interface Text {
  readonly markdown: string;
  readonly start: Position;
  readonly module?: DocModule;
}

export function findExamples(input: LintInput): Example[] {
  const examples: Example[] = [];
  const seen = new Set<string>();
  for (const text of textsToSearch(input)) {
    const { markdown, start } = text;
    if (start.repository || !MAY_HOLD_CODE.test(markdown)) continue;
    // A re-export has the same text at the same place.
    const key = `${start.file}:${start.line}:${markdown}`;
    if (seen.has(key)) continue;
    seen.add(key);

    visit(parseMarkdown(markdown), "code", (block) => {
      const example = exampleOf(block, text, input);
      if (example) examples.push(example);
    });
  }
  return examples;
}

function* textsToSearch({ documentation, site }: LintInput): Iterable<Text> {
  const topOf = (file: string): Position => ({ file, line: 1, column: 1 });
  for (const module of documentation.modules) {
    for (const { markdown, doc, symbol } of textsOf(withoutHidden(module))) {
      const start = doc.position ?? symbol?.position ?? topOf(module.path);
      yield { markdown, start, module };
    }
  }
  for (const guide of [site.home, ...(site.guides ?? [])]) {
    // Nobody asked for a guide that was found, so it must not fail their check.
    if (guide && !guide.found) yield { markdown: guide.markdown, start: topOf(guide.path) };
  }
}

function exampleOf(block: Code, text: Text, { readSource }: LintInput): Example | undefined {
  const language = block.lang ?? "";
  if (!STARLARK.test(language) && !PERHAPS_STARLARK.test(language)) return undefined;
  const marks = block.meta?.split(/\s+/) ?? [];
  if (marks.includes("unchecked")) return undefined;

  const runnable = marks.includes("run");
  const { file } = text.start;
  return {
    ...parseExample(block.value, runnable),
    module: text.module,
    file,
    declared: runnable || STARLARK.test(language),
    runnable,
    locate: (place) => locateInBlock(block, place, text, readSource(file)),
  };
}

/** Searches the source for the example's line, and falls back on the start of the whole text. */
function locateInBlock(
  block: Code,
  place: Pick<Position, "line" | "column">,
  { markdown, start }: Text,
  source: string | undefined,
): Position {
  const lines = block.value.trimEnd().split("\n");
  const index = Math.min(place.line, lines.length) - 1;
  const indents = lines.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const line = lines[index]?.slice(Math.min(...indents)) ?? "";
  const code = line.trim();

  // The same line may stand in an earlier example of this text.
  const isFenced = /^(```|~~~)/.test(markdown.slice(block.position?.start.offset));
  const linesAbove = (block.position?.start.line ?? 1) - 1 + (isFenced ? 1 : 0) + index;
  const above = markdown.split("\n", linesAbove).join("\n");
  const earlierCopies = above.split(code).length - 1;

  // In an ordinary string literal the quotes are escaped.
  const escaped = code.replaceAll('"', '\\"');
  const found = locate(source, start, code, earlierCopies) ?? locate(source, start, escaped);
  if (!found) return start;
  const offsetInCode = Math.max(0, place.column - 1 - line.indexOf(code));
  return { ...found, column: found.column + offsetInCode };
}
