import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract } from "../support/extract.ts";

const severities = ({ problems }) => problems.map(({ severity }) => severity);

for (const [path, text, severity] of [
  ["a.bzl", 'fail("moved")', "warning"],
  ["a.bzl", 'package(default_visibility = ["//visibility:public"])', "warning"],
  ["a.bzl", 'genrule(name = "x")', "warning"],
  ["a.bzl", 'load(":lib.bzl", "r")\nr(name = "x")', "warning"],
  ["a.bzl", "def format(target): return build_options(target)", "warning"],
  ["a.bzl", "PATHS = [%{paths}]", "warning"],
  ["a.bzl", "VERSION = {version}", "warning"],
  ["repo.tpl.bzl", "X = __SIZE__", "warning"],
  ["a.bzl", "x = atr.string()", "error"],
  ["a.bzl", 'x = ("{a}" 1)', "error"],
  ["a.bzl", 'load(":retired.bzl", "x")', "error"],
  ["contemplate.bzl", "x = 1 + []", "error"],
]) {
  test(`a discovered ${path} with ${JSON.stringify(text)} gives: ${severity}`, async () => {
    const files = {
      [path]: text,
      "lib.bzl": "r = rule(lambda ctx: [])",
      "retired.bzl": 'fail("no")',
    };
    const discovered = await extract(files, { paths: [path], named: false });
    assert.equal([severities(discovered), discovered.modules], [[severity], []]);
    assert.equal(severities(await extract(files, { paths: [path] })), ["error"]);
  });
}

test("a load of an absent file is one warning, unless the user named the file", async () => {
  const files = {
    "a.bzl":
      'load(":stamp.bzl", "V")\nr = rule(lambda ctx: [], attrs = {"v": attr.string(default = V)})',
    "b.bzl": 'load(":a.bzl", _r = "r")\ns = _r',
  };
  const discovered = await extract(files, { paths: ["a.bzl", "b.bzl"], named: false });
  assert.equal([discovered.names, severities(discovered)], [["r", "s"], ["warning"]]);
  assert.match(discovered.problems[0].message, "there is no file stamp.bzl");
  assert.equal(discovered.symbol("r").doubts, [{ part: "value", expression: "V", member: "v" }]);

  const named = await extract(files, { paths: ["b.bzl"] });
  assert.equal([named.modules, severities(named)], [[], ["error"]]);
});

test("a limit is an error even in a file that is named like a template", async () => {
  const files = { "a.tpl.bzl": "x = [n for n in range(9999)]" };
  const options = { paths: ["a.tpl.bzl"], named: false, limits: { steps: 100 } };
  assert.equal(severities(await extract(files, options)), ["error"]);
});

test.run();
