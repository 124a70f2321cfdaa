/** The home page, the guides and the links of a site. All reading goes through the workspace's seal. */
import { join, posix } from "node:path";
import { childOf } from "../base/paths.ts";
import { ProblemError, type Report } from "../base/problem.ts";
import { isDirectory, listDirectory, realPath } from "../host/disk.ts";
import { decodeText } from "../host/encoding.ts";
import { hasOurMark } from "../output/mark.ts";
import type { Guide, SiteOptions } from "../render/site-options.ts";
import type { PageSettings } from "../settings/options/pages.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import type { Loaded } from "./load.ts";
import { repositoryLinks } from "./repository-links.ts";

const README = /^readme\.(md|markdown)$/i;
const MARKDOWN = /\.(md|markdown)$/i;

export async function readSite(
  { workspace, filesRead }: Pick<Loaded, "workspace" | "filesRead">,
  settings: PageSettings,
  report: Report,
): Promise<SiteOptions> {
  const read = (path: string): Uint8Array | undefined => {
    const file = join(workspace.root, path);
    filesRead.add(realPath(file) ?? file);
    return workspace.readBytes(path);
  };
  const readGuide = (path: string, severity: "error" | "warning"): Guide | undefined =>
    reportingFailure(report, severity, () => ({
      path,
      markdown: decodeText(read(path) ?? absent(`${path} does not exist`)),
    }));

  const homePath =
    settings.home === undefined
      ? findReadme(workspace)
      : settings.home && normalised(settings.home);
  const guidePaths = new Set<string>();
  for (const pattern of settings.guide) {
    const paths = await matchingGuides(workspace, normalised(pattern));
    if (paths.length === 0)
      reportingFailure(report, "error", () => absent(`no Markdown file matches ${pattern}`));
    for (const path of paths) if (path !== homePath) guidePaths.add(path);
  }
  return {
    title: settings.title || undefined,
    baseUrl: settings.baseUrl || undefined,
    stripPrefix: settings.stripPrefix && normalised(settings.stripPrefix),
    footer: settings.footer,
    home: homePath ? readGuide(homePath, settings.home ? "error" : "warning") : undefined,
    guides: [...guidePaths].flatMap((path) => readGuide(path, "error") ?? []),
    readAsset: (path) => reportingFailure(report, "warning", () => read(path)),
    ...repositoryLinks(workspace.listedFiles ? undefined : workspace.root, settings),
  };
}

function normalised(path: string): string {
  return posix.normalize(path.replaceAll("\\", "/")).replace(/^\.\/?$|\/$/, "");
}

function findReadme(workspace: OpenWorkspace): string | undefined {
  const names = workspace.listedFiles ?? listDirectory(workspace.root).map(({ name }) => name);
  return names.filter((name) => README.test(name)).sort()[0];
}

async function matchingGuides(workspace: OpenWorkspace, pattern: string): Promise<string[]> {
  if (isDirectory(join(workspace.root, pattern))) return markdownBelow(workspace, pattern);
  if (!/[*?{]/.test(pattern)) return [pattern];
  const { default: picomatch } = await import("picomatch");
  const matches = picomatch(pattern);
  return markdownBelow(workspace, picomatch.scan(pattern).base).filter((path) => matches(path));
}

function markdownBelow(workspace: OpenWorkspace, folder: string): string[] {
  const walk = (parent: string): string[] =>
    listDirectory(join(workspace.root, parent))
      .filter(({ name }) => !/^(\.|node_modules$|_site$)/.test(name))
      .flatMap((entry) =>
        entry.isDirectory() ? walk(childOf(parent, entry.name)) : [childOf(parent, entry.name)],
      );
  const listed = workspace.listedFiles?.filter(
    (path) => folder === "" || path.startsWith(`${folder}/`),
  );
  // The output folder may lie among the guides, and a page must not become the guide of the next run.
  const isPage = (path: string): boolean =>
    hasOurMark(
      reportingFailure(
        () => {},
        "warning",
        () => workspace.readBytes(path),
      ) ?? "",
    );
  return (listed ?? walk(folder)).filter((path) => MARKDOWN.test(path) && !isPage(path)).sort();
}

function absent(message: string): never {
  const hint = "The paths of --home and --guide start at the workspace's root.";
  throw new ProblemError({ code: "missing-guide", severity: "error", message, hint });
}

function reportingFailure<T>(
  report: Report,
  severity: "error" | "warning",
  read: () => T,
): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    report({ ...error.problem, severity });
    return undefined;
  }
}
