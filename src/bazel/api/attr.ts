/** The `attr` module. */

import {
  ATTRIBUTE_TYPE_NAMES,
  ATTRIBUTE_TYPES,
  type AttributeType,
  type AttributeTypeFacts,
} from "../../model/attribute-types.ts";
import { bazelHas } from "../../model/bazel-versions.ts";
import {
  type Arguments,
  asDict,
  asString,
  type Builtin,
  byName,
  Callable,
  fail,
  isUnknown,
  List,
  type Namespace,
  Opaque,
  StarlarkObject,
  settle,
  truth,
  type Unknown,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import { type CreationSite, callSite } from "../bzl-module.ts";
import type { Label } from "../label.ts";
import type { ArgumentDoubt } from "../values/argument-doubts.ts";
import { docText } from "../values/declaration.ts";
import {
  apiFunction,
  apiModule,
  flag,
  type ProviderKey,
  providerGroups,
  sequence,
  strings,
  unknownBuiltin,
} from "./arguments.ts";
import { convertAttributeValue } from "./attr-values.ts";

/** The parameters of every type that holds labels. */
const DEPENDENCY =
  "allow_files=None, allow_rules=None, providers=[], for_dependency_resolution=unbound, " +
  "flags=[], skip_validations=False, cfg=None, aspects=[]";
const EMPTY_VALUES = {
  bool: "False",
  int: "0",
  string: "''",
  Name: "''",
  Label: "None",
  output: "None",
};

/** The parameters of a type's `attr` function, which follow from its shape. */
function parametersOf({ element = "string", list, key }: AttributeTypeFacts): string {
  const isLabels = element === "Label" || key === "Label";
  const isSingle = !list && !key;
  // For historical reasons, lists of numbers and of strings take `mandatory` by position.
  const mandatoryFirst = list && !key && (element === "int" || element === "string");
  const emptyCollection = key ? "{}" : "[]";
  const emptyValue = isSingle ? EMPTY_VALUES[element] : emptyCollection;
  const parameters = [
    mandatoryFirst && "mandatory=False",
    !isSingle && "allow_empty=True",
    "*",
    element !== "output" && `configurable=unbound, default=${emptyValue}`,
    isLabels && !key && "materializer=None",
    "doc=None",
    !mandatoryFirst && "mandatory=False",
    isSingle && (element === "int" || element === "string") && "values=[]",
    isSingle && isLabels && "executable=False, allow_single_file=None",
    isLabels && DEPENDENCY,
  ];
  return parameters.filter(Boolean).join(", ");
}

/** What an `attr` function gives. */
export class AttributeSchema extends StarlarkObject {
  readonly site: CreationSite = callSite();
  readonly doc: string | undefined;
  readonly mandatory: boolean;
  /** A function for a computed default, and an opaque value for a late-bound one. */
  readonly default: Value;
  readonly values: readonly Value[];
  readonly providers: readonly (readonly ProviderKey[])[];
  readonly allowFiles: boolean | readonly string[];
  readonly singleFile: boolean;
  readonly allowEmpty: boolean;
  readonly executable: boolean;
  readonly configurable: boolean;
  readonly cfg: Value;
  argumentDoubts: readonly ArgumentDoubt[] = [];

  constructor(
    readonly attributeType: AttributeType,
    arg: Arguments,
  ) {
    super();
    this.doc = docText(arg("doc"));
    this.mandatory = flag(arg, "mandatory");
    this.default = defaultOf(attributeType, arg("default"), this.site.module.label);
    this.values = sequence(arg, "values");
    this.providers = providerGroups(arg, "providers");

    const singleFile = arg("allow_single_file");
    this.singleFile = singleFile !== null && singleFile !== false;
    this.allowFiles = fileFilter(arg, singleFile === null ? "allow_files" : "allow_single_file");
    this.allowEmpty = flag(arg, "allow_empty", true);
    this.executable = flag(arg, "executable");
    this.configurable = flag(arg, "configurable", !attributeType.startsWith("output"));
    this.cfg = arg("cfg");

    if (arg("allow_files") !== null && singleFile !== null) {
      fail("cannot specify both allow_files and allow_single_file");
    }
    if (this.executable && this.cfg === null) {
      fail(
        "cfg is mandatory when executable = True",
        'Add cfg = "exec" for a tool that runs during the build.',
      );
    }
  }

  get type(): string {
    return "Attribute";
  }

  override print(): string {
    return `<attr.${this.attributeType}>`;
  }

  /** A rule that repeats an attribute of its parent can change only the default. */
  overriddenBy(child: AttributeSchema): AttributeSchema {
    if (!truth(child.default)) return this;
    const blank: AttributeSchema = Object.create(AttributeSchema.prototype);
    return Object.assign(blank, this, { default: child.default });
  }
}

function defaultOf(type: AttributeType, given: Value, file: Label): Value {
  if (type === "output_list") return new List();
  const isComputed = given instanceof Callable || given instanceof Opaque;
  return isComputed ? given : convertAttributeValue(type, given, file);
}

function fileFilter(arg: Arguments, name: string): boolean | string[] {
  const value = settle(arg(name)) ?? false;
  return typeof value === "boolean" ? value : strings(arg, name);
}

export function attrModule(bazelVersion: string): Namespace {
  const types = ATTRIBUTE_TYPE_NAMES.filter((type) => hasFunction(type, bazelVersion));
  return apiModule("attr", byName(types.map(attrFunction)), newerAttributeType);
}

function hasFunction(type: AttributeType, bazelVersion: string): boolean {
  if (type === "unknown" || type === "name") return false;
  const { needs } = ATTRIBUTE_TYPES[type];
  return !needs || bazelHas(bazelVersion, needs);
}

function attrFunction(type: AttributeType): Builtin {
  const declaration = `${type}(${parametersOf(ATTRIBUTE_TYPES[type])})`;
  return apiFunction(declaration, (arg) => new AttributeSchema(type, arg), isAttrKeyword);
}

function isAttrKeyword(keyword: string): boolean {
  return Object.values(ATTRIBUTE_TYPES).some((facts) =>
    ` ${parametersOf(facts)}`.includes(` ${keyword}=`),
  );
}

/** An attribute of a type that we do not know still has its doc and default. */
function newerAttributeType(name: string): Builtin {
  return apiFunction(`${name}(*args, default=None, doc=None, mandatory=False, **kwargs)`, (arg) => {
    const schema = new AttributeSchema("unknown", arg);
    schema.argumentDoubts = [{ unknown: unknownBuiltin(`attr.${name}`), argument: "type" }];
    return schema;
  });
}

/** Attributes by name, in their order. None, which only a macro takes, removes an inherited one. */
export type AttributeSchemas = ReadonlyMap<string, AttributeSchema | Unknown | null>;

export function attributeSchemas(attrs: Value, allowNone = false): AttributeSchemas {
  const schemas = new Map<string, AttributeSchema | Unknown | null>();
  if (attrs === null) return schemas;

  for (const [key, value] of asDict(attrs, "attrs").entries()) {
    const knownKey = settle(key);
    if (knownKey === undefined) continue;
    const name = asString(knownKey, "a key of attrs");
    if (!/^[a-zA-Z_]\w*$/.test(name)) fail(`attribute name '${name}' is not a valid identifier`);

    const known = settle(value);
    if (known instanceof AttributeSchema || (known === null && allowNone)) {
      schemas.set(name, known);
    } else if (!isUnknown(value)) {
      wrongType(value, `attribute '${name}'`, "the result of an attr function");
    } else if (known !== null) {
      schemas.set(name, value);
    }
  }
  return schemas;
}
