/**
 * Bazel's minimal version selection. It reads every version that anyone asks for, and then gives
 * each module the highest version asked of it within its compatibility level.
 */
import { remembered } from "../../base/memo.ts";
import type { Dependency, ModuleFile } from "../module-file.ts";
import { compareVersions, nearestAllowed } from "./versions.ts";

export interface SelectionInput {
  readonly root: ModuleFile;
  /** Further lower bounds, which bring in no module by themselves. */
  readonly floors: readonly Dependency[];
  /** False for a Bazel in which `compatibility_level` has no effect. */
  readonly usesCompatibilityLevels: boolean;
  /** Whether a module comes from outside any registry, and so has no version. */
  isUnversioned(name: string): boolean;
  /** Gives the MODULE.bazel of one version, or undefined if it cannot be had. */
  read(name: string, version: string): Promise<ModuleFile | undefined>;
}

export interface Selection {
  /** The versions of each module in the final graph, lowest first. */
  readonly versions: ReadonlyMap<string, readonly string[]>;
  /**
   * The modules that are needed at several compatibility levels without the root's consent, which
   * Bazel refuses.
   */
  readonly conflicts: readonly string[];
}

/** The MODULE.bazel of each version of one module that was asked for. */
type FilesByVersion = Map<string, ModuleFile | undefined>;

/** By the module's name. */
type Discovered = Map<string, FilesByVersion>;

export async function selectVersions(input: SelectionInput): Promise<Selection> {
  const { root } = input;
  const discovered = await discover(input);

  // Only what the selected versions need is in the final graph. The loop visits what it adds.
  const versions = new Map<string, string[]>();
  const files = [root];
  for (const file of files) {
    for (const dependency of file.dependencies) {
      const { name, repoName } = dependency;
      if (repoName === undefined || name === root.name) continue;

      const version = select(input, discovered, dependency);
      const known = versions.get(name) ?? [];
      if (known.includes(version)) continue;
      versions.set(name, [...known, version].sort(compareVersions));

      const next = discovered.get(name)?.get(version);
      if (next) files.push(next);
    }
  }

  const conflicts = [...versions.keys()].filter((name) => {
    // The level of a version that could not be read is not known to differ.
    const read = versions.get(name)?.filter((version) => discovered.get(name)?.get(version)) ?? [];
    return read.length > 1 && root.overrides.get(name)?.kind !== "multiple";
  });
  return { versions, conflicts };
}

/** Reads the graph in rounds, with all the requests of a round under way at once. */
async function discover(input: SelectionInput): Promise<Discovered> {
  const discovered: Discovered = new Map();

  /** Reads one version if it is new, and gives its own dependencies. */
  async function visit(dependency: Dependency): Promise<readonly Dependency[]> {
    const { name } = dependency;
    if (name === input.root.name) return [];

    const version = requestedVersion(input, dependency);
    const files = remembered(discovered, name, (): FilesByVersion => new Map());
    if (files.has(version)) return [];

    // Noted before the wait, so that nobody else in this round asks for it.
    files.set(version, undefined);
    const file = await input.read(name, version);
    files.set(version, file);
    return file?.dependencies ?? [];
  }

  // A mere lower bound waits until something needs its module.
  const isDue = ({ name, repoName }: Dependency): boolean =>
    repoName !== undefined || discovered.has(name);

  let waiting = [...input.root.dependencies, ...input.floors];
  while (waiting.some(isDue)) {
    const due = waiting.filter(isDue);
    const later = waiting.filter((dependency) => !isDue(dependency));
    const found = await Promise.all(due.map(visit));
    waiting = [...later, ...found.flat()];
  }
  return discovered;
}

/** The version that a `bazel_dep` asks for once the root's overrides are applied. */
function requestedVersion(input: SelectionInput, { name, version }: Dependency): string {
  if (input.isUnversioned(name)) return "";

  const override = input.root.overrides.get(name);
  const isPinned = override?.kind === "single" && override.version !== "";
  return isPinned ? override.version : version;
}

/** The version that one `bazel_dep` gets. */
function select(input: SelectionInput, discovered: Discovered, dependency: Dependency): string {
  const asked = requestedVersion(input, dependency);
  const override = input.root.overrides.get(dependency.name);
  if (override?.kind === "multiple" && asked !== "") {
    return nearestAllowed(override.versions, asked);
  }

  const files: FilesByVersion = discovered.get(dependency.name) ?? new Map();
  const lowestLevel = files.get(asked)?.compatibilityLevel ?? 0;
  const highestLevel = Math.max(lowestLevel, dependency.maxCompatibilityLevel);

  let selected = asked;
  for (const [version, file] of files) {
    if (!file) continue;
    const level = file.compatibilityLevel;
    const isCompatible =
      !input.usesCompatibilityLevels || (level >= lowestLevel && level <= highestLevel);
    if (isCompatible && compareVersions(version, selected) >= 0) selected = version;
  }
  return selected;
}
