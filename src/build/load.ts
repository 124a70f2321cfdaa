/** From settings to a model: opens the workspace, evaluates its modules and reads stored models. */
import { join } from "node:path";
import type { Problem, Report } from "../base/problem.ts";
import type { Reporter } from "../base/reporter.ts";
import { realPath } from "../host/disk.ts";
import type { DocModule, Documentation } from "../model/documentation.ts";
import { inPathOrder } from "../model/module-path.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import { isPathInput, isStoredModel, workspaceRoot } from "../settings/root.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import { type Evaluation, open } from "./evaluate.ts";
import { evaluateModules } from "./modules.ts";

export interface Loaded {
  readonly documentation: Documentation;
  readonly workspace: OpenWorkspace;
  /** The workspace's real, absolute path. */
  readonly root: string;
  /** The paths of the modules that were evaluated, rather than read from a stored model. */
  readonly sources: readonly string[];
  /** The absolute paths of the inputs that output could land on: stored models, and later guides and images. */
  readonly filesRead: Set<string>;
}

export async function loadDocumentation(
  settings: SourceSettings,
  { report: tell, progress }: Reporter,
  evaluation: Evaluation = {},
): Promise<Loaded> {
  const problems: Problem[] = [];
  const report: Report = (problem) => {
    problems.push(problem);
    // Each part knows only its own symbols, so these wait until all are in.
    if (problem.code !== "unknown-symbol") tell(problem);
  };
  const opened = await open(workspaceRoot(settings), settings, { report, progress });
  const { workspace, bazelVersion } = opened;
  const { root } = workspace;
  const inputs = [...new Set(settings.inputs)].sort();
  const stored = inputs
    .filter(isStoredModel)
    .map((input) => (isPathInput(input) ? input : join(root, input)));
  const onlyStored = inputs.length > 0 && stored.length === inputs.length;

  const starlark = { ...settings, inputs: inputs.filter((input) => !isStoredModel(input)) };
  const parts = onlyStored
    ? []
    : await evaluateModules(opened, starlark, { report, progress }, evaluation);
  const sources = parts.flatMap(({ modules }) => modules.map(({ path }) => path));
  if (stored.length > 0) {
    const { readStoredModels } = await import("./stored.ts");
    parts.push(...(await readStoredModels(stored, settings.symbol, bazelVersion, report)));
  }
  const documentation = {
    name: (onlyStored ? parts[0]?.name : undefined) ?? workspace.name,
    bazelVersion: settings.bazelVersion ?? parts[0]?.bazelVersion ?? bazelVersion,
    modules: mergeModules(parts, report),
  };
  const found = settings.symbol.filter((name) =>
    documentation.modules.some(({ symbols }) => symbols.some((symbol) => symbol.name === name)),
  );
  for (const problem of problems.filter(({ code }) => code === "unknown-symbol")) {
    if (!found.some((name) => name === problem.subject)) tell(problem);
  }
  if (documentation.modules.length === 0 && problems.length === 0) {
    const hint =
      "Files in private, test and example folders are left out, unless you name them or --include them.";
    report({
      code: "no-modules",
      severity: "warning",
      message: "found no public .bzl file to document",
      hint,
    });
  }
  return {
    documentation,
    workspace,
    root,
    sources,
    filesRead: new Set(stored.map((file) => realPath(file) ?? file)),
  };
}

function mergeModules(parts: readonly Documentation[], report: Report): DocModule[] {
  const byPath = new Map<string, DocModule>();
  for (const module of parts.flatMap(({ modules }) => modules)) {
    if (byPath.has(module.path)) {
      const message = `two inputs describe ${module.path}`;
      report({
        code: "duplicate-module",
        severity: "error",
        message,
        hint: "Leave one of them out.",
      });
    } else {
      byPath.set(module.path, module);
    }
  }
  return [...byPath.values()].sort(inPathOrder);
}
