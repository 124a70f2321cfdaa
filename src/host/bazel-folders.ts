/**
 * The folders in which Bazel has left repositories: a vendor directory, and `external` in an output
 * base.
 */
import { readlinkSync } from "node:fs";
import { homedir, userInfo } from "node:os";
import { join, resolve } from "node:path";
import { isDirectory, listDirectory, realPath } from "./disk.ts";

/** The real path of `external` in a workspace's output base, if Bazel has made one. */
export function findExternalFolder(root: string): string | undefined {
  const found = externalIn(linkedOutputBases(root)) ?? externalIn(defaultOutputBases(root));
  return found && realPath(found);
}

function externalIn(outputBases: readonly string[]): string | undefined {
  return outputBases.map((base) => join(base, "external")).find(isDirectory);
}

/** A build leaves links such as `bazel-bin`, which lead below `<output base>/execroot/`. */
function linkedOutputBases(root: string): string[] {
  return listDirectory(root)
    .filter((entry) => entry.isSymbolicLink() && entry.name.startsWith("bazel-"))
    .map((entry) => resolve(root, readlinkSync(join(root, entry.name))))
    .flatMap((target) => /^(.*)[/\\]execroot[/\\]/.exec(target)?.[1] ?? []);
}

/** By default an output base is named by the MD5 sum of the workspace's path. */
function defaultOutputBases(root: string): string[] {
  const { XDG_CACHE_HOME } = process.env;
  const outputRoots = [
    ...(XDG_CACHE_HOME ? [join(XDG_CACHE_HOME, "bazel")] : []),
    join(homedir(), ".cache/bazel"),
    join(homedir(), "Library/Caches/bazel"),
    "/private/var/tmp",
  ];
  const userRoots = outputRoots
    .map((folder) => join(folder, `_bazel_${userName()}`))
    .filter(isDirectory);
  if (userRoots.length === 0) return [];

  // The module takes a while to load, and most runs do not come this far.
  const { createHash } = process.getBuiltinModule("node:crypto");
  const name = createHash("md5").update(root).digest("hex");
  return userRoots.map((folder) => join(folder, name));
}

function userName(): string {
  try {
    return process.env.USER || userInfo().username;
  } catch {
    // A container may run under an id that has no name.
    return "";
  }
}

/** Finds repositories in one such folder, whichever Bazel version named them. */
export class BazelFolder {
  /** The folders' names, by their spelling with `+`. */
  private readonly exact = new Map<string, string>();
  /** The same, by a spelling that leaves out what changed between Bazel's versions. */
  private readonly loose = new Map<string, string>();

  constructor(readonly directory: string) {
    const names = listDirectory(directory)
      .filter((entry) => !entry.isFile())
      .map((entry) => entry.name);
    for (const name of names.sort()) {
      this.exact.set(withPlus(name), name);
      this.loose.set(versionless(name), name);
    }
  }

  find(canonicalName: string): string | undefined {
    const name =
      this.exact.get(withPlus(canonicalName)) ?? this.loose.get(versionless(canonicalName));
    return name && join(this.directory, name);
  }
}

/** A name of Bazel 7 as later versions spell it. */
function withPlus(canonicalName: string): string {
  return canonicalName.replace(/^_main~|~v(?=\d)|~/g, "+");
}

/** One spelling for `rules_x~1.0~ext~repo`, `rules_x~~ext~repo` and `rules_x++ext+repo`. */
function versionless(canonicalName: string): string {
  const [module = "", ...rest] = withPlus(canonicalName).split("+");
  const hasVersionPart = module !== "" && rest.length > 0;
  if (hasVersionPart) rest[0] = "";
  return [module, ...rest].join("+").replace(/\+_repo_rules\d+\+/, "+_repo_rules+");
}
