/** Describes rules, providers, aspects and the other values that Bazel's API makes. */
import type { ProviderKey } from "../bazel/api/arguments.ts";
import { type ToolchainType, Transition } from "../bazel/api/configuration.ts";
import { ModuleExtension, RepositoryRule } from "../bazel/api/repositories.ts";
import { Aspect, Macro, NativeRule, Rule, type RuleSchema, Subrule } from "../bazel/api/rules.ts";
import type { Site } from "../bazel/bzl-module.ts";
import { displayLabel, Label } from "../bazel/label.ts";
import type { Declaration } from "../bazel/values/declaration.ts";
import { Provider } from "../bazel/values/struct.ts";
import { bazelHas } from "../model/bazel-versions.ts";
import type {
  DocSymbol,
  FunctionSymbol,
  ImplicitOutput,
  SymbolReference,
  Toolchain,
} from "../model/documentation.ts";
import {
  fromBytes,
  guessOf,
  reserveForPages,
  StarlarkFunction,
  type Value,
} from "../starlark/index.ts";
import {
  declaredAttributes,
  macroAttributes,
  repositoryRuleAttributes,
  ruleAttributes,
  transitionName,
} from "./attributes.ts";
import { type Context, fileName, nativeOrigin, originOf, unlessEmpty } from "./context.ts";
import { describeFunction } from "./functions.ts";
import { BYTES_PER_ENTRY, isPublic } from "./globals.ts";
import { TARGET_NAME } from "./implicit-attributes.ts";
import { bindingsOf } from "./locations.ts";

/** What symbols of all these kinds have. */
type Base = Pick<DocSymbol, "name" | "doc" | "origin" | "position" | "skippedByBazel">;

/** Undefined for a tag class, which is documented with its extension. */
export function describeDeclaration(
  name: string,
  value: Declaration,
  context: Context,
): DocSymbol | undefined {
  const base: Base = {
    name,
    doc: context.doc(value.doc, value.site),
    origin: originOf(value.home),
    position: context.options.bazelViewOnly ? undefined : context.position(definitionOf(value)),
    // Bazel passes over what no top-level assignment has given a name.
    skippedByBazel: !value.home,
  };

  if (value instanceof Rule) return describeRule(base, value, context);
  if (value instanceof Macro) return describeMacro(base, value, context);
  if (value instanceof Provider) return describeProvider(base, value, context);
  if (value instanceof Aspect) return describeAspect(base, value, context);
  if (value instanceof RepositoryRule) return describeRepositoryRule(base, value, context);
  if (value instanceof ModuleExtension) return describeExtension(base, value, context);
  if (value instanceof Subrule) return describeSubrule(base, value, context);
  if (value instanceof Transition) return describeTransition(base, value, context);
  return undefined;
}

/** The assignment that named the value, since the call that made it may lie in some helper. */
function definitionOf({ home, site }: Declaration): Site {
  const binding = home && bindingsOf(home.module, home.name)[0];
  return binding ? { module: binding.module, offset: binding.statement.start } : site;
}

function describeRule(base: Base, { schema }: Rule, context: Context): DocSymbol {
  const { buildSetting, parent } = schema;
  return {
    kind: "rule",
    ...base,
    attributes: ruleAttributes(schema, context),
    test: schema.test,
    executable: schema.executable,
    provides: unlessEmpty(providerReferences(schema.provides, context)),
    toolchains: describeToolchains(schema.toolchains),
    outputs: implicitOutputs(schema),
    computedOutputs: schema.outputs === "computed",
    buildSetting: buildSetting && { type: buildSetting.valueType, flag: buildSetting.isFlag },
    parent: parent && ruleReference(parent, context),
    cfg: transitionName(schema.cfg),
  };
}

function implicitOutputs({ outputs }: RuleSchema): readonly ImplicitOutput[] | undefined {
  if (outputs === "computed") return undefined;
  const described = [...outputs].map(([key, template]) => {
    return { key: fromBytes(key), template: fromBytes(template) };
  });
  return unlessEmpty(described);
}

function ruleReference(rule: Rule | NativeRule, context: Context): SymbolReference {
  if (rule instanceof NativeRule) return { name: rule.name, origin: nativeOrigin(rule.name) };
  const name = context.publicName(rule) ?? rule.home?.name ?? "rule";
  return { name, origin: originOf(rule.home) };
}

function describeMacro(base: Base, { schema }: Macro, context: Context): DocSymbol {
  // A macro without a `doc` takes its implementation's docstring, which Bazel does not extract.
  const docstring = base.doc ? undefined : functionOf(base, schema.implementation, context)?.doc;
  return {
    kind: "macro",
    ...base,
    doc: docstring ? { ...docstring, bazelText: "" } : base.doc,
    attributes: macroAttributes(schema, context),
    finalizer: schema.finalizer,
  };
}

function describeProvider(base: Base, provider: Provider, context: Context): DocSymbol {
  const declared = [...(provider.fields ?? [])];
  reserveForPages(BYTES_PER_ENTRY * declared.length);

  const fields = declared
    .filter(([name]) => isPublic(name))
    .map(([name, text]) => {
      const doc = context.doc(text, provider.site);
      return { name: fromBytes(name), doc, position: doc?.position ?? base.position };
    });
  return { kind: "provider", ...base, fields, init: functionOf(base, provider.init, context) };
}

function describeAspect(base: Base, { schema }: Aspect, context: Context): DocSymbol {
  const declared = declaredAttributes(schema.attributes, context);
  const hasName = bazelHas(context.options.bazelVersion, "extractsAspectNameAttribute");
  const required = schema.requiredProviders.map((group) => providerReferences(group, context));
  return {
    kind: "aspect",
    ...base,
    attributes: hasName ? [TARGET_NAME, ...declared] : declared,
    propagatesAlong: schema.propagatesAlong.map(fromBytes),
    requiredProviders: unlessEmpty(required),
    provides: unlessEmpty(providerReferences(schema.provides, context)),
    toolchains: describeToolchains(schema.toolchains),
  };
}

function describeRepositoryRule(base: Base, rule: RepositoryRule, context: Context): DocSymbol {
  return {
    kind: "repositoryRule",
    ...base,
    attributes: repositoryRuleAttributes(rule.attributes, context),
    environ: unlessEmpty([...new Set(rule.environ)].map(fromBytes)),
  };
}

function describeExtension(base: Base, extension: ModuleExtension, context: Context): DocSymbol {
  const tagClasses = [...extension.tagClasses].map(([name, { doc, site, attributes }]) => ({
    name: fromBytes(name),
    doc: context.doc(doc, site),
    position: context.position(site),
    attributes: declaredAttributes(attributes, context),
  }));

  // To Bazel, an extension has no name of its own, only the file that was loading when it was made.
  const origin = { file: fileName(extension.site.loading) };
  return { kind: "moduleExtension", ...base, origin, skippedByBazel: false, tagClasses };
}

function describeSubrule(base: Base, subrule: Subrule, context: Context): DocSymbol {
  const body = functionOf(base, subrule.implementation, context);
  const afterCtx = body?.parameters.slice(1) ?? [];
  return {
    kind: "subrule",
    ...base,
    doc: body?.doc,
    skippedByBazel: true,
    parameters: afterCtx.filter(({ name }) => !subrule.attributes.has(name)),
    toolchains: describeToolchains(subrule.toolchains),
  };
}

function describeTransition(base: Base, transition: Transition, context: Context): DocSymbol {
  return {
    kind: "transition",
    ...base,
    doc: functionOf(base, transition.implementation, context)?.doc,
    skippedByBazel: true,
    inputs: transition.inputs.map(fromBytes),
    outputs: transition.outputs.map(fromBytes),
  };
}

/** Describes a declaration's implementation or `init` under the declaration's name. */
function functionOf({ name }: Base, value: Value, context: Context): FunctionSymbol | undefined {
  const known = guessOf(value);
  return known instanceof StarlarkFunction ? describeFunction(name, known, context) : undefined;
}

function providerReferences(keys: readonly ProviderKey[], context: Context): SymbolReference[] {
  return keys.map((key) => context.provider(key));
}

function describeToolchains(types: readonly ToolchainType[]): readonly Toolchain[] | undefined {
  const toolchains = types.map(({ label, mandatory }) => {
    const text = label instanceof Label ? displayLabel(label, "short") : label.expression;
    return { label: fromBytes(text), optional: !mandatory };
  });
  return unlessEmpty(toolchains);
}
