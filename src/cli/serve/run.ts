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
import type { Run } from "../command.ts";
import { describeContents } from "../generate/summary.ts";
import { listen } from "./server.ts";

/** An editor's save is often several events. */
const QUIET_PERIOD_MS = 10;
/** What a build may read. Other changes, such as to a log of this very command, start none. */
const INPUT =
  /(\.(bzl|scl|bazel|bzlmod|md|markdown|po)|[\\/](BUILD|WORKSPACE|bzldoc\.json|\.bazel\w+))$/i;
/** The files whose changes the cache of descriptions notices by itself, or that mean nothing to it. */
const TRACKED = /\.(bzl|scl|md|markdown|po|hbs|css)$/i;

export const run: Run<typeof serveOptions> = async ({ port }, context) => {
  const cache = new ParseCache();
  const lastGood = new LastGoodModules();
  let descriptions = new DescriptionCache();
  let isRead = (_path: string): boolean => false;
  let lastChange: string | undefined;
  let timer: NodeJS.Timeout | undefined;

  function noticeChange(path: string, isFolder: boolean): void {
    if (!isFolder && !INPUT.test(path) && !isRead(path)) return;
    if (!TRACKED.test(path)) descriptions = new DescriptionCache();
    lastChange = path;
    clearTimeout(timer);
    timer = setTimeout(() => void preview.rebuild(), QUIET_PERIOD_MS);
  }

  async function open({ report, problems }: ProblemLog): Promise<Pages> {
    const cause = lastChange;
    if (cause) context.note(`Rebuilding for ${shownPath(cause)}`);
    const { settings: current, configurationFile } = await context.reload();
    const settings = { ...(current as ServeSettings), baseUrl: address };
    const { templates, repo, translation } = settings;
    for (const tree of [workspaceRoot(settings), ...repo.values(), templates ?? []].flat())
      watcher.addTree(tree);

    const reporter = { report, progress: context.progress };
    const loaded = await loadDocumentation(settings, reporter, { cache, descriptions });
    const { filesRead } = loaded;
    const documentation = lastGood.complete(loaded.documentation, problems);
    for (const file of [...filesRead, ...translation, configurationFile ?? []].flat())
      watcher.addFolder(dirname(file));
    isRead = (path) =>
      filesRead.has(path) ||
      path === configurationFile ||
      (!!templates && isWithin(templates, path));
    const presentation = await readPresentation(loaded, settings, reporter);
    const pages = await openPages({ ...presentation, documentation, report }, settings);
    if (!cause) context.note(describeContents(documentation));
    return pages;
  }

  const watcher = new Watcher(noticeChange, (code) => context.report(unwatched(code)));
  const preview = new Preview(open, context.show);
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

function unwatched(code: string): Problem {
  return {
    code: "unwatched-folder",
    severity: "warning",
    message: `the system allows no more file watchers (${code}), so some changes will go unnoticed`,
    hint: "Raise the limit: fs.inotify.max_user_watches on Linux, ulimit -n on macOS.",
  };
}
