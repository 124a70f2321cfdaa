/** `bzldoc serve`: builds the preview, serves it, and builds again when one of its inputs changes. */
import { once } from "node:events";
import { dirname } from "node:path";
import type { Problem } from "../../base/problem.ts";
import type { ProblemLog } from "../../base/problem-log.ts";
import { loadDocumentation } from "../../build/load.ts";
import { readPresentation } from "../../build/presentation.ts";
import { LastGoodModules } from "../../build/preview/last-good.ts";
import { openPages } from "../../build/preview/pages.ts";
import { type Pages, Preview } from "../../build/preview/preview.ts";
import { DescriptionCache, ParseCache } from "../../extract/index.ts";
import { isWithin } from "../../host/disk.ts";
import { shownPath } from "../../host/shown-path.ts";
import { Watcher } from "../../host/watch.ts";
import type { ServeSettings, serveOptions } from "../../settings/options/serve.ts";
import { workspaceRoot } from "../../settings/root.ts";
import type { Context, Run } from "../command.ts";
import { describeContents } from "../generate/summary.ts";
import { listen } from "./server.ts";

/** An editor's save is often several events. */
const QUIET_PERIOD_MS = 10;

/** What a build may read. Other changes, such as to a log of this very command, start none. */
const INPUT =
  /(\.(bzl|scl|bazel|bzlmod|md|markdown|rst|po)|[\\/](BUILD|WORKSPACE|bzldoc\.json|mkdocs\.ya?ml|\.bazel\w+))$/i;

/** The cache of descriptions notices a change to these by itself, or does not depend on them. */
const TRACKED = /\.(bzl|scl|md|markdown|rst|po|hbs|css)$/i;

export const run: Run<typeof serveOptions> = async ({ port }, context) => {
  const builder = new Builder(context, () => void preview.rebuild());
  const preview: Preview = new Preview((log) => builder.build(address, log), context.show);
  const { server, address } = await listen(port, preview);
  try {
    await preview.start();
    context.print(`Serving at ${address} until you press Ctrl-C`);
    await once(server, "close");
  } finally {
    server.close().closeAllConnections();
  }
  return undefined;
};

/** Holds what lasts from one build to the next, and watches all that a build has read. */
class Builder {
  private readonly cache = new ParseCache();
  private descriptions = new DescriptionCache();
  private readonly lastGood = new LastGoodModules();
  private readonly watcher: Watcher;
  /** Whether the last build read a file that `INPUT` would miss, such as an image. */
  private wasRead = (_path: string): boolean => false;
  private lastChange: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly context: Context,
    private readonly onStale: () => void,
  ) {
    this.watcher = new Watcher(
      (path, isFolder) => this.noticeChange(path, isFolder),
      (code) => context.report(unwatched(code)),
    );
  }

  async build(baseUrl: string, { report, problems }: ProblemLog): Promise<Pages> {
    const { context, watcher, cache } = this;
    const cause = this.lastChange;
    if (cause) context.note(`Rebuilding for ${shownPath(cause)}`);

    const { settings: current, configurationFile } = await context.reload();
    const settings = { ...(current as ServeSettings), baseUrl };
    const { templates, repo, translation } = settings;
    const trees = [workspaceRoot(settings), ...repo.values(), templates ?? []].flat();
    for (const tree of trees) watcher.addTree(tree);

    // Only the first build has a summary.
    const note = cause ? () => {} : context.note;
    const reporter = { report, progress: context.progress, note };
    const { descriptions } = this;
    const loaded = await loadDocumentation(settings, reporter, { cache, descriptions });
    const documentation = this.lastGood.complete(loaded.documentation, problems);

    // A module that is overridden with a local path is often being edited too.
    const localModules = loaded.workspace.dependencies?.localModules();
    for (const folder of localModules?.values() ?? []) watcher.addTree(folder);

    // The set still grows after this, as guides and images are read.
    const { filesRead } = loaded;
    const named = [configurationFile, settings.logo, settings.favicon].flatMap(
      (file) => file ?? [],
    );
    for (const file of [...filesRead, ...translation, ...named]) watcher.addFolder(dirname(file));
    this.wasRead = (path) => {
      const isTemplate = templates !== undefined && isWithin(templates, path);
      return filesRead.has(path) || named.includes(path) || isTemplate;
    };

    const presentation = await readPresentation(loaded, settings, reporter);
    const pages = await openPages({ ...presentation, documentation, report }, settings);
    if (!cause) context.note(describeContents(documentation));
    return pages;
  }

  private noticeChange(path: string, isFolder: boolean): void {
    if (!isFolder && !INPUT.test(path) && !this.wasRead(path)) return;
    if (!TRACKED.test(path)) this.descriptions = new DescriptionCache();

    this.lastChange = path;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onStale, QUIET_PERIOD_MS);
  }
}

function unwatched(code: string): Problem {
  return {
    code: "unwatched-folder",
    severity: "warning",
    message: `the system allows no more file watchers (${code}), so some changes will go unnoticed`,
    hint: "Raise the limit: fs.inotify.max_user_watches on Linux, ulimit -n on macOS.",
  };
}
