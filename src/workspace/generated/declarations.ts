/** Collects the repositories that a WORKSPACE file or a module extension declares. */

import { AttributeSchema, type AttributeSchemas } from "../../bazel/api/attr.ts";
import { convertAttributeValue } from "../../bazel/api/attr-values.ts";
import { RepositoryRule } from "../../bazel/api/repositories.ts";
import type { BazelHost } from "../../bazel/bzl-module.ts";
import type { Label } from "../../bazel/label.ts";
import {
  asString,
  builtin,
  byName,
  currentThread,
  Dict,
  fail,
  fromBytes,
  isUnknown,
  List,
  type NamedArguments,
  toBytes,
  type UnknownCause,
  type Value,
} from "../../starlark/index.ts";
import { namedArguments } from "../evaluate-module.ts";
import { LazyObject } from "./context.ts";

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

export class Declarations implements BazelHost {
  readonly byName = new Map<string, Declaration>();
  /** The members of `native`, which a WORKSPACE file also has as globals. */
  readonly natives: ReadonlyMap<string, Value>;

  constructor(
    private readonly base: Label,
    bazelVersion: string,
  ) {
    const existing = (name: string): Value => {
      const found = this.byName.get(name);
      return found
        ? new Dict([...found.attributes, ["kind", found.rule?.home?.name ?? "local_repository"]])
        : null;
    };
    const ignored = ["bind", "register_execution_platforms", "register_toolchains", "workspace"];
    this.natives = byName(
      [
        builtin("existing_rule(name)", (name) => existing(fromBytes(asString(name, "name")))),
        builtin(
          "existing_rules()",
          () => new Dict([...this.byName.keys()].map((name) => [toBytes(name), existing(name)])),
        ),
        ...LOCAL_RULES.map((name) =>
          builtin(`${name}(**kwargs)`, (kwargs) => this.declare(undefined, namedArguments(kwargs))),
        ),
        ...ignored.map((name) => builtin(`${name}(*args, **kwargs)`, () => null)),
      ],
      { bazel_version: threePartVersion(bazelVersion) },
    );
  }

  // Arrow functions, as the evaluator takes them off their object.
  readonly callRule = (rule: Value, attributes: NamedArguments): Value =>
    rule instanceof RepositoryRule
      ? this.declare(rule, attributes)
      : fail("only repository rules can be called here");

  readonly nativeMember = (name: string): Value | undefined => this.natives.get(name);

  private declare(rule: RepositoryRule | undefined, attributes: NamedArguments): null {
    const name = attributes.get("name") ?? null;
    if (isUnknown(name)) return null;
    const doubt = currentThread().doubts[0]?.cause;
    this.byName.set(fromBytes(asString(name, "name")), {
      rule,
      attributes,
      base: this.base,
      doubt,
    });
    return null;
  }
}

/** Rules take the version apart and expect three numbers. `8.x` and `8` stand for the last release of Bazel 8. */
function threePartVersion(version: string): string {
  const [, major, minor = "999"] = /^(\d+)(?:\.(\d+))?(?:\.[x*])*$/.exec(version) ?? [];
  return major === undefined ? version : `${major}.${minor}.0`;
}

/** The folder that a declaration names, if its rule is one of Bazel's for local repositories. */
export function localPathOf({ rule, attributes }: Declaration): string | undefined {
  const isBazels = rule?.home?.module.label.repository.canonicalName === "bazel_tools";
  const path = attributes.get("path");
  const isLocal = !rule || (isBazels && LOCAL_RULES.includes(rule.home?.name ?? ""));
  return isLocal && typeof path === "string" ? fromBytes(path) : undefined;
}

/** The attributes of a tag or repository as its implementation sees them: with defaults, and labels parsed. */
export function attributeObject(
  type: string,
  schemas: AttributeSchemas,
  given: NamedArguments,
  base: Label,
  rewriteLabel?: (text: string) => string,
): LazyObject {
  const attribute = (name: string): Value => {
    const [schema = null, value = null] = [schemas.get(name), given.get(name)];
    if (!(schema instanceof AttributeSchema)) return value ?? schema;
    if (value === null) return schema.default;
    const rewritten =
      rewriteLabel && schema.attributeType.includes("label")
        ? mapStrings(value, rewriteLabel, 2)
        : value;
    return convertAttributeValue(schema.attributeType, rewritten, base);
  };
  return new LazyObject(
    type,
    new Map([...schemas.keys(), ...given.keys()].map((name) => [name, () => attribute(name)])),
  );
}

function mapStrings(value: Value, change: (text: string) => string, depth: number): Value {
  const inner = (item: Value): Value => mapStrings(item, change, depth - 1);
  if (typeof value === "string") return change(value);
  if (depth > 0 && value instanceof List) return new List(value.items.map(inner));
  if (depth > 0 && value instanceof Dict)
    return new Dict(value.entries().map(([k, v]) => [inner(k), inner(v)]));
  return value;
}
