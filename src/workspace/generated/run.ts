/**
 * Runs module extensions and repository rules in memory. Whatever stops one becomes the reason why
 * its repositories cannot be seen.
 */
import { formatPosition } from "../../base/position.ts";
import { type Problem, ProblemError } from "../../base/problem.ts";
import { ModuleExtension, RepositoryRule } from "../../bazel/api/repositories.ts";
import { BzlModule } from "../../bazel/bzl-module.ts";
import type { Label } from "../../bazel/label.ts";
import type { Loader } from "../../bazel/loader.ts";
import type { Repository, RepositoryFiles } from "../../bazel/repository.ts";
import {
  callValue,
  doubt,
  fail,
  isUnknown,
  Thread,
  toBytes,
  Unknown,
  type UnknownCause,
  type Value,
} from "../../starlark/index.ts";
import { rootOf } from "../canonical-names.ts";
import { Folder } from "../folder.ts";
import { attributeObject } from "./attributes.ts";
import { contextObject, Path } from "./context.ts";
import { type Declaration, Declarations } from "./declarations.ts";
import { type ExtensionUsers, moduleContext } from "./module-context.ts";
import { OutOfReach, VirtualDisk } from "./virtual-disk.ts";

/** Why a repository could not be declared or made. */
export interface Obstacle {
  readonly reason: string;
  /** Set if supplying something other than the repository itself would help. */
  readonly hint?: string | undefined;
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
  const mayRead = (repository: Repository): boolean =>
    repository === file.repository || users.all().some((user) => user.repository === repository);
  const disk = new VirtualDisk(`/extension/${symbol}`, loader, mayRead);
  const host = new Declarations(file, loader.bazelVersion);

  const thread = new Thread(loader.limits, host);
  const obstacle = obstacleTo(`the extension ${symbol}`, thread, () => {
    const extension = exportedValue(loader, file, symbol);
    if (!(extension instanceof ModuleExtension)) return fail(`${symbol} is not a module extension`);
    callValue(extension.implementation, [moduleContext(loader.workspace, extension, disk, users)]);
  });
  return { declarations: host.byName, obstacle };
}

/** The declaration behind one call of a rule from `use_repo_rule`. */
export function declareDirectly(
  loader: Loader,
  file: Label,
  symbol: string,
  call: Omit<Declaration, "rule">,
): Declaration | Obstacle {
  let rule: RepositoryRule | undefined;
  const obstacle = obstacleTo(`the rule ${symbol}`, new Thread(loader.limits), () => {
    const value = exportedValue(loader, file, symbol);
    rule = value instanceof RepositoryRule ? value : fail(`${symbol} is not a repository rule`);
  });
  return obstacle ?? { ...call, rule };
}

/** Gives the files that a repository's rule writes. One that rested on a guess gives none. */
export function runRule(
  loader: Loader,
  repository: Repository,
  declaration: Declaration,
): RepositoryFiles | Obstacle {
  const { rule, base } = declaration;
  if (!rule) return { reason: "its folder is not known" };

  const subject = `the rule ${rule.home?.name ?? "that makes it"}`;
  if (declaration.doubt) return restsOn(subject, declaration.doubt);

  const root = rootOf(loader.workspace);
  const readable = [root, base.repository, rule.site.module.label.repository];
  // What other rules wrote holds nothing but what those could read.
  const mayRead = (other: Repository): boolean =>
    readable.includes(other) || !(loader.open(other) instanceof Folder);
  const disk = new VirtualDisk(VirtualDisk.rootOf(repository), loader, mayRead);

  const { nativeMember } = new Declarations(base, loader.bazelVersion);
  const thread = new Thread(loader.limits, { nativeMember });
  const obstacle = obstacleTo(subject, thread, () => {
    const context = repositoryContext(repository, { ...declaration, rule }, disk, root);
    callValue(rule.implementation, [context]);
    if (isUnknown(rule.implementation)) doubt(rule.implementation);
  });
  if (obstacle) return obstacle;

  const [doubted] = thread.doubts;
  return doubted ? restsOn(subject, doubted.cause) : disk.files();
}

function repositoryContext(
  repository: Repository,
  { rule, attributes, base }: Declaration & { readonly rule: RepositoryRule },
  disk: VirtualDisk,
  root: Repository,
): Value {
  // A label string can also name the repositories that were declared with this one.
  const toCanonical = (text: string): string =>
    text.replace(/^@([\w.-]+)(?=\/\/)/, (_, name) => `@@${repository.resolve(name).canonicalName}`);

  const name = toBytes(repository.canonicalName);
  const given = new Map([...attributes, ["name", name]]);
  const attr = attributeObject("struct", rule.attributes, given, base, toCanonical);
  return contextObject("repository_ctx", disk, {
    name: () => name,
    original_name: () => attributes.get("name") ?? name,
    attr: () => attr,
    workspace_root: () => new Path(disk, disk.pathIn(root, "")),
  });
}

/** Loads a global of a file. It stops the evaluation if the value cannot be known. */
function exportedValue(loader: Loader, file: Label, symbol: string): Value {
  const module = loader.load(file.repository, file.path);
  if (!(module instanceof BzlModule)) return stopAtUnknown(symbol, module);

  const value = module.get(toBytes(symbol));
  if (isUnknown(value)) return stopAtUnknown(symbol, value.cause);
  if (value !== undefined) return value;

  // A stand-in has only some of the real file's names.
  if (module.partial) return stopAtUnknown(symbol, module.partial);
  return fail(`${file.canonicalForm} does not export ${symbol}`);
}

function stopAtUnknown(symbol: string, cause: UnknownCause): never {
  doubt(new Unknown(symbol, cause));
  throw new OutOfReach("is unknown");
}

/** Runs `work` on a thread, and gives what stopped it, if anything did. */
function obstacleTo(subject: string, thread: Thread, work: () => void): Obstacle | undefined {
  try {
    thread.run(work);
    return undefined;
  } catch (error) {
    if (!(error instanceof OutOfReach || error instanceof ProblemError)) throw error;

    // A failure after a guess is most likely the guess's fault.
    const [doubted] = thread.doubts;
    if (doubted) return restsOn(subject, doubted.cause);

    const what = error instanceof OutOfReach ? error.message : failedWith(error.problem);
    return { reason: `${subject} ${what}` };
  }
}

/** Such as `fails at a.bzl:1:1: no name`. */
export function failedWith({ position, message }: Problem): string {
  const place = position ? ` at ${formatPosition(position)}` : "";
  return `fails${place}: ${message}`;
}

function restsOn(subject: string, { message, hint }: UnknownCause): Obstacle {
  return { reason: `${subject} cannot run, as ${message}`, hint };
}
