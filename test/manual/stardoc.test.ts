import { test } from "uvu";
import * as assert from "uvu/assert";
import { listStardocCalls } from "../../src/manual/stardoc/index.ts";
import { openWorkspace } from "../../src/workspace/index.ts";
import { kilnWith } from "../support/targets.ts";

const STARDOC = 'load("@stardoc//stardoc:stardoc.bzl", "stardoc")\n';

async function list(files, options = {}) {
  const bazelVersion = "8.4.0";
  const workspace = await openWorkspace({ root: kilnWith(files), bazelVersion, report() {} });
  return listStardocCalls({ workspace, bazelVersion, ...options });
}

test("a call gives its input, files, names, templates and options", async () => {
  const { calls, unread } = await list({
    "docs/rule.vm": "",
    "API.md": "",
    "docs/BUILD": `${STARDOC}stardoc(
    name = "api",
    input = "//:defs.bzl",
    out = "raw.md",
    symbol_names = ["f"],
    rule_template = "rule.vm",
    header_template = ":header",
    render_main_repo_name = False,
)
write_file(name = "header", out = "header.vm", content = ["# API", ""])
diff_test(name = "test", file1 = "//:API.md", file2 = "raw.md")`,
  });
  assert.equal(unread, []);
  assert.equal(calls, [
    {
      rule: "stardoc",
      input: "defs.bzl",
      out: "docs/raw.md",
      page: "API.md",
      symbolNames: ["f"],
      templates: {
        rule_template: { label: "rule.vm", path: "docs/rule.vm" },
        header_template: { label: ":header", text: "# API\n" },
      },
      options: { render_main_repo_name: false },
      position: { file: "docs/BUILD", line: 2, column: 1 },
    },
  ]);
});

test("a library stands for its one file, and the page is named for the target", async () => {
  const { calls } = await list({
    BUILD: 'bzl_library(name = "api", srcs = ["defs.bzl"])',
    "docs/rules.md": "",
    "docs/BUILD": `load("@bazel_lib//lib:docs.bzl", "stardoc_with_diff_test")
stardoc_with_diff_test(name = "rules", bzl_library_target = "//:api")`,
  });
  assert.equal([calls[0].input, calls[0].page], ["defs.bzl", "docs/rules.md"]);
});

test("comprehensions and wrappers are followed, also in a nested module", async () => {
  const files = {
    "lib/a.bzl": "",
    "lib/b.bzl": "",
    "docs/MODULE.bazel": 'bazel_dep(name = "kiln", repo_name = "k")',
    "docs/names.bzl": 'NAMES = ["a", "b"]',
    "docs/page.bzl": `${STARDOC}def page(name):
    stardoc(name = name, input = "@k//lib:%s.bzl" % name, out = name + ".md")`,
    "docs/BUILD":
      'load(":names.bzl", "NAMES")\nload("//:page.bzl", "page")\n[page(n) for n in NAMES]',
  };
  for (const quick of [false, true]) {
    const { calls } = await list(files, { quick });
    assert.equal(
      calls.map(({ input, out }) => `${input} ${out}`),
      ["lib/a.bzl docs/a.md", "lib/b.bzl docs/b.md"],
    );
  }
});

test("the calls that cannot be read are named with their reasons", async () => {
  const { calls, unread } = await list({
    "docs/BUILD": `${STARDOC}load("@absent//:x.bzl", "X")
stardoc(name = "a", input = "@other//:defs.bzl")
stardoc(name = "b", input = X)
stardoc(name = X, input = "//:defs.bzl")
stardoc(name = "d", input = fail("no input"))
diff_test(name = fail("beside the point"))`,
  });
  assert.equal(calls, []);
  assert.equal(
    unread.map(({ position }) => position.line),
    [3, 4, 5, 6],
  );
  assert.match(unread[0].reason, "not a .bzl file of this workspace");
  assert.match(unread[3].reason, "no input");
});

test.run();
