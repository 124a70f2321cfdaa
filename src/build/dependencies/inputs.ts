/** Recognises the inputs that name a dependency, such as `@rules_go` and `rules_go@0.50.1`. */
import { join } from "node:path";
import { exists } from "../../host/disk.ts";
import { isStoredModel } from "../../settings/root.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";

export interface DependencyInput {
  /** As the user wrote it. */
  readonly text: string;
  /** The repository's name without its first `@`, or the module's name in a release. */
  readonly name: string;
  /** Present for a release from a registry. */
  readonly version?: string;
  /** The rest, such as `//go:def.bzl`. Absent if the whole dependency is meant. */
  readonly label?: string;
}

const REPOSITORY = /^@(@?[\w.+~-]+)(\/\/.*)?$/s;
const RELEASE = /^([a-z][a-z0-9._-]*)@([A-Za-z0-9][A-Za-z0-9.+-]*)(\/\/.*)?$/s;

/** Goes by the text alone. Undefined if that has the form of neither kind. */
export function parseDependencyInput(text: string): DependencyInput | undefined {
  const [, repository, labelInRepository] = REPOSITORY.exec(text) ?? [];
  if (repository !== undefined) return { text, name: repository, label: labelInRepository };

  const [, name, version, label] = RELEASE.exec(text) ?? [];
  if (name === undefined || version === undefined) return undefined;
  // `icons@2x.bzl` is a file's name.
  const isFile = /\.(bzl|scl)$/.test(version) || isStoredModel(version);
  return isFile ? undefined : { text, name, version, label };
}

/** Parts the inputs that name a dependency from the workspace's own. */
export function splitInputs(
  workspace: OpenWorkspace,
  inputs: readonly string[],
): { own: string[]; named: DependencyInput[] } {
  const own: string[] = [];
  const named: DependencyInput[] = [];
  for (const text of inputs) {
    const input = parseDependencyInput(text);
    if (input && namesDependency(workspace, input)) named.push(input);
    else own.push(text);
  }
  return { own, named };
}

function namesDependency(workspace: OpenWorkspace, input: DependencyInput): boolean {
  if (!workspace.dependencies || exists(join(workspace.root, input.text))) return false;
  if (input.version !== undefined) return true;

  // A module may call itself by its name, as in `@my_rules//:defs.bzl`.
  return workspace.main.resolve(input.name.replace(/^@/, "")) !== workspace.main;
}
