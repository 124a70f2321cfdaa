/**
 * A page of the user's page map, as renderers see it: a made-up module. It has the path of the
 * first module that it shows, and the chosen symbols of them all. It is never stored.
 */
import type { DocModule, DocSymbol } from "./documentation.ts";

export interface MappedModule extends DocModule {
  readonly mapped: MappedPage;
}

export interface MappedPage {
  /** The path within the output folder, with its extension. */
  readonly file: string;
  /** The same file's path within the workspace, if the output folder is there. */
  readonly workspacePath?: string;
  readonly title: string;
  /** The modules shown, each with only its chosen symbols and with the label to load it by. */
  readonly parts: readonly DocModule[];
  /** The label to load each symbol by. */
  readonly labels: ReadonlyMap<string, string>;
}

/** Undefined for a real module. */
export function mappedPageOf(module: DocModule | undefined): MappedPage | undefined {
  return (module as Partial<MappedModule> | undefined)?.mapped;
}

/** The label for the `load` line of one of a module's symbols. */
export function loadLabelOf(symbol: DocSymbol, module: DocModule): string {
  return mappedPageOf(module)?.labels.get(symbol.name) ?? module.label;
}

/** The workspace's files that a mapped page stands for: itself, then its modules. */
export function filesBehind(module: DocModule | undefined): string[] {
  const { workspacePath, parts = [] } = mappedPageOf(module) ?? {};
  const modules = parts.map(({ path }) => path);
  return workspacePath === undefined ? modules : [workspacePath, ...modules];
}
