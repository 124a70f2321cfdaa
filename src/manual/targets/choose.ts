/** Picks from a package's targets those that users of the rule set refer to. */
import { remembered } from "../../base/memo.ts";
import type { Label } from "../../bazel/label.ts";
import type { TargetKind } from "../../model/documentation.ts";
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

export class TargetChooser {
  private readonly byName = new Map<EvaluatedPackage, Map<string, DeclaredTarget>>();

  constructor(private readonly buildFiles: BuildFiles) {}

  choose(evaluated: EvaluatedPackage): ChosenTarget[] {
    return [...this.targetsOf(evaluated).values()].flatMap((declared) => {
      if (isInternal(declared)) return [];
      const isVisible = isPublic(declared, evaluated);
      if (isAlias(declared) && !isVisible) return [];

      const actual = this.followAliases(declared);
      const kind = actual && (isAlias(actual) ? kindOfForeign(actual) : kindOf(actual));
      // The command line sets a flag, and rules ask for a toolchain type, whatever its visibility.
      const isOffered = isVisible || kind === "flag" || kind === "toolchainType";
      return actual && kind && isOffered ? { declared, actual, kind } : [];
    });
  }

  /**
   * A chain that leaves the workspace ends at its last alias. Undefined if it goes through a
   * `select` or runs in a circle.
   */
  private followAliases(start: DeclaredTarget): DeclaredTarget | undefined {
    const seen = new Set<DeclaredTarget>();
    let target: DeclaredTarget | undefined = start;
    while (target && isAlias(target)) {
      if (seen.has(target)) return undefined;
      seen.add(target);
      const label = actualOf(target);
      if (label && label.repository !== start.label.repository) return target;
      target = label && this.targetAt(label);
    }
    return target;
  }

  private targetAt(label: Label): DeclaredTarget | undefined {
    const { buildFiles } = this;
    const file = buildFiles.fileOf(label);
    if (!file || !buildFiles.mayMatter(file)) return undefined;
    return this.targetsOf(buildFiles.evaluate(file)).get(label.name);
  }

  private targetsOf(evaluated: EvaluatedPackage): Map<string, DeclaredTarget> {
    return remembered(this.byName, evaluated, () => {
      return new Map(evaluated.targets.map((target) => [target.label.name, target]));
    });
  }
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
