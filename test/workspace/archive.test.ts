import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { unpack } from "../../src/host/downloads/archive.ts";
import { stripPrefix, writeTree } from "../../src/host/downloads/tree.ts";
import { patchTree } from "../../src/workspace/fetch/patch.ts";
import { folderWith } from "../support/files.ts";
import { failure, tarball } from "./support.ts";

const zip = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])),
    ),
  );
const texts = (tree) =>
  Object.fromEntries([...tree].map(([path, entry]) => [path, entry.toString()]));

for (const [kind, pack] of Object.entries({ tarball, zip })) {
  test(`a ${kind} is unpacked and its prefix stripped`, async () => {
    const tree = await unpack(pack({ "./m-1/é/a.bzl": "a", "m-1/empty": "", "m-10/b": "b" }));
    assert.equal(texts(stripPrefix(tree, "m-1/")), { "é/a.bzl": "a", empty: "" });
    assert.throws(() => stripPrefix(tree, "m-2"), /no folder 'm-2'/);
  });

  test(`a ${kind} with a path that leaves its folder is refused`, async () => {
    for (const path of ["../x", "a/../../x", "/x", "a\\..\\..\\x", "C:/x"]) {
      assert.match(await failure(unpack(pack({ fine: "", [path]: "x" }))), "leads out", path);
    }
  });

  test(`a ${kind} that is cut short is refused`, async () => {
    assert.match(await failure(unpack(pack({ a: "a" }).subarray(0, 40))), "cannot be unpacked");
  });
}

test("links within an archive are kept, and nothing is written through one", async () => {
  const outer = folderWith();
  const entries = {
    "a.bzl": "a",
    "b.bzl": { link: "a.bzl" },
    out: { link: ".." },
    "out/x": "x",
    up: { link: "../y" },
  };
  writeTree(await unpack(tarball(entries)), join(outer, "module"));
  assert.equal(readdirSync(outer), ["module"]);
  assert.equal(readdirSync(join(outer, "module")), ["a.bzl", "b.bzl", "out"]);
  assert.is(readFileSync(join(outer, "module/b.bzl"), "utf8"), "a");
  assert.ok(existsSync(join(outer, "module/out/x")));
});

function patched(files, patch, strip) {
  const tree = new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
  patchTree(tree, { name: "p.patch", contents: Buffer.from(patch), strip });
  return texts(tree);
}

test("a mail from git changes, adds, removes and renames files", () => {
  const patch = `From 1234 Mon Sep 17 00:00:00 2001
Subject: [PATCH] Change

---
 a | 2 +-

diff --git a/a b/a
--- a/a
+++ b/a
@@ -1,2 +1,2 @@
 one
-two
+twö
diff --git a/new b/new
new file mode 100644
--- /dev/null
+++ b/new
@@ -0,0 +1 @@
+new
diff --git a/from b/to
similarity index 100%
rename from from
rename to to
diff --git a/old b/old
deleted file mode 100644
--- a/old
+++ /dev/null
@@ -1 +0,0 @@
-old
--\x20
2.39.0

`;
  const after = patched({ a: "zero\none\ntwo\n", old: "old\n", from: "moved\n" }, patch, 1);
  assert.equal(after, { a: "zero\none\ntwö\n", new: "new\n", to: "moved\n" });
});

test("a copy leaves its original as it was", () => {
  const header = "diff --git a/a b/b\nsimilarity index 50%\ncopy from a\ncopy to b\n";
  const patch = `${header}--- a/a\n+++ b/b\n@@ -1 +1 @@\n-1\n+2\n`;
  assert.equal(patched({ a: "1\n" }, patch, 1), { a: "1\n", b: "2\n" });
});

test("a plain diff patches whichever of its two names exists", () => {
  assert.equal(patched({ a: "1\n" }, "--- a.orig\t2020\n+++ a\t2021\n@@ -1 +1 @@\n-1\n+2\n", 0), {
    a: "2\n",
  });
});

test("lines after a complete hunk are passed over, as by Bazel", () => {
  const first = "--- a\n+++ a\n@@ -1,2 +1,2 @@\n--- dashes\n+++ pluses\n\n";
  const later = "@@ -4 +4 @@\n-4\n+four\n";
  const second = "--- b\n+++ b\n@@ -1 +1 @@\n-b\n\\ No newline at end of file\n+B\n";
  const files = { a: "-- dashes\n\n3\n4\n", b: "b" };
  for (const stray of ["", "+\n", "+more\n-less\n", " context\n\n+ late\n", "-- \n2.1\n"]) {
    const after = patched(files, first + stray + later + stray + second + stray, 0);
    assert.equal(after, { a: "++ pluses\n\n3\nfour\n", b: "B\n" }, stray);
  }
});

test("a patch that does not fit, or that leaves the module, is refused", () => {
  assert.throws(
    () => patched({ a: "3\n" }, "--- a\n+++ a\n@@ -1 +1 @@\n-1\n+2\n", 0),
    /p.patch does not apply to a/,
  );
  assert.throws(
    () => patched({}, "--- /dev/null\n+++ b/../x\n@@ -0,0 +1 @@\n+x\n", 1),
    /leads out/,
  );
});

test.run();
