/**
 * The JSON Schema of `--format json`, published as schemas/documentation.schema.json. Each shape is
 * checked against its type, so the compiler notices a property that is added to the model and not
 * here.
 */

import type { Position } from "../base/position.ts";
import { ATTRIBUTE_TYPE_NAMES } from "../model/attribute-types.ts";
import type * as Model from "../model/documentation.ts";
import { MODULE_PATH } from "../model/module-path.ts";
import { PARAMETER_ROLES } from "./protobuf/stardoc-output.ts";

/**
 * Raised when a reader of the previous version would misread a file; not for a new optional
 * property.
 */
export const FORMAT_VERSION = 1;

export type StoredDocumentation = Model.Documentation & { readonly formatVersion: number };

type Schema = Readonly<Record<string, unknown>>;
type RequiredKey<T> = { [Key in keyof T]-?: undefined extends T[Key] ? never : Key }[keyof T];

function object<T>(
  required: Record<RequiredKey<T>, Schema>,
  optional: Record<Exclude<keyof T, RequiredKey<T>>, Schema>,
): Schema {
  return {
    type: "object",
    required: Object.keys(required),
    properties: { ...required, ...optional },
  };
}

const TARGET_KINDS: readonly Model.TargetKind[] = [
  "flag",
  "setting",
  "toolchainType",
  "constraintSetting",
  "constraintValue",
  "platform",
  "configSetting",
];
const SYMBOL_PARTS: readonly Model.SymbolPart[] = [
  "identity",
  "members",
  "value",
  "doc",
  "providers",
  "toolchains",
  "transition",
  "outputs",
  "other",
];

const ref = (name: string): Schema => ({ $ref: `#/$defs/${name}` });
const list = (items: Schema): Schema => ({ type: "array", items });

export function documentationSchema(): Schema {
  const text = { type: "string" };
  const flag = { type: "boolean" };
  const count = { type: "integer", minimum: 0 };
  const texts = list(text);
  const doc = ref("doc");
  const position = ref("position");
  const origin = ref("origin");
  const notice = ref("notice");
  const reference = ref("reference");
  const references = list(reference);
  const attributes = list(ref("attribute"));
  const parameters = list(ref("parameter"));
  const fields = list(ref("field"));
  const toolchains = list(ref("toolchain"));

  const attributeIdentity = { name: text, type: { enum: ATTRIBUTE_TYPE_NAMES } };
  const attributeDetails = {
    doc,
    position,
    mandatory: flag,
    default: text,
    bazelDefault: text,
    values: texts,
    providers: list(references),
    allowFiles: { anyOf: [{ const: true }, texts] },
    singleFile: flag,
    nonEmpty: flag,
    executable: flag,
    cfg: text,
    nonconfigurable: flag,
    native: flag,
    implicit: flag,
    standIn: text,
  } satisfies Partial<Record<keyof Model.Attribute, Schema>>;

  const named = (kind: Model.SymbolKind): { kind: Schema; name: Schema } => ({
    kind: { const: kind },
    name: text,
  });
  const base = {
    doc,
    origin,
    position,
    incomplete: texts,
    skippedByBazel: flag,
    doubts: list(ref("doubt")),
    home: text,
    usages: list(ref("usage")),
    unmarked: flag,
  };
  const symbols: Record<Model.SymbolKind, Schema> = {
    rule: object<Model.RuleSymbol>(
      { ...named("rule"), attributes },
      {
        ...base,
        test: flag,
        executable: flag,
        provides: references,
        toolchains,
        outputs: list(object<Model.ImplicitOutput>({ key: text, template: text }, {})),
        computedOutputs: flag,
        buildSetting: object<Required<Model.RuleSymbol>["buildSetting"]>({ type: text }, { flag }),
        parent: reference,
        cfg: text,
      },
    ),
    macro: object<Model.MacroSymbol>(
      { ...named("macro"), attributes },
      { ...base, finalizer: flag },
    ),
    function: object<Model.FunctionSymbol>(
      { ...named("function"), parameters },
      {
        ...base,
        returns: object<Required<Model.FunctionSymbol>["returns"]>({}, { doc, type: text }),
        deprecated: doc,
        forwards: object<Model.Forwarding>(
          {
            targets: references,
            attributes: list(
              object<Model.ForwardedAttribute>(
                { ...attributeIdentity, from: references },
                attributeDetails,
              ),
            ),
          },
          { commonAttributes: flag, uncertain: flag, stopped: flag, passesName: flag },
        ),
        docstringFaults: list(
          object<Model.DocstringFault>(
            { kind: { enum: ["unknownParameter", "refusedByBazel"] }, message: text },
            { position },
          ),
        ),
      },
    ),
    provider: object<Model.ProviderSymbol>(
      { ...named("provider"), fields },
      { ...base, init: ref("function") },
    ),
    aspect: object<Model.AspectSymbol>(
      { ...named("aspect"), attributes, propagatesAlong: texts },
      { ...base, requiredProviders: list(references), provides: references, toolchains },
    ),
    repositoryRule: object<Model.RepositoryRuleSymbol>(
      { ...named("repositoryRule"), attributes },
      { ...base, environ: texts },
    ),
    moduleExtension: object<Model.ModuleExtensionSymbol>(
      {
        ...named("moduleExtension"),
        tagClasses: list(object<Model.TagClass>({ name: text, attributes }, { doc, position })),
      },
      base,
    ),
    subrule: object<Model.SubruleSymbol>(
      { ...named("subrule"), parameters },
      { ...base, toolchains },
    ),
    transition: object<Model.TransitionSymbol>(
      { ...named("transition"), inputs: texts, outputs: texts },
      base,
    ),
    namespace: object<Model.NamespaceSymbol>(named("namespace"), base),
    type: object<Model.TypeSymbol>({ ...named("type"), fields }, base),
    constant: object<Model.ConstantSymbol>(
      { ...named("constant"), type: text },
      { ...base, value: text, cut: flag },
    ),
    unknown: object<Model.UnknownSymbol>(
      { ...named("unknown"), expression: text },
      { ...base, loadedFrom: origin },
    ),
  };

  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "bzldoc's documentation model",
    description:
      "An absent flag is false and an absent list is empty. Defaults and values are Starlark text.",
    ...object<StoredDocumentation>(
      {
        formatVersion: { const: FORMAT_VERSION },
        bazelVersion: text,
        modules: list(ref("module")),
      },
      { name: text, bazelModules: list(ref("bazelModule")), packages: list(ref("package")) },
    ),
    $defs: {
      bazelModule: object<Model.BazelModule>(
        { name: text, folder: text },
        { version: text, repoName: text, dependency: flag },
      ),
      package: object<Model.DocPackage>(
        {
          path: text,
          label: text,
          file: { ...text, pattern: MODULE_PATH },
          targets: list(ref("target")),
        },
        { partial: flag },
      ),
      target: object<Model.DocTarget>(
        { name: text, kind: { enum: TARGET_KINDS }, label: text },
        {
          doc,
          position,
          type: text,
          default: text,
          values: texts,
          setting: text,
          constraints: texts,
          conditions: texts,
          usedBy: references,
          aliasOf: text,
        },
      ),
      doubt: object<Model.Doubt>(
        { part: { enum: SYMBOL_PARTS }, expression: text },
        { member: text, repository: text },
      ),
      usage: object<Model.Usage>({ file: text, line: count, code: text }, {}),
      module: object<Model.DocModule>(
        { path: { ...text, pattern: MODULE_PATH }, label: text, symbols: list(ref("symbol")) },
        { doc, builtin: flag, secondary: text, restricted: flag },
      ),
      symbol: { type: "object", required: ["kind"], oneOf: Object.keys(symbols).map(ref) },
      ...symbols,
      attribute: object<Model.Attribute>(attributeIdentity, attributeDetails),
      parameter: object<Model.Parameter>(
        { name: text, kind: { enum: Object.keys(PARAMETER_ROLES) } },
        { doc, position, mandatory: flag, default: text, bazelDefault: text, type: text },
      ),
      field: object<Model.Field>({ name: text }, { doc, position, type: text }),
      toolchain: object<Model.Toolchain>({ label: text }, { optional: flag }),
      reference: object<Model.SymbolReference>({ name: text }, { origin }),
      origin: object<Model.ReferenceOrigin>({}, { name: text, file: text, unseen: flag }),
      doc: object<Model.Doc>(
        { markdown: text },
        {
          bazelText: text,
          position,
          deprecated: notice,
          added: notice,
          changed: list(notice),
          experimental: flag,
          hidden: flag,
          removed: flag,
        },
      ),
      notice: object<Model.Notice>({}, { version: text, markdown: text }),
      position: object<Position>({ file: text, line: count, column: count }, { repository: text }),
    },
  };
}
