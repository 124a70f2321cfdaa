import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Builtins } from "../../src/codecs/builtins/builtin-proto.ts";
import { decodeBuiltins } from "../../src/codecs/builtins/index.ts";
import { encodeMessage } from "../../src/codecs/protobuf/encode.ts";
import { htmlToMarkdown } from "../../src/markdown/from-html.ts";
import { damaged, problemOf, QUICK } from "./arbitrary.ts";

const name = { name: "name", isMandatory: true };
const brew = {
  name: "brew",
  apiContext: "build",
  callable: {
    param: [
      name,
      { name: "leaves", type: 'List of <a href="/concepts/labels">labels</a>', defaultValue: "[]" },
      {
        name: "tags",
        doc: "<p>List of strings; nonconfigurable; default is <code>[]</code></p><p>Words.</p>",
      },
    ],
  },
};
const pour = {
  name: "pour",
  callable: {
    returnType: "NoneType",
    param: [
      {
        name: "cups",
        type: '<a href="x">sequence</a> of <a href="x">Cup</a>s; or <code>None</code>',
        isMandatory: true,
      },
      { name: "**rest", isStarStarArg: true, isMandatory: true },
    ],
  },
};
const sample = (doc = "A <b>pot</b>.") =>
  encodeMessage(Builtins, {
    type: [
      { name: "Pot", doc, field: [{ name: "size", type: "int" }, pour, brew] },
      { name: "pot" },
      { name: "../up" },
    ],
    global: [brew, { ...pour, apiContext: "bzl" }, { name: "PI", type: "float" }, {}],
  });
const moduleAt = (path, doc) =>
  decodeBuiltins(sample(doc), "f").find((module) => module.path === path);
const markdown = (html) => htmlToMarkdown(html, (href) => href);

test("each type, rule and group of globals gets a module, whatever the file system's view of case", () => {
  const paths = decodeBuiltins(sample(), "f").map(({ path }) => path);
  assert.equal(paths, [
    "globals/all.bzl",
    "globals/bzl.bzl",
    "rules/brew.bzl",
    "types/Pot.bzl",
    "types/pot_.bzl",
  ]);
});

test("a type has fields and methods", () => {
  const [type, ...methods] = moduleAt("types/Pot.bzl").symbols;
  assert.equal(type.fields, [{ name: "size", type: "int" }]);
  assert.equal(methods, [
    {
      kind: "function",
      name: "Pot.pour",
      parameters: [
        { name: "cups", kind: "ordinary", type: "sequence[Cup] | None", mandatory: true },
        { name: "rest", kind: "kwargs" },
      ],
      returns: { type: "None" },
    },
  ]);
});

test("a rule's attributes get their types from the wording", () => {
  const [, leaves, { doc: _, ...tags }] = moduleAt("rules/brew.bzl").symbols[0].attributes;
  assert.equal(leaves, { name: "leaves", type: "label_list", default: "[]" });
  assert.equal(tags, { name: "tags", type: "string_list", default: "[]", nonconfigurable: true });
});

test("links lead to our pages, else to Bazel's manual, else nowhere", () => {
  const placeholder = (target) => `$\{link ${target}}`;
  const destinations = [
    ["#pour.cups", "bzl://types:Pot.bzl%Pot.pour.cups"],
    ["../builtins/Pot.html#gone", "bzl://types:Pot.bzl%Pot"],
    ["../globals/bzl.html#pour", "bzl://globals:bzl.bzl%pour"],
    [placeholder("brew.leaves"), "bzl://rules:brew.bzl%brew.leaves"],
    [placeholder("make-variables#x"), "https://bazel.build/reference/be/make-variables#x"],
    ["../providers/Other.html", "https://bazel.build/rules/lib/providers/Other"],
    ["#common.tags", "https://bazel.build/reference/be/common-definitions#common.tags"],
    ["/docs/a (b)", "https://bazel.build/docs/a%20%28b%29"],
    ["#gone", undefined],
    ["javascript:alert(1)", undefined],
  ];
  for (const [href, destination] of destinations) {
    const [text] = moduleAt(
      "types/Pot.bzl",
      `<a href="${href}">x</a>`,
    ).symbols[0].doc.markdown.split("\n");
    assert.is(text, destination ? `[x](${destination})` : "x");
  }
});

test("HTML becomes Markdown", () => {
  assert.is(
    markdown("One\n\n      two.<p><i>Three </i>`a_*`<br>- four_"),
    "One two.\n\n*Three* `a_*`\n\n\\- four\\_",
  );
  assert.is(
    markdown("<ul><li>a<ol><li>b</ol><li><code><a href=u>c</a></code></ul>"),
    "- a\n\n  1. b\n- [`c`](u)",
  );
  assert.is(
    markdown('<pre class="code">\n  f(\n    "```")\n</pre>'),
    '````starlark\nf(\n  "```")\n````',
  );
  assert.is(
    markdown("<table><tr><th>a<th>b<tr><td><p>c|d</table>"),
    "| a | b |\n| --- | --- |\n| c\\|d |  |",
  );
});

test("no tag survives", () => {
  const html =
    '<script>alert(1)</script><img src=x onerror=alert(1)>&lt;b onclick="x"&gt;[a](javascript:x)';
  assert.is(markdown(html), '\\<b onclick="x">\\[a\\](javascript:x)');
});

test("absurd nesting is refused", async () => {
  assert.match(
    (await problemOf(() => decodeBuiltins(sample("<b>".repeat(20_000)), "f"))).message,
    "nested too deeply",
  );
});

test("any bytes give modules or a positioned error", async () => {
  const outcomes = new Set();
  const reads = async (bytes) =>
    void outcomes.add((await problemOf(() => decodeBuiltins(bytes, "f")))?.code);
  await fc.assert(fc.asyncProperty(damaged(sample()), reads), { ...QUICK, numRuns: 300 });
  assert.equal(outcomes, new Set([undefined, "invalid-protobuf"]));
});

test.run();
