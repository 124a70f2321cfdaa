/** The texts of a symbol, and of a page, read as one document. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../support/files.ts";
import { brokenLinks, textIn } from "../support/links.ts";
import { FORMATS, moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const attribute = (name, markdown) => ({ name, type: "string", doc: { markdown } });

for (const format of FORMATS) {
  async function show(symbols, rest = {}) {
    const { page, files, problems } = await renderPages(format, [moduleOf("a.bzl", symbols, rest)]);
    assert.equal(problems, []);
    assert.equal(brokenLinks(folderWith(files)), []);
    return page("a");
  }

  test(`${format}: a definition reaches all of its symbol's texts`, async () => {
    const fn = {
      kind: "function",
      name: "f",
      doc: { markdown: "[one][x]", changed: [{ version: "2", markdown: "[two][X]" }] },
      parameters: [
        { name: "a", kind: "ordinary", doc: { markdown: "[`code`] and ```\nopen" } },
        {
          name: "b",
          kind: "ordinary",
          doc: { markdown: "[x]: https://x.org\n[`code`]: https://c.org" },
        },
      ],
      returns: { doc: { markdown: "[three][x]\n\n```\nnever closed" } },
      deprecated: { markdown: "[x]" },
    };
    const page = await show([fn]);
    for (const text of ["one", "two", "three", "x"]) {
      assert.equal(page.linksOf(text), ["https://x.org"], text);
    }
    assert.equal(page.linksOf("code"), ["https://c.org"]);
    assert.not.match(page.text, "]:");
  });

  test(`${format}: the nearest definition wins: the symbol's, then the module's`, async () => {
    const own = ruleOf("own", "[x]: https://own.org", [attribute("a", "[near][x]")]);
    const doc = { markdown: "[x]: https://module.org" };
    const page = await show([own, ruleOf("plain", "[far][x] and a[0][1]")], { doc });
    assert.equal(page.linksOf("near"), ["https://own.org"]);
    assert.equal(page.linksOf("far"), ["https://module.org"]);
    assert.match(page.text, "a[0][1]");
  });

  test(`${format}: a symbol has the definitions of a module that exports it`, async () => {
    const origin = { name: "r", file: "@m//lib:a.bzl" };
    const rule = ruleOf("r", "[it][x] and [more]", [], { origin });
    const doc = { markdown: "[x]: https://x.org\n[more]: more.md" };
    const modules = [moduleOf("lib/a.bzl", [rule]), moduleOf("docs/all.bzl", [rule], { doc })];
    const guides = [{ path: "docs/more.md", markdown: "# More" }];

    const { page, problems } = await renderPages(format, modules, { guides });
    const links = ["it", "more"].flatMap(page("lib/a").linksOf);
    assert.equal([links, problems], [["https://x.org", `../docs/more.${format}`], []]);
  });

  test(`${format}: each symbol keeps its own footnote, wherever it is defined`, async () => {
    const page = await show([
      ruleOf("bake", "Bakes[^1].\n\n[^1]: Needs an oven."),
      ruleOf("freeze", "[^1]: Needs a freezer.", [attribute("a", "Freezes[^1].")]),
    ]);
    const notes = page
      .all("a")
      .filter(({ properties }) => /^#user-content-fn-/.test(properties.href))
      .map(({ properties }) =>
        page.all("li").find((li) => `#${li.properties.id}` === properties.href),
      )
      .map((note) => /Needs [\w ]+/.exec(textIn(note))[0]);
    assert.equal(notes, ["Needs an oven", "Needs a freezer"]);
  });

  test(`${format}: a very long footnote is not copied into other texts`, async () => {
    const doc = { markdown: `[^long]: ${"word ".repeat(5000)}` };
    const page = await show([ruleOf("r", "Uses it[^long]."), ruleOf("s", "So[^long].")], { doc });
    assert.ok(page.source.split("word ").length < 6000, "the note is there once at most");
  });

  test(`${format}: a MyST label holds for the whole site`, async () => {
    const guides = [{ path: "g.md", markdown: '# G\n\n## Use {#use}\n\n<a id="end"></a>' }];
    const modules = [moduleOf("a.bzl", [ruleOf("r", "[one](#use) [two](bzl:?end) [all](bzl:?g)")])];
    const { page } = await renderPages(format, modules, { guides });
    const links = ["one", "two", "all"].flatMap(page("a").linksOf);
    assert.equal(links, [`g.${format}#use`, `g.${format}#end`, `g.${format}`]);
  });

  test(`${format}: a link to a heading or an id finds that of its own symbol`, async () => {
    const text = (word) => `[${word}](#Usage) [${word} id](#here)\n\n# Usage\n\n<a id="here"></a>`;
    const page = await show([ruleOf("a", text("first")), ruleOf("b", text("second"))]);
    const links = ["first", "second", "first id", "second id"].flatMap(page.linksOf);
    assert.equal(links, ["#usage", "#usage-1", "#here", "#here-1"]);
  });

  test(`${format}: an author's heading is told from the template's of the same words`, async () => {
    const second = ruleOf("b", "[mine](#attributes)\n\n# Attributes", [attribute("y", "Y.")]);
    const page = await show([ruleOf("a", "A.", [attribute("x", "X.")]), second]);
    const position = page.ids.indexOf(page.linksOf("mine")[0].slice(1));
    assert.ok(page.ids.indexOf("b") < position && position < page.ids.indexOf("b-y"));
  });

  test(`${format}: parentheses choose a function over a parameter of its name`, async () => {
    const doc = { markdown: "[`toolchain()`] [`toolchain`]" };
    const page = await show([
      { kind: "function", name: "toolchain", parameters: [] },
      { kind: "function", name: "f", doc, parameters: [{ name: "toolchain", kind: "ordinary" }] },
    ]);
    assert.equal(page.linksOf("toolchain()"), ["#toolchain"]);
    assert.ok(page.linksOf("toolchain").includes("#f-toolchain"));
  });
}

test.run();
