/** Finds the workspace, its files and its repositories. `graph.ts` explains how. */
import { LocalWorkspace } from "./local-workspace.ts";
import type { OpenWorkspace, WorkspaceOptions } from "./options.ts";

export { type ChosenFile, chooseFiles } from "./choose.ts";
export type {
  Choice,
  Dependencies,
  Naming,
  OpenDependency,
  OpenWorkspace,
  Release,
  WorkspaceOptions,
} from "./options.ts";

/**
 * Reads only the main module's own MODULE.bazel. Throws a `ProblemError` if a folder in `options`
 * does not exist.
 */
export async function openWorkspace(options: WorkspaceOptions): Promise<OpenWorkspace> {
  if (options.manifest === undefined) return new LocalWorkspace(options);

  const { openManifest } = await import("./manifest.ts");
  return openManifest(options.manifest, options);
}
