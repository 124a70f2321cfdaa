import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "yaml";
import { bzldoc } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";

const STARDOCS = "<!-- Generated with Stardoc: http://skydoc.bazel.build -->\nOld.\n";
const LOADS = `load("@stardoc//stardoc:stardoc.bzl", "stardoc")
load("@bazel_lib//lib:docs.bzl", "stardoc_with_diff_test")
load("@bazel_skylib//rules:write_file.bzl", "write_file")
`;

function workspace(calls, files = {}) {
  return folderWith({
    "MODULE.bazel": 'module(name = "tea")\n',
    "tea/BUILD": "",
    "tea/defs.bzl": "def brew():\n    pass\ndef pour():\n    pass\n",
    "docs/BUILD": LOADS + calls.join("\n"),
    ...files,
  });
}

const call = (name, more = "", input = "//tea:defs.bzl") =>
  `stardoc(name = "${name}", input = "${input}", out = "${name}.gen.md", ${more})`;
const read = (root, path) => readFileSync(join(root, path), "utf8");

function init(root, ...args) {
  const { status, stderr } = bzldoc(root, "init", ...args);
  assert.is(status, 0, stderr);
  return { stderr, configuration: JSON.parse(read(root, "bzldoc.json")) };
}

test("init and generate --overwrite take over the checked-in pages where they are", () => {
  const root = workspace(
    [
      'stardoc_with_diff_test(name = "brew", bzl_library_target = "//tea:defs", symbol_names = ["brew"])',
      call("all"),
    ],
    { "docs/brew.md": STARDOCS, "docs/all_doc.md": STARDOCS, "docs/guide.md": "Mine." },
  );
  const { stderr, configuration } = init(root);
  assert.match(stderr, /2 pages.*generate --overwrite.*--workflow/s);
  assert.equal(configuration, {
    format: ["stardoc"],
    out: "docs",
    pages: [
      { file: "brew.md", modules: ["tea/defs.bzl"], symbols: ["brew"] },
      { file: "all_doc.md", modules: ["tea/defs.bzl"] },
    ],
  });

  assert.is(bzldoc(root, "generate", "--overwrite").status, 0);
  assert.is(bzldoc(root, "generate", "--check").status, 0);
  const pages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  assert.equal(pages.sort(), ["all_doc.md", "brew.md", "guide.md"]);
  assert.match(read(root, "docs/all_doc.md"), "## pour");
  assert.not.match(read(root, "docs/brew.md"), "## pour");
});

test("with no call, the configuration is a minimal one that works", () => {
  const root = workspace([]);
  assert.equal(init(root).configuration, { format: ["markdown", "html"], out: "_site" });
  assert.is(bzldoc(root, "generate").status, 0);
});

test("pages that are not checked in go to the usual folder", () => {
  const { out, pages } = init(workspace([call("a")])).configuration;
  assert.equal([out, pages[0].file], ["_site", "a.gen.md"]);
});

test("the output folder is the one that holds all pages", () => {
  const files = { "docs/a.md": STARDOCS, "docs2/BUILD": LOADS + call("b"), "docs2/b.md": STARDOCS };
  const { out, pages } = init(workspace([call("a")], files)).configuration;
  assert.equal([out, ...pages.map(({ file }) => file)], [".", "docs/a.md", "docs2/b.md"]);
});

test("templates are named, written out or replaced by a setting", () => {
  const attributes = [
    'header_template = ":made.vm"',
    'func_template = "func.vm"',
    'table_of_contents_template = "@stardoc//stardoc:templates/markdown_tables/table_of_contents.vm"',
    'rule_template = "@other//:rule.vm"',
    "render_main_repo_name = False",
  ];
  const root = workspace(
    ['write_file(name = "w", out = "made.vm", content = ["# Tea"])', call("a", attributes.join())],
    { "docs/a.md": "# Tea\n", "docs/func.vm": "$util.loadStatement($funcInfo.functionName)" },
  );
  const { stderr } = init(root);
  assert.match(stderr, "its rule_template @other//:rule.vm is no file of the workspace");

  assert.is(bzldoc(root, "generate", "--overwrite").status, 0);
  const page = read(root, "docs/a.md");
  assert.match(page, /^# Tea\n+## Functions.*\nload\("\/\/tea:defs.bzl", "brew"\)/s);
});

test("each call that is not carried over is told of, with its line", () => {
  const root = workspace(
    [
      call("good", 'symbol_names = ["brew", "gone"]'),
      call("absent"),
      call("written"),
      call("broken", "", "//tea:broken.bzl"),
      call("empty", 'symbol_names = ["_private"]'),
      call("foreign", "", "@other//:defs.bzl"),
      call("proto", 'format = "proto"'),
      'stardoc(name = "again", input = "//tea:defs.bzl", out = "good-docgen.md")',
    ],
    {
      ...Object.fromEntries(["good", "broken", "empty"].map((n) => [`docs/${n}.md`, STARDOCS])),
      "docs/written.md": "# Somebody's guide\n",
      "tea/broken.bzl": "def (",
    },
  );
  const { stderr, configuration } = init(root);
  assert.equal(configuration.pages, [
    { file: "good.md", modules: ["tea/defs.bzl"], symbols: ["brew"] },
  ]);
  [
    "'gone' is left out",
    "no checked-in copy",
    "does not begin as Stardoc's pages do",
    "tea/broken.bzl fails",
    "none of its symbol_names",
    "not a .bzl file of this workspace",
    "makes no Markdown",
    "an earlier call makes docs/good.md",
  ].forEach((reason, index) => {
    assert.match(stderr, new RegExp(`BUILD:${index + 4}:1: .*${reason}`));
  });
});

test("a page that is a symbolic link is left alone", () => {
  const root = workspace([call("a")], { "README.md": STARDOCS });
  symlinkSync("../README.md", join(root, "docs/a.md"));
  assert.is(init(root).configuration.out, "_site");
});

test("nothing is overwritten, and --dry-run writes nothing", () => {
  const mine = { "bzldoc.json": '{"title": "Mine"}', ".github/workflows/docs.yml": "mine" };
  const root = workspace([call("a")], mine);
  const { stderr } = init(root, "--workflow", "o/bzldoc@v1");
  assert.match(stderr, /bzldoc\.json exists.*docs\.yml exists/s);
  for (const [path, text] of Object.entries(mine)) assert.is(read(root, path), text);

  const fresh = workspace([call("a")]);
  assert.is(JSON.parse(bzldoc(fresh, "init", "--dry-run").stdout).pages.length, 1);
  assert.not.ok(existsSync(join(fresh, "bzldoc.json")));
});

test("nothing is written through a symbolic link", () => {
  const [root, outside] = [workspace([]), folderWith()];
  symlinkSync(outside, join(root, ".github"));
  const { status, stderr } = bzldoc(root, "init", "--workflow", "o/bzldoc@v1");
  assert.is(status, 1);
  assert.match(stderr, ".github is a symbolic link");
  assert.equal(readdirSync(outside), []);
});

test("the workflow goes to the git repository's root, and builds HTML apart from the pages", () => {
  const top = folderWith({ "a: b/MODULE.bazel": "" });
  mkdirSync(join(top, ".git"));
  init(join(top, "a: b"), "--workflow", "o/bzldoc@v1");

  const { steps } = parse(read(top, ".github/workflows/docs.yml")).jobs.deploy;
  const inputs = steps.find(({ uses }) => uses === "o/bzldoc@v1").with;
  assert.equal([inputs.workspace, inputs.out, inputs.args], ["a: b", "_site", "--format=html"]);
  const known = parse(read(".", "action.yml")).inputs;
  assert.ok(Object.keys(inputs).every((name) => name in known));
});

test("--workflow takes only an action's address", () => {
  const root = workspace([]);
  const { status, stderr } = bzldoc(root, "init", "--workflow", "o/b@v1\nrun: x");
  assert.is(status, 2);
  assert.match(stderr, "OWNER/REPO@REF");
  assert.not.ok(existsSync(join(root, "bzldoc.json")));
});

test.run();
