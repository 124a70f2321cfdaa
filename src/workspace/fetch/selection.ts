/**
 * Bazel's minimal version selection: read every version that anyone asks for, then give each module the highest
 * version asked of it within its compatibility level.
 */
import type { Dependency, ModuleFile } from "../module-file.ts";
import { compareVersions, nearestAllowed } from "./versions.ts";

/** Gives the MODULE.bazel of one version, or undefined if it cannot be had. */
export type ReadModule = (name: string, version: string) => Promise<ModuleFile | undefined>;

export interface Selection {
  /** The versions of each module in the final graph, lowest first. */
  readonly versions: ReadonlyMap<string, readonly string[]>;
  /** Modules that are needed at several compatibility levels without the root's consent, which Bazel refuses. */
  readonly conflicts: readonly string[];
}

export interface SelectionInput {
  readonly root: ModuleFile;
  /** Further lower bounds, which bring in no module by themselves. */
  readonly floors: readonly Dependency[];
  /** Whether a module comes from outside any registry, and so has no version. */
  isUnversioned(name: string): boolean;
  readonly read: ReadModule;
}

/** Every version that was asked for, by module. */
type Discovered = Map<string, Map<string, ModuleFile | undefined>>;

export async function selectVersions(input: SelectionInput): Promise<Selection> {
  const discovered = await discover(input);
  const versions = new Map<string, string[]>();
  const files = [input.root];
  for (const file of files) {
    for (const dependency of file.dependencies) {
      if (dependency.repoName === undefined || dependency.name === input.root.name) continue;
      const version = select(input, discovered, dependency);
      const known = versions.get(dependency.name) ?? [];
      if (known.includes(version)) continue;
      versions.set(dependency.name, [...known, version].sort(compareVersions));
      const next = discovered.get(dependency.name)?.get(version);
      if (next) files.push(next);
    }
  }
  const conflicts = [...versions]
    .filter(([name, all]) => all.length > 1 && input.root.overrides.get(name)?.kind !== "multiple")
    .map(([name]) => name);
  return { versions, conflicts };
}

function requestedVersion(
  { root, isUnversioned }: SelectionInput,
  { name, version }: Dependency,
): string {
  if (isUnversioned(name)) return "";
  const override = root.overrides.get(name);
  return (override?.kind === "single" && override.version) || version;
}

async function discover(input: SelectionInput): Promise<Discovered> {
  const discovered: Discovered = new Map();
  let waiting = [...input.root.dependencies, ...input.floors];
  for (;;) {
    const isDue = ({ name, repoName }: Dependency): boolean =>
      repoName !== undefined || discovered.has(name);
    const due = waiting.filter(isDue);
    if (due.length === 0) return discovered;
    waiting = waiting.filter((dependency) => !isDue(dependency));
    const visits = due.map(async (dependency) => {
      const version = requestedVersion(input, dependency);
      const versions = discovered.get(dependency.name) ?? new Map<string, ModuleFile | undefined>();
      if (dependency.name === input.root.name || versions.has(version)) return [];
      discovered.set(dependency.name, versions.set(version, undefined));
      const file = await input.read(dependency.name, version);
      versions.set(version, file);
      return file?.dependencies ?? [];
    });
    waiting.push(...(await Promise.all(visits)).flat());
  }
}

function select(input: SelectionInput, discovered: Discovered, dependency: Dependency): string {
  const asked = requestedVersion(input, dependency);
  const override = input.root.overrides.get(dependency.name);
  if (override?.kind === "multiple" && asked !== "")
    return nearestAllowed(override.versions, asked);
  const all = [...(discovered.get(dependency.name) ?? [])];
  const lowest = all.find(([version]) => version === asked)?.[1]?.compatibilityLevel ?? 0;
  const highest = Math.max(lowest, dependency.maxCompatibilityLevel);
  const compatible = all.filter(([, file]) => {
    return file && file.compatibilityLevel >= lowest && file.compatibilityLevel <= highest;
  });
  return [asked, ...compatible.map(([version]) => version)].sort(compareVersions).at(-1) ?? asked;
}
