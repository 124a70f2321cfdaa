import fc from "fast-check";
import { documentationSchema } from "../../src/codecs/json-schema.ts";

export const QUICK = { seed: 1, numRuns: 100 };

const text = fc.oneof(
  fc.string({ unit: "grapheme", maxLength: 8 }),
  fc.constantFrom("__proto__", "constructor", "a.b", "*", "Ã©", "x".repeat(200)),
);

/** Any model that the published schema allows, with no false flag. */
export function anyDocumentation() {
  const root = documentationSchema();
  const build = (schema) => {
    if (schema.$ref) return build(root.$defs[schema.$ref.split("/").pop()]);
    if (schema.oneOf ?? schema.anyOf) return fc.oneof(...(schema.oneOf ?? schema.anyOf).map(build));
    if (schema.enum ?? schema.const) return fc.constantFrom(...(schema.enum ?? [schema.const]));
    if (schema.pattern) return fc.constantFrom("a.bzl", "é x/b.scl");
    if (schema.type === "array") return fc.array(build(schema.items), { maxLength: 3 });
    if (schema.type !== "object")
      return { string: text, boolean: fc.constant(true), integer: fc.nat() }[schema.type];
    const properties = Object.entries(schema.properties).map(([key, value]) => [key, build(value)]);
    return fc.record(Object.fromEntries(properties), {
      requiredKeys: schema.required,
      noNullPrototype: true,
    });
  };
  return build(root).map(({ formatVersion: _, ...documentation }) => documentation);
}

/** Random bytes, and `sample` with some bytes changed and its end cut off. */
export function damaged(sample) {
  const edits = fc.array(fc.tuple(fc.nat(sample.length - 1), fc.nat(255)), { maxLength: 4 });
  const edited = fc.tuple(edits, fc.nat(2 * sample.length)).map(([changes, length]) => {
    const bytes = Uint8Array.from(sample);
    for (const [index, byte] of changes) bytes[index] = byte;
    return bytes.subarray(0, length);
  });
  return fc.oneof(fc.uint8Array(), edited, edited);
}

/** The problem with which `work` fails, or undefined if it does not. Any other error is thrown on. */
export async function problemOf(work) {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (!error.problem?.position) throw error;
    return error.problem;
  }
}
