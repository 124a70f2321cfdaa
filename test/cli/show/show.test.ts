import { test } from "uvu";
import * as assert from "uvu/assert";
import { globalsIn } from "../../../src/build/show/globals.ts";
import { Layout } from "../../../src/cli/show/layout.ts";
import { markdownLines } from "../../../src/cli/show/markdown.ts";
import { fetchingFrom, projectWith, rulesLoom } from "../../build/dependencies/project.ts";
import { bzldoc } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";

delete process.env.COLUMNS;

const LOOM = { rules_loom: rulesLoom("1.4") };
const ruleSaying = (name, doc) => `${name} = rule(lambda ctx: [], doc = ${doc})\n`;

test("a dependency's rule is printed with the project's load line and its attributes", () => {
  const { status, stdout, stderr } = bzldoc(projectWith(LOOM), "show", "weave");
  assert.equal([status, stderr], [0, ""]);
  assert.match(
    stdout,
    'weave (rule, rules_loom 1.4)\n\n    load("@loom//loom:defs.bzl", "weave")\n\nWeaves cloth.\n',
  );
  assert.match(stdout, '\n  yarn: Label = "@loom//loom:wool"\n      What to weave from.\n');
});

const flagsOf = (name) => `load("@bazel_skylib//rules:common_settings.bzl", "string_flag")
# How tight the ${name} is.
string_flag(
    name = "tension",
    build_setting_default = "loose",
    values = ["loose", "tight"],
    visibility = ["//visibility:public"],
)`;

test("a flag is found by its name or its label, with the line to copy", () => {
  const root = projectWith({ rules_loom: { ...LOOM.rules_loom, "loom/BUILD": flagsOf("warp") } });
  const expected = `tension (flag, rules_loom 1.4)

    --@loom//loom:tension=tight

How tight the warp is.

Type: string
Default: "loose"
One of: "loose", "tight"
`;
  for (const query of ["tension", "@loom//loom:tension", "@rules_loom//loom:tension=tight"]) {
    assert.is(bzldoc(root, "show", query).stdout, expected, query);
  }

  const { status, stderr } = bzldoc(root, "show", "@loom//loom:tenson");
  assert.is(status, 1);
  assert.match(stderr, "Did you mean '@loom//loom:tension'?");
});

test("flags of one name are told apart by their labels", () => {
  const root = projectWith(
    { rules_loom: { ...LOOM.rules_loom, "loom/BUILD": flagsOf("warp") } },
    { "loom/BUILD": flagsOf("stitch") },
  );
  assert.match(
    bzldoc(root, "show", "tension").stderr,
    /@shop\/\/loom:tension\s+@loom\/\/loom:tension/,
  );
  assert.match(bzldoc(root, "show", "//loom:tension").stdout, "How tight the stitch is.");
});

test("the load line is that of the symbol's home", () => {
  const again = 'load("//lib:sell.bzl", _sell = "sell")\nsell = _sell\n';
  const root = folderWith({
    "MODULE.bazel": 'module(name = "shop")',
    "README.md": 'Write `load("@shop//lib:all.bzl", "sell")`.',
    BUILD: "",
    "old.bzl": again,
    "lib/BUILD": "",
    "lib/all.bzl": again,
    "lib/sell.bzl": ruleSaying("sell", '"Sells."'),
  });
  assert.match(bzldoc(root, "show", "sell").stdout, 'load("@shop//lib:all.bzl"');
  assert.match(bzldoc(root, "show", "sell", "--main", "old.bzl").stdout, 'load("@shop//:old.bzl"');
});

test("a nested module's symbols and flags are found, but not an example's", () => {
  const root = folderWith({
    "MODULE.bazel": 'module(name = "shop")',
    "a.bzl": ruleSaying("sell", '"Sells."'),
    "hats/MODULE.bazel": 'module(name = "shop_hats")',
    "hats/BUILD": flagsOf("brim"),
    "hats/defs.bzl": ruleSaying("felt", '"Felts."'),
    "examples/MODULE.bazel": 'module(name = "shop_demo")',
    "examples/defs.bzl": ruleSaying("parade", '"Parades."'),
  });
  assert.match(bzldoc(root, "show", "felt").stdout, 'load("@shop_hats//:defs.bzl", "felt")');
  assert.match(bzldoc(root, "show", "@shop_hats//:tension").stdout, "How tight the brim is.");
  assert.match(bzldoc(root, "show", "feltt").stderr, "Did you mean 'felt'?");
  assert.is(bzldoc(root, "show", "parade").status, 1);
  assert.match(bzldoc(root, "show", "parade", "examples").stdout, '"@shop_demo//:defs.bzl"');
});

test("a member is printed by itself, whatever it belongs to", () => {
  const root = projectWith(LOOM, {
    "more.bzl": `def _knot(thread):
    """Ties.

    Args:
      thread: What is tied.
    """
knots = struct(reef = _knot)
_tag = tag_class(attrs = {"shade": attr.string(doc = "How dark.")})
dyes = module_extension(lambda ctx: None, tag_classes = {"mix": _tag})`,
  });
  for (const [name, text] of [
    ["scarf.yarn", "What to weave from."],
    ["ClothInfo.width", "In ells."],
    ["knots.reef.thread", "What is tied."],
    ["dyes.mix.shade", "How dark."],
  ]) {
    const { stdout } = bzldoc(root, "show", name);
    assert.ok(stdout.startsWith(`${name} (`) && stdout.endsWith(`${text}\n`), stdout);
  }
});

test("only the files that define the name are evaluated", () => {
  const root = projectWith(LOOM, { "other.bzl": '"""Not about weave."""\n1 // 0' });
  const { status, stderr } = bzldoc(root, "show", "weave");
  assert.equal([status, stderr], [0, ""]);
});

test("different things of one name are listed in a form that picks each", () => {
  const root = projectWith({ ...LOOM, rival: { "a.bzl": ruleSaying("weave", '"The rival."') } });
  const { status, stdout, stderr } = bzldoc(root, "show", "weave");
  assert.equal([status, stdout], [1, ""]);
  const candidates = stderr.match(/@\S+%weave/g);
  assert.equal(candidates, ["@rival//:a.bzl%weave", "@loom//loom:defs.bzl%weave"]);
  assert.match(bzldoc(root, "show", candidates[0]).stdout, "The rival.");
  assert.match(bzldoc(root, "show", "weave", "@loom").stdout, "Weaves cloth.");
});

test("a re-export, a deprecated copy and a wrapped rule do not make a name ambiguous", () => {
  const root = folderWith({
    "MODULE.bazel": 'module(name = "m")',
    "deep/rule.bzl": ruleSaying("felt", '"Presses wool."'),
    "felt.bzl": `load("//:deep/rule.bzl", _felt = "felt")
def felt(name, **kwargs):
    """See the rule."""
    _felt(name = name, **kwargs)`,
    "all.bzl": 'load(":felt.bzl", _felt = "felt")\nfelt = _felt',
    "a_old.bzl": 'def felt():\n    """Old.\n\n    Deprecated:\n      Use the new one.\n    """',
  });
  const { stdout } = bzldoc(root, "show", "felt");
  assert.match(stdout, 'load("@m//:all.bzl", "felt")');
  assert.match(stdout, "Also exported by: @m//:felt.bzl");
  assert.match(stdout, /Variants of it are in: @m\S+rule.bzl, @m\/\/:a_old.bzl/);
  assert.match(stdout, "The rule that it wraps\n  Presses wool.");
});

test("a wrong name gets suggestions, and hears of the dependencies that are absent", () => {
  const root = projectWith(
    { ...LOOM, absent: undefined },
    { "knots.bzl": "def _reef():\n    pass\nknots = struct(reef = _reef)" },
  );
  for (const [name, hint] of [
    ["waeve", "'weave'"],
    ["waeve.yarn", "'weave.yarn'"],
    ["weave.yarns", "'weave.yarn'"],
    ["reef", "'knots.reef'"],
    ["Cloth", "'ClothInfo'"],
    ["(*", "could not be read: absent"],
  ]) {
    const { status, stderr } = bzldoc(root, "show", name);
    assert.is(status, 1);
    assert.match(stderr, hint);
  }
});

test("a release is shown without a workspace", () => {
  const fetching = fetchingFrom({ "rules_loom@1.4": rulesLoom("1.4") });
  const { stdout } = bzldoc(folderWith(), "show", "weave.yarn", "rules_loom@1.4", ...fetching);
  assert.match(stdout, '"@rules_loom//loom:wool"');
});

test("no control character of the source is printed, and a pipe gets no colour", () => {
  const doc = String.raw`"a\033[2Jb &#27;c \007 ${"`"}\033${"`"}\n\n    code\033\r"`;
  const attrs = String.raw`attrs = {"x": attr.string(default = "\033", values = ["\033"])}`;
  const root = folderWith({ "a.bzl": ruleSaying("r", `${doc}, ${attrs}`) });
  const { status, stdout } = bzldoc(root, "show", "r");
  assert.is(status, 0);
  assert.match(stdout, "[2Jb");
  assert.not.match(stdout.replaceAll("\n", ""), /\p{Cc}/u);
});

function linesOf(markdown, width, colour = false) {
  return markdownLines(markdown, new Layout(width, colour));
}

test("prose is wrapped to the last column that fits, while code and long words stay whole", () => {
  assert.equal(linesOf("aaaa `bb`, cc dd\nee", 13), ["aaaa `bb`, cc", "dd ee"]);
  assert.equal(linesOf("aaaa `bb`, cc", 12), ["aaaa `bb`,", "cc"]);
  assert.equal(linesOf("a //a/long:label b", 5), ["a", "//a/long:label", "b"]);
  assert.equal(linesOf("```\nx = 1  # and more\n```", 5), ["    x = 1  # and more"]);
  assert.equal(linesOf("織機で布を織る", 8), ["織機で布", "を織る"]);
});

test("lists, alerts, tables and links keep their meaning", () => {
  const markdown = `3. one two three four five six
4. [site](https://example.com) [near](#here)

> [!WARNING]
> Hot.

| Name | Use |
| --- | --- |
| a | b |`;
  assert.equal(linesOf(markdown, 30), [
    "3. one two three four five six",
    "4. site <https://example.com>",
    "   near",
    "",
    "| WARNING",
    "| Hot.",
    "",
    "a",
    "    Use: b",
  ]);
});

test("colour takes no room on a line", () => {
  assert.equal(linesOf("**aa** bb", 5, true), ["\x1b[1maa\x1b[0m bb"]);
});

test("the quick look at a file finds what it defines, and not what it loads or calls", () => {
  const text = `load(":x.bzl", "loaded", alias = "y")
def function(a = 1):
    local = 2
plain = 1
first, (second, _third) = 1, (2, 3)
typed: int = 3
compared == 4`;
  assert.equal(globalsIn(text), ["function", "plain", "first", "second", "typed"]);
});

test.run();
