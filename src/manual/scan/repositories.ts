/** Tells which of the repositories within a workspace a name after `@` means. */
import { posix } from "node:path";
import { remembered } from "../../base/memo.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";
import { callSkimmer, type SkimmedCall } from "./skim.ts";
import type { FoundFile } from "./walk.ts";

const skimDeclarations = callSkimmer(
  "module",
  "workspace",
  "bazel_dep",
  "local_path_override",
  "local_repository",
);

/** Each repository is known by its folder, which is empty for the workspace's own. */
export class InnerRepositories {
  private readonly declaringFiles = new Map<string, FoundFile[]>();
  private readonly declarations = new Map<string, SkimmedCall[]>();
  private readonly resolved = new Map<string, string | undefined>();

  constructor(
    private readonly workspace: OpenWorkspace,
    files: readonly FoundFile[],
    private readonly read: (path: string) => string,
  ) {
    for (const file of files) {
      const declares = file.kind === "module" || file.kind === "workspace";
      if (declares) remembered(this.declaringFiles, file.root, () => []).push(file);
    }
  }

  /** The folder of what `@name` means in the repository at `root`, if it is in the workspace. */
  resolve(name: string, root: string): string | undefined {
    if (name === this.workspace.name) return "";
    return remembered(this.resolved, `${name} ${root}`, () => this.find(name, root));
  }

  private find(name: string, root: string): string | undefined {
    const calls = this.declarationsAt(root);
    const argument = (callees: string[], key: string, value: string, wanted: string) =>
      calls
        .find(({ callee, named }) => callees.includes(callee) && named.get(key) === value)
        ?.named.get(wanted);

    const module = argument(["bazel_dep", "module"], "repo_name", name, "name") ?? name;
    const path =
      argument(["local_path_override"], "module_name", module, "path") ??
      argument(["local_repository"], "name", name, "path");
    const folder = path === undefined ? undefined : folderAt(root, path);
    if (folder !== undefined) return folder;

    if (this.isCalled(root, module)) return root;
    if (module === this.workspace.name || this.isCalled("", module)) return "";
    return undefined;
  }

  private isCalled(root: string, name: string): boolean {
    return this.declarationsAt(root).some(({ callee, named }) => {
      const isOwnName = callee === "module" || callee === "workspace";
      return isOwnName && (named.get("name") === name || named.get("repo_name") === name);
    });
  }

  private declarationsAt(root: string): SkimmedCall[] {
    return remembered(this.declarations, root, () => {
      const files = this.declaringFiles.get(root) ?? [];
      return files.flatMap(({ path }) => skimDeclarations(this.read(path)));
    });
  }
}

/** Where a path leads from `root`, unless that is outside the workspace. */
function folderAt(root: string, path: string): string | undefined {
  const folder = posix.join(root, path).replace(/\/$/, "");
  if (posix.isAbsolute(path) || folder === ".." || folder.startsWith("../")) return undefined;
  return folder === "." ? "" : folder;
}
