import { test } from "uvu";
import * as assert from "uvu/assert";
import { scanWorkspace } from "../../src/manual/scan/index.ts";
import { openWorkspace } from "../../src/workspace/index.ts";
import { kilnWith } from "../support/targets.ts";

async function scanOf(files) {
  const root = kilnWith(files);
  return scanWorkspace(await openWorkspace({ root, bazelVersion: "8.4.0", report() {} }));
}

test("ignored folders are left out, apart from the modules in them", async () => {
  const scan = await scanOf({
    ".bazelignore": "out\nexamples\n",
    "out/BUILD": "",
    "out/near/MODULE.bazel": "",
    "out/too/deep/MODULE.bazel": "",
    "examples/very/deep/MODULE.bazel": "",
    "node_modules/x/BUILD": "",
    "deps/VENDOR.bazel": "",
    "deps/x/BUILD": "",
    "both/BUILD": "",
    "both/BUILD.bazel": "",
  });
  const inner = scan.files.filter(({ path }) => path.includes("/"));
  assert.equal(
    inner.map(({ path, root }) => [path, root]),
    [
      ["both/BUILD.bazel", ""],
      ["out/near/MODULE.bazel", "out/near"],
      ["examples/very/deep/MODULE.bazel", "examples/very/deep"],
    ],
  );
});

test("the outermost telling folder gives a file its role", async () => {
  const paths = [
    "examples/tests/BUILD",
    "tests/examples/BUILD",
    "unit_tests/BUILD",
    "latest/BUILD",
  ];
  const scan = await scanOf(Object.fromEntries(paths.map((path) => [path, ""])));
  assert.equal(
    paths.map((path) => scan.file(path).role),
    ["example", "test", "test", undefined],
  );
});

test("loads are resolved from their own repository and package", async () => {
  const scan = await scanOf({
    "examples/MODULE.bazel": `bazel_dep(name = "mugs", repo_name = "m")
local_path_override(module_name = "mugs", path = "../mugs")`,
    "examples/app/BUILD": "",
    "examples/app/deep/a.bzl": `load(":near.bzl", "a")
load("//lib:own.bzl", "b")
load(
    "@kiln//:defs.bzl",  # not "this" (nor that)
    c = 'f',
)
load("@m//:mug.bzl", "d")
load("@other//:defs.bzl", "e")`,
  });
  const loads = scan.loadsOf(scan.file("examples/app/deep/a.bzl"));
  assert.equal(
    loads.map(({ path }) => path),
    ["examples/app/near.bzl", "examples/lib/own.bzl", "defs.bzl", "mugs/mug.bzl", undefined],
  );
  assert.equal([...loads[2].symbols], [["c", "f"]]);
});

test.run();
