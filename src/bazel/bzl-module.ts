/** A .bzl file as a module, and what Bazel's built-ins can learn of the file that calls them. */
import type { Problem } from "../base/problem.ts";
import {
  currentThread,
  Frame,
  fail,
  Module,
  type NamedArguments,
  type Program,
  type UnknownCause,
  type Value,
} from "../starlark/index.ts";
import type { Load } from "../starlark/syntax/ast.ts";
import { displayLabel, type Label, parseLabel } from "./label.ts";

/** A .bzl or .scl file that has been, or is being, evaluated. */
export class BzlModule extends Module {
  /** The files behind its load statements, where they could be seen. */
  readonly dependencies = new Map<Load, BzlModule>();
  /** It declares `visibility("private")`. */
  isPrivate = false;
  /** It declares a `visibility()` that is not public. */
  isRestricted = false;
  /** It is a file of bzldoc's own, in the place of one that cannot be seen. */
  isStandIn = false;
  /**
   * Set if it loads a file that the workspace lacks, itself or through others. The names from that
   * file are unknown, and this is the error that Bazel would report.
   */
  absentLoad: Problem | undefined;
  /** The number of files in the longest chain of loads that starts here. */
  height = 1;

  constructor(
    readonly label: Label,
    program: Program,
    predeclared: (name: string) => Value | undefined,
  ) {
    super(label.canonicalForm, program, predeclared);
  }

  protected override loadedFile({ label }: Load): string {
    // The workspace may not know a missing repository by any other name than the one written here.
    if (/^@[^@/]/.test(label.value)) return label.value;
    return displayLabel(parseLabel(label.value, this.label), "short");
  }
}

/** A place in a file. */
export interface Site {
  readonly module: BzlModule;
  readonly offset: number;
}

/** Where a rule, attribute or the like was made, and which file was loading at that time. */
export interface CreationSite extends Site {
  readonly loading: BzlModule;
}

/**
 * A thread's `host`, for evaluations other than loading a file (a WORKSPACE file, a module
 * extension), in which rules and `native` can be called.
 */
export interface BazelHost {
  /** Runs when a rule, symbolic macro or repository rule is called. */
  callRule?(rule: Value, attributes: NamedArguments): Value;
  /** Gives `native.<name>`, in the place of the usual one. */
  nativeMember?(name: string): Value | undefined;
}

export function currentHost(): BazelHost {
  return currentThread().host ?? {};
}

/** The place that called the running built-in. */
export function callSite(): CreationSite {
  const { stack } = currentThread();
  const [outer, inner] = [stack.find(isBzlFrame), stack.findLast(isBzlFrame)];
  if (!outer || !inner) return fail("this function can only be called from a .bzl file");
  return { module: inner.module, offset: inner.at, loading: outer.module };
}

/** Why the real file cannot be seen, if the running built-in was called by a stand-in for it. */
export function standInCause(): UnknownCause | undefined {
  const frame = currentThread().stack.at(-1);
  return isBzlFrame(frame) && frame.module.isStandIn ? frame.module.partial : undefined;
}

function isBzlFrame(frame: unknown): frame is Frame & { module: BzlModule } {
  return frame instanceof Frame && frame.module instanceof BzlModule;
}
