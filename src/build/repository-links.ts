/** Makes source and issue links from the git remote. */

import { relative, sep } from "node:path";
import { gitFoldersAround, readGitFile } from "../host/git/folder.ts";
import { encodePath } from "../link/urls.ts";
import type { SiteOptions } from "../render/site-options.ts";
import type { PageSettings } from "../settings/options/pages.ts";

type Links = Pick<SiteOptions, "sourceUrl" | "issuesUrl">;

/** By a word in the host's name, so that self-hosted instances count too. */
const FORGES = [
  { word: "github", source: "/blob/{ref}/{path}#L{line}", issues: "/issues/new?title={title}" },
  {
    word: "gitlab",
    source: "/-/blob/{ref}/{path}#L{line}",
    issues: "/-/issues/new?issue%5Btitle%5D={title}",
  },
  { word: "bitbucket.org", source: "/src/{ref}/{path}#lines-{line}", issues: undefined },
];

/** The settings' links where they have them, else those of the git repository around `root`. */
export function repositoryLinks(
  root: string | undefined,
  settings: Pick<PageSettings, "sourceUrl" | "sourceRef" | "issuesUrl">,
): Links {
  const found = root === undefined ? {} : remoteLinks(root);
  const sourceUrl = (settings.sourceUrl ?? found.sourceUrl)?.replaceAll(
    "{ref}",
    encodePath(settings.sourceRef),
  );
  return {
    sourceUrl: sourceUrl || undefined,
    issuesUrl: (settings.issuesUrl ?? found.issuesUrl) || undefined,
  };
}

function remoteLinks(root: string): Links {
  const folders = gitFoldersAround(root);
  if (!folders) return {};

  const { top, common } = folders;
  const remote = webAddress(remoteUrl(readGitFile(common, "config")) ?? "");
  const forge = FORGES.find(({ word }) => remote?.host.includes(word));
  if (!remote || !forge) return {};
  const folder = encodePath(relative(top, root).replaceAll(sep, "/"));
  return {
    sourceUrl:
      remote.url + forge.source.replace("{path}", () => (folder ? `${folder}/{path}` : "{path}")),
    issuesUrl: forge.issues && remote.url + forge.issues,
  };
}

function remoteUrl(configuration: string): string | undefined {
  const remotes = configuration.split(/^\s*\[/m).filter((section) => section.startsWith("remote "));
  const chosen = remotes.find((section) => section.startsWith('remote "origin"')) ?? remotes[0];
  return /^\s*url\s*=\s*"?([^\s"]+)/m.exec(chosen ?? "")?.[1];
}

/** Drops the user and password, which a CI job's remote often has. */
function webAddress(remote: string): { host: string; url: string } | undefined {
  const [, scheme, host, port = "", path] =
    /^(https?|ssh|git):\/\/(?:[^/]*@)?([\w.-]+)(:\d+)?\/([\w./~%-]+)$/.exec(remote) ??
    /^()(?:[^/@]*@)?([\w.-]+)():\/?([\w./~%-]+)$/.exec(remote) ??
    [];
  if (host === undefined || path === undefined) return undefined;
  // An SSH port says nothing of the web server's, and `github.com-work` is an alias in someone's
  // SSH settings.
  const origin = scheme?.startsWith("http")
    ? `${scheme}://${host}${port}`
    : `https://${host.replace(/^ssh\./, "").replace(/(\.com)-[\w-]+$/, "$1")}`;
  return { host, url: `${origin}/${path.replace(/(\.git)?\/?$/, "")}` };
}
