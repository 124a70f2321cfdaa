/** What an evaluated file tells of its purpose, beyond what its page shows. */
import { remembered } from "../../base/memo.ts";
import type { BzlModule } from "../../bazel/bzl-module.ts";
import type { ModuleFile } from "../../workspace/module-file.ts";

export interface Traits {
  /** A repository that it loads, itself or through others, and that only maintainers have. */
  readonly devDependency?: string;
  readonly isGenerated?: boolean;
  /** It holds tests of other Starlark code. */
  readonly isTest?: boolean;
}

/** The comments and the docstring before a file's first statement. */
const HEADER = /^(?:\s*#.*\n)*(?:\s*"""[\s\S]*?""")?(?:\s*#.*\n)*/;
const HEADER_LENGTH = 3000;
const SAYS_GENERATED = new RegExp(
  [
    /@generated\b/,
    /\bdo not (edit|modify)\b/,
    /\b(this )?(file|code) (is|was|has been) (auto-?|automatically )?generated\b/,
    /^[#"\s]*(auto-?|automatically |code )?generated (by|from|with|file\b(?! ?[a-z]))/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "im",
);

const TEST_FILE = /_tests?\.bzl$/;
const TEST_LIBRARY = /\/\/lib:(unittest|unit_test|analysis_test|test_suite|truth)\.bzl$/;

/** Reads the traits of the files of one Bazel module. */
export class TraitReader {
  private readonly devOnly: ReadonlySet<string>;
  private readonly needs = new Map<BzlModule, string>();

  constructor(moduleFile: ModuleFile | undefined) {
    this.devOnly = moduleFile ? devOnlyRepositories(moduleFile) : new Set();
  }

  read(module: BzlModule): Traits {
    const { source, loads } = module.program;
    const header = HEADER.exec(source.text.slice(0, HEADER_LENGTH))?.[0] ?? "";
    const loadsTestLibrary = loads.some(({ label }) => TEST_LIBRARY.test(label.value));
    return {
      devDependency: this.devDependencyOf(module) || undefined,
      isGenerated: SAYS_GENERATED.test(header),
      isTest: TEST_FILE.test(source.file) && loadsTestLibrary,
    };
  }

  /** Empty if it needs none. */
  private devDependencyOf(module: BzlModule): string {
    return remembered(this.needs, module, () => {
      for (const statement of module.program.loads) {
        const repository = /^@([^@/]+)/.exec(statement.label.value)?.[1] ?? "";
        if (this.devOnly.has(repository)) return repository;

        const loaded = module.dependencies.get(statement);
        const isNeighbour = loaded?.label.repository === module.label.repository;
        const need = loaded && isNeighbour ? this.devDependencyOf(loaded) : "";
        if (need) return need;
      }
      return "";
    });
  }
}

/** The names after `@` that mean nothing once the module is somebody's dependency. */
function devOnlyRepositories({ dependencies, usages, ruleUses }: ModuleFile): Set<string> {
  const declared = [
    ...dependencies.map(({ repoName, isDev }) => ({ names: repoName ? [repoName] : [], isDev })),
    ...usages.map(({ imports, isDev }) => ({ names: [...imports.keys()], isDev })),
    ...ruleUses.map(({ name, isDev }) => ({ names: [name], isDev })),
  ];
  const devOnly = new Set(declared.flatMap(({ names, isDev }) => (isDev ? names : [])));
  for (const name of declared.flatMap(({ names, isDev }) => (isDev ? [] : names))) {
    devOnly.delete(name);
  }
  return devOnly;
}
