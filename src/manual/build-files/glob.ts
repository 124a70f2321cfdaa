/** `glob()` for BUILD files. It gives files only, as Bazel's does by default. */
import { join } from "node:path";
import { childOf } from "../../base/paths.ts";
import { listDirectory } from "../../host/disk.ts";
import { spend } from "../../starlark/index.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";

/** Looking at one name takes about as long as this many steps of evaluation. */
const STEPS_PER_NAME = 20;

export function globFiles(
  workspace: OpenWorkspace,
  folder: string,
  include: readonly string[],
  exclude: readonly string[],
): string[] {
  const [wanted, unwanted] = [include.map(patternOf), exclude.map(patternOf)];
  const isDeep = include.some((glob) => glob.includes("/") || glob === "**");
  const files = filesOfPackage(workspace, folder, isDeep);
  spend(files.length * STEPS_PER_NAME);
  return files
    .filter((file) => wanted.some((pattern) => pattern.test(file)))
    .filter((file) => !unwanted.some((pattern) => pattern.test(file)))
    .sort();
}

function patternOf(glob: string): RegExp {
  const source = glob.replace(/\*\*\/|\*\*|[^\w/]/g, (token) => {
    if (token === "**/") return "(?:.*/)?";
    if (token === "**") return ".*";
    if (token === "*") return "[^/]*";
    return token === "?" ? "[^/]" : `\\${token}`;
  });
  return new RegExp(`^${source}$`);
}

/** Paths from the package's folder. Those in the packages below it are not its own. */
function filesOfPackage(workspace: OpenWorkspace, folder: string, isDeep: boolean): string[] {
  if (workspace.listedFiles) {
    const prefix = folder === "" ? "" : `${folder}/`;
    const inside = workspace.listedFiles.filter((path) => path.startsWith(prefix));
    return inside.map((path) => path.slice(prefix.length));
  }

  const files: string[] = [];
  const folders = [""];
  for (const inner of folders) {
    const entries = listDirectory(join(workspace.root, folder, inner));
    const isPackage = entries.some(({ name }) => name === "BUILD" || name === "BUILD.bazel");
    if (inner !== "" && isPackage) continue;

    for (const entry of entries) {
      const path = childOf(inner, entry.name);
      if (!entry.isDirectory()) files.push(path);
      else if (isDeep && entry.name !== ".git") folders.push(path);
    }
  }
  return files;
}
