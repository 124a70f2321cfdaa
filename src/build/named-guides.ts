/** Turns the values of `--guide` into paths. */
import { join, posix } from "node:path";
import { childOf, isBelow } from "../base/paths.ts";
import { type Problem, ProblemError, type Report } from "../base/problem.ts";
import { isDirectory, listDirectory } from "../host/disk.ts";
import { isSummary } from "../manual/guides/choose.ts";
import { hasOurMark } from "../output/mark.ts";
import type { OpenWorkspace } from "../workspace/index.ts";

/** Both are in the order given. */
export interface NamedGuides {
  readonly pages: readonly string[];
  /** Each SUMMARY.md among the pages. */
  readonly summaries: readonly string[];
}

const MARKDOWN = /\.(md|markdown)$/i;
const NEVER_ENTERED = /^(\.|node_modules$|_site$)/;

export async function namedGuides(
  workspace: OpenWorkspace,
  patterns: readonly string[],
  report: Report,
): Promise<NamedGuides> {
  const pages = new Set<string>();
  for (const written of patterns) {
    const pattern = normalised(written);
    const paths = await matchingFiles(workspace, pattern);
    if (paths.length === 0) report(missingGuide(`no Markdown file matches ${written}`));
    for (const path of paths) pages.add(path);
  }
  return { pages: [...pages], summaries: [...pages].filter(isSummary) };
}

/** With forward slashes, and no `./` before it or slash after it. */
export function normalised(path: string): string {
  return posix.normalize(path.replaceAll("\\", "/")).replace(/^\.\/?$|\/$/, "");
}

export function missingGuide(message: string): Problem {
  const hint = "The paths of --home and --guide start at the workspace's root.";
  return { code: "missing-guide", severity: "error", message, hint };
}

/** In the order of their paths. */
export function markdownFilesBelow(workspace: OpenWorkspace, folder: string): string[] {
  const walk = (parent: string): string[] =>
    listDirectory(join(workspace.root, parent)).flatMap((entry) => {
      if (NEVER_ENTERED.test(entry.name)) return [];
      const path = childOf(parent, entry.name);
      return entry.isDirectory() ? walk(path) : path;
    });

  const files = workspace.listedFiles?.filter((path) => isBelow(folder, path)) ?? walk(folder);
  return files.filter((path) => MARKDOWN.test(path)).sort();
}

async function matchingFiles(workspace: OpenWorkspace, pattern: string): Promise<string[]> {
  // The output folder may lie among the guides, and a page must not be a guide in the next run.
  const isGuide = (path: string): boolean => !isOurPage(workspace, path);
  if (isDirectory(join(workspace.root, pattern))) {
    return markdownFilesBelow(workspace, pattern).filter(isGuide);
  }
  if (!/[*?{]/.test(pattern)) return [pattern];

  const { default: picomatch } = await import("picomatch");
  const matches = picomatch(pattern);
  const files = markdownFilesBelow(workspace, picomatch.scan(pattern).base);
  return files.filter((path) => matches(path) && isGuide(path));
}

function isOurPage(workspace: OpenWorkspace, path: string): boolean {
  try {
    return hasOurMark(workspace.readBytes(path) ?? "");
  } catch (error) {
    // Reading it as a guide will report why it is refused.
    if (error instanceof ProblemError) return false;
    throw error;
  }
}
