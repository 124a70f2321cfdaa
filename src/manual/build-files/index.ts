/**
 * Runs BUILD files for the few targets that documentation is about.
 *
 * The idea. Most of a BUILD file declares libraries and tests, through macros that are dear to load
 * and to run. So a caller says by a pattern which calls it is after, and only the statements that
 * may lead to one are run, together with the assignments. A file is loaded when a statement first
 * needs one of its names.
 *
 * The invariants. Nothing here throws for a fault in a user's file, or reports one. A statement that
 * fails costs the targets that it had yet to declare, and is handed back among the `failures`.
 *
 * An example, with a pattern that matches `build_setting_default`:
 *
 *     load("@rules_cc//cc:defs.bzl", "cc_library")
 *     load(":flags.bzl", "kiln_flags")
 *     HEATS = ["low", "high"]
 *     cc_library(name = "clay")
 *     kiln_flags(heats = HEATS)
 *
 * `HEATS` is assigned. `cc_library` comes from another repository and has no telling name, so it is
 * neither loaded nor called. `flags.bzl` is loaded, and as the text of `kiln_flags` matches, it runs.
 */
import { problemOf } from "../../base/failure.ts";
import { remembered } from "../../base/memo.ts";
import { childOf, parentOf } from "../../base/paths.ts";
import { BzlModule } from "../../bazel/bzl-module.ts";
import { fileLabel, type Label } from "../../bazel/label.ts";
import { fromBytes, Source, type StarlarkFunction } from "../../starlark/index.ts";
import type { ScannedFile, ScannedLoad, WorkspaceScan } from "../scan/index.ts";
import { Budget } from "./budget.ts";
import { globFiles } from "./glob.ts";
import { BuildLoader, type BuildOptions } from "./loader.ts";
import { Recorder } from "./recorder.ts";
import { Relevance } from "./relevance.ts";
import { type Failure, runBuildFile } from "./run.ts";

export type { BuildOptions };

export interface Interest {
  /** Matches the text of the calls that are wanted. */
  readonly calls: RegExp;
  /** Matches further calls, which are wanted only where a BUILD file itself has them. */
  readonly directCalls?: RegExp;
}

export interface EvaluatedPackage extends Pick<Recorder, "targets" | "unnamed" | "defaults"> {
  readonly file: ScannedFile;
  readonly failures: readonly Failure[];
}

export class BuildFiles {
  readonly loader: BuildLoader;
  private readonly relevance: Relevance;
  private readonly evaluated = new Map<ScannedFile, EvaluatedPackage>();
  private readonly verdicts = new Map<ScannedFile, boolean>();
  private readonly budget: Budget;

  constructor(
    private readonly options: BuildOptions,
    private readonly scan: WorkspaceScan,
    private readonly interest: Interest,
  ) {
    this.loader = new BuildLoader(options, scan);
    this.budget = new Budget(this.loader.limits);
    this.relevance = new Relevance(interest.calls);
  }

  /** A look at the text and at the macros that it loads, which saves parsing most files. */
  mayMatter(file: ScannedFile): boolean {
    return remembered(this.verdicts, file, () => {
      if (this.isWanted(this.scan.text(file.path))) return true;
      return this.scan.loadsOf(file).some((load) => this.mayLoadDeclarer(load));
    });
  }

  evaluate(file: ScannedFile): EvaluatedPackage {
    return remembered(this.evaluated, file, () => this.run(file));
  }

  /** The BUILD file of a label's package, if that is within the workspace. */
  fileOf({ repository, packageName }: Label): ScannedFile | undefined {
    const root = this.loader.folderOf(repository);
    if (root === undefined) return undefined;
    const folder = childOf(root, fromBytes(packageName));
    const named = (name: string): ScannedFile | undefined => this.scan.file(childOf(folder, name));
    return named("BUILD.bazel") ?? named("BUILD");
  }

  private isWanted(text: string): boolean {
    const { calls, directCalls } = this.interest;
    return calls.test(text) || (directCalls?.test(text) ?? false);
  }

  private mayLoadDeclarer({ path, symbols }: ScannedLoad): boolean {
    const names = [...symbols.values()];
    if (names.some((name) => this.relevance.isTellingName(name))) return true;

    const file = path === undefined ? undefined : this.scan.file(path);
    if (!file) return false;
    const module = this.load(file);
    if (!module) return this.isWanted(this.scan.text(file.path));
    return names.some((name) => this.relevance.mayDeclare(module.get(name)));
  }

  private load({ path, root }: ScannedFile): BzlModule | undefined {
    try {
      const loaded = this.loader.load(this.loader.repositoryAt(root), pathWithin(root, path));
      return loaded instanceof BzlModule ? loaded : undefined;
    } catch {
      // The statement that needs the file will meet the same fault, and keep it.
      return undefined;
    }
  }

  private run(file: ScannedFile): EvaluatedPackage {
    const { loader, relevance } = this;
    const { workspace } = this.options;
    const path = pathWithin(file.root, file.path);
    const label = fileLabel(workspace, loader.repositoryAt(file.root), parentOf(path), path);
    const recorder = new Recorder({
      label,
      isOpaque: (macro) => this.isOpaque(macro),
      glob: (include, exclude) => globFiles(workspace, parentOf(file.path), include, exclude),
    });

    this.budget.startFile();

    let failures: Failure[];
    try {
      failures = runBuildFile(new Source(this.scan.text(file.path), file.path), {
        label,
        loader,
        recorder,
        budget: this.budget,
        isWanted: (text) => this.isWanted(text),
        textOf: ({ label }) => {
          const loaded = this.scan.pathOf(fromBytes(label.value), file);
          return loaded === undefined ? undefined : this.scan.text(loaded);
        },
        isTellingName: (name) => relevance.isTellingName(name),
        mayDeclare: (value) => relevance.mayDeclare(value),
      });
    } catch (error) {
      failures = [{ problem: problemOf(error), offset: 0, text: this.scan.text(file.path) }];
    }

    const { targets, unnamed, defaults } = recorder;
    return { file, targets, unnamed, defaults, failures };
  }

  /** Another repository's macro is run only to find the targets of interest within it. */
  private isOpaque(macro: StarlarkFunction): boolean {
    const { module } = macro;
    if (!(module instanceof BzlModule)) return false;
    if (this.loader.folderOf(module.label.repository) !== undefined) return false;
    const name = macro.name.replace(/^_+/, "");
    return this.relevance.isTellingName(name) || !this.relevance.mayDeclare(macro);
  }
}

function pathWithin(root: string, path: string): string {
  return root === "" ? path : path.slice(root.length + 1);
}
