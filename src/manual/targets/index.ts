/** Documents the flags, toolchain types, constraints and platforms of a workspace's BUILD files. */
import { parentOf } from "../../base/paths.ts";
import type { Reporter } from "../../base/reporter.ts";
import type { BzlModule } from "../../bazel/bzl-module.ts";
import type { DocModule, DocPackage, DocTarget } from "../../model/documentation.ts";
import { inPathOrder } from "../../model/module-path.ts";
import { withoutDefaults } from "../../model/without-defaults.ts";
import { BuildFiles, type BuildOptions } from "../build-files/index.ts";
import { scanWorkspace, type WorkspaceScan } from "../scan/index.ts";
import { type ChosenPackage, type ChosenTarget, TargetChooser } from "./choose.ts";
import { Describer } from "./describe.ts";
import { TARGET_CALL } from "./facts.ts";
import { GuideTexts } from "./guides.ts";
import { publicBuildFiles, type Scope } from "./scope.ts";
import { Users } from "./users.ts";

export interface TargetOptions extends BuildOptions {
  readonly scope: Scope;
  readonly modules: readonly DocModule[];
  /** The module behind each of those, by its path. */
  readonly evaluated: ReadonlyMap<string, BzlModule>;
  /** Is told which packages may lack targets, and why. */
  readonly reporter: Pick<Reporter, "note" | "explain">;
}

/** Macros make aliases of all sorts of things, so only those of a BUILD file are worth a run. */
const INTEREST = { calls: TARGET_CALL, directCalls: /\balias\s*\(/ };

/** Undefined if the scope takes in no packages, which is not the same as finding none. */
export async function documentPackages(options: TargetOptions): Promise<DocPackage[] | undefined> {
  const scan = await scanWorkspace(options.workspace);
  const files = await publicBuildFiles(options.workspace, scan, options.scope);
  if (!files) return undefined;

  const buildFiles = new BuildFiles(options, scan, INTEREST);
  const chooser = new TargetChooser(buildFiles);
  const chosen = files
    .filter((file) => buildFiles.mayMatter(file))
    .map((file) => chooser.choose(buildFiles.evaluate(file)))
    .filter(({ targets, gaps }) => targets.length > 0 || gaps.length > 0);
  tellOfGaps(chosen, options.reporter);

  const describe = describerFor(chosen, scan, options);
  const repository = options.workspace.name ? `@${options.workspace.name}` : "";
  const packages = chosen.map(({ file, targets, gaps }): DocPackage => {
    const path = parentOf(file);
    const label = `${repository}//${path}`;
    return { path, label, file, targets: targets.map(describe), partial: gaps.length > 0 };
  });
  return withoutDefaults(packages.sort(inPathOrder));
}

/** Guides and rules are searched only once there is a target to describe. */
function describerFor(
  chosen: readonly ChosenPackage[],
  scan: WorkspaceScan,
  { modules, evaluated, limits }: TargetOptions,
): (target: ChosenTarget) => DocTarget {
  let describer: Describer | undefined;
  return (target) => {
    describer ??= new Describer(
      chosen.flatMap(({ targets }) => targets),
      { guides: new GuideTexts(scan), users: new Users(modules, evaluated), limits },
    );
    return describer.describe(target);
  };
}

function tellOfGaps(chosen: readonly ChosenPackage[], reporter: TargetOptions["reporter"]): void {
  const partial = chosen.filter(({ gaps }) => gaps.length > 0);
  for (const { file, gaps } of partial) {
    for (const gap of gaps) reporter.explain?.(`${file} may have more targets: ${gap}`);
  }
  if (partial.length === 0) return;

  const subject = partial.length === 1 ? partial[0]?.file : `${partial.length} BUILD files`;
  reporter.note?.(`${subject} may have more targets than were found. --verbose says why.`);
}
