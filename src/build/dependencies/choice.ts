/**
 * Reads what a dependency's own `bzldoc.json` says about its files and guides.
 *
 * The file comes from someone else, and perhaps from a newer bzldoc. So only these keys are looked
 * at, and all others are passed over, whether they are known or not.
 */
import { isAbsolute } from "node:path";
import { ProblemError } from "../../base/problem.ts";
import { isStoredModel } from "../../settings/root.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";

export interface DependencyChoice {
  readonly inputs: readonly string[];
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly main: readonly string[];
  readonly secondary: readonly string[];
  readonly home: string | undefined;
  readonly guide: readonly string[];
  /** The file exists, but nothing could be taken from it. */
  readonly isUnreadable?: boolean;
}

/** What holds for a dependency without the file: its public .bzl files, and its README. */
export const DEFAULT_CHOICE: DependencyChoice = {
  inputs: [],
  include: [],
  exclude: [],
  main: [],
  secondary: [],
  home: undefined,
  guide: [],
};

export function readChoice(workspace: OpenWorkspace): DependencyChoice {
  let configuration: Record<string, unknown>;
  try {
    // The copy makes an object even of `null`.
    configuration = { ...JSON.parse(workspace.readText("bzldoc.json") ?? "{}") };
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof ProblemError)) throw error;
    return { ...DEFAULT_CHOICE, isUnreadable: true };
  }

  const { inputs, include, exclude, main, secondary, home, guide } = configuration;
  return {
    inputs: ownPaths(inputs).filter((input) => !isStoredModel(input)),
    include: ownPaths(include),
    exclude: ownPaths(exclude),
    main: ownPaths(main),
    secondary: ownPaths(secondary),
    home: isOwnPath(home) ? home : undefined,
    guide: ownPaths(guide),
  };
}

function ownPaths(value: unknown): string[] {
  return Array.isArray(value) ? value.filter(isOwnPath).filter((path) => path !== "") : [];
}

/** Whether a path, glob or label stays within the dependency. */
function isOwnPath(value: unknown): value is string {
  if (typeof value !== "string" || value.includes("\0")) return false;

  const isLabel = value.startsWith("//");
  const climbs = value.split(/[/\\]/).includes("..");
  return !climbs && (isLabel || !isAbsolute(value));
}
