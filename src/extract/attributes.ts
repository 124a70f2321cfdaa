import { AttributeSchema, type AttributeSchemas } from "../bazel/api/attr.ts";
import { NativeTransition, Transition } from "../bazel/api/configuration.ts";
import { Macro, type MacroSchema, NativeRule, Rule } from "../bazel/api/rules.ts";
import { bazelHas } from "../model/bazel-versions.ts";
import type { Attribute, AttributeType } from "../model/documentation.ts";
import { commonAttributes, nativeRule, starlarkRuleAttributes } from "../model/native-rules.ts";
import { doubt, fromBytes, guessOf, spend, Unknown, type Value } from "../starlark/index.ts";
import { type Context, unlessEmpty } from "./context.ts";
import { isPublic, STEPS_PER_ENTRY } from "./globals.ts";
import { standsInFor } from "./stand-ins.ts";
import { defaultTexts, valueText } from "./value-text.ts";

function implicit(
  name: string,
  type: AttributeType,
  markdown: string,
  more: Partial<Attribute> = {},
): Attribute {
  return { name, type, doc: { markdown }, implicit: true, ...more };
}

export const TARGET_NAME: Attribute = {
  name: "name",
  type: "name",
  // Stardoc prints this phrase for every rule, so with it a migrated page does not change.
  doc: {
    markdown: "The target's name, which must be unique in its package.",
    bazelText: "A unique name for this target.",
  },
  mandatory: true,
  implicit: true,
};

const MACRO_NAME = implicit(
  "name",
  "name",
  "The name of this call of the macro. The targets that it declares have this name, or names that start with it.",
  { mandatory: true },
);

const MACRO_VISIBILITY = implicit(
  "visibility",
  "label_list",
  "Who may depend on the targets that this macro exports. The calling package always may.",
  { nonconfigurable: true, native: true },
);

const REPOSITORY_NAME = implicit("name", "name", "The name of the repository to create.", {
  mandatory: true,
});

const REPO_MAPPING = implicit(
  "repo_mapping",
  "string_dict",
  'For WORKSPACE files only: renames repositories as this one sees them. With `{"@a": "@b"}`, its labels in `@a` mean `@b`.',
);

/** The public attributes, in their order. */
export function declaredAttributes(schemas: AttributeSchemas, context: Context): Attribute[] {
  const attributes: Attribute[] = [];
  spend(STEPS_PER_ENTRY * schemas.size);
  for (const [name, schema] of schemas) {
    if (!isPublic(name)) continue;
    if (schema instanceof AttributeSchema)
      attributes.push(describeAttribute(name, schema, context));
    else if (schema) {
      doubt(schema);
      attributes.push({ name, type: "unknown" });
    }
  }
  return attributes;
}

function describeAttribute(name: string, schema: AttributeSchema, context: Context): Attribute {
  const doc = context.doc(schema.doc, schema.site);
  const declaredAt = context.position(schema.site);
  const { attributeType, mandatory, values, providers, allowFiles } = schema;
  return {
    name,
    type: name === "name" && attributeType === "string" ? "name" : attributeType,
    doc,
    // Behind a builder's call of `attr.*`, the doc is nearer to what the author wrote.
    position: doc?.position && doc.position.file !== declaredAt?.file ? doc.position : declaredAt,
    mandatory,
    ...(!mandatory && defaultTexts(schema.default, "attribute")),
    values: unlessEmpty(values.map((value) => valueText(value, "attribute"))),
    providers: unlessEmpty(providers.map((group) => group.map((key) => context.provider(key)))),
    allowFiles:
      typeof allowFiles === "boolean" ? allowFiles || undefined : allowFiles.map(fromBytes),
    singleFile: schema.singleFile,
    nonEmpty: !schema.allowEmpty,
    executable: schema.executable,
    cfg: transitionName(schema.cfg),
    nonconfigurable: !schema.configurable,
    standIn: standsInFor(schema.site.module),
  };
}

export function transitionName(cfg: Value): string | undefined {
  const known = guessOf(cfg) ?? cfg;
  if (typeof known === "string") return fromBytes(known);
  if (known instanceof Transition) return known.home?.name ?? "transition";
  return known instanceof NativeTransition
    ? known.name
    : known instanceof Unknown
      ? fromBytes(known.expression)
      : undefined;
}

export function repositoryRuleAttributes(schemas: AttributeSchemas, context: Context): Attribute[] {
  const mapping = bazelHas(context.options.bazelVersion, "extractsRepoMappingAttribute")
    ? [REPO_MAPPING]
    : [];
  return [REPOSITORY_NAME, ...mapping, ...declaredAttributes(schemas, context)];
}

export function macroAttributes(schema: MacroSchema, context: Context): Attribute[] {
  return [MACRO_NAME, MACRO_VISIBILITY, ...ownAndInherited(schema, context)];
}

function ownAndInherited({ attributes, inherits }: MacroSchema, context: Context): Attribute[] {
  const inherited = inheritable(inherits, context)
    .filter(({ name, implicit }) => !implicit && !attributes.has(name))
    .map((attribute) =>
      attribute.mandatory ? attribute : { ...attribute, default: "None", bazelDefault: undefined },
    );
  return [...declaredAttributes(attributes, context), ...inherited];
}

function inheritable(source: MacroSchema["inherits"], context: Context): readonly Attribute[] {
  const { bazelVersion } = context.options;
  if (source instanceof Macro) return ownAndInherited(source.schema, context);
  if (source instanceof NativeRule) return nativeRule(source.name, bazelVersion)?.attributes ?? [];
  if (!(source instanceof Rule)) return source ? commonAttributes(bazelVersion) : [];
  const { schema } = source;
  return [
    ...starlarkRuleAttributes(schema, bazelVersion),
    ...declaredAttributes(schema.attributes, context),
  ];
}
