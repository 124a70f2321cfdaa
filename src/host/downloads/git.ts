/**
 * Reads one commit of a remote git repository into memory. Nothing is ever checked out, so no hook
 * or filter of the repository's choosing can run. Git itself reads the proxy variables and .netrc.
 */

import { join } from "node:path";
import { withScratchFolder, writeFile } from "../files.ts";
import { unpack } from "./archive.ts";
import { noteContact } from "./contacts.ts";
import { FetchError, shownAddress } from "./fetch-error.ts";
import { runProgram } from "./program.ts";
import { safePath, type Tree } from "./tree.ts";

/** Whether submodules are fetched too: none, the repository's own, or theirs as well. */
export type Submodules = "none" | "direct" | "recursive";

type Git = (...args: string[]) => Buffer;

interface Submodule {
  readonly path: string;
  readonly url: string;
  readonly commit: string;
}

/** A URL of the network, or git's short form `user@host:path`. */
export const NETWORK_ADDRESS = /^((https?|ssh|git):\/\/|\w+@[\w.-]+:)/i;

const COMMIT_ID = /^[0-9a-f]{4,64}$/i;

/** A line of `git ls-tree` for a submodule. */
const GITLINK = /^160000 commit (\w+)\t(.*)$/s;

export async function checkOut(
  remote: string,
  revision: string,
  submodules: Submodules,
): Promise<Tree> {
  noteContact(remote);
  const { tree, inner } = await withScratchFolder(async (directory) => {
    const git: Git = (...args) => runProgram("git", ["--git-dir", directory, ...args]);
    git("init", "--quiet", "--bare");
    // Bazel gets a checkout, which has the files that an archive would leave out.
    writeFile(join(directory, "info/attributes"), "* -export-ignore -export-subst\n");

    const commit = fetchCommit(git, remote, revision);
    return {
      tree: await unpack(git("archive", "--format=tar", commit)),
      inner: submodules === "none" ? [] : submodulesOf(git, commit),
    };
  });

  const deeper = submodules === "recursive" ? "recursive" : "none";
  for (const { path, url, commit } of inner) {
    const files = await checkOut(submoduleRemote(remote, url), commit, deeper);
    for (const [file, entry] of files) tree.set(`${safePath(path)}/${file}`, entry);
  }
  return tree;
}

/** Fetches as little as the server allows, and gives a name for the commit. */
function fetchCommit(git: Git, remote: string, revision: string): string {
  const fetch = (...args: string[]): FetchError | undefined =>
    failureOf(() => git("fetch", "--quiet", "--no-recurse-submodules", ...args));

  // A server that only serves files cannot cut the history short.
  const failure = fetch("--depth=1", "--", remote, revision) && fetch("--", remote, revision);
  if (!failure) return "FETCH_HEAD";
  if (!COMMIT_ID.test(revision)) throw failure;

  // No server takes an abbreviated id, and some take no id at all, so look in the whole history.
  const everything = ["refs/heads/*:refs/remotes/origin/*", "refs/tags/*:refs/tags/*"];
  if (fetch("--", remote, ...everything)) throw failure;

  const commit = `${revision}^{commit}`;
  if (!failureOf(() => git("rev-parse", "--verify", "--quiet", commit))) return commit;
  throw new FetchError(`${revision} does not name one commit of ${shownAddress(remote)}`);
}

function failureOf(action: () => unknown): FetchError | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof FetchError) return error;
    throw error;
  }
}

/** The commit's tree has each submodule's commit, and its .gitmodules has each one's address. */
function submodulesOf(git: Git, commit: string): Submodule[] {
  const entries = git("ls-tree", "-r", "-z", commit).toString().split("\0");
  if (!entries.some((entry) => entry.endsWith("\t.gitmodules"))) return [];

  const urls = urlsByPath(git("config", "-z", "--list", `--blob=${commit}:.gitmodules`).toString());
  return entries.flatMap((entry) => {
    const [, id, path = ""] = GITLINK.exec(entry) ?? [];
    const url = urls.get(path);
    return id === undefined || url === undefined ? [] : [{ path, url, commit: id }];
  });
}

/** Reads the output of `git config -z --list`, where a line break parts each key from its value. */
function urlsByPath(listing: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const setting of listing.split("\0")) {
    const [key = "", ...value] = setting.split("\n");
    values.set(key, value.join("\n"));
  }

  const urls = new Map<string, string>();
  for (const [key, path] of values) {
    const url = key.endsWith(".path") ? values.get(key.replace(/path$/, "url")) : undefined;
    if (url !== undefined) urls.set(path, url);
  }
  return urls;
}

/** `../b.git` beside `https://host/team/a.git` is `https://host/team/b.git`. */
export function submoduleRemote(parent: string, url: string): string {
  const [steps] = /^(\.\.?\/)+/.exec(url) ?? [];
  if (steps === undefined) {
    if (NETWORK_ADDRESS.test(url) || !NETWORK_ADDRESS.test(parent)) return url;
    throw new FetchError(`the submodule at '${shownAddress(url)}' is not on the network`);
  }

  // The host stays as it is, so the parent's credentials cannot be led to another.
  const [, host = "", path = parent] = /^(\w+:\/\/[^/]*\/|\w+@[\w.-]+:)(.*)$/s.exec(parent) ?? [];
  const folders = path.replace(/\/+$/, "").split("/");
  for (const step of steps.split("/")) {
    if (step === "..") folders.pop();
  }
  return host + [...folders, url.slice(steps.length)].join("/");
}
