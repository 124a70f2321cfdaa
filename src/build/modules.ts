/**
 * Documents the workspace's own files and the Bazel modules nested in it. Each Bazel module is
 * evaluated by itself and becomes one part of the model. All parts are then ranked together, since
 * one module's README may speak of another.
 */
import { join, relative, sep } from "node:path";
import { childOf, isBelow } from "../base/paths.ts";
import { ProblemError } from "../base/problem.ts";
import { isDirectory, isRepositoryRoot, isWithin, listDirectory, realPath } from "../host/disk.ts";
import type { Documentation } from "../model/documentation.ts";
import { isPathInput } from "../settings/root.ts";
import { NOT_PUBLIC } from "../workspace/discover.ts";
import type { ChosenFile, OpenWorkspace } from "../workspace/index.ts";
import { type Additions, findAdditions, NO_ADDITIONS, reportSkipped } from "./additions.ts";
import { choose, type Opened } from "./evaluate.ts";
import { evaluateNested } from "./nested.ts";
import { evaluatePart, type Part, type PartFile, type Run } from "./part.ts";
import { reportProblems } from "./part-problems.ts";
import { rankParts } from "./ranking.ts";

export interface Evaluated {
  readonly parts: Documentation[];
  /** The paths of the modules that no input stands for, and that only evidence brought in. */
  readonly added: ReadonlySet<string>;
}

/** What the inputs stand for. */
interface Asked {
  readonly files: readonly ChosenFile[];
  /** The folders of nested modules. */
  readonly modules: ReadonlySet<string>;
  /** The inputs that are folders. */
  readonly folders: readonly string[];
}

export async function evaluateModules(opened: Opened, run: Run): Promise<Evaluated> {
  const { workspace } = opened;
  const asked = await readInputs(workspace, run);
  const { folders } = asked;
  const additions = folders.length > 0 ? await findAdditions(opened, folders, run) : NO_ADDITIONS;

  let parts: Part[] = [];
  if (asked.files.length > 0 || asked.modules.size === 0) {
    parts.push(await evaluatePart(opened, additions.completeFiles("", asked.files), run));
  }
  parts.push(...(await nestedParts(workspace, asked, additions, run)));

  const input = { workspace, namedFolders: folders, stardoc: additions.stardoc };
  parts = await rankParts(parts, input, run);
  for (const part of parts) {
    reportProblems(part, part.folder !== "" && !asked.modules.has(part.folder), run.reporter);
  }

  const added = parts.flatMap(({ files }) => files.filter((file) => file.added));
  return {
    parts: parts.map(({ documentation }) => documentation),
    added: new Set(added.map(({ path }) => path)),
  };
}

/** Documents and ranks some files of a dependency, to which nothing is added. */
export async function evaluateRanked(
  opened: Opened,
  files: readonly ChosenFile[],
  run: Run,
): Promise<Documentation> {
  const evaluated = await evaluatePart(opened, files, run);
  const input = { workspace: opened.workspace, namedFolders: [], stardoc: new Map() };
  const [part = evaluated] = await rankParts([evaluated], input, run);
  reportProblems(part, false, run.reporter);
  return part.documentation;
}

async function readInputs(workspace: OpenWorkspace, { settings, reporter }: Run): Promise<Asked> {
  const { root } = workspace;
  const own: string[] = [];
  const folders: string[] = [];
  const modules = new Set<string>();
  for (const input of settings.inputs.length > 0 ? settings.inputs : [root]) {
    const folder = folderOf(workspace, input);
    if (folder !== undefined) folders.push(folder);
    if (folder && isRepositoryRoot(join(root, folder))) modules.add(folder);
    else own.push(input);
  }
  const choice = { ...settings, inputs: own };
  const files = own.length > 0 ? await choose(workspace, choice, reporter.report) : [];

  // A folder with no files of its own, such as a monorepo's root, stands for the modules in it.
  const isBare = (folder: string): boolean =>
    !modules.has(folder) && !files.some(({ path }) => isBelow(folder, path));
  const bare = settings.include.length === 0 ? folders.filter(isBare) : [];
  for (const module of bare.flatMap((folder) => modulesBelow(root, folder))) modules.add(module);
  return { files, modules, folders };
}

/** The path from the root, if the input is a folder of the workspace. */
function folderOf({ root, listedFiles }: OpenWorkspace, input: string): string | undefined {
  if (listedFiles || input.endsWith(".bzl") || input.startsWith("//")) return undefined;
  const folder = realPath(isPathInput(input) ? input : join(root, input));
  if (folder === undefined || !isWithin(root, folder) || !isDirectory(folder)) return undefined;
  return relative(root, folder).replaceAll(sep, "/");
}

/** The outermost modules below a folder, except those among its tests and examples. */
function modulesBelow(root: string, folder: string): string[] {
  return listDirectory(join(root, folder)).flatMap((entry) => {
    const isHidden = entry.name.startsWith(".") || entry.name === "node_modules";
    if (!entry.isDirectory() || isHidden) return [];

    const path = childOf(folder, entry.name);
    if (isRepositoryRoot(join(root, path))) return path;
    return NOT_PUBLIC.test(entry.name) ? [] : modulesBelow(root, path);
  });
}

async function nestedParts(
  workspace: OpenWorkspace,
  asked: Asked,
  additions: Additions,
  run: Run,
): Promise<Part[]> {
  const unasked = additions.nested.filter(({ folder }) => {
    return !asked.modules.has(folder) && additions.isInScope(folder);
  });
  const real = unasked.filter(({ objection }) => !objection).map(({ folder }) => folder);
  const skipped = unasked.filter(({ objection }) => objection);
  const neighbours = neighboursIn(workspace, additions);

  const parts: Part[] = [];
  for (const folder of [...asked.modules, ...real].sort()) {
    const added = !asked.modules.has(folder);
    const completeFiles = (files: readonly PartFile[]): PartFile[] =>
      additions.completeFiles(folder, files);
    try {
      const input = { folder, added, neighbours, completeFiles };
      const part = await evaluateNested(workspace.root, input, run);
      if (added && isEmpty(part)) skipped.push({ folder, objection: "It has nothing to show." });
      else parts.push(part);
    } catch (error) {
      if (!added || !(error instanceof ProblemError)) throw error;
      skipped.push({ folder, objection: `It cannot be read: ${error.message}.` });
    }
  }
  reportSkipped(skipped, run.reporter);
  return parts;
}

function isEmpty({ documentation: { modules, packages = [] }, problems }: Part): boolean {
  const hasFailed = problems.some(({ severity }) => severity === "error");
  return modules.length === 0 && packages.length === 0 && !hasFailed;
}

/** The modules of one repository are developed together, so each loads the others from there. */
function neighboursIn(
  { root, moduleFile }: OpenWorkspace,
  { nested }: Additions,
): Map<string, string> {
  const neighbours = new Map<string, string>();
  for (const { name, folder, objection } of nested) {
    if (name && !objection) neighbours.set(name, join(root, folder));
  }
  if (moduleFile?.name) neighbours.set(moduleFile.name, root);
  return neighbours;
}
