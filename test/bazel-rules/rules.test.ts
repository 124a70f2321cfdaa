/** Runs real Bazel on a workspace outside the checkout, which depends on the packed tarball. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { decodeModuleInfo } from "../../src/codecs/protobuf/from-module-info.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { DEFS, exampleWorkspace } from "./workspace.ts";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const BAZEL =
  process.env.BAZEL || (spawnSync("bazel", ["--version"]).status === 0 ? "bazel" : undefined);

const IS_WINDOWS = process.platform === "win32";

const test = suite("Bazel rules");
/** For what needs a sandbox or a shell script. */
const testOnUnix = IS_WINDOWS ? test.skip : test;
let root: string;

function bazel(command, ...args) {
  const { status, stdout, stderr } = spawnSync(BAZEL, [command, "--color=no", ...args], {
    cwd: root,
    encoding: "utf8",
  });
  return { status, log: stdout + stderr };
}

function succeeds(...args) {
  const { status, log } = bazel(...args);
  assert.is(status, 0, log);
  return log;
}

function fails(...args) {
  const { status, log } = bazel(...args);
  assert.is.not(status, 0, log);
  return log;
}

const read = (path) => readFileSync(join(root, path), "utf8");

test.before(() => {
  const folder = folderWith();
  execFileSync("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], {
    cwd: CHECKOUT,
    stdio: "pipe",
    shell: IS_WINDOWS,
  });
  const { version } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
  root = folderWith(exampleWorkspace(pathToFileURL(join(folder, `bzldoc-${version}.tgz`))));
});

test.after(() => {
  bazel("clean", "--expunge");
});

test("a site is built from mapped repositories and generated files", () => {
  succeeds("build", "//:site");
  const page = read("bazel-bin/site/tea/defs.md");
  assert.match(page, 'load("@rules_tea//tea:defs.bzl", "tea")');
  assert.match(page, "From the kettle, by way of the well.");
  assert.match(page, "Made by a genrule.");
  assert.match(read("bazel-bin/site/generated.md"), "generated_macro");
  assert.match(read("bazel-bin/site/index.html"), "All about tea");
  assert.match(read("bazel-bin/site/guide.html"), "pot.svg");
  assert.is(read("bazel-bin/site/pot.svg"), read("pot.svg"));
  assert.match(read("bazel-bin/site/tea/defs.html"), "https://example.com/blob/tea/defs.bzl");
});

testOnUnix("the bytes do not depend on the sandbox or the configuration", () => {
  const built = (...flags) => {
    rmSync(join(root, "bazel-bin/site"), { recursive: true, force: true });
    succeeds("build", "//:site", ...flags);
    return read("bazel-bin/site/tea/defs.html") + read("bazel-bin/site/tea/defs.json");
  };
  const sandboxed = built("--spawn_strategy=sandboxed");
  assert.is(built("--spawn_strategy=local", "--compilation_mode=opt"), sandboxed);
  assert.not.match(sandboxed, /bazel-out|execroot|bzldoc-test-/);
});

test("without deps there is still a page, unless the target is strict", () => {
  assert.match(succeeds("build", "//:no_deps"), "deps");
  assert.match(read("bazel-bin/no_deps/tea/defs.md"), "The leaves.");
  assert.is(read("bazel-bin/no_deps/_bzldoc/site.css"), read("theme/html/site.css"));
  assert.match(fails("build", "//:strict"), "deps");
});

test("another repository's files are documented under its name", () => {
  succeeds("build", "//:external_pages");
  assert.match(read("bazel-bin/external_pages/kettle.md"), 'load("@kettle//:kettle.bzl", "boil")');
});

test("stardoc takes Stardoc's attributes", () => {
  succeeds("build", "//:tea_doc", "//:tea_proto");
  const page = read("bazel-bin/tea_doc.md");
  assert.match(page, /^Tea: Rules for tea\. \(unstamped\)\n/);
  assert.match(page, 'load("//tea:defs.bzl", "tea")');
  assert.not.match(page, "brew");
  succeeds("build", "//:tea_doc", "--stamp", "--embed_label=v7");
  assert.match(read("bazel-bin/tea_doc.md"), "(v7)");
});

/** Without the text of the implicit attributes, which we word differently. */
function model(file) {
  const module = decodeModuleInfo(readFileSync(join(root, "bazel-bin", file)), file);
  return JSON.stringify(module, (_, value) => (value?.implicit ? value.name : value), 1);
}

test("the proto is the one that Bazel extracts", () => {
  succeeds("build", "//:tea_proto", "//:extracted");
  assert.fixture(model("tea.binaryproto"), model("extracted.binaryproto"));
});

test("stardoc names other repositories as its own does, and shows no private symbol", () => {
  succeeds("build", "//:kettle_proto", "//:kettle_extracted", "//:hidden");
  assert.match(model("kettle.binaryproto"), "@my_kettle//:stove");
  assert.fixture(model("kettle.binaryproto"), model("kettle_extracted.binaryproto"));
  assert.not.match(read("bazel-bin/hidden.md"), "##");
});

test("stale pages fail their test until they are updated", () => {
  const check = ["test", "--test_output=errors", "//:pages_test", "//:tea_doc_test"];
  const update = () =>
    ["pages_test", "tea_doc_test"].map((name) => succeeds("run", `//:${name}.update`));
  assert.match(fails(...check), "docs/tea/defs.md is missing");
  update();
  succeeds(...check);

  writeFiles(root, { "tea/defs.bzl": DEFS.replace("The leaves.", "The dried leaves.") });
  writeFiles(root, {
    "BUILD.bazel": read("BUILD.bazel").replace('"generated.bzl"],  # for now', "],"),
  });
  const log = fails(...check);
  assert.match(log, /^\+.*The dried leaves\./m);
  assert.match(log, "docs/generated.md is obsolete");
  assert.match(log, "bazel run //:pages_test.update");
  assert.match(log, "bazel run //:tea_doc_test.update");
  update();
  succeeds(...check);
  assert.match(read("tea.md"), "The dried leaves.");
  assert.not.ok(existsSync(join(root, "docs/generated.md")));
  assert.is(read("docs/notes.md"), "Mine.\n");
});

test("the update replaces someone's file only when told to", () => {
  writeFiles(root, { "docs/index.md": "Mine too.\n" });
  assert.match(fails("run", "//:pages_test.update"), "--overwrite");
  assert.is(read("docs/index.md"), "Mine too.\n");
  succeeds("run", "//:pages_test.update", "--", "--overwrite");
  assert.match(read("docs/index.md"), "Generated with bzldoc");
});

test("a page is not compared with itself", () => {
  assert.match(fails("test", "//:same_name_test"), "overlaps the output");
});

testOnUnix("a Node for Windows gets a batch file, whose program needs only the manifest", () => {
  const script = `#!/bin/sh\nPATH='${dirname(process.execPath)}':$PATH exec node "$@"\n`;
  writeFiles(root, { "node.exe": script, "tea.md": "Old.\n" });
  execFileSync("chmod", ["+x", join(root, "node.exe")]);
  const targets = ["//:tea_doc_test", "//:tea_doc_test.update", "//:pages_test"];
  succeeds("build", ...targets, "--extra_toolchains=//:exe_toolchain", "--noenable_runfiles");

  // There is no cmd here, so this does what the batch file does.
  const launch = (name) => {
    const base = join(root, "bazel-bin", name);
    const manifest = `${base}.bat.runfiles_manifest`;
    const lines = readFileSync(manifest, "utf8").split("\n");
    const [node, program] = [
      ...readFileSync(`${base}.bat`, "utf8").matchAll(/"%%a"=="(.*?)"/g),
    ].map(([, key]) => lines.find((line) => line.startsWith(`${key} `)).slice(key.length + 1));
    assert.match(node, /node\.exe$/);
    const args = [program, "--runfiles", manifest, `${base}.arguments.json`];
    const env = { ...process.env, BUILD_WORKSPACE_DIRECTORY: root, TEST_TMPDIR: folderWith() };
    return spawnSync(process.execPath, args, { cwd: folderWith(), env, encoding: "utf8" });
  };
  assert.is(launch("pages_test").status, 0);
  assert.match(launch("tea_doc_test").stdout, "-Old.");
  assert.is(launch("tea_doc_test.update").status, 0);
  assert.is(launch("tea_doc_test").status, 0);
});

testOnUnix("the user's toolchain wins over the host's Node", () => {
  writeFiles(root, { "my_node.sh": `#!/bin/sh\necho "my own Node" >&2\nexit 3\n` });
  execFileSync("chmod", ["+x", join(root, "my_node.sh")]);
  assert.match(fails("build", "//:pages", "--extra_toolchains=//:my_toolchain"), "my own Node");
});

if (BAZEL) test.run();
else if (process.env.CI) throw new Error("CI allows no skip: set BAZEL, or put bazel on the PATH.");
else console.warn("Skipped the tests of the Bazel rules: set BAZEL, or put bazel on the PATH.");
