/**
 * Puts a run's model together from its parts: the workspace, nested modules, dependencies and
 * stored models.
 */
import { childOf } from "../base/paths.ts";
import type { Report } from "../base/problem.ts";
import type {
  BazelModule,
  DocModule,
  DocPackage,
  DocSymbol,
  Documentation,
} from "../model/documentation.ts";
import { inPathOrder } from "../model/module-path.ts";

export type Contents = Pick<Documentation, "modules" | "bazelModules" | "packages">;

export function mergeParts(parts: readonly Documentation[], report: Report): Contents {
  const modules = withoutAbsentHomes(mergeModules(parts, report));
  const bazelModules = mergeBazelModules(parts);
  // An empty list says that BUILD files were looked at, and `diff` relies on that.
  const hasPackages = parts.some(({ packages }) => packages !== undefined);
  return {
    modules,
    ...(bazelModules.length > 0 && { bazelModules }),
    ...(hasPackages && { packages: mergePackages(parts) }),
  };
}

function mergeModules(parts: readonly Documentation[], report: Report): DocModule[] {
  const byPath = new Map<string, DocModule>();
  for (const module of parts.flatMap(({ modules }) => modules)) {
    if (byPath.has(module.path)) {
      report({
        code: "duplicate-module",
        severity: "error",
        message: `two inputs describe ${module.path}`,
        hint: "Leave one of them out.",
      });
    } else {
      byPath.set(module.path, module);
    }
  }
  return [...byPath.values()].sort(inPathOrder);
}

/** Each JSON file of one run repeats the Bazel modules, so a repetition is no error. */
function mergeBazelModules(parts: readonly Documentation[]): BazelModule[] {
  const all = parts.flatMap(({ bazelModules = [] }) => bazelModules);
  return firstOfEach(all, ({ folder }) => folder);
}

function mergePackages(parts: readonly Documentation[]): DocPackage[] {
  const all = parts.flatMap(({ packages = [] }) => packages);
  return firstOfEach(all, ({ path }) => path).sort(inPathOrder);
}

function firstOfEach<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const byKey = new Map<string, T>();
  for (const item of items) {
    if (!byKey.has(keyOf(item))) byKey.set(keyOf(item), item);
  }
  return [...byKey.values()];
}

/** A JSON file may be read without the one that lists its symbols. They are then at home in it. */
function withoutAbsentHomes(modules: DocModule[]): DocModule[] {
  const paths = new Set(modules.map(({ path }) => path));
  const isHomeless = ({ home }: DocSymbol): boolean => home !== undefined && !paths.has(home);

  return modules.map((module) => {
    if (!module.symbols.some(isHomeless)) return module;
    const symbols = module.symbols.map((symbol) => {
      const { home: _, ...atHome } = symbol;
      return isHomeless(symbol) ? atHome : symbol;
    });
    return { ...module, symbols };
  });
}

/** Makes a part's paths start with `folder`. Labels and positions stay as they are. */
export function moveInto(part: Documentation, folder: string): Documentation {
  const moved = (path: string): string => childOf(folder, path);
  const moveSymbol = (symbol: DocSymbol): DocSymbol => ({
    ...symbol,
    ...(symbol.home !== undefined && { home: moved(symbol.home) }),
    ...(symbol.usages && {
      usages: symbol.usages.map((usage) => ({ ...usage, file: moved(usage.file) })),
    }),
  });

  const modules = part.modules.map((module) => ({
    ...module,
    path: moved(module.path),
    symbols: module.symbols.map(moveSymbol),
  }));
  const packages = part.packages?.map((each) => ({
    ...each,
    path: moved(each.path),
    file: moved(each.file),
  }));
  const bazelModules = part.bazelModules?.map((each) => ({ ...each, folder: moved(each.folder) }));
  return { ...part, modules, ...(packages && { packages }), ...(bazelModules && { bazelModules }) };
}
