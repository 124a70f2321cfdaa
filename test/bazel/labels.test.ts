import { test } from "uvu";
import * as assert from "uvu/assert";
import { displayLabel } from "../../src/bazel/label.ts";
import { repr } from "../../src/starlark/index.ts";
import { load } from "./load.ts";

/** The value of an expression in the package `//pkg/sub` of a module that depends on `dep`. */
async function evaluated(expression: string) {
  const module = await load({
    "MODULE.bazel": 'module(name = "demo")\nbazel_dep(name = "dep", repo_name = "alias")',
    "pkg/sub/BUILD": "",
    "pkg/sub/x.bzl": `value = ${expression}`,
    "defs.bzl": 'load("//pkg/sub:x.bzl", _value = "value")\nvalue = _value',
  });
  return module.get("value");
}

for (const [text, short, full] of [
  ["a.txt", "@demo//pkg/sub:a.txt", "@demo//pkg/sub:a.txt"],
  [":sub", "@demo//pkg/sub", "@demo//pkg/sub:sub"],
  ["//a/b", "@demo//a/b", "@demo//a/b:b"],
  ["//a:b/c", "@demo//a:b/c", "@demo//a:b/c"],
  ["//a:.", "@demo//a:.", "@demo//a:."],
  ["//a:b/.", "@demo//a:b/.", "@demo//a:b/."],
  ["@//a", "@demo//a", "@demo//a:a"],
  ["@@//:demo", "@demo", "@demo//:demo"],
  ["@alias", "@alias", "@alias//:alias"],
  ["@alias//:x", "@alias//:x", "@alias//:x"],
  ["@alias//a:alias", "@alias//a:alias", "@alias//a:alias"],
  ["@@far+//:x", "@@far+//:x", "@@far+//:x"],
]) {
  test(`${text} is shown as ${short}`, async () => {
    const label = await evaluated(`Label("${text}")`);
    assert.equal([displayLabel(label, "short"), displayLabel(label, "full")], [short, full]);
  });
}

for (const [text, reason] of [
  ["a:b", "must come after '//'"],
  ["@a b//:c", "a repository name has only"],
  ["//a//b:c", "the package is not"],
  ["//a/...:c", "the package is not"],
  ["//a:", "the target name is empty"],
  ["//", "the target name is empty"],
  ["//a:../b", "the target name"],
  ["//a:b/", "the target name"],
  ["//a:b:c", "the target name"],
]) {
  test(`${text} is no label`, async () => {
    const message = await evaluated(`Label("${text}")`).catch(({ problem }) => problem.message);
    assert.match(message, reason);
  });
}

for (const [expression, expected] of [
  ['[Label("@alias//a:b").repo_name, Label("//a").repo_name]', '["dep+", ""]'],
  ['[Label("@alias").workspace_root, Label("//a").workspace_root]', '["external/dep+", ""]'],
  ['str(Label("@alias//a:b").relative("//c"))', '"@@dep+//c:c"'],
  ['str(Label("@alias//a:b").relative("@//c"))', '"@@//c:c"'],
  ['str(Label("@alias").relative("//visibility:public"))', '"@@//visibility:public"'],
  ['str(Label("@alias").relative("//conditions:default"))', '"@@//conditions:default"'],
]) {
  test(`${expression} is ${expected}`, async () => {
    assert.is(repr(await evaluated(expression)), expected);
  });
}

test.run();
