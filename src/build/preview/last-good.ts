/** Keeps a module's page in the preview while its file is broken. */
import type { Problem } from "../../base/problem.ts";
import type { DocModule, Documentation } from "../../model/documentation.ts";
import { inPathOrder } from "../../model/module-path.ts";

/**
 * A build may catch a file halfway through a save, when it is empty or absent. So the state to fall
 * back on is the last one that said anything, however many builds ago that was.
 */
export class LastGoodModules {
  private readonly byPath = new Map<string, DocModule>();

  /** Remembers this build's modules, and adds the earlier state of each that it failed on. */
  complete(documentation: Documentation, problems: readonly Problem[]): Documentation {
    const modules = new Map(documentation.modules.map((module) => [module.path, module]));
    for (const [path, module] of modules) {
      const saysAnything = module.doc !== undefined || module.symbols.length > 0;
      if (saysAnything) this.byPath.set(path, module);
    }

    for (const path of problems.flatMap(failedFileOf)) {
      const earlier = this.byPath.get(path);
      if (earlier && !modules.has(path)) modules.set(path, earlier);
    }
    return { ...documentation, modules: [...modules.values()].sort(inPathOrder) };
  }
}

/** The workspace's file that an error cost its page. It is the outermost in the chain of loads. */
function failedFileOf({ severity, position, chain }: Problem): string[] {
  const outermost = chain?.at(-1)?.position ?? position;
  if (severity !== "error" || !outermost || outermost.repository) return [];
  return [outermost.file];
}
