/** Finds the file of a MyST `include` directive. */
import { ProblemError } from "../../base/problem.ts";
import type { Directive } from "./directives.ts";

/** Where projects keep their Sphinx sources, to which a path that begins with `/` is relative. */
const SOURCE_FOLDERS = ["docs", "doc", "docs/source", "doc/source", ""];

/** `read` takes a path within the workspace, and `from` is the including file's. */
export function findInclude(
  { argument, options }: Directive,
  from: string,
  read: (path: string) => string | undefined,
): { path: string; lines: string[] } | undefined {
  const folder = from.split("/").slice(0, -1);
  for (const path of candidates(argument, folder)) {
    const text = path && readIfAllowed(path, read);
    if (path && text !== undefined) return { path, lines: wantedLines(text, options) };
  }
  return undefined;
}

/** The part of the file that the directive's options ask for. */
function wantedLines(whole: string, options: Directive["options"]): string[] {
  let text = whole;
  const start = options.get("start-after");
  if (start && text.includes(start)) text = text.slice(text.indexOf(start) + start.length);
  const end = options.get("end-before");
  if (end && text.includes(end)) text = text.slice(0, text.indexOf(end));

  const lines = text.split(/\r\n|\r|\n/).map((line) => line.trimEnd());
  const firstLine = Number(options.get("start-line")) || 0;
  const endLine = Number(options.get("end-line")) || undefined;
  return lines.slice(firstLine, endLine);
}

/** A file that the workspace refuses, such as a link to outside, costs the include and no more. */
function readIfAllowed(
  path: string,
  read: (path: string) => string | undefined,
): string | undefined {
  try {
    return read(path);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

function* candidates(path: string, folder: readonly string[]): Generator<string | undefined> {
  if (!path.startsWith("/")) {
    yield normalize([...folder, path]);
    return;
  }
  for (let depth = folder.length; depth >= 0; depth--) {
    for (const sources of SOURCE_FOLDERS) {
      yield normalize([...folder.slice(0, depth), sources, path]);
    }
  }
}

/** Refuses a path that leaves the workspace, and hidden files: `.git/config` may hold secrets. */
function normalize(parts: readonly string[]): string | undefined {
  const segments: string[] = [];
  for (const segment of parts.join("/").split(/[/\\]/)) {
    if (segment === "" || segment === ".") continue;

    if (segment === ".." && segments.length > 0) segments.pop();
    else if (segment.startsWith(".")) return undefined;
    else segments.push(segment);
  }
  return segments.join("/");
}
