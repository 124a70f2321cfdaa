/** Collects the repositories that a WORKSPACE file or a module extension declares. */

import { RepositoryRule } from "../../bazel/api/repositories.ts";
import type { BazelHost } from "../../bazel/bzl-module.ts";
import type { Label } from "../../bazel/label.ts";
import {
  asString,
  type Builtin,
  builtin,
  byName,
  currentThread,
  Dict,
  fail,
  fromBytes,
  isUnknown,
  type NamedArguments,
  toBytes,
  type UnknownCause,
  type Value,
} from "../../starlark/index.ts";
import { namedArguments } from "../evaluate-module.ts";

/** One call of a repository rule. */
export interface Declaration {
  /** Absent for Bazel's built-in `local_repository` and `new_local_repository`. */
  readonly rule: RepositoryRule | undefined;
  readonly attributes: NamedArguments;
  /** What label strings in the attributes are relative to. */
  readonly base: Label;
  /** Set if the way here rested on a guess. */
  readonly doubt?: UnknownCause | undefined;
}

const LOCAL_RULES = ["local_repository", "new_local_repository"];

/** These functions declare nothing that a `load` could read. */
const WITHOUT_EFFECT = ["bind", "register_execution_platforms", "register_toolchains"];

export class Declarations implements BazelHost {
  readonly byName = new Map<string, Declaration>();
  /** The members of `native`, which a WORKSPACE file also has as globals. */
  readonly natives: ReadonlyMap<string, Value>;

  constructor(
    private readonly base: Label,
    bazelVersion: string,
  ) {
    this.natives = byName(this.functions(), { bazel_version: threePartVersion(bazelVersion) });
  }

  // These two are arrow functions, since the evaluator takes them off their object.
  readonly callRule = (rule: Value, attributes: NamedArguments): Value => {
    if (rule instanceof RepositoryRule) return this.declare(rule, attributes);
    return fail("only repository rules can be called here");
  };

  readonly nativeMember = (name: string): Value | undefined => this.natives.get(name);

  private functions(): Builtin[] {
    const declareLocal = (kwargs: Value): null => this.declare(undefined, namedArguments(kwargs));
    return [
      builtin("existing_rule(name)", (name) => this.existing(fromBytes(asString(name, "name")))),
      builtin("existing_rules()", () => {
        const names = [...this.byName.keys()];
        return new Dict(names.map((name) => [toBytes(name), this.existing(name)]));
      }),
      builtin("workspace(name, **kwargs)", (name) => this.declareMain(name)),
      ...LOCAL_RULES.map((name) => builtin(`${name}(**kwargs)`, declareLocal)),
      ...WITHOUT_EFFECT.map((name) => builtin(`${name}(*args, **kwargs)`, () => null)),
    ];
  }

  /** A declared repository's attributes and `kind`, or `None`. */
  private existing(name: string): Value {
    const found = this.byName.get(name);
    if (!found) return null;

    const kind = found.rule?.home?.name ?? "local_repository";
    return new Dict([...found.attributes, ["kind", kind]]);
  }

  /** Bazel declares the main repository too, and macros look it up to find their own folder. */
  private declareMain(name: Value): null {
    return this.declare(
      undefined,
      new Map<string, Value>([
        ["name", name],
        ["path", "."],
      ]),
    );
  }

  private declare(rule: RepositoryRule | undefined, attributes: NamedArguments): null {
    const name = attributes.get("name") ?? null;
    if (isUnknown(name)) return null;

    const doubt = currentThread().doubts[0]?.cause;
    const declaration = { rule, attributes, base: this.base, doubt };
    this.byName.set(fromBytes(asString(name, "name")), declaration);
    return null;
  }
}

/**
 * Rules take the version apart and expect three numbers. `8.x` and `8` stand for the last release
 * of Bazel 8.
 */
function threePartVersion(version: string): string {
  const [, major, minor = "999"] = /^(\d+)(?:\.(\d+))?(?:\.[x*])*$/.exec(version) ?? [];
  return major === undefined ? version : `${major}.${minor}.0`;
}

/** The folder that a declaration names, if its rule is one of Bazel's for local repositories. */
export function localPathOf({ rule, attributes }: Declaration): string | undefined {
  const path = attributes.get("path");
  return typeof path === "string" && isLocalRule(rule) ? fromBytes(path) : undefined;
}

function isLocalRule(rule: RepositoryRule | undefined): boolean {
  if (!rule) return true;
  if (!rule.home) return false;

  const { name, module } = rule.home;
  return module.label.repository.canonicalName === "bazel_tools" && LOCAL_RULES.includes(name);
}
