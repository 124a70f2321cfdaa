/** Picks from a package's targets those that users of the rule set refer to. */
import { remembered } from "../../base/memo.ts";
import { formatPosition } from "../../base/position.ts";
import type { Label } from "../../bazel/label.ts";
import type { TargetKind } from "../../model/documentation.ts";
import { fromBytes } from "../../starlark/index.ts";
import { labelOf, labelsOf } from "../build-files/attributes.ts";
import type { BuildFiles, EvaluatedPackage } from "../build-files/index.ts";
import type { DeclaredTarget } from "../build-files/recorder.ts";
import { kindOf } from "./facts.ts";

export interface ChosenTarget {
  /** What users write. */
  readonly declared: DeclaredTarget;
  /** The same, or for an alias the target at the end of its chain. */
  readonly actual: DeclaredTarget;
  readonly kind: TargetKind;
}

export interface ChosenPackage {
  /** The BUILD file's path. */
  readonly file: string;
  readonly targets: readonly ChosenTarget[];
  /** The reasons why there may be more. */
  readonly gaps: readonly string[];
}

/** An alias leads to a target that may have been lost to a failure in its own package. */
const LOST = Symbol("lost");

export class TargetChooser {
  private readonly byName = new Map<EvaluatedPackage, Map<string, DeclaredTarget>>();

  constructor(private readonly buildFiles: BuildFiles) {}

  choose(evaluated: EvaluatedPackage): ChosenPackage {
    const targets: ChosenTarget[] = [];
    const gaps = gapsOf(evaluated);
    for (const declared of this.targetsOf(evaluated).values()) {
      const isVisible = isPublic(declared, evaluated);
      if (isInternal(declared) || (isAlias(declared) && !isVisible)) continue;

      const actual = this.followAliases(declared);
      if (actual === LOST) {
        gaps.push(
          `the alias ${fromBytes(declared.label.name)} leads into a package that is partial`,
        );
        continue;
      }
      const kind = actual && (isAlias(actual) ? kindOfForeign(actual) : kindOf(actual));
      // The command line sets a flag, and rules ask for a toolchain type, whatever its visibility.
      const isOffered = isVisible || kind === "flag" || kind === "toolchainType";
      if (actual && kind && isOffered) targets.push({ declared, actual, kind });
    }
    return { file: evaluated.file.path, targets, gaps };
  }

  /**
   * A chain that leaves the repository ends at its last alias. Undefined if it goes through a
   * `select`, runs in a circle or ends at nothing of interest.
   */
  private followAliases(start: DeclaredTarget): DeclaredTarget | typeof LOST | undefined {
    const seen = new Set<DeclaredTarget>();
    let target: DeclaredTarget | typeof LOST | undefined = start;
    while (target && target !== LOST && isAlias(target)) {
      if (seen.has(target)) return undefined;
      seen.add(target);

      const label = actualOf(target);
      if (label && label.repository !== start.label.repository) return target;
      target = label && this.targetAt(label);
    }
    return target;
  }

  private targetAt(label: Label): DeclaredTarget | typeof LOST | undefined {
    const { buildFiles } = this;
    const file = buildFiles.fileOf(label);
    if (!file || !buildFiles.mayMatter(file)) return undefined;

    const evaluated = buildFiles.evaluate(file);
    const found = this.targetsOf(evaluated).get(label.name);
    return found ?? (evaluated.failures.length > 0 ? LOST : undefined);
  }

  private targetsOf(evaluated: EvaluatedPackage): Map<string, DeclaredTarget> {
    return remembered(this.byName, evaluated, () => {
      return new Map(evaluated.targets.map((target) => [target.label.name, target]));
    });
  }
}

function gapsOf({ failures, unnamed }: EvaluatedPackage): string[] {
  const faults = failures.map(({ problem: { position, message } }) =>
    position ? `${formatPosition(position)}: ${message}` : message,
  );
  const hasUnnamed = unnamed.some((target) => kindOf(target) !== undefined);
  return hasUnnamed ? [...faults, "the name of one could not be computed"] : faults;
}

function isAlias({ kind, rule }: DeclaredTarget): boolean {
  return kind === "alias" && !rule;
}

export function actualOf(alias: DeclaredTarget): Label | undefined {
  return isAlias(alias) ? labelOf(alias.attributes.get("actual"), alias) : undefined;
}

/** Only its name tells what a target of another repository is, and only for a toolchain type. */
function kindOfForeign(alias: DeclaredTarget): TargetKind | undefined {
  return actualOf(alias)?.name.endsWith("toolchain_type") ? "toolchainType" : undefined;
}

function isInternal({ label, attributes }: DeclaredTarget): boolean {
  return label.name.startsWith("_") || attributes.get("testonly") === true;
}

function isPublic(target: DeclaredTarget, { defaults }: EvaluatedPackage): boolean {
  const own = target.attributes.get("visibility") ?? null;
  const visibility = own ?? defaults.get("default_visibility");
  return labelsOf(visibility, target).some(
    ({ packageName, name }) => packageName === "visibility" && name === "public",
  );
}
