/** Finds the dependencies that a run asks for, on this machine or in a registry. */
import { type Problem, UsageError } from "../../base/problem.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { MissingRepository } from "../../bazel/repository.ts";
import type { Dependencies, Naming, OpenDependency, Release } from "../../workspace/index.ts";
import type { DependencyInput } from "./inputs.ts";

export interface FoundDependency extends OpenDependency {
  /** The inputs that name it. There are none if only `--deps` brought it in. */
  readonly inputs: readonly DependencyInput[];
  /** All its public files are wanted, and not just those that `inputs` name. */
  readonly isWhole: boolean;
}

export interface Found {
  /** Each one once, however many ways lead to it. */
  readonly found: readonly FoundDependency[];
  /** The direct dependencies that only `--deps` asked for, and that are not there. */
  readonly absent: readonly MissingRepository[];
  /** An error for each input that names something which is not there. */
  readonly errors: readonly Problem[];
}

export interface Wanted {
  readonly named: readonly DependencyInput[];
  /** Every direct dependency is wanted too. */
  readonly all: boolean;
  readonly fetch: boolean;
  /** By default the project's names, and the modules' for a release. */
  readonly naming?: Naming;
}

export async function findDependencies(project: Dependencies, wanted: Wanted): Promise<Found> {
  const releases = releasesIn(wanted);
  const registry = releases.length > 0 ? await project.ofReleases(releases) : project;
  const direct = wanted.all ? project.names() : [];

  const open = (name: string, isRelease: boolean): Promise<OpenDependency | MissingRepository> =>
    isRelease
      ? registry.open(name, wanted.naming ?? "module")
      : project.open(name, wanted.naming ?? "project");
  const requests = [
    ...wanted.named.map(async (input) => ({
      input,
      opened: await open(input.name, input.version !== undefined),
    })),
    ...direct.map(async (name) => ({ input: undefined, opened: await open(name, false) })),
  ];

  const byFolder = new Map<string, FoundDependency>();
  const absent: MissingRepository[] = [];
  const errors: Problem[] = [];
  for (const { input, opened } of await Promise.all(requests)) {
    if ("workspace" in opened) {
      const earlier = byFolder.get(opened.workspace.root);
      byFolder.set(opened.workspace.root, {
        ...(earlier ?? opened),
        inputs: [...(earlier?.inputs ?? []), ...(input ? [input] : [])],
        isWhole: Boolean(earlier?.isWhole) || input?.label === undefined,
      });
    } else if (input) {
      errors.push(notFound(input, opened, project.names()));
    } else {
      absent.push(opened);
    }
  }
  return { found: [...byFolder.values()], absent, errors };
}

/** Throws a `UsageError` if they cannot be fetched into one project. */
function releasesIn({ named, fetch }: Wanted): Release[] {
  const versions = new Map<string, string>();
  for (const { text, name, version } of named) {
    if (version === undefined) continue;
    if (!fetch) {
      const hint = `Add --fetch, or write @${name} for the version that this project uses.`;
      throw new UsageError(`${text} has to come from a registry`, { hint });
    }

    const other = versions.get(name) ?? version;
    if (other !== version) {
      const hint = `To compare them: bzldoc diff --fetch ${name}@${other} ${name}@${version}`;
      throw new UsageError(`${name} is named in two versions`, { hint });
    }
    versions.set(name, version);
  }
  return [...versions].map(([name, version]) => ({ name, version }));
}

function notFound(
  input: DependencyInput,
  { reason, hint }: MissingRepository,
  directNames: readonly string[],
): Problem {
  const problem = {
    code: "missing-dependency",
    severity: "error",
    message: `${input.text} cannot be read: ${reason}`,
  } as const;
  // No folder can take a release's place, so the usual advice does not hold.
  if (input.version !== undefined) {
    return { ...problem, hint: "Check the name, the version, --registry and the network." };
  }

  const isDirect = directNames.includes(input.name);
  const suggestion = isDirect ? undefined : didYouMean(input.name, directNames);
  return { ...problem, hint: suggestion ?? hint };
}
