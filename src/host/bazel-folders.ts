/** The folders in which Bazel has left repositories: a vendor directory, and `external` in an output base. */
import { readlinkSync } from "node:fs";
import { homedir, userInfo } from "node:os";
import { join, resolve } from "node:path";
import { isDirectory, listDirectory, realPath } from "./disk.ts";

/** Through the `bazel-*` links, else where Bazel puts a workspace's output base by default. */
export function findExternalFolder(root: string): string | undefined {
  const linked = listDirectory(root)
    .filter((entry) => entry.isSymbolicLink() && entry.name.startsWith("bazel-"))
    .map(({ name }) => resolve(root, readlinkSync(join(root, name))))
    .flatMap((target) => /^(.*)[/\\]execroot[/\\]/.exec(target)?.[1] ?? []);
  const within = (bases: string[]): string | undefined =>
    bases.map((base) => join(base, "external")).find(isDirectory);
  const found = within(linked) ?? within(defaultOutputBases(root));
  return found && realPath(found);
}

function defaultOutputBases(root: string): string[] {
  const caches = [
    process.env.XDG_CACHE_HOME,
    join(homedir(), ".cache"),
    join(homedir(), "Library/Caches"),
  ];
  const userRoots = [
    ...caches.flatMap((cache) => (cache ? [join(cache, "bazel")] : [])),
    "/private/var/tmp",
  ]
    .map((folder) => join(folder, `_bazel_${userName()}`))
    .filter(isDirectory);
  return userRoots.map((folder) => {
    return join(
      folder,
      process.getBuiltinModule("node:crypto").createHash("md5").update(root).digest("hex"),
    );
  });
}

function userName(): string {
  try {
    return process.env.USER || userInfo().username;
  } catch {
    return "";
  }
}

/** Finds repositories in one such folder, whichever Bazel version named them. */
export class BazelFolder {
  private readonly exact = new Map<string, string>();
  private readonly loose = new Map<string, string>();

  constructor(readonly directory: string) {
    for (const name of listDirectory(directory)
      .filter((entry) => !entry.isFile())
      .map((entry) => entry.name)
      .sort()) {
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
  if (module !== "" && rest.length > 0) rest[0] = "";
  return [module, ...rest].join("+").replace(/\+_repo_rules\d+\+/, "+_repo_rules+");
}
