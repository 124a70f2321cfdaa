/** `repository_rule`, `module_extension` and `tag_class`. */
import {
  type Arguments,
  asDict,
  asString,
  isUnknown,
  type NamedArguments,
  settle,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import { Declaration, instantiate } from "../values/declaration.ts";
import { apiFunction, implementation, strings } from "./arguments.ts";
import { type AttributeSchemas, attributeSchemas } from "./attr.ts";

export class RepositoryRule extends Declaration {
  constructor(
    doc: Value,
    readonly implementation: Value,
    readonly attributes: AttributeSchemas,
    readonly environ: readonly string[],
  ) {
    super(doc);
  }

  get type(): string {
    return "repository_rule";
  }

  override print(): string {
    const { home } = this;
    return home
      ? `<starlark repository rule ${home.module.name}%${home.name}>`
      : "<anonymous starlark repository rule>";
  }

  override call(_positional: readonly Value[], named?: NamedArguments): Value {
    return instantiate(this, named);
  }
}

export class TagClass extends Declaration {
  constructor(
    doc: Value,
    readonly attributes: AttributeSchemas,
  ) {
    super(doc);
  }

  get type(): string {
    return "tag_class";
  }
}

export class ModuleExtension extends Declaration {
  constructor(
    doc: Value,
    readonly implementation: Value,
    readonly tagClasses: ReadonlyMap<string, TagClass>,
  ) {
    super(doc);
  }

  get type(): string {
    return "ModuleExtension";
  }
}

function tagClasses(arg: Arguments): Map<string, TagClass> {
  const classes = new Map<string, TagClass>();
  for (const [key, value] of asDict(arg("tag_classes"), "tag_classes").entries()) {
    const known = settle(value);
    const name = settle(key);
    if (name === undefined) continue;

    if (known instanceof TagClass) {
      classes.set(asString(name, "a key of tag_classes"), known);
    } else if (!isUnknown(value)) {
      wrongType(value, "a value of tag_classes", "tag_class");
    }
  }
  return classes;
}

function defineRepositoryRule(arg: Arguments): RepositoryRule {
  const body = implementation(arg);
  const attributes = attributeSchemas(arg("attrs"));
  return new RepositoryRule(arg("doc"), body, attributes, strings(arg, "environ"));
}

export const REPOSITORY_FUNCTIONS = [
  apiFunction(
    "repository_rule(implementation, *, attrs=None, local=False, environ=[], configure=False, " +
      "remotable=False, doc=None)",
    defineRepositoryRule,
  ),
  apiFunction(
    "module_extension(implementation, *, tag_classes={}, doc=None, environ=[], " +
      "os_dependent=False, arch_dependent=False, facts_version=0)",
    (arg) => new ModuleExtension(arg("doc"), implementation(arg), tagClasses(arg)),
  ),
  apiFunction(
    "tag_class(attrs={}, *, doc=None)",
    (arg) => new TagClass(arg("doc"), attributeSchemas(arg("attrs"))),
  ),
];
