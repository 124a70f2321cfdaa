import { test } from "uvu";
import * as assert from "uvu/assert";
import { toModuleInfo } from "../../src/codecs/protobuf/to-module-info.ts";
import { extract, member } from "../support/extract.ts";

async function wrapperOf(label, rule, options) {
  const code = `load("${label}", inner = "${rule}")\ndef m(name, **kwargs): inner(name = name, **kwargs)`;
  return (await extract(code, options)).symbol("m");
}

for (const [label, rule, attribute] of [
  ["@rules_cc//cc:defs.bzl", "cc_library", "hdrs"],
  ["@rules_cc//cc:objc_library.bzl", "objc_library", "sdk_frameworks"],
  ["@rules_java//java:java_binary.bzl", "java_binary", "main_class"],
  ["@rules_java//java/toolchains:java_runtime.bzl", "java_runtime", "java_home"],
  ["@rules_python//python:defs.bzl", "py_test", "imports"],
  ["@rules_shell//shell:sh_binary.bzl", "sh_binary", "srcs"],
  ["@protobuf//bazel:proto_library.bzl", "proto_library", "strip_import_prefix"],
  ["@com_google_protobuf//bazel:cc_proto_library.bzl", "cc_proto_library", "deps"],
  ["@bazel_skylib//rules:write_file.bzl", "write_file", "content"],
  ["@bazel_skylib//rules:common_settings.bzl", "string_flag", "values"],
  ["@bazel_skylib//rules:common_settings.bzl", "bool_flag", "build_setting_default"],
]) {
  test(`a wrapper of the absent ${rule} lists ${attribute}, as not certain`, async () => {
    const repository = /\w+/.exec(label)[0];
    const { forwards, doubts } = await wrapperOf(label, rule);
    assert.is(member(forwards.attributes, attribute).standIn, repository);
    assert.equal(forwards.targets, [
      { name: rule, origin: { name: rule, file: label, unseen: true } },
    ]);
    assert.equal([forwards.uncertain, forwards.commonAttributes], [true, true]);
    assert.equal(doubts, [{ part: "members", expression: rule, repository }]);
  });
}

test("a namesake from another file or repository gets no schema", async () => {
  for (const [label, rule] of [
    ["@rules_cc//cc/toolchains:toolchain.bzl", "cc_toolchain"],
    ["@rules_cc//cc:defs.bzl", "java_library"],
    ["@other//cc:defs.bzl", "cc_library"],
  ]) {
    assert.equal((await wrapperOf(label, rule)).forwards.attributes, [], label);
  }
});

test("the real repository wins", async () => {
  const defs = 'cc_library = rule(lambda ctx: [], attrs = {"real": attr.int()})';
  const repos = { rules_cc: { "MODULE.bazel": "", "cc/BUILD": "", "cc/defs.bzl": defs } };
  const { forwards } = await wrapperOf("@rules_cc//cc:defs.bzl", "cc_library", { repos });
  assert.equal(
    forwards.attributes.map(({ name, standIn }) => [name, standIn]),
    [["real", undefined]],
  );
});

test("Bazel's views get nothing from a stand-in", async () => {
  const { modules, symbol } = await extract(`
load("@bazel_skylib//rules:native_binary.bzl", _native_binary = "native_binary")
native_binary = _native_binary
m = macro(implementation = lambda name, visibility, **kwargs: None, inherit_attrs = _native_binary)`);
  assert.equal(
    [symbol("native_binary").kind, symbol("native_binary").loadedFrom.file],
    ["unknown", "@bazel_skylib//rules:native_binary.bzl"],
  );
  assert.is(member(symbol("m").attributes, "src").standIn, "bazel_skylib");
  assert.is(symbol("m").doubts[0].repository, "bazel_skylib");

  const { ruleInfo, macroInfo } = toModuleInfo(modules[0], "9.0.0");
  assert.equal(ruleInfo, []);
  assert.equal(
    macroInfo[0].attribute.map(({ name }) => name),
    ["name", "visibility"],
  );
});

test("a test that skylib's helpers make is the caller's own", async () => {
  const { symbol } = await extract(
    'load("@bazel_skylib//lib:unittest.bzl", "analysistest")\nx_test = analysistest.make(lambda ctx: [])',
  );
  assert.is(symbol("x_test").kind, "rule");
  assert.not(symbol("x_test").attributes.some(({ standIn }) => standIn));
});

test("a macro that is made through bazel_features is one, where Bazel has macros", async () => {
  const code = `load("@bazel_features//:features.bzl", "bazel_features")
urn = bazel_features.globals.macro(implementation = lambda name, visibility, h: None, attrs = {"h": attr.int()})
HAS = bazel_features.rules.something`;
  const { symbol, problems } = await extract(code);
  assert.equal([symbol("urn").kind, symbol("urn").doubts, problems], ["macro", undefined, []]);
  assert.is(symbol("HAS").kind, "unknown");

  const older = await extract(code, { bazelVersion: "7.4.0" });
  assert.equal(
    [older.symbol("urn").kind, older.problems[0].code],
    ["unknown", "missing-repository"],
  );
});

test.run();
