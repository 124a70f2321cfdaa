import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkReferences } from "../../src/link/index.ts";
import { folderWith } from "../support/files.ts";
import { brokenLinks } from "../support/links.ts";
import { FORMATS, moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const origin = { name: "_Info", file: "@m//private:p.bzl" };
const provider = { kind: "provider", name: "FooInfo", origin, fields: [{ name: "files" }] };
const srcs = { name: "srcs", type: "label_list" };

function siteWith(markdown) {
  return [
    moduleOf("a/rules.bzl", [ruleOf("foo", markdown, [srcs]), ruleOf("sibling")]),
    moduleOf("b/providers.bzl", [provider]),
    moduleOf("private/p.bzl", [provider]),
  ];
}

for (const format of FORMATS) {
  const site = {
    guides: [{ path: "docs/my guide.md", markdown: "# Guide\n\n## Two words" }],
    readAsset: (path) => (path === "a/BUILD" ? new Uint8Array() : undefined),
    sourceUrl: "https://example.com/{path}#L{line}",
  };
  const cases = {
    "bzl:srcs": "#foo-srcs",
    "bzl:sibling()": "#sibling",
    "bzl:FooInfo": `../b/providers.${format}#FooInfo`,
    "bzl:FooInfo.files": `../b/providers.${format}#FooInfo-files`,
    "bzl:?//private:p.bzl%FooInfo": `../private/p.${format}#FooInfo`,
    "bzl:ctx.actions.run": "https://bazel.build/rules/lib/builtins/actions#run",
    "$%7Blink%20foo.srcs%7D": "#foo-srcs",
    "make-variables.html#x": "https://bazel.build/reference/be/make-variables#x",
    "#foo-srcs": "#foo-srcs",
    "#FooInfo-files": `../b/providers.${format}#FooInfo-files`,
    "../b/providers.md#fooinfo": `../b/providers.${format}#FooInfo`,
    "stardoc_page.md#FooInfo": `../b/providers.${format}#FooInfo`,
    "/docs/my%20guide.md#two-words": `../docs/my%20guide.${format}#two-words`,
    BUILD: "https://example.com/a/BUILD",
  };
  for (const [written, expected] of Object.entries(cases)) {
    test(`${format}: a link to ${written}`, async () => {
      const { page, problems } = await renderPages(
        format,
        siteWith(`See [this](${written}).`),
        site,
      );
      assert.equal(page("a/rules").linksOf("this"), [expected]);
      assert.equal(problems, []);
    });
  }

  test(`${format}: a name in brackets is a reference, but not when escaped or in code`, async () => {
    const { page } = await renderPages(
      format,
      siteWith("[`FooInfo`] \\[`FooInfo.files`]\n\n```\n[`depset`]\n```"),
    );
    assert.equal(page("a/rules").linksOf("FooInfo"), [`../b/providers.${format}#FooInfo`]);
    assert.equal(page("a/rules").linksOf("FooInfo.files"), []);
    assert.match(page("a/rules").text, "[`depset`]");
  });

  test(`${format}: what leads nowhere keeps its text and is no link`, async () => {
    const text =
      "[one](bzl:Nope), [two](#nope), [three](nope.md), [four](bzl:?Nope), ![five](../../x.png).";
    const { page, files, problems } = await renderPages(format, siteWith(text));
    assert.match(page("a/rules").text, "one, two, three, four, five.");
    assert.is(problems.length, 4, "a soft reference gives no warning");
    assert.equal(brokenLinks(folderWith(files)), []);
  });

  test(`${format}: providers link by origin, and list who gives and requires them`, async () => {
    const reference = { name: "_Info", origin };
    const namesake = { name: "FooInfo", origin: { name: "FooInfo", file: "@other//:x.bzl" } };
    const { page } = await renderPages(format, [
      moduleOf("a.bzl", [
        ruleOf("foo", "", [{ ...srcs, providers: [[reference]] }], { provides: [reference] }),
      ]),
      moduleOf("b.bzl", [provider]),
      moduleOf("c.bzl", [ruleOf("bar", "", [], { provides: [namesake] })]),
    ]);
    assert.equal(page("a").linksOf("FooInfo"), [`b.${format}#FooInfo`]);
    assert.equal(page("b").linksOf("foo"), [`a.${format}#foo`]);
    assert.equal(page("b").linksOf("foo.srcs"), [`a.${format}#foo-srcs`]);
    assert.equal(page("c").linksOf("FooInfo"), []);
  });

  test(`${format}: types and defaults link to their symbols`, async () => {
    const parameters = [
      {
        name: "x",
        kind: "ordinary",
        type: "list[FooInfo]",
        default: "<function list from //:a.bzl>",
      },
    ];
    const symbols = [{ kind: "function", name: "list", parameters }, provider];
    const { page } = await renderPages(format, [moduleOf("a.bzl", symbols)]);
    assert.equal(page("a").linksOf("FooInfo"), ["#FooInfo"]);
    assert.equal(page("a").linksOf("list").sort(), [
      "#list",
      "https://bazel.build/rules/lib/core/list",
    ]);
  });

  test(`${format}: pages never share an address`, async () => {
    const modules = ["index.bzl", "a.bzl", "a.scl", "d/index.bzl", "site/b.bzl"].map((path) =>
      moduleOf(path),
    );
    const { files } = await renderPages(format, modules, {
      stripPrefix: "site",
      guides: [{ path: "a.md", markdown: "" }],
    });
    for (const address of ["index", "index.bzl", "a", "a.scl", "a.md", "d/index", "b"]) {
      assert.ok(files[`${address}.${format}`], address);
    }
  });
}

test("a broken reference is a warning with its position and a suggestion", async () => {
  const position = { file: "a/impl.bzl", line: 10, column: 12 };
  const rule = {
    ...ruleOf("foo"),
    doc: { markdown: "See [`FooInof`].\n\nOr [`foo.src`].", position },
    attributes: [srcs],
  };
  const problems = await checkReferences({ modules: [moduleOf("a.bzl", [rule, provider])] });
  assert.equal(
    problems.map(({ code, severity, position, hint }) => [
      code,
      severity,
      position.file,
      position.line,
      hint,
    ]),
    [
      ["broken-reference", "warning", "a/impl.bzl", 10, "Did you mean 'FooInfo'?"],
      ["broken-reference", "warning", "a/impl.bzl", 12, "Did you mean 'foo.srcs'?"],
    ],
  );
  assert.is(problems[0].position.column, 16);
});

test("a member that a documented type lacks is broken, though Bazel has a page for the type", async () => {
  const ctx = {
    kind: "type",
    name: "ctx",
    doc: { markdown: "[`ctx.label`] [`ctx.lable`] [`File.path`]" },
    fields: [{ name: "label" }],
  };
  const problems = await checkReferences({ modules: [moduleOf("ctx.bzl", [ctx])] });
  assert.equal(
    problems.map(({ hint }) => hint),
    ["Did you mean 'ctx.label'?"],
  );
});

test("the link checker finds broken links and repeated ids", () => {
  const folder = folderWith({
    "a.html": '<a id="x" href="b.md#y"></a><a id="x" href="c.html"></a>',
    "b.md": "# z",
  });
  assert.equal(brokenLinks(folder), [
    "a.html: repeated id x",
    "a.html: broken link b.md#y",
    "a.html: broken link c.html",
  ]);
});

test.run();
