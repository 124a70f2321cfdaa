/** Evaluates the files of one Bazel module, and keeps what their ranking will need. */
import { extended } from "../base/objects.ts";
import type { Problem } from "../base/problem.ts";
import type { Reporter } from "../base/reporter.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import { TraitReader, type Traits } from "../manual/rank/traits.ts";
import { findVersion } from "../manual/version.ts";
import type { BazelModule, Documentation } from "../model/documentation.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import type { ChosenFile, OpenWorkspace } from "../workspace/index.ts";
import { type Evaluation, evaluateFiles, type Opened } from "./evaluate.ts";

/** What stays the same for all parts of a run. */
export interface Run {
  readonly settings: SourceSettings;
  readonly reporter: Reporter;
  readonly evaluation: Evaluation & {
    /** Add no nested module and no private file that the inputs do not stand for. */
    readonly askedOnly?: boolean;
  };
}

export interface PartFile extends ChosenFile {
  /** No input stands for it. We added it, so its faults must not fail the run. */
  readonly added?: boolean;
}

export interface Part {
  /** Where the Bazel module is; empty for the workspace's own. All paths below begin with it. */
  readonly folder: string;
  readonly documentation: Documentation;
  readonly files: readonly (PartFile & Traits)[];
  /** Not yet reported, since the ranking decides which of them matter. */
  readonly problems: readonly Problem[];
}

export async function evaluatePart(
  opened: Opened,
  files: readonly PartFile[],
  { settings, reporter, evaluation }: Run,
): Promise<Part> {
  const reader = new TraitReader(opened.workspace.moduleFile);
  const traits = new Map<string, Traits>();
  const onModule = (module: BzlModule): void => {
    // Traits serve only the ranking, for which Bazel's own formats have no use.
    if (evaluation.bazelViewOnly) return;
    traits.set(module.program.source.file, reader.read(module));
  };

  const problems: Problem[] = [];
  const collector: Reporter = { ...reporter, report: (problem) => problems.push(problem) };
  const watched = { ...evaluation, onModule };
  const documentation = await evaluateFiles(opened, files, settings, collector, watched);

  const bazelModule = await bazelModuleOf(opened.workspace, settings, evaluation);
  return {
    folder: "",
    documentation: { ...documentation, ...(bazelModule && { bazelModules: [bazelModule] }) },
    files: files.map((file) => extended(file, traits.get(file.path) ?? {})),
    problems,
  };
}

/** A name in WORKSPACE is nothing that `bazel_dep` could ask for. */
async function bazelModuleOf(
  { moduleFile, root }: OpenWorkspace,
  { moduleVersion }: SourceSettings,
  { ref }: Evaluation,
): Promise<BazelModule | undefined> {
  if (!moduleFile?.name) return undefined;

  const { name, version: declared } = moduleFile;
  const found = await findVersion({ name, declared, directory: root, ref });
  // The setting is about the working tree, and would be wrong for an earlier release.
  const version = ref === undefined ? (moduleVersion ?? found) : found;
  return { name, ...(version && { version }), folder: "" };
}
