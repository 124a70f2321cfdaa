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
  for (const path of candidates(argument, from.split("/").slice(0, -1))) {
    const whole = path && readIfAllowed(path, read);
    if (!path || whole === undefined) continue;
    const start = options.get("start-after");
    const end = options.get("end-before");
    let text = whole;
    if (start && text.includes(start)) text = text.slice(text.indexOf(start) + start.length);
    if (end && text.includes(end)) text = text.slice(0, text.indexOf(end));
    const lines = text.split(/\r\n|\r|\n/).map((line) => line.trimEnd());
    return {
      path,
      lines: lines.slice(
        Number(options.get("start-line")),
        Number(options.get("end-line")) || undefined,
      ),
    };
  }
  return undefined;
}

/** A file that the workspace refuses, such as a link that leads outside, costs the include and not the page. */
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
    for (const sources of SOURCE_FOLDERS)
      yield normalize([...folder.slice(0, depth), sources, path]);
  }
}

/** Refuses a path that leaves the workspace, and hidden files such as `.git/config`, which may hold secrets. */
function normalize(parts: readonly string[]): string | undefined {
  const segments: string[] = [];
  for (const segment of parts.join("/").split(/[/\\]/)) {
    if (segment === "" || segment === ".") continue;
    if (!segment.startsWith(".")) segments.push(segment);
    else if (segment !== ".." || segments.pop() === undefined) return undefined;
  }
  return segments.join("/");
}
