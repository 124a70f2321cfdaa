/** Runs module extensions and repository rules in memory. Whatever stops one becomes the reason why we cannot see. */
import { formatPosition } from "../../base/position.ts";
import { type Problem, ProblemError } from "../../base/problem.ts";
import { ModuleExtension, RepositoryRule } from "../../bazel/api/repositories.ts";
import { BzlModule } from "../../bazel/bzl-module.ts";
import { Label } from "../../bazel/label.ts";
import type { Loader } from "../../bazel/loader.ts";
import type { Repository, RepositoryFiles } from "../../bazel/repository.ts";
import {
  callValue,
  Dict,
  doubt,
  fail,
  isUnknown,
  List,
  Thread,
  toBytes,
  Unknown,
  type UnknownCause,
  type Value,
} from "../../starlark/index.ts";
import { rootOf } from "../canonical-names.ts";
import { Folder } from "../folder.ts";
import type { ExtensionUsage, ModuleFile } from "../module-file.ts";
import { action, contextObject, LazyObject, lazyObject, Path } from "./context.ts";
import { attributeObject, type Declaration, Declarations } from "./declarations.ts";
import { OutOfReach, VirtualDisk } from "./virtual-disk.ts";

export interface Obstacle {
  readonly reason: string;
  /** Set if supplying something other than the repository itself would help. */
  readonly hint?: string | undefined;
}

/** A module, with what it asks of one extension. */
export interface ExtensionUser {
  readonly repository: Repository;
  readonly module: ModuleFile;
  readonly usages: readonly ExtensionUsage[];
}

export interface ExtensionUsers {
  root(): ExtensionUser | undefined;
  /** Called only if the extension looks at its modules, as finding them means reading every MODULE.bazel. */
  all(): ExtensionUser[];
}

export interface ExtensionResult {
  /** Those made before any obstacle still count. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly obstacle: Obstacle | undefined;
}

export function runExtension(
  loader: Loader,
  file: Label,
  symbol: string,
  users: ExtensionUsers,
): ExtensionResult {
  const host = new Declarations(file, loader.bazelVersion);
  const obstacle = guarded(`the extension ${symbol}`, new Thread(loader.limits, host), () => {
    const extension = exported(loader, file, symbol);
    if (!(extension instanceof ModuleExtension)) return fail(`${symbol} is not a module extension`);
    const mayRead = (repository: Repository): boolean =>
      repository === file.repository || users.all().some((user) => user.repository === repository);
    const disk = new VirtualDisk(`/extension/${symbol}`, loader, mayRead);
    callValue(extension.implementation, [moduleContext(loader, extension, disk, users)]);
  });
  return { declarations: host.byName, obstacle };
}

/** The declaration behind one call of a rule from `use_repo_rule`. */
export function declareDirectly(
  loader: Loader,
  file: Label,
  symbol: string,
  rest: Omit<Declaration, "rule">,
): Declaration | Obstacle {
  let rule: RepositoryRule | undefined;
  const obstacle = guarded(`the rule ${symbol}`, new Thread(loader.limits), () => {
    const value = exported(loader, file, symbol);
    rule = value instanceof RepositoryRule ? value : fail(`${symbol} is not a repository rule`);
  });
  return obstacle ?? { ...rest, rule };
}

export function runRule(
  loader: Loader,
  repository: Repository,
  declaration: Declaration,
): RepositoryFiles | Obstacle {
  const { rule, base, attributes } = declaration;
  if (!rule) return { reason: "its folder is not known" };
  const subject = `the rule ${rule.home?.name ?? "that makes it"}`;
  if (declaration.doubt) return restsOn(subject, declaration.doubt);
  const { workspace } = loader;
  const own = [rootOf(workspace), base.repository, rule.site.module.label.repository];
  // What other rules wrote holds nothing but what those could read.
  const mayRead = (other: Repository): boolean =>
    own.includes(other) || !(loader.open(other) instanceof Folder);
  const disk = new VirtualDisk(VirtualDisk.rootOf(repository), loader, mayRead);
  // A label string can also name the repositories that were declared with this one.
  const toCanonical = (text: string): string =>
    text.replace(/^@([\w.-]+)(?=\/\/)/, (_, name) => `@@${repository.resolve(name).canonicalName}`);
  const thread = new Thread(loader.limits, {
    nativeMember: new Declarations(base, loader.bazelVersion).nativeMember,
  });
  const obstacle = guarded(subject, thread, () => {
    const name = toBytes(repository.canonicalName);
    const attr = attributeObject(
      "struct",
      rule.attributes,
      new Map([...attributes, ["name", name]]),
      base,
      toCanonical,
    );
    const context = contextObject("repository_ctx", disk, {
      name: () => name,
      original_name: () => attributes.get("name") ?? name,
      attr: () => attr,
      workspace_root: () => new Path(disk, disk.pathIn(rootOf(workspace), "")),
    });
    callValue(rule.implementation, [context]);
    if (isUnknown(rule.implementation)) doubt(rule.implementation);
  });
  const [doubted] = thread.doubts;
  return obstacle ?? (doubted ? restsOn(subject, doubted.cause) : disk.files());
}

function moduleContext(
  loader: Loader,
  extension: ModuleExtension,
  disk: VirtualDisk,
  users: ExtensionUsers,
): Value {
  const { workspace } = loader;
  const devTags = new Set<Value>();
  const moduleObject = ({ repository, module, usages }: ExtensionUser): Value => {
    const base = new Label(workspace, repository, "", "MODULE.bazel");
    const tags = [...extension.tagClasses].map(([className, { attributes: schemas }]) => {
      const objects = usages.flatMap(({ tags, isDev }) =>
        tags
          .filter((tag) => tag.className === className)
          .map(({ attributes }) => {
            const object = attributeObject("bazel_module_tag", schemas, attributes, base);
            if (isDev) devTags.add(object);
            return object;
          }),
      );
      return [className, () => new List([...objects])] as const;
    });
    return lazyObject("bazel_module", {
      name: () => toBytes(module.name),
      version: () => toBytes(module.version),
      is_root: () => repository === rootOf(workspace),
      tags: () => new LazyObject("bazel_module_tags", new Map(tags)),
    });
  };
  let modules: Value | undefined;
  const fields = {
    modules: () => {
      modules ??= new List(users.all().map(moduleObject));
      return modules;
    },
    facts: () => new Dict(),
    root_module_has_non_dev_dependency: () =>
      users.root()?.usages.some(({ isDev }) => !isDev) ?? false,
  };
  return contextObject("module_ctx", disk, fields, [
    action("is_dev_dependency(tag)", (tag) => devTags.has(tag)),
  ]);
}

function exported(loader: Loader, file: Label, symbol: string): Value {
  const module = loader.load(file.repository, file.path);
  const value = module instanceof BzlModule ? module.get(toBytes(symbol)) : undefined;
  const cause = isUnknown(value)
    ? value.cause
    : module instanceof BzlModule
      ? module.partial
      : module;
  if (value !== undefined && !isUnknown(value)) return value;
  if (!cause) return fail(`${file.canonicalForm} does not export ${symbol}`);
  doubt(new Unknown(symbol, cause));
  throw new OutOfReach("is unknown");
}

function guarded(subject: string, thread: Thread, work: () => void): Obstacle | undefined {
  try {
    thread.run(work);
    return undefined;
  } catch (error) {
    if (!(error instanceof OutOfReach || error instanceof ProblemError)) throw error;
    const [doubted] = thread.doubts;
    if (doubted) return restsOn(subject, doubted.cause);
    return {
      reason: `${subject} ${error instanceof OutOfReach ? error.message : failedWith(error.problem)}`,
    };
  }
}

export function failedWith({ position, message }: Problem): string {
  return `fails${position ? ` at ${formatPosition(position)}` : ""}: ${message}`;
}

function restsOn(subject: string, { message, hint }: UnknownCause): Obstacle {
  return { reason: `${subject} cannot run, as ${message}`, hint };
}
