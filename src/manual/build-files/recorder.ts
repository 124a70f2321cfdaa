/** Plays Bazel's part while one BUILD file runs: it notes every target, and analyses none. */
import { AttributeSchema } from "../../bazel/api/attr.ts";
import { Macro, NativeRule, Rule } from "../../bazel/api/rules.ts";
import type { BazelHost } from "../../bazel/bzl-module.ts";
import { Label, parseLabel } from "../../bazel/label.ts";
import {
  asSequence,
  asString,
  builtin,
  byName,
  type CallInterceptor,
  callValue,
  currentThread,
  Dict,
  Frame,
  fromBytes,
  guessOf,
  List,
  type NamedArguments,
  StarlarkFunction,
  spend,
  toBytes,
  Unknown,
  type Value,
} from "../../starlark/index.ts";
import { STEPS_PER_TARGET } from "./budget.ts";

/** One of the calls that were under way when a target was declared. */
export interface Caller {
  /** Two targets that one call of a macro declares have the same frame. */
  readonly frame: Frame;
  readonly offset: number;
}

export interface DeclaredTarget {
  readonly label: Label;
  /** The name of the rule, or of the macro that was not looked into. */
  readonly kind: string;
  /** Absent for a native rule, and for one that cannot be seen. */
  readonly rule: Rule | undefined;
  readonly attributes: NamedArguments;
  /** From the BUILD file's statement to the call of the rule. */
  readonly callers: readonly Caller[];
}

/** A target whose name could not be computed. */
export interface UnnamedTarget extends Pick<DeclaredTarget, "kind" | "rule" | "attributes"> {
  /** Where its call is in the BUILD file. */
  readonly offset: number;
}

export interface RecorderOptions {
  /** The BUILD file. */
  readonly label: Label;
  /** Whether to note a call of this function as one target, instead of running it. */
  isOpaque(macro: StarlarkFunction): boolean;
  glob(include: readonly string[], exclude: readonly string[]): string[];
}

export class Recorder implements BazelHost, CallInterceptor {
  readonly targets: DeclaredTarget[] = [];
  readonly unnamed: UnnamedTarget[] = [];
  /** The arguments of `package()`. */
  defaults: NamedArguments = new Map();
  readonly functions: ReadonlyMap<string, Value>;

  constructor(private readonly options: RecorderOptions) {
    this.functions = this.makeFunctions();
  }

  nativeMember(name: string): Value | undefined {
    return this.functions.get(name);
  }

  readonly callRule = (rule: Value, attributes: NamedArguments): Value => {
    if (rule instanceof Macro) return expand(rule, attributes);
    if (rule instanceof Rule) return this.record(rule.home?.name ?? "", attributes, rule);
    return this.record(rule instanceof NativeRule ? rule.name : "", attributes);
  };

  interceptCall(callee: Value, named: NamedArguments | undefined): Value | undefined {
    if (callee === this.functions.get("package")) {
      this.defaults = named ?? this.defaults;
      return null;
    }
    // What takes a `name` and cannot be seen is as good as always a rule or a macro.
    if (!named?.has("name")) return undefined;
    if (callee instanceof Unknown && callee.guess === undefined) {
      const name = callee.loadedFrom?.name ?? callee.expression;
      return this.record(name.slice(name.lastIndexOf(".") + 1), named);
    }
    const isOpaque = callee instanceof StarlarkFunction && this.options.isOpaque(callee);
    return isOpaque ? this.record(callee.name.replace(/^_+/, ""), named) : undefined;
  }

  private record(kind: string, attributes: NamedArguments, rule?: Rule): null {
    const name = attributes.get("name");
    const { workspace, repository, packageName } = this.options.label;
    const frames = currentThread().stack.filter((frame) => frame instanceof Frame);
    spend(STEPS_PER_TARGET);
    if (typeof name !== "string") {
      this.unnamed.push({ kind, rule, attributes, offset: frames[0]?.at ?? 0 });
      return null;
    }

    const label = new Label(workspace, repository, packageName, name);
    const callers = frames.map((frame) => ({ frame, offset: frame.at }));
    this.targets.push({ label, kind, rule, attributes, callers });
    return null;
  }

  /** What a BUILD file has besides rules. Macros have the same in `native`. */
  private makeFunctions(): Map<string, Value> {
    const { label, glob } = this.options;
    const { repository, workspace } = label;
    const texts = (list: Value): string[] =>
      asSequence(list, "a list of patterns").map((item) => fromBytes(asString(item, "a pattern")));
    const withoutEffect = ["package", "package_group", "licenses", "distribs", "exports_files"];

    return byName([
      ...withoutEffect.map((name) => builtin(`${name}(*args, **kwargs)`, () => null)),
      builtin("glob(include=[], exclude=[], *args, **kwargs)", (include, exclude) => {
        return new List(glob(texts(include), texts(exclude)).map(toBytes));
      }),
      builtin("subpackages(*args, **kwargs)", () => new List()),
      builtin("package_name()", () => label.packageName),
      builtin("repo_name()", () => repository.canonicalName),
      builtin("repository_name()", () => `@${repository.canonicalName}`),
      builtin("module_name()", () => toBytes(workspace.name ?? "")),
      builtin("module_version()", () => ""),
      builtin("package_relative_label(input)", (input) =>
        input instanceof Label ? input : parseLabel(asString(input, "input"), label),
      ),
      builtin("existing_rule(name)", (name) => {
        spend(this.targets.length);
        const found = this.targets.find((target) => target.label.name === name);
        return found ? asExistingRule(found) : null;
      }),
      builtin("existing_rules()", () =>
        dictOf(this.targets.map((target) => [target.label.name, asExistingRule(target)])),
      ),
    ]);
  }
}

/** Runs a symbolic macro's implementation, which gets every attribute that the macro declares. */
function expand({ schema }: Macro, given: NamedArguments): Value {
  const named = new Map<string, Value>([["visibility", null]]);
  for (const [name, attribute] of schema.attributes) {
    if (attribute instanceof AttributeSchema) named.set(name, attribute.default);
  }
  // An inherited attribute that the call leaves out is None.
  const implementation = guessOf(schema.implementation);
  const parameters = implementation instanceof StarlarkFunction ? implementation.parameters : [];
  for (const { name, kind, default: fallback } of parameters) {
    const isNeeded = kind !== "kwargs" && kind !== "varargs" && fallback === undefined;
    if (isNeeded && !named.has(name)) named.set(name, null);
  }
  callValue(schema.implementation, [], new Map([...named, ...given]));
  return null;
}

function asExistingRule({ kind, attributes, callers }: DeclaredTarget): Dict {
  return dictOf([
    ["kind", kind],
    ["tags", new List()],
    ["generator_function", callers[1]?.frame.name ?? ""],
    ["generator_name", ""],
    ...attributes,
  ]);
}

function dictOf(entries: readonly (readonly [string, Value])[]): Dict {
  const dict = new Dict();
  for (const [key, value] of entries) dict.set(key, value);
  return dict;
}
