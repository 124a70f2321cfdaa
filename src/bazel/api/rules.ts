/**
 * `rule`, `macro`, `aspect` and `subrule`. Each keeps what documentation needs, and never runs an
 * implementation.
 */
import {
  type Arguments,
  asDict,
  asString,
  Callable,
  currentThread,
  fail,
  type NamedArguments,
  StarlarkFunction,
  settle,
  str,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import type { ArgumentDoubt } from "../values/argument-doubts.ts";
import { Declaration, instantiate } from "../values/declaration.ts";
import {
  apiFunction,
  flag,
  implementation,
  type ProviderKey,
  providerGroups,
  providerList,
  sequence,
  strings,
} from "./arguments.ts";
import { AttributeSchema, type AttributeSchemas, attributeSchemas } from "./attr.ts";
import { BuildSetting, type ToolchainType, toolchainTypes } from "./configuration.ts";

/** Attributes that every rule has, and so none may declare. */
const RESERVED = new Set([
  "name",
  "visibility",
  "tags",
  "testonly",
  "deprecation",
  "features",
  "toolchains",
]);

/** The arguments of `rule()` whose values a rule takes over from its parent. */
const INHERITED = new Set([
  "attrs",
  "parent",
  "provides",
  "toolchains",
  "outputs",
  "test",
  "executable",
]);

export interface RuleSchema {
  readonly attributes: AttributeSchemas;
  readonly parent: Rule | NativeRule | undefined;
  readonly test: boolean;
  readonly executable: boolean;
  readonly provides: readonly ProviderKey[];
  readonly toolchains: readonly ToolchainType[];
  /** Templates by key, unless a function computes them. */
  readonly outputs: ReadonlyMap<string, string> | "computed";
  readonly buildSetting: BuildSetting | undefined;
  readonly cfg: Value;
}

export class Rule extends Declaration {
  constructor(
    doc: Value,
    readonly schema: RuleSchema,
  ) {
    super(doc);
  }

  get type(): string {
    return "rule";
  }

  override print(): string {
    return this.home ? `<rule ${this.home.name}>` : "<rule>";
  }

  override onAssigned(name: string, module: object): void {
    const isCertain = this.argumentDoubts.length === 0 && currentThread().doubts.length === 0;
    if (!this.home && isCertain && this.schema.test !== name.endsWith("_test")) {
      fail(
        `invalid rule name '${name}': the names of test rules, and only those, end in '_test'`,
        "Rename it, or change 'test'.",
      );
    }
    super.onAssigned(name, module);
  }

  override call(_positional: readonly Value[], named?: NamedArguments): Value {
    return instantiate(this, named);
  }
}

/** `native.genrule` and its kin. */
export class NativeRule extends Callable {
  constructor(readonly name: string) {
    super();
  }

  get type(): string {
    return "rule";
  }

  override print(): string {
    return `<built-in rule ${this.name}>`;
  }

  call(_positional: readonly Value[], named?: NamedArguments): Value {
    return instantiate(this, named);
  }
}

export interface MacroSchema {
  readonly implementation: Value;
  readonly attributes: AttributeSchemas;
  readonly inherits: Rule | NativeRule | Macro | "common" | undefined;
  readonly finalizer: boolean;
}

export class Macro extends Declaration {
  constructor(
    doc: Value,
    readonly schema: MacroSchema,
  ) {
    super(doc);
  }

  get type(): string {
    return "macro";
  }

  override print(): string {
    return this.home ? `<macro ${this.home.name}>` : "<macro>";
  }

  override call(_positional: readonly Value[], named?: NamedArguments): Value {
    return instantiate(this, named);
  }
}

export interface AspectSchema {
  readonly attributes: AttributeSchemas;
  readonly propagatesAlong: readonly string[];
  readonly requiredProviders: readonly (readonly ProviderKey[])[];
  readonly provides: readonly ProviderKey[];
  readonly toolchains: readonly ToolchainType[];
}

export class Aspect extends Declaration {
  constructor(
    doc: Value,
    readonly schema: AspectSchema,
  ) {
    super(doc);
  }

  get type(): string {
    return "Aspect";
  }

  override print(): string {
    return "<aspect>";
  }
}

export class Subrule extends Declaration {
  constructor(
    readonly implementation: Value,
    readonly attributes: AttributeSchemas,
    readonly toolchains: readonly ToolchainType[],
  ) {
    super(null);
  }

  get type(): string {
    return "Subrule";
  }

  override print(): string {
    return `<subrule ${this.home?.name ?? "unexported"}>`;
  }

  override call(): Value {
    return fail("a subrule can only be called from the implementation of a rule or aspect");
  }
}

function defineRule(arg: Arguments): Rule {
  implementation(arg);
  const attributes = attributeSchemas(arg("attrs"));
  const reserved = [...attributes.keys()].find((name) => RESERVED.has(name));
  if (reserved) {
    const message = `there is already a built-in attribute '${reserved}', which cannot be overridden`;
    fail(message, "Remove it from attrs.");
  }

  const parent = parentOf(arg);
  const inherited = inheritedFrom(parent);
  const test = flag(arg, "test") || flag(arg, "analysis_test") || inherited.test;
  const buildSetting = settle(arg("build_setting"));
  const rule = new Rule(arg("doc"), {
    attributes: extended(inherited.attributes, attributes),
    parent,
    test,
    executable: test || flag(arg, "executable") || inherited.executable,
    provides: providerList([...inherited.provides, ...sequence(arg, "provides")], "provides"),
    toolchains: [...inherited.toolchains, ...toolchainTypes(arg)],
    outputs: arg("outputs") === null ? inherited.outputs : implicitOutputs(arg("outputs")),
    buildSetting: buildSetting instanceof BuildSetting ? buildSetting : undefined,
    cfg: arg("cfg"),
  });
  if (parent instanceof Rule) {
    rule.argumentDoubts = parent.argumentDoubts.filter(({ argument }) => INHERITED.has(argument));
  }
  return rule;
}

function parentOf(arg: Arguments): RuleSchema["parent"] {
  const parent = settle(arg("parent"));
  if (parent === undefined || parent === null) return undefined;
  if (parent instanceof Rule || parent instanceof NativeRule) return parent;
  return wrongType(parent, "parent", "rule");
}

/** What a rule starts with. Of a native parent, only its kind is taken over. */
function inheritedFrom(
  parent: RuleSchema["parent"],
): Omit<RuleSchema, "parent" | "buildSetting" | "cfg"> {
  if (parent instanceof Rule) return parent.schema;
  const nativeName = parent?.name ?? "";
  return {
    attributes: new Map(),
    test: nativeName.endsWith("_test"),
    executable: nativeName.endsWith("_binary"),
    provides: [],
    toolchains: [],
    outputs: new Map(),
  };
}

function extended(inherited: AttributeSchemas, own: AttributeSchemas): AttributeSchemas {
  if (inherited.size === 0) return own;

  const all = new Map(inherited);
  for (const [name, schema] of own) {
    const base = all.get(name);
    const overrides = base instanceof AttributeSchema && schema instanceof AttributeSchema;
    all.set(name, overrides ? base.overriddenBy(schema) : schema);
  }
  return all;
}

function implicitOutputs(outputs: Value): RuleSchema["outputs"] {
  if (outputs instanceof Callable) return "computed";

  const templates = new Map<string, string>();
  for (const [key, template] of asDict(outputs, "outputs").entries()) {
    templates.set(asString(key, "a key of outputs"), str(template));
  }
  return templates;
}

function defineMacro(arg: Arguments): Macro {
  const body = implementation(arg);
  const attributes = attributeSchemas(arg("attrs"), true);
  const reserved = ["name", "visibility"].find((name) => attributes.has(name));
  if (reserved) {
    fail(`cannot declare a macro attribute named '${reserved}'`, "Every macro has it already.");
  }

  const inherits = sourceOfAttributes(arg);
  const lacksKwargs = body instanceof StarlarkFunction && body.parameters.at(-1)?.kind !== "kwargs";
  if (inherits && lacksKwargs) {
    fail("a macro that inherits attributes needs **kwargs in its implementation");
  }

  const finalizer = flag(arg, "finalizer");
  const macro = new Macro(arg("doc"), { implementation: body, attributes, inherits, finalizer });
  if (inherits instanceof Declaration) {
    macro.argumentDoubts = doubtsAboutInherited(inherits, attributes);
  }
  return macro;
}

function sourceOfAttributes(arg: Arguments): MacroSchema["inherits"] {
  const source = settle(arg("inherit_attrs"));
  if (source === undefined || source === null) return undefined;
  if (source === "common" || source instanceof Macro) return source;
  if (source instanceof Rule || source instanceof NativeRule) return source;
  return wrongType(source, "inherit_attrs", 'a rule, a macro or "common"');
}

/** The doubts about the attributes of `source`, but for those that a macro declares anew. */
function doubtsAboutInherited(source: Declaration, own: AttributeSchemas): ArgumentDoubt[] {
  return source.argumentDoubts.flatMap((found) => {
    if (found.argument === "parent" || found.argument === "inherit_attrs") {
      return [{ unknown: found.unknown, argument: "inherit_attrs" }];
    }
    const isReplaced = found.member !== undefined && own.has(found.member);
    // An inherited attribute's default is always None.
    const isAboutDefault = found.memberArgument === "default";
    return found.argument === "attrs" && !isReplaced && !isAboutDefault ? [found] : [];
  });
}

function defineAspect(arg: Arguments): Aspect {
  implementation(arg);
  return new Aspect(arg("doc"), {
    attributes: attributeSchemas(arg("attrs")),
    propagatesAlong: arg("attr_aspects") instanceof Callable ? [] : strings(arg, "attr_aspects"),
    requiredProviders: providerGroups(arg, "required_providers"),
    provides: providerList(sequence(arg, "provides"), "provides"),
    toolchains: toolchainTypes(arg),
  });
}

export const RULE_FUNCTIONS = [
  apiFunction(
    "rule(implementation, *, test=unbound, attrs={}, outputs=None, executable=unbound, " +
      "output_to_genfiles=False, fragments=[], host_fragments=[], _skylark_testable=False, " +
      "toolchains=[], incompatible_use_toolchain_transition=False, doc=None, provides=[], " +
      "dependency_resolution_rule=False, exec_compatible_with=[], analysis_test=False, " +
      "build_setting=None, cfg=None, exec_groups=None, initializer=None, parent=None, " +
      "extendable=None, subrules=[])",
    defineRule,
  ),
  apiFunction(
    "materializer_rule(implementation, *, attrs={}, doc=None, allow_real_deps=False)",
    defineRule,
  ),
  apiFunction(
    "macro(*, implementation, attrs={}, inherit_attrs=None, finalizer=False, doc=None)",
    defineMacro,
  ),
  apiFunction(
    "aspect(implementation, attr_aspects=[], toolchains_aspects=[], attrs={}, " +
      "required_providers=[], required_aspect_providers=[], provides=[], requires=[], " +
      "propagation_predicate=None, fragments=[], host_fragments=[], toolchains=[], " +
      "incompatible_use_toolchain_transition=False, doc=None, *, " +
      "apply_to_generating_rules=False, exec_compatible_with=[], exec_groups=None, subrules=[])",
    defineAspect,
  ),
  apiFunction(
    "subrule(*, implementation, attrs={}, toolchains=[], fragments=[], subrules=[])",
    (arg) => new Subrule(implementation(arg), attributeSchemas(arg("attrs")), toolchainTypes(arg)),
  ),
];
