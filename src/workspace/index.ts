/** Finds the workspace, its files and its repositories. `graph.ts` explains how. */
import { LocalWorkspace } from "./local-workspace.ts";
import type { RootWorkspace, WorkspaceOptions } from "./options.ts";

export { type ChosenFile, chooseFiles } from "./choose.ts";
export type {
  Choice,
  Naming,
  OpenDependency,
  OpenWorkspace,
  RootWorkspace,
  WorkspaceOptions,
} from "./options.ts";

/**
 * Reads only the main module's own MODULE.bazel. Throws a `ProblemError` if a folder in `options`
 * does not exist.
 */
export async function openWorkspace(options: WorkspaceOptions): Promise<RootWorkspace> {
  if (options.manifest === undefined) return new LocalWorkspace(options);

  const { openManifest } = await import("./manifest.ts");
  return openManifest(options.manifest, options);
}
