import type { Problem } from "../../base/problem.ts";
import type { DocModule, Documentation } from "../../model/documentation.ts";
import { inPathOrder } from "../../model/module-path.ts";

/**
 * Stands in for a module that has stopped loading. A build may catch a file halfway through a save, when it is empty
 * or absent, so the state to fall back on is the last that said anything, however many builds ago.
 */
export class LastGoodModules {
  private readonly byPath = new Map<string, DocModule>();

  complete(documentation: Documentation, problems: readonly Problem[]): Documentation {
    const modules = new Map(documentation.modules.map((module) => [module.path, module]));
    for (const [path, module] of modules) {
      if (module.doc || module.symbols.length > 0) this.byPath.set(path, module);
    }
    for (const { severity, position, chain } of problems) {
      const origin = chain?.at(-1)?.position ?? position;
      const earlier =
        severity === "error" && origin && !origin.repository && this.byPath.get(origin.file);
      if (earlier && !modules.has(earlier.path)) modules.set(earlier.path, earlier);
    }
    return { ...documentation, modules: [...modules.values()].sort(inPathOrder) };
  }
}
