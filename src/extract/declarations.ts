/** Describes rules, providers, aspects and the other values that Bazel's API makes. */
import type { ProviderKey } from "../bazel/api/arguments.ts";
import { type ToolchainType, Transition } from "../bazel/api/configuration.ts";
import { ModuleExtension, RepositoryRule } from "../bazel/api/repositories.ts";
import { Aspect, Macro, NativeRule, Rule, Subrule } from "../bazel/api/rules.ts";
import { displayLabel, Label } from "../bazel/label.ts";
import type { Declaration } from "../bazel/values/declaration.ts";
import { Provider } from "../bazel/values/struct.ts";
import { bazelHas } from "../model/bazel-versions.ts";
import type {
  DocSymbol,
  FunctionSymbol,
  SymbolReference,
  Toolchain,
} from "../model/documentation.ts";
import {
  doubt,
  fromBytes,
  StarlarkFunction,
  settle,
  spend,
  type Value,
} from "../starlark/index.ts";
import {
  declaredAttributes,
  macroAttributes,
  repositoryRuleAttributes,
  TARGET_NAME,
  transitionName,
} from "./attributes.ts";
import { type Context, fileName, originOf, unlessEmpty } from "./context.ts";
import { describeFunction } from "./functions.ts";
import { isPublic, STEPS_PER_ENTRY } from "./globals.ts";
import { bindingsOf } from "./locations.ts";

export function describeDeclaration(
  name: string,
  value: Declaration,
  context: Context,
): DocSymbol | undefined {
  const { home, site } = value;
  const statement =
    home && !context.options.bazelViewOnly
      ? bindingsOf(home.module, home.name)[0]?.statement
      : undefined;
  value.doubts.forEach(doubt);
  const base = {
    name,
    doc: context.doc(value.doc, site),
    origin: originOf(home),
    position: context.position(
      home && statement ? { module: home.module, offset: statement.start } : site,
    ),
    skippedByBazel: !home,
  };
  const providers = (keys: readonly ProviderKey[]): SymbolReference[] =>
    keys.map((key) => context.provider(key));

  if (value instanceof Rule) {
    const {
      attributes,
      test,
      executable,
      provides,
      toolchains,
      outputs,
      buildSetting,
      parent,
      cfg,
    } = value.schema;
    return {
      kind: "rule",
      ...base,
      attributes: [TARGET_NAME, ...declaredAttributes(attributes, context)],
      test,
      executable,
      provides: unlessEmpty(providers(provides)),
      toolchains: unlessEmpty(toolchains.map(describeToolchain)),
      outputs:
        outputs === "computed"
          ? undefined
          : unlessEmpty(
              [...outputs].map(([key, text]) => ({
                key: fromBytes(key),
                template: fromBytes(text),
              })),
            ),
      computedOutputs: outputs === "computed",
      buildSetting: buildSetting && { type: buildSetting.valueType, flag: buildSetting.isFlag },
      parent: parent && ruleReference(parent, context),
      cfg: transitionName(cfg),
    };
  }
  if (value instanceof Macro) {
    const { implementation, finalizer } = value.schema;
    const doc = base.doc ?? unextracted(implementationOf(name, implementation, context));
    return {
      kind: "macro",
      ...base,
      doc,
      attributes: macroAttributes(value.schema, context),
      finalizer,
    };
  }
  if (value instanceof Provider) {
    spend(STEPS_PER_ENTRY * (value.fields?.size ?? 0));
    const fields = [...(value.fields ?? [])].filter(([field]) => isPublic(field));
    return {
      kind: "provider",
      ...base,
      fields: fields.map(([field, text]) => {
        const doc = context.doc(text, site);
        return { name: fromBytes(field), doc, position: doc?.position ?? base.position };
      }),
      init: implementationOf(name, value.init, context),
    };
  }
  if (value instanceof Aspect) {
    const { attributes, propagatesAlong, requiredProviders, provides, toolchains } = value.schema;
    const implicit = bazelHas(context.options.bazelVersion, "extractsAspectNameAttribute")
      ? [TARGET_NAME]
      : [];
    return {
      kind: "aspect",
      ...base,
      attributes: [...implicit, ...declaredAttributes(attributes, context)],
      propagatesAlong: propagatesAlong.map(fromBytes),
      requiredProviders: unlessEmpty(requiredProviders.map(providers)),
      provides: unlessEmpty(providers(provides)),
      toolchains: unlessEmpty(toolchains.map(describeToolchain)),
    };
  }
  if (value instanceof RepositoryRule) {
    const attributes = repositoryRuleAttributes(value.attributes, context);
    return {
      kind: "repositoryRule",
      ...base,
      attributes,
      environ: unlessEmpty([...new Set(value.environ)].map(fromBytes)),
    };
  }
  if (value instanceof ModuleExtension) {
    const tagClasses = [...value.tagClasses].map(([tag, tagClass]) => {
      tagClass.doubts.forEach(doubt);
      return {
        name: fromBytes(tag),
        doc: context.doc(tagClass.doc, tagClass.site),
        position: context.position(tagClass.site),
        attributes: declaredAttributes(tagClass.attributes, context),
      };
    });
    return {
      kind: "moduleExtension",
      ...base,
      origin: { file: fileName(site.loading) },
      skippedByBazel: false,
      tagClasses,
    };
  }
  if (value instanceof Subrule) {
    const body = implementationOf(name, value.implementation, context);
    const parameters =
      body?.parameters.slice(1).filter((parameter) => !value.attributes.has(parameter.name)) ?? [];
    const toolchains = unlessEmpty(value.toolchains.map(describeToolchain));
    return {
      kind: "subrule",
      ...base,
      doc: body?.doc,
      skippedByBazel: true,
      parameters,
      toolchains,
    };
  }
  if (value instanceof Transition) {
    const [inputs, outputs] = [value.inputs.map(fromBytes), value.outputs.map(fromBytes)];
    const doc = implementationOf(name, value.implementation, context)?.doc;
    return { kind: "transition", ...base, doc, skippedByBazel: true, inputs, outputs };
  }
  return undefined;
}

function implementationOf(
  name: string,
  value: Value,
  context: Context,
): FunctionSymbol | undefined {
  const known = settle(value);
  return known instanceof StarlarkFunction ? describeFunction(name, known, context) : undefined;
}

/** A function's description, for a symbol whose own doc Bazel finds empty. */
function unextracted(fn: FunctionSymbol | undefined): DocSymbol["doc"] {
  return fn?.doc && { ...fn.doc, bazelText: "" };
}

function describeToolchain({ label, mandatory }: ToolchainType): Toolchain {
  return {
    label: fromBytes(label instanceof Label ? displayLabel(label, "short") : label.expression),
    optional: !mandatory,
  };
}

function ruleReference(rule: Rule | NativeRule, context: Context): SymbolReference {
  if (rule instanceof NativeRule)
    return { name: rule.name, origin: { name: rule.name, file: "<native>" } };
  return {
    name: context.publicName(rule) ?? rule.home?.name ?? "rule",
    origin: originOf(rule.home),
  };
}
