/** Evaluates a MODULE.bazel file, and those that it includes, into a `ModuleFile`. */
import type { Limits } from "../base/limits.ts";
import { pathOfLabel } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import {
  type Arguments,
  asDict,
  asInt32,
  asSequence,
  asString,
  type Builtin,
  builtin,
  byName,
  fail,
  fromBytes,
  keywordBuiltin,
  type NamedArguments,
  Source,
  StarlarkObject,
  Thread,
  truth,
  type Value,
  wrongType,
} from "../starlark/index.ts";
import type { Dependency, ExtensionUsage, ModuleFile, Override, RuleUse } from "./module-file.ts";
import { OVERRIDES, text } from "./module-overrides.ts";
import { caught, runScript } from "./script.ts";

export interface ModuleSource {
  /** The name for positions; empty for the root module. */
  readonly repository: string;
  read(path: string): string | undefined;
  readonly limits: Limits;
  onProblem(problem: Problem): void;
}

export function evaluateModule(source: ModuleSource): ModuleFile {
  return new Evaluation(source).result();
}

/** What `use_extension` returns: each of its fields is a function that adds a tag. */
class ExtensionProxy extends StarlarkObject {
  constructor(readonly usage: ExtensionUsage) {
    super();
  }

  get type(): string {
    return "module_extension_proxy";
  }

  override field(className: string): Value {
    return builtin(`${className}(**kwargs)`, (kwargs) => {
      this.usage.tags.push({ className, attributes: namedArguments(kwargs) });
      return null;
    });
  }
}

class Evaluation {
  private header = { name: "", version: "", repoName: "", compatibilityLevel: 0 };
  private readonly dependencies: Dependency[] = [];
  private readonly overrides = new Map<string, Override>();
  private readonly usages: ExtensionUsage[] = [];
  private readonly ruleUses: RuleUse[] = [];
  private readonly included = new Set<string>();
  private readonly thread: Thread;
  private readonly globals: ReadonlyMap<string, Value>;

  constructor(private readonly source: ModuleSource) {
    this.thread = new Thread(source.limits);
    this.globals = byName(this.directives());
  }

  result(): ModuleFile {
    caught(() => this.run("MODULE.bazel"), this.source.onProblem);
    this.thread.frozen = true;
    const { header, dependencies, overrides, usages, ruleUses } = this;
    return { ...header, dependencies, overrides, usages, ruleUses };
  }

  /** Says whether the file exists. */
  private run(path: string): boolean {
    const { repository, onProblem } = this.source;
    const contents = this.source.read(path);
    if (contents === undefined) return false;
    this.included.add(path);
    runScript(new Source(contents, path, repository), {
      thread: this.thread,
      predeclared: this.globals,
      onProblem,
    });
    return true;
  }

  private counts(arg: Arguments): boolean {
    return this.source.repository === "" || !truth(arg("dev_dependency"));
  }

  private directives(): Builtin[] {
    return [
      directive("module(*, name='', version='', compatibility_level=0, repo_name='')", (arg) => {
        const [name, version] = [text(arg, "name"), text(arg, "version")];
        const compatibilityLevel = asInt32(arg("compatibility_level"), "compatibility_level");
        this.header = {
          name,
          version,
          repoName: text(arg, "repo_name") || name,
          compatibilityLevel,
        };
      }),
      directive(
        "bazel_dep(*, name, version='', max_compatibility_level=-1, repo_name='', dev_dependency=False)",
        (arg) => {
          if (!this.counts(arg)) return;
          const [name, version] = [text(arg, "name"), text(arg, "version")];
          const repoName = arg("repo_name") === null ? undefined : text(arg, "repo_name") || name;
          const maxCompatibilityLevel = asInt32(
            arg("max_compatibility_level"),
            "max_compatibility_level",
          );
          this.dependencies.push({ name, version, repoName, maxCompatibilityLevel });
        },
      ),
      directive("include(label)", (arg) => this.include(text(arg, "label"))),
      directive(
        "use_extension(extension_bzl_file, extension_name, *, dev_dependency=False)",
        (arg) => {
          const reference = {
            file: text(arg, "extension_bzl_file"),
            symbol: text(arg, "extension_name"),
          };
          const isDev = truth(arg("dev_dependency"));
          const usage: ExtensionUsage = {
            ...reference,
            isDev,
            tags: [],
            imports: new Map(),
            replacements: new Map(),
          };
          if (this.counts(arg)) this.usages.push(usage);
          return new ExtensionProxy(usage);
        },
      ),
      directive("use_repo(proxy, /, *args, **kwargs)", (arg) => {
        const { name, version } = this.header;
        for (const [own, theirs] of renamings(arg)) {
          usageOf(arg).imports.set(
            own,
            theirs.replaceAll("{name}", name).replaceAll("{version}", version),
          );
        }
      }),
      ...["override_repo", "inject_repo"].map((name) =>
        directive(`${name}(proxy, /, *args, **kwargs)`, (arg) => {
          for (const [theirs, own] of renamings(arg)) usageOf(arg).replacements.set(theirs, own);
        }),
      ),
      directive("use_repo_rule(repo_rule_bzl_file, repo_rule_name)", (use) => {
        const reference = {
          file: text(use, "repo_rule_bzl_file"),
          symbol: text(use, "repo_rule_name"),
        };
        return directive("repo_rule(*, name, dev_dependency=False, **kwargs)", (arg) => {
          const attributes = new Map([["name", arg("name")], ...namedArguments(arg("kwargs"))]);
          if (this.counts(arg))
            this.ruleUses.push({ ...reference, name: text(arg, "name"), attributes });
        });
      }),
      ...Object.entries(OVERRIDES).map(([declaration, read]) =>
        directive(
          declaration,
          (arg) => void this.overrides.set(text(arg, "module_name"), read(arg)),
        ),
      ),
    ];
  }

  private include(label: string): void {
    const path = pathOfLabel(label);
    if (this.included.has(path))
      fail(`${label} is included more than once`, "Remove this include.");
    if (this.thread.stack.length > this.thread.limits.loadDepth)
      fail("includes are nested too deeply");
    if (!label.startsWith("//") || !this.run(path)) {
      fail(
        `${label} is not a file of this module`,
        "Write a label such as //deps:go.MODULE.bazel.",
      );
    }
  }
}

/** Bazel adds parameters with each release, so those that we do not need are let through. */
function directive(declaration: string, body: (arg: Arguments) => unknown): Builtin {
  const run = (arg: Arguments): Value => {
    const result = body(arg);
    return result instanceof StarlarkObject ? result : null;
  };
  return keywordBuiltin(declaration, run, { onUnexpectedKeyword: () => true });
}

function usageOf(arg: Arguments): ExtensionUsage {
  const proxy = arg("proxy");
  return proxy instanceof ExtensionProxy
    ? proxy.usage
    : wrongType(proxy, "the first argument", "an extension");
}

/** The pairs in `f(proxy, "a", b = "c")`: a with itself, and b with c. */
function renamings(arg: Arguments): [string, string][] {
  const nameOf = (value: Value): string => fromBytes(asString(value, "a repository's name"));
  const same = asSequence(arg("args"), "args").map((name): [Value, Value] => [name, name]);
  return [...same, ...namedArguments(arg("kwargs"))].map(([left, right]) => [
    nameOf(left),
    nameOf(right),
  ]);
}

export function namedArguments(kwargs: Value): NamedArguments {
  const entries = asDict(kwargs, "kwargs").entries();
  return new Map(entries.map(([name, value]) => [asString(name, "a keyword"), value]));
}
