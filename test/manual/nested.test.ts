import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { advice, documented, facadeFile, kilnWith, ruleFile } from "../support/manual.ts";

function moduleIn(folder, name, more = "") {
  return {
    [`${folder}/MODULE.bazel`]: `module(name = "${name}"${more})\nbazel_dep(name = "kiln", version = "1.0")\n`,
    [`${folder}/BUILD`]: "",
    [`${folder}/defs.bzl`]: ruleFile("mug"),
  };
}

const MUGS = { "defs.bzl": ruleFile("pot"), ...moduleIn("mugs", "kiln_mugs") };

const SKIPPED = {
  ...moduleIn("docs", "kiln_docs"),
  ...moduleIn("examples/a", "kiln_a"),
  ...moduleIn("examples/b", "kiln_b"),
  ...moduleIn("examples/c", "kiln_c"),
  ...moduleIn("scratch", "scratch"),
  ...moduleIn("tooling", "kiln_internal_tools"),
  ...moduleIn("zlib", "zlib", ', version = "1.3"'),
  "zlib/.git": "gitdir: ../.git/modules/zlib\n",
  "blank/MODULE.bazel": 'module(name = "kiln_blank")\n',
};

test("a real nested module has its own labels, and paths that start at the root", async () => {
  const { byPath, bazelModules } = await documented(MUGS);
  const { label, symbols } = byPath["mugs/defs.bzl"];
  assert.equal([label, symbols[0].position.file], ["@kiln_mugs//:defs.bzl", "mugs/defs.bzl"]);
  assert.equal(bazelModules, [
    { name: "kiln", folder: "" },
    { name: "kiln_mugs", folder: "mugs" },
  ]);
});

test("a version, an entry in .bcr or a bazel_dep shows that a module of any name is real", async () => {
  const signs = [
    moduleIn("cups", "cups", ', version = "1.0"'),
    { ".bcr/cups/metadata.template.json": "{}" },
    { "README.md": '    bazel_dep(name = "cups")\n' },
    { "MODULE.bazel": 'module(name = "kiln")\nbazel_dep(name = "cups")\n' },
  ];
  const isDocumented = async (sign) =>
    "cups/defs.bzl" in (await documented({ ...MUGS, ...moduleIn("cups", "cups"), ...sign })).byPath;
  for (const sign of signs) assert.ok(await isDocumented(sign), Object.keys(sign)[0]);

  const forDevelopment = 'module(name = "kiln")\nbazel_dep(name = "cups", dev_dependency = True)\n';
  assert.not(await isDocumented({ "MODULE.bazel": forDevelopment }));
});

test("Bazel's being told to ignore a module's folder hides nothing", async () => {
  const files = { ...MUGS, ...moduleIn("modules/cups", "kiln_cups") };
  const { byPath } = await documented({ ...files, ".bazelignore": "mugs\nmodules\n" });
  assert.equal(Object.keys(byPath), ["defs.bzl", "modules/cups/defs.bzl", "mugs/defs.bzl"]);
});

test("the summary names the skipped modules, and naming a folder adds it", () => {
  const root = kilnWith({ ...MUGS, ...SKIPPED });
  const bare = bzldoc(root, "generate", "--format=json", "--verbose").stderr;
  assert.match(bare, "Documented 2 modules");
  assert.match(
    bare,
    "Skipped 8 nested modules: blank, docs, 3 in examples/, scratch, tooling, zlib.",
  );
  assert.match(bare, "scratch is skipped. Nothing shows that it is published.");

  const named = bzldoc(root, "generate", "--format=json", ".", "scratch").stderr;
  assert.match(named, "Documented 3 modules");
  assert.match(named, "Skipped 7 nested modules");
});

test("a nested module loads the outer one from the workspace, and shares its homes", async () => {
  const { byPath } = await documented({
    ...MUGS,
    "README.md": advice("@kiln//:defs.bzl", "pot") + advice("@kiln_mugs//:mug.bzl", "mug"),
    "mugs/defs.bzl": facadeFile(":mug.bzl", "mug"),
    "mugs/mug.bzl": ruleFile("mug"),
    "mugs/pots.bzl": facadeFile("@kiln//:defs.bzl", "pot"),
  });
  const [pot] = byPath["mugs/pots.bzl"].symbols;
  assert.equal([pot.kind, pot.home], ["rule", "defs.bzl"]);
  assert.is(byPath["mugs/defs.bzl"].symbols[0].home, "mugs/mug.bzl");
});

test("--exclude reaches into nested modules, and --include or --symbol adds none", async () => {
  const choices = [
    { exclude: ["mugs"] },
    { exclude: ["m*/defs.bzl"] },
    { exclude: ["//mugs/..."] },
    { include: ["**"] },
    { symbol: ["pot", "mug"] },
  ];
  for (const choice of choices) {
    assert.equal(Object.keys((await documented(MUGS, choice)).byPath), ["defs.bzl"]);
  }
});

test("a fault in a nested module fails only a run that names it, and lint passes it over", () => {
  const root = kilnWith({ ...MUGS, "mugs/defs.bzl": "def broken(:\n" });
  const bare = bzldoc(root, "generate", "--format=json", "--strict");
  assert.is(bare.status, 0, bare.stderr);
  assert.match(bare.stderr, "Passed over mugs/defs.bzl:1:");
  assert.is(bzldoc(root, "generate", "--format=json", ".", "mugs").status, 1);

  const undocumented = kilnWith({
    ...MUGS,
    "defs.bzl": `"""Pots."""\n${ruleFile("pot")}`,
    "mugs/defs.bzl": "def mug(): pass\n",
  });
  assert.is(bzldoc(undocumented, "lint", "--min-coverage=100").status, 0);
});

test("a module that nobody asked for takes no other page's address", () => {
  const root = kilnWith({ ...MUGS, "src/mugs/defs.bzl": ruleFile("cup") });
  bzldoc(root, "generate", "--format=markdown", "--strip-prefix=src");
  assert.match(readFileSync(join(root, "_site/mugs/defs.md"), "utf8"), "Makes a cup.");
});

test("the registry's archive has no nested module, whatever else the run writes", () => {
  const root = folderWith({
    "MODULE.bazel": 'module(name = "rules_kiln")',
    "defs.bzl": "pot = rule(lambda ctx: [])",
    "mugs/MODULE.bazel": 'module(name = "rules_kiln_mugs")',
    "mugs/defs.bzl": "mug = rule(lambda ctx: [])",
  });
  const archiveWith = (formats) => {
    bzldoc(root, "generate", "--format", formats, "--out", `_${formats}`);
    return gunzipSync(readFileSync(join(root, `_${formats}`, "docs.tar.gz"))).toString();
  };

  const alone = archiveWith("archive");
  assert.ok(alone.includes("pot") && !alone.includes("mug"));
  assert.is(archiveWith("archive,json"), alone);
  assert.ok(existsSync(join(root, "_archive,json/mugs/defs.json")));
});

test.run();
