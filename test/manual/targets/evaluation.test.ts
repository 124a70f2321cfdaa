import { test } from "uvu";
import * as assert from "uvu/assert";
import { FLAG_RULES, flag, PUBLIC, targetsIn } from "../../support/targets.ts";

test("comprehensions, variables, globs and native functions work", async () => {
  const { labels, packages } = await targetsIn({
    "boards/a.json": "",
    "boards/deep/b.json": "",
    "boards/old.json": "",
    "boards/other/c.json": "",
    "boards/other/BUILD": "",
    "boards/BUILD": `${PUBLIC}NAMES = glob(["**/*.json"], exclude = ["old*"])
NAMES.append(package_name() + ".json")
cc_library(name = "not_run", srcs = fail("never"))
[platform(name = name[:-5]) for name in NAMES]`,
  });
  assert.equal(labels, ["//boards:a", "//boards:deep/b", "//boards:boards"]);
  assert.not.ok(packages[0].partial);
});

test("macros are run, through helpers, structs and symbolic macros", async () => {
  const { labels } = await targetsIn({
    "private/inner.bzl": `${FLAG_RULES}
def declare(name):
    if not native.existing_rule(name):
        bool_flag(name = name, build_setting_default = True)`,
    "private/outer.bzl": `load(":inner.bzl", "declare")
def _twice(name):
    declare(name)
    declare(name)
helpers = struct(twice = _twice)
def _impl(name, visibility, suffix):
    declare(name + suffix)
symbolic = macro(implementation = _impl, attrs = {"suffix": attr.string(default = "_x")})`,
    "a/BUILD": 'load("//private:outer.bzl", "helpers")\nhelpers.twice("one")',
    "b/BUILD": 'load("//private:outer.bzl", other = "symbolic")\nother(name = "two")',
  });
  assert.equal(labels, ["//a:one", "//b:two_x"]);
});

const BROKEN = {
  "a failing statement": `bool_flag(name = "lost", build_setting_default = 1 // 0)`,
  "a failed assignment": `X = {}["x"]\n[platform(name = x) for x in X]`,
  "a missing file": `load(":absent.bzl", "X")\n[platform(name = x) for x in X]`,
  "a macro that does not load": `load("//private:bad.bzl", "flags")\nflags()`,
  "a loop over what cannot be seen": `load("@x//:x.bzl", "X")\n[platform(name = x) for x in X]`,
  "a name that cannot be seen": `load("@x//:x.bzl", "X")\ntoolchain_type(name = X)`,
  "an endless loop": `[platform(name = "p") for x in range(1 << 30) if x < 0]`,
};
const BAD_MACRO = {
  "private/bad.bzl": "def flags():\n    native.platform(name = 'p')\nfail('no')",
};

for (const [cause, code] of Object.entries(BROKEN)) {
  test(`${cause} costs only its own targets, and is no problem`, async () => {
    const { labels, packages, problems } = await targetsIn({
      ...BAD_MACRO,
      BUILD: `${FLAG_RULES}${flag("before")}${code}\n${flag("after")}`,
    });
    assert.equal(labels, ["//:before", "//:after"]);
    assert.is(packages[0].partial, true);
    assert.equal(problems, []);
  });
}

test("a package whose targets are all lost is still said to be partial", async () => {
  const { packages } = await targetsIn({
    ...BAD_MACRO,
    "a/BUILD": `${FLAG_RULES}${flag("lost")})`,
    "b/BUILD": BROKEN["a macro that does not load"],
    "c/BUILD": "cc_library(name = )",
    "d/BUILD": `${PUBLIC}alias(name = "lid", actual = "//a:lost")`,
  });
  const summary = packages.map(({ path, partial, targets }) => [path, partial, targets.length]);
  assert.equal(summary, [
    ["a", true, 0],
    ["b", true, 0],
    ["d", true, 0],
  ]);
});

test("one statement declares only so many targets, unless the limit is raised", async () => {
  const files = {
    BUILD: `${PUBLIC}[platform(name = "p%d" % n) for n in range(1500)]\nplatform(name = "last")`,
  };
  const cut = await targetsIn(files);
  assert.ok(cut.labels.length > 900 && cut.labels.length <= 1001);
  assert.equal([cut.labels.at(-1), cut.packages[0].partial], ["//:last", true]);

  const whole = await targetsIn(files, { limit: { steps: 320_000_000 } });
  assert.equal([whole.labels.length, whole.packages[0].partial], [1501, undefined]);
});

test("a file that uses up all steps leaves the next one enough", async () => {
  const endless = '[platform(name = "p") for x in range(1 << 30) if x < 0]\n';
  const { labels, packages } = await targetsIn(
    { "a/BUILD": endless.repeat(20), "b/BUILD": 'toolchain_type(name = "t")' },
    { limit: { steps: 1_000_000 } },
  );
  assert.equal(labels, ["//b:t"]);
  assert.equal(
    packages.map(({ partial }) => partial),
    [true, undefined],
  );
});

test("a BUILD file's loads do not make WORKSPACE run or a module be fetched", async () => {
  const { labels, problems } = await targetsIn(
    {
      "MODULE.bazel": 'module(name = "kiln")\nbazel_dep(name = "far", version = "1.0")',
      BUILD: `load("@far//:flags.bzl", "bool_flag")\n${flag("heat")}`,
    },
    { fetch: true, registry: ["file:///no/such/registry"] },
  );
  assert.equal([labels, problems], [["//:heat"], []]);
});

const SPREAD = Object.fromEntries(
  ["", "lib/", "lib/sub/", "lib/private/", "other/", "tests/", "docs/", "ignored/"].map(
    (folder) => [`${folder}BUILD`, 'toolchain_type(name = "t")'],
  ),
);

async function pathsWith(options) {
  const files = { ...SPREAD, ".bazelignore": "ignored\n", "lib/a.bzl": "def g(): pass" };
  const { packages } = await targetsIn(files, options);
  return packages?.map(({ path }) => path);
}

test("the packages are the public ones among the inputs", async () => {
  assert.equal(await pathsWith({}), ["", "lib", "lib/sub", "other"]);
  assert.equal(await pathsWith({ inputs: ["//lib/..."] }), ["lib", "lib/sub"]);
  assert.equal(await pathsWith({ inputs: ["defs.bzl", "//lib/private"] }), ["lib/private"]);
  assert.equal(await pathsWith({ include: ["lib/**/*.bzl"] }), ["lib", "lib/sub"]);
  assert.equal(await pathsWith({ exclude: ["lib"] }), ["", "other"]);
});

test("named files, --symbol and --no-targets leave BUILD files unread", async () => {
  assert.is(await pathsWith({ inputs: ["defs.bzl"] }), undefined);
  assert.is(await pathsWith({ symbol: ["f"] }), undefined);
  assert.is(await pathsWith({ targets: false }), undefined);
  assert.equal((await targetsIn({})).packages, []);
});

test("a nested module's targets have its labels and our paths", async () => {
  const { packages } = await targetsIn({
    "mugs/MODULE.bazel": 'module(name = "mugs", version = "1.0")',
    "mugs/defs.bzl": "def mug(): pass",
    "mugs/BUILD": FLAG_RULES + flag("handle"),
  });
  const [{ path, file, targets }] = packages;
  assert.equal([packages.length, path, file], [1, "mugs", "mugs/BUILD"]);
  assert.equal([targets[0].label, targets[0].position.file], ["@mugs//:handle", "mugs/BUILD"]);
});

test.run();
