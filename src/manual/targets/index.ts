/** Documents the flags, toolchain types, constraints and platforms of a workspace's BUILD files. */

import { remembered } from "../../base/memo.ts";
import { parentOf } from "../../base/paths.ts";
import { formatPosition } from "../../base/position.ts";
import { ProblemError } from "../../base/problem.ts";
import type { BzlModule } from "../../bazel/bzl-module.ts";
import type { Doc, DocModule, DocPackage, DocTarget } from "../../model/documentation.ts";
import { inPathOrder } from "../../model/module-path.ts";
import { withoutDefaults } from "../../model/without-defaults.ts";
import { fromBytes, Thread } from "../../starlark/index.ts";
import { textOf } from "../build-files/attributes.ts";
import { BuildFiles, type BuildOptions, type EvaluatedPackage } from "../build-files/index.ts";
import type { DeclaredTarget } from "../build-files/recorder.ts";
import { scanWorkspace, type WorkspaceScan } from "../scan/index.ts";
import { actualOf, type ChosenTarget, TargetChooser } from "./choose.ts";
import { factsOf, kindOf, labelText, TARGET_CALL } from "./facts.ts";
import { GuideTexts } from "./guides.ts";
import { publicBuildFiles, type Scope } from "./scope.ts";
import { positionOf, TextsInCode, textInAttribute } from "./texts.ts";
import { Users } from "./users.ts";

export interface TargetOptions extends BuildOptions {
  readonly scope: Scope;
  readonly modules: readonly DocModule[];
  /** The module behind each of those, by its path. */
  readonly evaluated: ReadonlyMap<string, BzlModule>;
  /** Is told why a package may lack targets. */
  readonly explain?: ((text: string) => void) | undefined;
}

const INTEREST = { calls: TARGET_CALL, directCalls: /\balias\s*\(/ };

/** Undefined if the scope takes in no packages, which is not the same as finding none. */
export async function documentPackages(options: TargetOptions): Promise<DocPackage[] | undefined> {
  const scan = await scanWorkspace(options.workspace);
  const files = await publicBuildFiles(options.workspace, scan, options.scope);
  if (!files) return undefined;

  const buildFiles = new BuildFiles(options, scan, INTEREST);
  const chooser = new TargetChooser(buildFiles);
  const found = files
    .filter((file) => buildFiles.mayMatter(file))
    .map((file) => buildFiles.evaluate(file))
    .map((evaluated) => ({ evaluated, chosen: chooser.choose(evaluated) }));

  const describer = new Describer(
    found.flatMap(({ chosen }) => chosen),
    scan,
    options,
  );
  const packages = found.flatMap(({ evaluated, chosen }): DocPackage[] => {
    const gaps = gapsOf(evaluated);
    for (const gap of gaps)
      options.explain?.(`${evaluated.file.path} may have more targets: ${gap}`);
    if (chosen.length === 0 && gaps.length === 0) return [];

    const path = parentOf(evaluated.file.path);
    const label = `${options.workspace.name ? `@${options.workspace.name}` : ""}//${path}`;
    const targets = chosen.map((target) => describer.describe(target, path));
    return [{ path, label, file: evaluated.file.path, targets, partial: gaps.length > 0 }];
  });
  return withoutDefaults(packages.sort(inPathOrder));
}

function gapsOf({ failures, unnamed }: EvaluatedPackage): string[] {
  const faults = failures.map(({ problem: { position, message } }) =>
    position ? `${formatPosition(position)}: ${message}` : message,
  );
  const hasUnnamed = unnamed.some((target) => kindOf(target) !== undefined);
  return hasUnnamed ? [...faults, "the name of one could not be computed"] : faults;
}

/** What describing one target needs to know of all the others. */
class Describer {
  private readonly settingTexts: TextsInCode;
  private readonly allTexts: TextsInCode;
  private readonly namesakes = new Map<string, ChosenTarget[]>();
  private readonly listed: ReadonlySet<DeclaredTarget>;
  private guides: GuideTexts | undefined;
  private users: Users | undefined;

  constructor(
    all: readonly ChosenTarget[],
    private readonly scan: WorkspaceScan,
    private readonly options: TargetOptions,
  ) {
    const declarations = (targets: readonly ChosenTarget[]) => [
      ...new Set(targets.flatMap(({ declared, actual }) => [declared, actual])),
    ];
    this.listed = new Set(all.map(({ declared }) => declared));
    this.settingTexts = new TextsInCode(declarations(all.filter(isSetting)));
    this.allTexts = new TextsInCode(declarations(all));
    for (const each of all)
      remembered(this.namesakes, each.declared.label.name, () => []).push(each);
  }

  describe(target: ChosenTarget, folder: string): DocTarget {
    const { declared, actual, kind } = target;
    this.users ??= new Users(this.options.modules, this.options.evaluated);
    const hasUsers = isSetting(target) || kind === "toolchainType";
    const usedBy = hasUsers
      ? this.users.of([declared.label, actualOf(actual) ?? actual.label])
      : [];
    return {
      name: fromBytes(declared.label.name),
      kind,
      label: labelText(declared.label),
      doc: withDeprecation(this.docOf(target, folder), target),
      position: positionOf(declared),
      aliasOf: declared !== actual && this.listed.has(actual) ? labelText(actual.label) : undefined,
      ...this.withinLimits(() => factsOf(actual, kind)),
      ...(usedBy.length > 0 && { usedBy }),
    };
  }

  /** What was written for users comes before a comment, which may be a note for maintainers. */
  private docOf(target: ChosenTarget, folder: string): Doc | undefined {
    const { declared, actual } = target;
    const { name } = declared.label;
    const texts = isSetting(target) ? this.settingTexts : this.allTexts;
    this.guides ??= new GuideTexts(this.scan);
    return (
      textInAttribute(actual) ??
      this.guides.find(folder, fromBytes(name), this.namesakes.get(name)?.length === 1) ??
      texts.comment(declared) ??
      texts.comment(actual) ??
      (isSetting(target) ? texts.docstring(actual) : undefined)
    );
  }

  /** A default may be too large or too deep to print, which costs only these facts. */
  private withinLimits<T>(work: () => T): T | undefined {
    try {
      return new Thread(this.options.limits).run(work);
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }
}

function isSetting({ kind }: ChosenTarget): boolean {
  return kind === "flag" || kind === "setting";
}

function withDeprecation(doc: Doc | undefined, { declared }: ChosenTarget): Doc | undefined {
  const markdown = textOf(declared.attributes.get("deprecation"));
  return markdown ? { markdown: "", deprecated: { markdown }, ...doc } : doc;
}
