/** The `native` module. A file can name its members while it loads, but not call them. */
import { bazelHas } from "../../model/bazel-versions.ts";
import { nativeRuleNames } from "../../model/native-rules.ts";
import { builtin, fail, StarlarkObject, type Value } from "../../starlark/index.ts";
import { currentHost } from "../bzl-module.ts";
import { unknownBuiltin } from "./arguments.ts";
import { legacyGlobals } from "./language-modules.ts";
import { NativeRule } from "./rules.ts";

const FUNCTIONS = `existing_rule existing_rules exports_files glob module_name module_version
  package package_group package_name package_relative_label repo_name repository_name subpackages`;
const LANGUAGE_RULE =
  /^(aar|android|apple|available|cc|fdo|j2objc|java|memprof|objc|propeller|proto|py|sh|xcode)_/;

export class NativeModule extends StarlarkObject {
  private readonly members = new Map<string, Value>();
  /**
   * Rules that this version of Bazel has moved out: feature tests do not see them, but old code
   * still gets its pages.
   */
  private readonly removed = new Map<string, Value>();

  constructor(
    private readonly bazelVersion: string,
    modules: ReadonlyMap<string, Value>,
  ) {
    super();
    const hasLanguageRules = bazelHas(bazelVersion, "nativeLanguageRules");
    if (bazelHas(bazelVersion, "legacyGlobals")) {
      this.members.set("legacy_globals", legacyGlobals(modules, hasLanguageRules));
    }
    for (const name of nativeRuleNames()) {
      const isRemoved = !hasLanguageRules && LANGUAGE_RULE.test(name);
      const table = isRemoved ? this.removed : this.members;
      table.set(name, new NativeRule(name));
    }
    for (const name of FUNCTIONS.split(/\s+/)) this.members.set(name, refusingFunction(name));
  }

  get type(): string {
    return "native";
  }

  override field(name: string): Value | undefined {
    return currentHost().nativeMember?.(name) ?? this.members.get(name);
  }

  override fieldNames(): readonly string[] {
    return [...this.members.keys()];
  }

  override missingField(name: string): Value {
    if (name === "bazel_version") return this.bazelVersion;
    return this.removed.get(name) ?? unknownBuiltin(`native.${name}`);
  }
}

function refusingFunction(name: string): Value {
  const message = `native.${name}() cannot be called while a .bzl file loads`;
  const hint = "Call it from a function that a BUILD file calls.";
  return builtin(`${name}(*args, **kwargs)`, () => fail(message, hint));
}
