/** The attributes of a tag or a repository, as its implementation sees them. */
import { AttributeSchema, type AttributeSchemas } from "../../bazel/api/attr.ts";
import { convertAttributeValue } from "../../bazel/api/attr-values.ts";
import type { Label } from "../../bazel/label.ts";
import { Dict, List, type NamedArguments, type Value } from "../../starlark/index.ts";
import { LazyObject } from "./context.ts";

/** A dict of lists is the deepest that an attribute's value goes. */
const DEEPEST = 2;

/**
 * Fills in the defaults, and parses label strings relative to `base`. Each of those first goes
 * through `rewriteLabel`.
 */
export function attributeObject(
  type: string,
  schemas: AttributeSchemas,
  given: NamedArguments,
  base: Label,
  rewriteLabel?: (text: string) => string,
): LazyObject {
  function attribute(name: string): Value {
    const schema = schemas.get(name) ?? null;
    const value = given.get(name) ?? null;
    // The schema may be absent, as for `name`, or an unknown value.
    if (!(schema instanceof AttributeSchema)) return value ?? schema;
    if (value === null) return schema.default;

    const isRewritten = rewriteLabel && schema.attributeType.includes("label");
    const rewritten = isRewritten ? mapStrings(value, rewriteLabel, DEEPEST) : value;
    return convertAttributeValue(schema.attributeType, rewritten, base);
  }

  const names = [...schemas.keys(), ...given.keys()];
  return new LazyObject(type, new Map(names.map((name) => [name, () => attribute(name)])));
}

function mapStrings(value: Value, change: (text: string) => string, depth: number): Value {
  if (typeof value === "string") return change(value);
  if (depth === 0) return value;

  const inner = (item: Value): Value => mapStrings(item, change, depth - 1);
  if (value instanceof List) return new List(value.items.map(inner));
  if (value instanceof Dict) {
    return new Dict(value.entries().map(([key, item]) => [inner(key), inner(item)]));
  }
  return value;
}
