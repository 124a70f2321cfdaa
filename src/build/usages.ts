/** Adds real calls to a run's model, if the settings and the command want them. */
import type { Documentation } from "../model/documentation.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import type { Evaluation } from "./evaluate.ts";

/**
 * Call it once the homes are known. `parts` are those that were evaluated from the workspace, whose
 * examples may call the symbols of any of them.
 */
export async function withUsages(
  parts: Documentation[],
  workspace: OpenWorkspace,
  settings: Pick<SourceSettings, "usages">,
  { skipUsages, bazelViewOnly }: Evaluation,
): Promise<Documentation[]> {
  const modules = parts.flatMap((part) => part.modules);
  const isWanted = settings.usages && !skipUsages && !bazelViewOnly;
  if (!isWanted || modules.length === 0) return parts;

  const { addUsages } = await import("../manual/usages/index.ts");
  const quoted = await addUsages(modules, workspace);
  return parts.map((part) => ({ ...part, modules: quoted.splice(0, part.modules.length) }));
}
