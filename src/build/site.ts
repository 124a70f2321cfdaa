/** The home page, the guides and the links of a site. Every file is read through the workspace. */
import { join, posix } from "node:path";
import { type Problem, ProblemError, type Report } from "../base/problem.ts";
import { readGuideMarkup } from "../extract/docs/index.ts";
import { isDirectory, isWithin, listDirectory, realPath } from "../host/disk.ts";
import { decodeText } from "../host/encoding.ts";
import { readSummary } from "../manual/guides/outline.ts";
import type { Guide, SiteOptions } from "../render/site-options.ts";
import type { PageSettings } from "../settings/options/pages.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import type { Loaded } from "./load.ts";
import { missingGuide, namedGuides, normalised } from "./named-guides.ts";
import { repositoryLinks } from "./repository-links.ts";

type Source = Pick<Loaded, "workspace" | "filesRead"> & Partial<Loaded>;
type SiteSettings = PageSettings & {
  readonly findGuides?: boolean;
  readonly format?: readonly string[];
};
type Guides = Pick<SiteOptions, "guides" | "outline">;

const README = /^readme\.(md|markdown)$/i;

/** `note` is told of what was found but could not be used. */
export async function readSite(
  source: Source,
  settings: SiteSettings,
  report: Report,
  note?: (text: string) => void,
): Promise<SiteOptions> {
  const { workspace, documentation } = source;
  const files = new SiteFiles(source, report);

  const homePath = homePathOf(workspace, settings);
  const home = homePath ? files.guide(homePath, settings.home ? "error" : "warning") : undefined;

  let chosen: Guides = {};
  if (settings.guide.length > 0) {
    chosen = await readNamedGuides(workspace, settings.guide, homePath, files, report);
  } else if (wantsFoundGuides(settings) && !workspace.listedFiles) {
    const { findGuides } = await import("./found-guides.ts");
    chosen = await findGuides({ workspace, documentation, homeText: home?.markdown, note });
  }
  const guides = (chosen.guides ?? []).filter(({ path }) => path !== homePath);

  // A guide that nobody asked for fails no run. Any other text gets a warning at its own link too.
  const passedOver = new Set<string>();
  const reportAsset = (path: string, problem: Problem): void => {
    if (!isNamedInFoundGuide(path, guides)) {
      report(problem);
    } else if (!passedOver.has(path)) {
      passedOver.add(path);
      note?.(`Passed over a file that a guide refers to: ${problem.message}.`);
    }
  };

  return {
    title: settings.title || undefined,
    baseUrl: settings.baseUrl || undefined,
    stripPrefix: settings.stripPrefix && normalised(settings.stripPrefix),
    footer: settings.footer,
    home: home && files.withoutMyst(home),
    guides: guides.map((guide) => files.withoutMyst(guide)),
    ...(chosen.outline?.length && { outline: chosen.outline }),
    addedModules: source.added,
    readAsset: (path) => files.asset(path, (problem) => reportAsset(path, problem)),
    isFolder: (path) => isFolder(workspace, path),
    ...repositoryLinks(workspace.listedFiles ? undefined : workspace.root, settings),
  };
}

/** Other formats are checked in beside the guides, and need no copies of them. */
function wantsFoundGuides({ findGuides = true, format = ["html"] }: SiteSettings): boolean {
  return findGuides && format.includes("html");
}

function isNamedInFoundGuide(path: string, guides: readonly Guide[]): boolean {
  const name = posix.basename(path);
  const spellings = [name, name.replaceAll(" ", "%20")];
  return guides.some(({ found, markdown }) => {
    return found && spellings.some((spelling) => markdown.includes(spelling));
  });
}

function homePathOf(workspace: OpenWorkspace, { home }: PageSettings): string | undefined {
  if (home !== undefined) return home && normalised(home);

  const names = workspace.listedFiles ?? listDirectory(workspace.root).map(({ name }) => name);
  return names.filter((name) => README.test(name)).sort()[0];
}

async function readNamedGuides(
  workspace: OpenWorkspace,
  patterns: readonly string[],
  homePath: string | undefined,
  files: SiteFiles,
  report: Report,
): Promise<Guides> {
  const { pages, summaries } = await namedGuides(workspace, patterns, report);
  const paths = pages.filter((path) => path !== homePath);
  const byPath = new Map(paths.map((path) => [path, files.guide(path, "error")]));
  return {
    guides: pages.flatMap((path) => byPath.get(path) ?? []),
    outline: summaries.flatMap((path) => {
      return readSummary({ path, text: byPath.get(path)?.markdown ?? "" });
    }),
  };
}

function isFolder({ root, listedFiles }: OpenWorkspace, path: string): boolean {
  const prefix = path === "" ? "" : `${normalised(path)}/`;
  if (listedFiles) return listedFiles.some((file) => file.startsWith(prefix));

  const folder = realPath(join(root, path));
  return folder !== undefined && isWithin(root, folder) && isDirectory(folder);
}

/** Reads files for the site, and notes each so that no output is written over it. */
class SiteFiles {
  constructor(
    private readonly source: Source,
    private readonly report: Report,
  ) {}

  guide(path: string, severity: Problem["severity"]): Guide | undefined {
    return this.reportingFailure(severity, () => {
      const bytes = this.read(path);
      if (!bytes) throw new ProblemError(missingGuide(`${path} does not exist`));
      return { path, markdown: decodeText(bytes) };
    });
  }

  asset(path: string, report: Report): Uint8Array | undefined {
    return this.reportingFailure("warning", () => this.read(path), report);
  }

  withoutMyst(guide: Guide): Guide {
    const markdown = readGuideMarkup(guide, {
      readInclude: (path) => {
        this.noteAsRead(path);
        return this.source.workspace.readText(path);
      },
      report: guide.found ? () => {} : this.report,
    });
    return { ...guide, markdown };
  }

  private read(path: string): Uint8Array | undefined {
    this.noteAsRead(path);
    return this.source.workspace.readBytes(path);
  }

  private noteAsRead(path: string): void {
    const { workspace, filesRead } = this.source;
    const file = join(workspace.root, path);
    filesRead.add(realPath(file) ?? file);
  }

  private reportingFailure<T>(
    severity: Problem["severity"],
    read: () => T,
    report = this.report,
  ): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      report({ ...error.problem, severity });
      return undefined;
    }
  }
}
