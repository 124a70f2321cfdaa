import { test } from "uvu";
import * as assert from "uvu/assert";
import { ATTRIBUTE_TYPES } from "../../src/model/attribute-types.ts";
import { IMPLEMENTED_IN_STARLARK, RULE_CHANGES } from "../../src/model/native-rule-changes.ts";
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

const takes = (rule: string, name: string, version: string): boolean =>
  nativeRule(rule, version).attributes.some((each) => each.name === name);

for (const [rule, name, before, since] of [
  ["platform", "flags", "7.7.1", "8.0.0"],
  ["platform", "required_settings", "7.7.1", "8.0.0"],
  ["toolchain_type", "no_match_error", "8.0.1", "8.1.0"],
  ["platform", "missing_toolchain_error", "8.1.1", "8.2.0"],
  ["toolchain", "use_target_platform_constraints", "8.1.1", "8.x"],
  ["sh_test", "use_bash_launcher", "8.6.0", "9.0.0"],
  ["genrule", "exec_group_compatible_with", "8.6.0", "latest"],
  ["cc_import", "defines", "9.0.1", "10.0.0"],
]) {
  test(`${rule} takes ${name} in Bazel ${since}, and not in ${before}`, () => {
    assert.not(takes(rule, name, before));
    assert.ok(takes(rule, name, since));
  });
}

test("a rule that Bazel 7 implements in Starlark has the attributes of that implementation", () => {
  assert.ok(takes("cc_library", "cxxopts", "7.7.1"));
  assert.ok(takes("cc_shared_library", "target_compatible_with", "7.7.1"));
  assert.not(takes("java_library", "resource_jars", "7.7.1"));
});

test("a rule that runs no action has no execution groups", () => {
  for (const rule of ["alias", "platform", "toolchain"]) {
    assert.not(takes(rule, "exec_group_compatible_with", "9.0.0"), rule);
  }
});

test("a change names only rules that exist", () => {
  const lists = RULE_CHANGES.flatMap(({ rules }) => Object.keys(rules));
  const names = [IMPLEMENTED_IN_STARLARK, ...lists].flatMap((list) => list.split(/\s+/));
  const unknown = names.filter((name) => !nativeRuleNames().includes(name));
  assert.equal(unknown, []);
});

test("every attribute in the table has a known type and a name of its own", () => {
  for (const rule of nativeRuleNames()) {
    const { attributes } = nativeRule(rule, "10.0.0");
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
