/** Evaluates a MODULE.bazel file, and those that it includes, into a `ModuleFile`. */
import type { Limits } from "../base/limits.ts";
import { pathOfLabel } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import {
  type Arguments,
  asDict,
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
import { integer, OVERRIDES, text } from "./module-overrides.ts";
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

/** Collects what the calls in one MODULE.bazel declare. */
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

  /** Runs one file of the module, and says whether it exists. */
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

  /** The functions that a MODULE.bazel can call. */
  private directives(): Builtin[] {
    const overrides = Object.entries(OVERRIDES).map(([declaration, readOverride]) =>
      directive(declaration, (arg) => {
        this.overrides.set(text(arg, "module_name"), readOverride(arg));
      }),
    );
    return [
      directive("module(*, name='', version='', compatibility_level=0, repo_name='')", (arg) =>
        this.module(arg),
      ),
      directive(
        "bazel_dep(*, name, version='', max_compatibility_level=-1, repo_name='', dev_dependency=False)",
        (arg) => this.bazelDep(arg),
      ),
      directive("include(label)", (arg) => this.include(text(arg, "label"))),
      directive(
        "use_extension(extension_bzl_file, extension_name, *, dev_dependency=False)",
        (arg) => this.useExtension(arg),
      ),
      directive("use_repo(proxy, /, *args, **kwargs)", (arg) => this.useRepo(arg)),
      directive("override_repo(proxy, /, *args, **kwargs)", replaceRepositories),
      directive("inject_repo(proxy, /, *args, **kwargs)", replaceRepositories),
      directive("use_repo_rule(repo_rule_bzl_file, repo_rule_name)", (arg) =>
        this.useRepoRule(arg),
      ),
      ...overrides,
    ];
  }

  /** A call with `dev_dependency = True` has an effect only in the root module. */
  private hasEffect(arg: Arguments): boolean {
    const isRoot = this.source.repository === "";
    return isRoot || !truth(arg("dev_dependency"));
  }

  private module(arg: Arguments): void {
    const name = text(arg, "name");
    this.header = {
      name,
      version: text(arg, "version"),
      compatibilityLevel: integer(arg, "compatibility_level"),
      repoName: text(arg, "repo_name") || name,
    };
  }

  private bazelDep(arg: Arguments): void {
    if (!this.hasEffect(arg)) return;

    const name = text(arg, "name");
    const isNameless = arg("repo_name") === null;
    this.dependencies.push({
      name,
      version: text(arg, "version"),
      repoName: isNameless ? undefined : text(arg, "repo_name") || name,
      maxCompatibilityLevel: integer(arg, "max_compatibility_level"),
      isDev: truth(arg("dev_dependency")),
    });
  }

  private include(label: string): void {
    const path = pathOfLabel(label);
    if (this.included.has(path)) {
      fail(`${label} is included more than once`, "Remove this include.");
    }
    if (this.thread.stack.length > this.thread.limits.loadDepth) {
      fail("includes are nested too deeply");
    }

    const exists = label.startsWith("//") && this.run(path);
    if (!exists) {
      const hint = "Write a label such as //deps:go.MODULE.bazel.";
      fail(`${label} is not a file of this module`, hint);
    }
  }

  private useExtension(arg: Arguments): ExtensionProxy {
    const usage: ExtensionUsage = {
      file: text(arg, "extension_bzl_file"),
      symbol: text(arg, "extension_name"),
      isDev: truth(arg("dev_dependency")),
      tags: [],
      imports: new Map(),
      replacements: new Map(),
    };
    if (this.hasEffect(arg)) this.usages.push(usage);
    return new ExtensionProxy(usage);
  }

  private useRepo(arg: Arguments): void {
    const { name, version } = this.header;
    for (const [nameInModule, pattern] of namePairs(arg)) {
      const nameInExtension = pattern.replaceAll("{name}", name).replaceAll("{version}", version);
      usageOf(arg).imports.set(nameInModule, nameInExtension);
    }
  }

  /** Gives the function through which the file then declares repositories. */
  private useRepoRule(use: Arguments): Builtin {
    const file = text(use, "repo_rule_bzl_file");
    const symbol = text(use, "repo_rule_name");
    return directive("repo_rule(*, name, dev_dependency=False, **kwargs)", (arg) => {
      if (!this.hasEffect(arg)) return;
      const attributes = new Map([["name", arg("name")], ...namedArguments(arg("kwargs"))]);
      const isDev = truth(arg("dev_dependency"));
      this.ruleUses.push({ file, symbol, name: text(arg, "name"), isDev, attributes });
    });
  }
}

function replaceRepositories(arg: Arguments): void {
  for (const [nameInExtension, nameInModule] of namePairs(arg)) {
    usageOf(arg).replacements.set(nameInExtension, nameInModule);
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
  if (proxy instanceof ExtensionProxy) return proxy.usage;
  return wrongType(proxy, "the first argument", "an extension");
}

/** For `f(proxy, "a", b = "c")`, the pairs (a, a) and (b, c). */
function namePairs(arg: Arguments): [string, string][] {
  const nameOf = (value: Value): string => fromBytes(asString(value, "a repository's name"));

  const pairs: [string, string][] = [];
  for (const name of asSequence(arg("args"), "args")) {
    pairs.push([nameOf(name), nameOf(name)]);
  }
  for (const [keyword, name] of namedArguments(arg("kwargs"))) {
    pairs.push([nameOf(keyword), nameOf(name)]);
  }
  return pairs;
}

export function namedArguments(kwargs: Value): NamedArguments {
  const entries = asDict(kwargs, "kwargs").entries();
  return new Map(entries.map(([name, value]) => [asString(name, "a keyword"), value]));
}
