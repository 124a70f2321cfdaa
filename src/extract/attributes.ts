/** Describes attributes: those that a declaration lists, inherits, or gets from Bazel. */
import { AttributeSchema, type AttributeSchemas } from "../bazel/api/attr.ts";
import { NativeTransition, Transition } from "../bazel/api/configuration.ts";
import { Macro, type MacroSchema, NativeRule, Rule, type RuleSchema } from "../bazel/api/rules.ts";
import { bazelHas } from "../model/bazel-versions.ts";
import type { Attribute } from "../model/documentation.ts";
import { commonAttributes, nativeRule, starlarkRuleAttributes } from "../model/native-rules.ts";
import { fromBytes, guessOf, reserveForPages, Unknown, type Value } from "../starlark/index.ts";
import { type Context, unlessEmpty } from "./context.ts";
import { BYTES_PER_ENTRY, isPublic } from "./globals.ts";
import {
  buildSettingDefault,
  MACRO_NAME,
  MACRO_VISIBILITY,
  REPO_MAPPING,
  REPOSITORY_NAME,
  TARGET_NAME,
} from "./implicit-attributes.ts";
import { asStandIns, unknownBehind } from "./stand-ins.ts";
import { defaultTexts, valueText } from "./value-text.ts";

/** The public attributes, in their order. */
export function declaredAttributes(schemas: AttributeSchemas, context: Context): Attribute[] {
  reserveForPages(BYTES_PER_ENTRY * schemas.size);

  const attributes: Attribute[] = [];
  for (const [name, schema] of schemas) {
    // A macro gives None for an attribute that it does not want to inherit.
    if (!isPublic(name) || schema === null) continue;
    const isKnown = schema instanceof AttributeSchema;
    attributes.push(isKnown ? describeAttribute(name, schema, context) : { name, type: "unknown" });
  }
  return attributes;
}

function describeAttribute(name: string, schema: AttributeSchema, context: Context): Attribute {
  const { attributeType, mandatory } = schema;
  const doc = context.doc(schema.doc, schema.site);

  // If `attr.string` was called by a builder in another file, the doc is what the author wrote.
  const declaredAt = context.position(schema.site);
  const isBuilt = doc?.position !== undefined && doc.position.file !== declaredAt?.file;

  const values = schema.values.map((value) => valueText(value, "attribute"));
  const providers = schema.providers.map((group) => group.map((key) => context.provider(key)));
  return {
    name,
    type: name === "name" && attributeType === "string" ? "name" : attributeType,
    doc,
    position: isBuilt ? doc.position : declaredAt,
    mandatory,
    ...(!mandatory && defaultTexts(schema.default, "attribute")),
    values: unlessEmpty(values),
    providers: unlessEmpty(providers),
    allowFiles: allowedFiles(schema),
    singleFile: schema.singleFile,
    nonEmpty: !schema.allowEmpty,
    executable: schema.executable,
    cfg: transitionName(schema.cfg),
    nonconfigurable: !schema.configurable,
  };
}

function allowedFiles({ allowFiles }: AttributeSchema): Attribute["allowFiles"] {
  if (allowFiles === false) return undefined;
  return allowFiles === true ? true : allowFiles.map(fromBytes);
}

/** The name of what a `cfg` argument holds. */
export function transitionName(cfg: Value): string | undefined {
  const known = guessOf(cfg) ?? cfg;
  if (typeof known === "string") return fromBytes(known);
  if (known instanceof Transition) return known.home?.name ?? "transition";
  if (known instanceof NativeTransition) return known.name;
  if (known instanceof Unknown) return fromBytes(known.expression);
  return undefined;
}

export function ruleAttributes(schema: RuleSchema, context: Context): Attribute[] {
  const { attributes, buildSetting } = schema;
  const ofSetting = buildSetting ? [buildSettingDefault(buildSetting.valueType)] : [];
  return [TARGET_NAME, ...ofSetting, ...declaredAttributes(attributes, context)];
}

export function repositoryRuleAttributes(schemas: AttributeSchemas, context: Context): Attribute[] {
  const hasMapping = bazelHas(context.options.bazelVersion, "extractsRepoMappingAttribute");
  const implicit = hasMapping ? [REPOSITORY_NAME, REPO_MAPPING] : [REPOSITORY_NAME];
  return [...implicit, ...declaredAttributes(schemas, context)];
}

export function macroAttributes(schema: MacroSchema, context: Context): Attribute[] {
  return [MACRO_NAME, MACRO_VISIBILITY, ...ownAndInherited(schema, context)];
}

function ownAndInherited({ attributes, inherits }: MacroSchema, context: Context): Attribute[] {
  const inherited = inheritable(inherits, context)
    .filter(({ name, implicit }) => !implicit && !attributes.has(name))
    .map(asInherited);
  return [...declaredAttributes(attributes, context), ...inherited];
}

/** An inherited attribute's default is None, which leaves it to the rule. */
function asInherited(attribute: Attribute): Attribute {
  if (attribute.mandatory) return attribute;
  return { ...attribute, default: "None", bazelDefault: undefined };
}

/** The attributes that an `inherit_attrs` argument offers. */
function inheritable(source: MacroSchema["inherits"], context: Context): readonly Attribute[] {
  const { bazelVersion } = context.options;
  if (source === "common") return commonAttributes(bazelVersion);
  if (source instanceof Macro) return ownAndInherited(source.schema, context);
  if (source instanceof NativeRule) return nativeRule(source.name, bazelVersion)?.attributes ?? [];
  if (!(source instanceof Rule)) return [];

  const addedByBazel = starlarkRuleAttributes(source.schema, bazelVersion);
  const declared = declaredAttributes(source.schema.attributes, context);
  return asStandIns([...addedByBazel, ...declared], unknownBehind(source));
}
