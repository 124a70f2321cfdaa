/**
 * From settings to a model. It opens the workspace, evaluates its modules, reads stored models and
 * adds dependencies. Each of these gives parts, which are then merged.
 */
import { join } from "node:path";
import type { Problem, Report } from "../base/problem.ts";
import type { Job, Reporter } from "../base/reporter.ts";
import { ParseCache } from "../extract/index.ts";
import { realPath } from "../host/disk.ts";
import type { Documentation } from "../model/documentation.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import { isPathInput, isStoredModel, workspaceRoot } from "../settings/root.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import type { DocumentedDependency } from "./dependencies/index.ts";
import { splitInputs } from "./dependencies/inputs.ts";
import { open } from "./evaluate.ts";
import { mergeParts } from "./merge.ts";
import { evaluateModules } from "./modules.ts";
import type { Run } from "./part.ts";
import { withUsages } from "./usages.ts";

export interface Loaded {
  readonly documentation: Documentation;
  readonly workspace: OpenWorkspace;
  /** The workspace's real, absolute path. */
  readonly root: string;
  /** Those among them that no input stands for, and that only evidence brought in. */
  readonly added?: ReadonlySet<string>;
  /**
   * The absolute paths of the inputs that output could land on: stored models, and later guides and
   * images.
   */
  readonly filesRead: Set<string>;
  /** The dependencies that have pages. */
  readonly dependencies?: readonly DocumentedDependency[];
}

/** Some commands have further options that bear on the model. */
type LoadSettings = SourceSettings & { readonly deps?: boolean; readonly strict?: boolean };

export async function loadDocumentation(
  settings: LoadSettings,
  outer: Reporter & Partial<Pick<Job, "given">>,
  wanted: Run["evaluation"] = {},
): Promise<Loaded> {
  const problems: Problem[] = [];
  const report: Report = (problem) => {
    problems.push(problem);
    // Each part knows only its own symbols, so these wait until all are in.
    if (problem.code !== "unknown-symbol") outer.report(problem);
  };
  const reporter = { ...outer, report };
  const evaluation = {
    checkBodies: settings.strict,
    ...wanted,
    // Nested modules and BUILD files load much the same files as the workspace.
    cache: wanted.cache ?? new ParseCache(),
  };

  const opened = await open(workspaceRoot(settings), settings, reporter);
  const { workspace, bazelVersion } = opened;
  const { root } = workspace;

  const { own, named } = splitInputs(workspace, [...new Set(settings.inputs)].sort());
  const starlark = own.filter((input) => !isStoredModel(input));
  const stored = own
    .filter(isStoredModel)
    .map((input) => (isPathInput(input) ? input : join(root, input)));
  const readsWorkspace = settings.inputs.length === 0 || starlark.length > 0;

  const run = { settings: { ...settings, inputs: starlark }, reporter, evaluation };
  const evaluated = readsWorkspace ? await evaluateModules(opened, run) : undefined;
  let parts = await withUsages(evaluated?.parts ?? [], workspace, settings, evaluation);

  if (stored.length > 0) {
    const { readStoredModels } = await import("./stored.ts");
    parts.push(...(await readStoredModels(stored, settings.symbol, bazelVersion, report)));
  }

  let dependencies: readonly DocumentedDependency[] | undefined;
  if (settings.deps || named.length > 0) {
    const { addDependencies } = await import("./dependencies/index.ts");
    ({ parts, dependencies } = await addDependencies(parts, { ...run, opened, named, settings }));
  }

  const borrowedName = readsWorkspace ? undefined : nameOfParts(parts, stored.length > 0);
  const documentation = {
    name: borrowedName ?? workspace.name,
    bazelVersion: settings.bazelVersion ?? parts[0]?.bazelVersion ?? bazelVersion,
    ...mergeParts(parts, report),
  };
  unmatchedSymbols(problems, documentation).forEach(outer.report);
  if (documentation.modules.length === 0 && problems.length === 0) report(NO_MODULES);

  const added = evaluated?.added;
  const filesRead = new Set(stored.map((file) => realPath(file) ?? file));
  return { documentation, workspace, root, added, filesRead, dependencies };
}

const NO_MODULES: Problem = {
  code: "no-modules",
  severity: "warning",
  message: "found no public .bzl file to document",
  hint: "Files in private, test and example folders are left out, unless you name them or --include them.",
};

/** A run that reads no file of the workspace is named for its stored model or dependency. */
function nameOfParts(parts: readonly Documentation[], isStored: boolean): string | undefined {
  if (isStored) return parts[0]?.name;
  return parts.length === 1 ? parts[0]?.bazelModules?.[0]?.name : undefined;
}

/** The complaints about `--symbol` for the names that no part has. */
function unmatchedSymbols(problems: readonly Problem[], { modules }: Documentation): Problem[] {
  const isDocumented = (wanted: string | undefined): boolean =>
    modules.some(({ symbols }) => symbols.some(({ name }) => name === wanted));
  return problems.filter(
    ({ code, subject }) => code === "unknown-symbol" && !isDocumented(subject),
  );
}
