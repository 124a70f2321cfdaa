import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { measureCoverage } from "../../src/lint/coverage.ts";
import { LINT_RULES } from "../../src/lint/rules.ts";
import { announcedIn, lintFiles } from "./support.ts";

function check(files, ...args) {
  const report = lintFiles(files, ...args);
  assert.equal(report.places, announcedIn(files));
  return report;
}

test("finds what has no text, and counts each thing once", () => {
  const { coverage } = check({
    "again.bzl": 'load(":defs.bzl", _one = "one")\none = _one',
    "defs.bzl": `
def _impl(ctx):
    pass

_SHARED = {"srcs": attr.label_list()}  # !undocumented
one = rule(_impl, attrs = _SHARED | {"_tool": attr.label(), "out": attr.string(doc = "Text.")})  # !undocumented
two = rule(_impl, doc = "Text.", attrs = _SHARED)
Info = provider("Text.", fields = ["a"])  # !undocumented
ext = module_extension(_impl, doc = "Text.", tag_classes = {"t": tag_class()})  # !undocumented

def wrapper(
        name,
        extra,  # !undocumented
        **kwargs):
    """Text.

    Args:
        name: Text.
    """
    two(name = name, **kwargs)
`,
  });
  assert.equal(coverage, {
    documented: 6,
    total: 11,
    percent: 54.5,
    groups: {
      symbols: { documented: 4, total: 6 },
      attributes: { documented: 1, total: 2 },
      parameters: { documented: 1, total: 2 },
      fields: { documented: 0, total: 1 },
    },
  });
});

test("leaves the symbols of Bazel and of other repositories to their authors", () => {
  const files = {
    "MODULE.bazel":
      'bazel_dep(name = "dep")\nlocal_path_override(module_name = "dep", path = "dep")',
    "dep/MODULE.bazel": 'module(name = "dep")',
    "dep/defs.bzl": "def f(x):\n    pass",
    "defs.bzl": 'load("@dep//:defs.bzl", _f = "f")\nf = _f\nInfo = platform_common.ToolchainInfo',
  };
  assert.is(check(files).coverage.total, 0);
});

test("finds faults in docstrings", () => {
  check({
    "defs.bzl": `
def stale(name):
    """See [\`stale\`].

    <p>A <a href="\${link other}">placeholder</a> is fine.
    <a href="gone.html">This</a> is not.</p> !broken-reference

    Nor is [\`absent\`]. !broken-reference

    Args:
        name: Text.
        gone: Text. !unknown-parameter
    """

def cramped():
    """A summary
    that goes on. !stardoc-docstring
    """
`,
  });
});

test("finds implicit outputs that Bazel cannot name", () => {
  const source = `
def _impl(ctx):
    pass

r = rule(
    _impl,
    attrs = {"src": attr.label(), "count": attr.int(), "_own": attr.string()},
    outputs = {
        "a": "%{dirname}%{basename}-%{name}-%{src}-%{tags}",
        "b": "%{scr}.txt",  # !implicit-output
        "c": "%{count}.txt",  # !implicit-output
        "d": "%{_own}.txt",  # !implicit-output
    },
)
`;
  assert.is(
    check({ "defs.bzl": source }, "--rule", "undocumented=off").findings[0].hint,
    "Did you mean 'src'?",
  );
});

test("the manual lists every rule with its severity", () => {
  const manual = readFileSync(new URL("../../docs/lint.md", import.meta.url), "utf8");
  for (const [name, { severity }] of Object.entries(LINT_RULES))
    assert.match(manual, `| \`${name}\` | ${severity} |`);
});

test("coverage is rounded down, so that it never claims too much", () => {
  const items = [true, true, false].map((documented) => ({ group: "symbols", documented }));
  assert.is(measureCoverage(items).percent, 66.6);
});

test("an implicit output may name an attribute of any string, label or output type", () => {
  const types = ["string", "string_list", "label", "label_list", "output", "output_list"];
  const attrs = types.map((type) => `"${type}": attr.${type}(doc = "d")`);
  const outputs = types.map((type) => `"o_${type}": "%{${type}}.txt"`);
  check({
    "defs.bzl": `r = rule(lambda ctx: [], doc = "d", attrs = {${attrs}}, outputs = {${outputs}})`,
  });
});

test("a wrapper's **kwargs counts towards coverage if it has text", () => {
  const { coverage } = lintFiles({
    "defs.bzl": `_inner = rule(lambda ctx: [])
def outer(name, **kwargs):
    """Text.

    Args:
        name: Text.
        **kwargs: Text.
    """
    _inner(name = name, **kwargs)
`,
  });
  assert.equal(coverage.groups.parameters, { documented: 2, total: 2 });
});

test.run();
