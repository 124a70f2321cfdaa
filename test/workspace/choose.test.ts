import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findWorkspaceRoot } from "../../src/host/disk.ts";
import { chooseFiles, openWorkspace } from "../../src/workspace/index.ts";
import { folderWith } from "../support/files.ts";

const EMPTY =
  `defs.bzl lib/a.bzl lib/build_test.bzl lib/data.scl lib/.#a.bzl lib/sub/BUILD lib/sub/b.bzl
  lib/private/impl.bzl tests/t.bzl tests/private/u.bzl examples/e.bzl third_party/v.bzl node_modules/n.bzl .hidden/h.bzl
  nested/MODULE.bazel nested/n.bzl ignored/i.bzl README.md deps/dep+/d.bzl`.split(/\s+/);
const root = folderWith({
  ...Object.fromEntries(EMPTY.map((path) => [path, ""])),
  "MODULE.bazel": 'module(name = "m")',
  ".bazelrc": "common --vendor_dir=deps",
  ".bazelignore": "# comment\r\n./ignored/\r\n",
});
symlinkSync(folderWith({ "out.bzl": "" }), join(root, "bazel-bin"));
symlinkSync(".", join(root, "lib/loop"));

async function choose(choice, at = root) {
  const problems = [];
  const report = (problem) => problems.push(problem);
  const files = await chooseFiles(
    await openWorkspace({ root: at, bazelVersion: "8.0.0", report }),
    {
      ...choice,
      report,
    },
  );
  return { files, paths: files.map(({ path }) => path), problems };
}

test("with no arguments, only the public files are chosen", async () => {
  const { files, paths, problems } = await choose({});
  assert.equal(paths, ["defs.bzl", "lib/a.bzl", "lib/build_test.bzl", "lib/sub/b.bzl"]);
  assert.not(files.some(({ named }) => named));
  assert.equal(problems, []);
});

test("a folder that is named is entered, whatever it is called", async () => {
  assert.equal((await choose({ inputs: ["tests"] })).paths, ["tests/t.bzl"]);
});

test("include globs replace the conventions, and exclude globs take away", async () => {
  const chosen = await choose({
    include: ["lib", "./tests/*.bzl"],
    exclude: ["**/*_test.bzl", "lib/sub/"],
  });
  assert.equal(chosen.paths, ["lib/a.bzl", "lib/data.scl", "lib/private/impl.bzl", "tests/t.bzl"]);
  assert.ok(chosen.files.every(({ included }) => included));
});

test("what Bazel ignores is included only by a glob that spells it out", async () => {
  assert.equal((await choose({ include: ["**/{n,i,e}.bzl"] })).paths, ["examples/e.bzl"]);
  assert.equal((await choose({ include: ["nested/**", "ignored/i.bzl"] })).paths, [
    "ignored/i.bzl",
    "nested/n.bzl",
  ]);
});

test("a glob that matches nothing is reported", async () => {
  assert.match(
    (await choose({ include: ["libs/**"] })).problems[0].message,
    "'libs/**' matches no",
  );
});

test("files and labels in every spelling name the same file", async () => {
  const inputs = [
    "a.bzl",
    "../lib/a.bzl",
    join(root, "lib/a.bzl"),
    "//lib:a.bzl",
    "@m//lib:a",
    "@@//lib:a.bzl",
    ":a.bzl",
  ];
  for (const input of inputs) {
    const { files } = await choose({
      inputs: [".", input],
      exclude: ["**"],
      cwd: join(root, "lib"),
    });
    assert.equal(files, [{ path: "lib/a.bzl", named: true, included: false }], input);
  }
});

test("target patterns choose a package or a tree", async () => {
  assert.equal((await choose({ inputs: ["//lib:all"] })).paths, [
    "lib/a.bzl",
    "lib/build_test.bzl",
  ]);
  assert.is((await choose({ inputs: ["//lib/..."] })).paths.length, 3);
  assert.is((await choose({ inputs: ["//..."] })).paths.length, 4);
});

test("a file can be named through a link to the workspace", async () => {
  const link = join(folderWith(), "link");
  symlinkSync(root, link);
  assert.equal((await choose({ inputs: [join(link, "defs.bzl")] }, link)).paths, ["defs.bzl"]);
});

test("bad inputs are explained, and the good ones kept", async () => {
  const inputs = [
    "def.bzl",
    "README.md",
    "../x.bzl",
    "@other//:x.bzl",
    "//lib:../../x.bzl",
    "defs.bzl",
  ];
  const { paths, problems } = await choose({ inputs });
  assert.equal(paths, ["defs.bzl"]);
  assert.is(problems[0].hint, "Did you mean 'defs.bzl'?");
  const causes = [
    "does not exist",
    "not a .bzl",
    "outside the workspace",
    "another repository",
    "not a valid label",
  ];
  for (const [index, cause] of causes.entries()) assert.match(problems[index].message, cause);
});

test("the workspace is the nearest folder with a boundary file", () => {
  assert.is(findWorkspaceRoot(join(root, "lib/sub")), root);
  assert.is(findWorkspaceRoot(join(root, "nested")), join(root, "nested"));
});

test("--exclude and --include take the labels that inputs take", async () => {
  const leftBy = async (label) => (await choose({ exclude: [label] })).paths;
  for (const label of ["//lib/...", "@m//lib/...:all", "lib/...", "//lib"]) {
    assert.equal(await leftBy(label), ["defs.bzl"], label);
  }
  assert.equal(await leftBy("//lib:all"), ["defs.bzl", "lib/sub/b.bzl"]);
  assert.equal(await leftBy("//..."), []);
  assert.equal((await choose({ include: ["//lib:a", "//:defs.bzl"] })).paths, [
    "defs.bzl",
    "lib/a.bzl",
  ]);
});

test.run();
