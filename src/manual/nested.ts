/**
 * Tells the Bazel modules within a workspace that users depend on from examples, tests and tools.
 *
 * A module is real if neither its folder nor its name says otherwise, and something shows that it
 * is published: a name akin to the outer module's, a version, an entry for the registry in `.bcr/`,
 * or a `bazel_dep` on it in the outer module or a README.
 */
import { join } from "node:path";
import { childOf, parentOf } from "../base/paths.ts";
import { exists, isDirectory } from "../host/disk.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import { objectionToFolder } from "./rank/names.ts";
import type { ScannedFile, WorkspaceScan } from "./scan/index.ts";
import { callSkimmer } from "./scan/skim.ts";
import { isRealVersion } from "./version.ts";

export interface NestedModule {
  readonly folder: string;
  /** Absent if its MODULE.bazel gives none, or was not worth reading. */
  readonly name?: string;
  /** Why it is not documented unless the user names it. Absent for a real module. */
  readonly objection?: string;
}

const NOT_PUBLISHED =
  /(^|[_.-])(examples?|tests?|testing|e2e|internal|private|dev|benchmarks?)($|[_.-])/;

/** Of a git submodule, of what `bazel vendor` fetched, and of an entry in a registry. */
const SIGNS_OF_A_COPY = [".git", "../VENDOR.bazel", "source.json"];

const skimModule = callSkimmer("module");

/** Every folder below the root that has a MODULE.bazel, outer ones first. */
export function findNestedModules(workspace: OpenWorkspace, scan: WorkspaceScan): NestedModule[] {
  return scan.files
    .filter(({ path, root }) => root !== "" && path === `${root}/MODULE.bazel`)
    .map((file) => examine(file, workspace, scan));
}

function examine(file: ScannedFile, workspace: OpenWorkspace, scan: WorkspaceScan): NestedModule {
  const folder = parentOf(file.path);
  if (file.role === "example") return { folder, objection: "It is an example." };
  if (file.role === "test") return { folder, objection: "It is a test." };
  const objection = objectionToFolder(folder);
  if (objection) return { folder, objection };

  if (isCopy(join(workspace.root, folder))) {
    return { folder, objection: "It is a copy of another project." };
  }

  const header = skimModule(scan.text(file.path))[0]?.named;
  const name = header?.get("name");
  if (!name) return { folder, objection: "Its MODULE.bazel gives it no name." };
  if (NOT_PUBLISHED.test(withoutOuterName(name, workspace))) {
    return { folder, name, objection: `Its name, ${name}, suggests that it is not for users.` };
  }

  const isPublished =
    withoutOuterName(name, workspace) !== name ||
    isRealVersion(header?.get("version") ?? "") ||
    isDirectory(join(workspace.root, ".bcr", folder)) ||
    isDependedOn(name, folder, workspace, scan);
  if (isPublished) return { folder, name };
  return { folder, name, objection: "Nothing shows that it is published." };
}

function isCopy(directory: string): boolean {
  return SIGNS_OF_A_COPY.some((path) => exists(join(directory, path)));
}

/** What `rules_x_gazelle` adds to `rules_x`. Underscores vary, as in `rules_web_testing_go`. */
function withoutOuterName(name: string, { name: outerName }: OpenWorkspace): string {
  const letters = outerName?.match(/[a-z0-9]/gi);
  return letters ? name.replace(new RegExp(letters.join("[_.-]?"), "i"), "") : name;
}

function isDependedOn(
  name: string,
  folder: string,
  { moduleFile }: OpenWorkspace,
  scan: WorkspaceScan,
): boolean {
  if (moduleFile?.dependencies.some((each) => each.name === name && !each.isDev)) return true;

  const readmes = ["", folder].map((each) => scan.text(childOf(each, "README.md"))).join("\n");
  const advised = readmes.matchAll(/\bbazel_dep\(\s*name\s*=\s*"([^"]+)"/g);
  return [...advised].some((match) => match[1] === name);
}
