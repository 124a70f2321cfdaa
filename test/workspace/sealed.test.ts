import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEFAULT_LIMITS } from "../../src/base/limits.ts";
import { chooseFiles } from "../../src/workspace/index.ts";
import { folderWith } from "../support/files.ts";
import { evaluate, failure, taking } from "./support.ts";

const outside = folderWith({ "x.bzl": 'x = "secret"' });

function withLinks(files, links) {
  const root = folderWith(files);
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, path));
  return root;
}

test("links are followed within the workspace", async () => {
  const root = withLinks({ "a.bzl": taking("//d:x.bzl"), "real/x.bzl": "x = 1" }, { d: "real" });
  assert.is((await evaluate({}, { root })).x, "1");
});

test("no load gets out through a link to a file or folder", async () => {
  for (const [path, target] of Object.entries({ "d/x.bzl": join(outside, "x.bzl"), e: outside })) {
    const root = withLinks(
      { "a.bzl": taking(`//${path[0]}:x.bzl`), "d/BUILD": "" },
      { [path]: target },
    );
    assert.match(await failure(evaluate({}, { root })), "leads outside the workspace");
  }
});

test("guides and images cannot be taken from outside, nor from git's folder", async () => {
  const root = withLinks({ "a.bzl": "", ".git/config": "token" }, { innocent: ".git/config" });
  const { workspace } = await evaluate({}, { root });
  for (const path of [
    "../x.bzl",
    "d/../../x.bzl",
    join(outside, "x.bzl"),
    ".git/config",
    "innocent",
  ]) {
    assert.throws(() => workspace.readText(path), /outside the workspace/, path);
  }
  assert.is(workspace.readText("absent\0.md"), undefined);
});

test("the workspace's own files cannot name any folder as a repository", async () => {
  const load = { "a.bzl": taking("@dep//:x.bzl") };
  const dep = 'bazel_dep(name = "dep")\n';
  const workspaces = [
    folderWith({
      ...load,
      "MODULE.bazel": `${dep}local_path_override(module_name = "dep", path = "${outside}")`,
    }),
    folderWith({ ...load, WORKSPACE: `new_local_repository(name = "dep", path = "${outside}")` }),
    withLinks(
      { ...load, "MODULE.bazel": dep, ".bazelrc": "common --vendor_dir=." },
      { "dep+": outside },
    ),
  ];
  for (const root of workspaces) assert.match((await evaluate({}, { root })).x, /^unknown/);
  const real = folderWith({ "REPO.bazel": "", "x.bzl": "x = 1" });
  assert.is(
    (await evaluate({ ...load, WORKSPACE: `local_repository(name = "dep", path = "${real}")` })).x,
    "1",
  );
});

test("a .bazelrc that links out of the workspace is not read, and does no harm", async () => {
  const outside = join(folderWith({ rc: "common --vendor_dir=vendor" }), "rc");
  const files = {
    "MODULE.bazel": 'bazel_dep(name = "clay")',
    "a.bzl": taking("@clay//:x.bzl"),
    "vendor/clay+/x.bzl": "x = 1",
    "vendor/clay+/MODULE.bazel": "",
  };
  const { x } = await evaluate({}, { root: withLinks(files, { ".bazelrc": outside }) });
  assert.match(x, /^unknown: repository @clay cannot be seen/);
});

test("a loop of links is refused when loaded, and passed over with a warning when found", async () => {
  const links = { "x.bzl": "y.bzl", "y.bzl": "x.bzl" };
  assert.match(
    await failure(evaluate({}, { root: withLinks({ "a.bzl": taking(":x.bzl") }, links) })),
    "loop of symbolic",
  );
  const { workspace } = await evaluate({}, { root: withLinks({ "a.bzl": "" }, links) });
  const warnings = [];
  const files = await chooseFiles(workspace, {
    report: ({ severity, code }) => warnings.push(`${severity} ${code}`),
  });
  assert.equal([files.length, warnings], [1, ["warning link-loop", "warning link-loop"]]);
});

test("a file past the size limit is refused", async () => {
  const limits = { ...DEFAULT_LIMITS, fileSize: 10 };
  assert.match(
    await failure(evaluate({ "a.bzl": "x = 1234567" }, { limits })),
    "a.bzl has 11 bytes",
  );
  assert.is((await evaluate({ "a.bzl": "x = 123456" }, { limits })).x, "123456");
});

test("paths may hold spaces and accents, composed or not", async () => {
  const files = {
    "a.bzl": taking("//my règles:é.bzl"),
    ["my règles/é.bzl".normalize("NFD")]: "x = 1",
  };
  assert.is((await evaluate(files)).x, "1");
});

test("with a manifest, just the listed files exist, wherever they lie", async () => {
  const inputs = folderWith({
    a: `load("//:unlisted.bzl", _y = "x")\n${taking("@alias//p:q/x.bzl")}y = _y`,
    x: taking(":generated.bzl"),
    generated:
      'load("@bazel_skylib//lib:paths.bzl", "paths")\nx = paths.join(str(Label(":t")), "u")',
    mapping: ",alias,dep+\n",
  });
  const labels = {
    "@@//:a.bzl": "a",
    "@@dep+//p:q/x.bzl": "x",
    "@@dep+//p:generated.bzl": "generated",
  };
  const files = Object.entries(labels).map(([label, name]) => ({
    label,
    path: join(inputs, name),
  }));
  const manifest = JSON.stringify({
    formatVersion: 1,
    repoMapping: join(inputs, "mapping"),
    files,
  });
  const root = folderWith({
    manifest,
    newer: '{"formatVersion": 2, "files": []}',
    "unlisted.bzl": "x = 1",
  });
  const { x, y } = await evaluate({}, { root, manifest: join(root, "manifest") });
  assert.is(x, "@@dep+//p:t/u");
  assert.match(y, /^unknown: .* to deps/);
  assert.match(
    await failure(evaluate({}, { root, manifest: join(root, "newer") })),
    "format version 1",
  );
});

test.run();
