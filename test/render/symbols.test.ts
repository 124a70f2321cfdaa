import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../support/files.ts";
import { brokenLinks, textIn } from "../support/links.ts";
import { FORMATS, moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const doc = (markdown, rest) => ({ markdown, ...rest });
const name = { name: "name", type: "name", mandatory: true };
const kwargs = { name: "kwargs", kind: "kwargs" };

for (const format of FORMATS) {
  async function show(symbols, module = {}, site = {}) {
    const { page, files } = await renderPages(format, [moduleOf("a/b.bzl", symbols, module)], site);
    assert.equal(brokenLinks(folderWith(files)), []);
    const shown = page("a/b");
    const has = (...texts) => {
      for (const text of texts) assert.match(shown.text, text);
    };
    return { ...shown, files, has };
  }

  test(`${format}: a rule shows all that is known of it`, async () => {
    const attributes = [
      name,
      { name: "mode", type: "string", default: '"a|b"', values: ['"a|b"', '"c"'] },
      {
        name: "src",
        type: "label",
        mandatory: true,
        allowFiles: [".sql"],
        singleFile: true,
        cfg: "exec",
      },
    ];
    const rule = ruleOf("foo", "Text.", attributes, {
      test: true,
      toolchains: [{ label: "//t:type", optional: true }],
      outputs: [{ key: "jar", template: "%{src}.jar" }],
      position: { file: "private/foo.bzl", line: 7, column: 1 },
    });
    const page = await show([rule], {}, { sourceUrl: "https://example.com/{path}#L{line}" });
    page.has(
      'load("@m//a:b.bzl", "foo")',
      "foo(name, src, mode)",
      'foo(\n    name = "my_foo",\n    src = "file.sql",\n)',
    );
    page.has(
      'default "a|b"',
      '"a|b", "c"',
      ".sql",
      "single file",
      "exec",
      "//t:type (optional)",
      "ctx.outputs.jar",
    );
    page.has("%{src} stands for the name of the target in src");
    assert.ok(page.linksOf("View source").includes("https://example.com/private/foo.bzl#L7"));
    assert.equal(
      page.ids.filter((id) => id.startsWith("foo")),
      ["foo", "foo-name", "foo-src", "foo-mode"],
    );
  });

  test(`${format}: a wrapper lists forwarded attributes with their sources, and common ones in one link`, async () => {
    const [inner, other] = [{ name: "inner" }, { name: "_other" }];
    const attributes = [
      { name: "srcs", type: "label_list", mandatory: true, from: [inner] },
      { name: "tool", type: "label", from: [other] },
    ];
    const forwards = { targets: [inner, other], attributes, commonAttributes: true };
    const parameters = [{ name: "name", kind: "ordinary", mandatory: true }, kwargs];
    const page = await show([
      { kind: "function", name: "wrap", parameters, forwards },
      ruleOf("inner"),
    ]);
    page.has("wrap(name, *, srcs, tool, **kwargs)", 'srcs = [":target"]', "from inner", "macro");
    assert.not.match(page.text, "_other");
    assert.equal(page.linksOf("inner"), ["#inner"]);
    assert.is(page.linksOf("Also takes the attributes common to all rules.").length, 1);
  });

  test(`${format}: notices, and what could not be evaluated`, async () => {
    const notices = {
      deprecated: { version: "2.0", markdown: "Use another." },
      added: { version: "1.0" },
      changed: [{ version: "1.5", markdown: "Takes more." }],
      experimental: true,
    };
    const page = await show([
      ruleOf("foo", "", [], { doc: doc("Text.", notices), incomplete: ["extra_attrs()"] }),
      {
        kind: "function",
        name: "old",
        parameters: [],
        doc: doc("", { removed: true, deprecated: {} }),
      },
      { kind: "unknown", name: "mystery", expression: "_x.y" },
    ]);
    page.has(
      "Deprecated in 2.0",
      "Use another.",
      "Added in 1.0",
      "Changed in 1.5",
      "Takes more.",
      "Experimental",
    );
    page.has(
      "Some details could not be worked out",
      "Removed",
      "The value could not be worked out",
    );
    assert.not.match(page.text, /extra_attrs|_x\.y/);
  });

  test(`${format}: every other kind of symbol`, async () => {
    const x = { name: "x", kind: "keywordOnly", default: "1" };
    const page = await show([
      {
        kind: "provider",
        name: "P",
        fields: [{ name: "x" }],
        init: { parameters: [x], doc: doc("Checks it.") },
      },
      {
        kind: "aspect",
        name: "asp",
        attributes: [],
        propagatesAlong: ["deps"],
        requiredProviders: [[{ name: "P" }]],
      },
      { kind: "repositoryRule", name: "repo", attributes: [name], environ: ["HOME"] },
      {
        kind: "moduleExtension",
        name: "ext",
        tagClasses: [{ name: "tag", attributes: [{ name: "v", type: "int" }] }],
      },
      { kind: "macro", name: "mac", attributes: [name], finalizer: true },
      { kind: "subrule", name: "sub", parameters: [x] },
      { kind: "transition", name: "tr", inputs: ["//in"], outputs: ["//out"] },
      { kind: "constant", name: "LIMIT", type: "int", value: "3" },
      { kind: "namespace", name: "ns", doc: doc("Helpers.") },
      {
        kind: "function",
        name: "ns.f",
        parameters: [],
        returns: { type: "bool", doc: doc("Whether.") },
      },
    ]);
    page.has(
      "P(*, x = 1)",
      "Checks it.",
      "deps",
      "HOME",
      'ext = use_extension("@m//a:b.bzl", "ext")',
      "ext.tag(v)",
    );
    page.has(
      "finalizer",
      "sub(*, x = 1)",
      "//in",
      "//out",
      "LIMIT = 3",
      '"ns")',
      "ns.f() -> bool",
      "Whether.",
    );
    for (const id of ["P-x", "P-_init-x", "ext.tag", "ext.tag-v", "ns.f"])
      assert.ok(page.ids.includes(id), id);
  });

  test(`${format}: a module of built-ins has no load line, and a type has methods`, async () => {
    const type = { kind: "type", name: "ctx", fields: [{ name: "label", type: "Label" }] };
    const page = await show([type, { kind: "function", name: "ctx.run", parameters: [] }], {
      builtin: true,
    });
    page.has("method", "needs no load");
    assert.not.match(page.text, "load(");
    assert.is(textIn(page.all("h1")[0]), "b");
  });

  test(`${format}: what is hidden is in no file`, async () => {
    const hidden = { name: "secret", doc: doc("Secret.", { hidden: true }) };
    const { files } = await show([
      ruleOf("foo", "", [name, { ...hidden, type: "int", mandatory: true }]),
      { kind: "function", name: "f", parameters: [{ ...hidden, kind: "ordinary" }] },
      { kind: "provider", name: "P", fields: [hidden] },
      { kind: "moduleExtension", name: "e", tagClasses: [{ ...hidden, attributes: [] }] },
      { ...hidden, kind: "namespace" },
    ]);
    assert.not.match(Object.values(files).join(), /secret/i);
  });

  test(`${format}: lists, code, tables and alerts survive in an attribute's text`, async () => {
    const text =
      "A | B\n\n* one\n* two\n\n```starlark\nx = a | b\n\ny = 2\n```\n\n| h |\n| - |\n| c |\n\n> [!TIP]\n> Mind.";
    const page = await show([ruleOf("foo", "", [{ name: "a", type: "int", doc: doc(text) }])]);
    page.has("A | B", "Tip");
    assert.not.match(page.text, "[!TIP]");
    assert.equal(page.all("li").map(textIn).slice(-2), ["one", "two"]);
    assert.ok(page.all("pre").some((block) => textIn(block).trim() === "x = a | b\n\ny = 2"));
    assert.equal(page.all("td").map(textIn), ["c"]);
  });

  test(`${format}: headings nest under their symbol, and keep the anchor that they ask for`, async () => {
    const text = "# foo\n\n#### Deep\n\nOther {#kept}\n===\n\n[there](#kept) [deep](#deep)";
    const page = await show([ruleOf("foo", text)]);
    const headings = page
      .all("h\\d")
      .map((heading) => `${heading.tagName} ${textIn(heading).trim()}`);
    assert.equal(headings.slice(1, 5), ["h2 foo", "h3 foo", "h4 Deep", "h3 Other"]);
    assert.equal([page.linksOf("there"), page.linksOf("deep")], [["#kept"], ["#deep"]]);
  });

  test(`${format}: one text cannot reach into the next`, async () => {
    const page = await show([
      ruleOf("a", "```\nopen"),
      ruleOf("b", "<details>\n\n[x]\n\n[x]: https://example.com/b"),
      ruleOf("c", "[x] and <!-- more\n\n[x]: https://example.com/c"),
      ruleOf("d", "<!-- open"),
      ruleOf("e", "Takes <name> and {{title}}."),
      ruleOf("f", '<a name="a"></a><a id="twice"></a><a id="twice"></a>'),
    ]);
    assert.equal(page.linksOf("x"), ["https://example.com/b", "https://example.com/c"]);
    assert.not.match(textIn(page.all("details")[0]), "more");
    assert.is(page.all("h2").length, 6);
    page.has("Takes <name> and {{title}}.");
  });

  test(`${format}: a guide keeps its images and links`, async () => {
    const picture = Uint8Array.of(1, 2);
    const guides = [
      { path: "docs/g.md", markdown: "# G\r\n\r\n![pic](img/p.png) [rule](../a/b.bzl#foo)\r\n" },
    ];
    const readAsset = (path) => (path === "docs/img/p.png" ? picture : undefined);
    const { page, files } = await renderPages(format, [moduleOf("a/b.bzl", [ruleOf("foo")])], {
      guides,
      readAsset,
    });
    assert.is(files["docs/img/p.png"], picture);
    assert.is(page("docs/g").all("img")[0].properties.src, "img/p.png");
    assert.equal(page("docs/g").linksOf("rule"), [`../a/b.${format}#foo`]);
    assert.is(page("docs/g").all("h1").length, 1);
  });
}

test.run();
