import { test } from "uvu";
import * as assert from "uvu/assert";
import { standIns } from "#stand-ins";
import { Loader } from "../../src/bazel/loader.ts";
import { evaluate, taking } from "./support.ts";

test("every stand-in loads, in every Bazel version", async () => {
  for (const bazelVersion of ["7.0.0", "9.0.0"]) {
    const { workspace } = await evaluate({ "a.bzl": "" }, { bazelVersion });
    const loader = new Loader({ workspace, bazelVersion });
    for (const [name, files] of standIns) {
      for (const path of files.keys())
        assert.ok(loader.load(workspace.main.resolve(name), path).exports.size, path);
    }
  }
});

const RESULTS = {
  'dicts.add({"a": 1, "b": 1}, {"b": 2}, c = 3)': '{"a": 1, "b": 2, "c": 3}',
  'dicts.omit({"a": 1, "b": 2}, ["a"])': '{"b": 2}',
  'paths.join("a", "/b", "c/", "d")': "/b/c/d",
  'paths.normalize("a/./b/../../../c//")': "../c",
  'paths.relativize("a/b/c", "a")': "b/c",
  'paths.replace_extension("d.x/a.tar.gz", ".zip")': "d.x/a.tar.zip",
  '[paths.dirname(p) for p in ["a/b", "/a", "a"]]': '["a", "/", ""]',
  "partial.call(partial.make(max, 1), 2)": "2",
  "structs.to_dict(struct(a = 1))": '{"a": 1}',
  "collections.uniq([2, 1, 2])": "[2, 1]",
  "sets.to_list(sets.union(sets.make([1]), sets.make([2, 1])))": "[1, 2]",
  'selects.with_or_dict({("a", "b"): 1})': '{"a": 1, "b": 1}',
  'shell.quote("it\'s")': "'it'\\''s'",
  'versions.is_at_least("7.9.0", "7.10.0rc1")': "True",
  "[types.is_list([]), types.is_list(())]": "[True, False]",
  "type(analysistest.make(lambda ctx: []))": "rule",
};

test("skylib's helpers compute what their users expect", async () => {
  for (const [expression, result] of Object.entries(RESULTS)) {
    const name = /\w+(?=\.)/.exec(expression)[0];
    const file = name === "analysistest" ? "unittest" : name;
    const { x } = await evaluate({
      "a.bzl": `load("@bazel_skylib//lib:${file}.bzl", "${name}")\nx = ${expression}`,
    });
    assert.is(x, result, expression);
  }
});

test("bazel_features' comparisons follow the chosen version", async () => {
  const files = {
    "a.bzl":
      'load("@bazel_features//private:util.bzl", "ge")\nx = [ge("8.1.0"), ge("9.0.0-pre.2025")]',
  };
  const answers = { "8.0.1": "[False, False]", "8.x": "[True, False]", "9.0.0rc1": "[True, True]" };
  for (const [bazelVersion, x] of Object.entries(answers))
    assert.is((await evaluate(files, { bazelVersion })).x, x);
});

test("what has no stand-in is unknown, and the real repository wins", async () => {
  const files = { "a.bzl": taking("@bazel_skylib//lib:dicts.bzl") };
  assert.match((await evaluate(files)).x, /^unknown: repository @bazel_skylib/);
  assert.match(
    (await evaluate({ "a.bzl": taking("@bazel_tools//other:x.bzl") })).x,
    /^unknown: .*part of Bazel/,
  );
  assert.is(
    (await evaluate(files, { repos: { bazel_skylib: { "lib/dicts.bzl": "x = 1" } } })).x,
    "1",
  );
});

test.run();
