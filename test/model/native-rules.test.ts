import { test } from "uvu";
import * as assert from "uvu/assert";
import { ATTRIBUTE_TYPES } from "../../src/model/attribute-types.ts";
import { commonAttributes, nativeRule, nativeRuleNames } from "../../src/model/native-rules.ts";

const attribute = (rule, name) =>
  nativeRule(rule, "8.0.0").attributes.find((each) => each.name === name);

test("a native rule has its own attributes and the common ones that it takes", () => {
  const outs = {
    name: "outs",
    type: "output_list",
    native: true,
    mandatory: true,
    nonconfigurable: true,
  };
  assert.equal(attribute("genrule", "outs"), outs);
  assert.is(attribute("sh_test", "size").default, '"medium"');
  assert.is(attribute("genrule", "toolchains").default, "[]");
  assert.is(attribute("alias", "toolchains"), undefined);
  assert.is(nativeRule("constructor", "8.0.0"), undefined);
});

test("every attribute in the table has a known type and a name of its own", () => {
  for (const rule of nativeRuleNames()) {
    const { attributes } = nativeRule(rule, "9.0.0");
    assert.is(new Set(attributes.map(({ name }) => name)).size, attributes.length, rule);
    for (const { name, type } of attributes)
      assert.ok(type in ATTRIBUTE_TYPES && type !== "unknown", `${rule}.${name}`);
  }
});

test("the common attributes depend on the version", () => {
  const hasHints = (version) =>
    commonAttributes(version).some(({ name }) => name === "aspect_hints");
  assert.equal(["8.5.0", "9.0.0"].map(hasHints), [false, true]);
});

test.run();
