/** Turns the user's files, folders, labels and globs into the files to document. */

import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { childOf, parentOf } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import { isDirectory, isFile, listDirectory, realPath } from "../host/disk.ts";
import { inPathOrder } from "../model/module-path.ts";
import { type Discovery, discover, isStarlarkFile, prepareDiscovery } from "./discover.ts";
import type { Choice, OpenWorkspace } from "./options.ts";

export interface ChosenFile {
  /** From the workspace's root, with forward slashes. */
  readonly path: string;
  /** The user named this very file, so its failure is an error. */
  readonly named: boolean;
  /** An include glob matched it, so it is wanted even if it declares itself private. */
  readonly included: boolean;
}

/** What one input stands for. A `package` is a folder without the packages below it. */
interface NamedPlace {
  readonly kind: "file" | "folder" | "package";
  readonly path: string;
}

/** Its parts are the repository, the two slashes, the package and the name. */
const LABEL = /^(?:@@?([^/:]*))?(\/\/)?([^:]*)(?::(.*))?$/s;

/** The files in the order of their paths. A bad input is reported and left out. */
export async function chooseFiles(workspace: OpenWorkspace, choice: Choice): Promise<ChosenFile[]> {
  const { report, cwd = workspace.root } = choice;
  const inputs = choice.inputs?.length ? choice.inputs : [workspace.root];
  const chosen = new Map<string, ChosenFile>();
  let discovery: Discovery | undefined;

  for (const input of inputs) {
    const readInput = isLabel(input, cwd) ? labelTarget : pathTarget;
    const target = readInput(workspace, input, cwd);
    if ("code" in target) {
      report(target);
    } else if (target.kind === "file") {
      chosen.set(target.path, { path: target.path, named: true, included: false });
    } else {
      discovery ??= await prepareDiscovery(workspace, choice);
      const included = discovery.includes.length > 0;
      for (const path of discover(discovery, target.path, target.kind === "package")) {
        if (!chosen.has(path)) chosen.set(path, { path, named: false, included });
      }
    }
  }

  for (const { glob, used } of discovery?.includes ?? []) {
    if (!used) report(unusedGlob(glob));
  }
  return [...chosen.values()].sort(inPathOrder);
}

function unusedGlob(glob: string): Problem {
  return {
    code: "unused-glob",
    severity: "warning",
    message: `'${glob}' matches no .bzl file`,
    hint: "Globs start at the workspace's root, as in 'lib/**/*.bzl'.",
  };
}

/** A file's name may begin with `@` or hold a colon, so a path that exists is never a label. */
function isLabel(input: string, cwd: string): boolean {
  if (input.startsWith("//")) return true;
  const looksLikeLabel = input.startsWith("@") || input.includes(":");
  return looksLikeLabel && !isAbsolute(input) && !realPath(resolve(cwd, input));
}

function pathTarget(workspace: OpenWorkspace, input: string, cwd: string): NamedPlace | Problem {
  const path = pathWithin(workspace.root, resolve(cwd, input));
  if (path !== undefined) return targetAt(workspace, path, input);
  return badInput(
    `${input} is outside the workspace`,
    "Give the folder that holds it with --workspace.",
  );
}

function labelTarget(workspace: OpenWorkspace, label: string, cwd: string): NamedPlace | Problem {
  const [, repository, slashes, folder = "", name] = LABEL.exec(label) ?? [];
  if (repository && workspace.main.resolve(repository) !== workspace.main) {
    return badInput(
      `${label} is in another repository`,
      "Give that repository's folder with --workspace.",
    );
  }

  const base = slashes ? "" : (pathWithin(workspace.root, resolve(cwd)) ?? "");
  const isRecursive = /(^|\/)\.\.\.$/.test(folder);
  const packagePath = childOf(base, isRecursive ? parentOf(folder) : folder);
  const steps = childOf(packagePath, name ?? "").split("/");
  if (steps.includes("..")) {
    return badInput(`${label} is not a valid label`, "A label cannot hold '..'.");
  }

  if (isRecursive || name === undefined) return targetAt(workspace, packagePath, label);
  if (name === "all" || name === "*") {
    const target = targetAt(workspace, packagePath, label);
    return "code" in target ? target : { kind: "package", path: packagePath };
  }
  // By convention, the `bzl_library` called `defs` holds `defs.bzl`.
  const fileName = isStarlarkFile(name) ? name : `${name}.bzl`;
  return targetAt(workspace, childOf(packagePath, fileName), label);
}

function targetAt(workspace: OpenWorkspace, path: string, input: string): NamedPlace | Problem {
  const file = join(workspace.root, path);
  if (workspace.listedFiles?.includes(path) || isFile(file)) {
    if (isStarlarkFile(path)) return { kind: "file", path };
    return badInput(
      `${input} is not a .bzl or .scl file`,
      "Name a Starlark module, a folder or a label.",
    );
  }
  if (isDirectory(file)) return { kind: "folder", path };
  const siblings = listDirectory(dirname(file)).map(({ name }) => name);
  if (siblings.includes(basename(file))) {
    return badInput(
      `${input} is a broken symbolic link, a loop of links or a special file`,
      "Name a regular file.",
    );
  }
  return badInput(`${input} does not exist`, didYouMean(basename(file), siblings));
}

/** The way from `root`, a real path, to `file`, which may lead through a link to the workspace. */
function pathWithin(root: string, file: string): string | undefined {
  // This spares most inputs the slower `relative`.
  if (file.startsWith(root + sep)) return file.slice(root.length + 1).replaceAll(sep, "/");

  const steps = relative(root, file).split(sep);
  const [first = ""] = steps;
  const isOnOtherDrive = isAbsolute(first) || first.endsWith(":");
  if (first !== ".." && !isOnOtherDrive) return steps.join("/");

  const real = realPath(file);
  if (real !== undefined && real !== file) return pathWithin(root, real);

  // A file that does not exist has no real path, but its folder may.
  const folder = dirname(file) === file ? undefined : pathWithin(root, dirname(file));
  return folder === undefined ? undefined : childOf(folder, basename(file));
}

function badInput(message: string, hint: string | undefined): Problem {
  return { code: "bad-input", severity: "error", message, hint };
}
