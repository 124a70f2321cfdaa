/** What works where the docs lived before works here. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withoutFrontMatter } from "../../src/markdown/front-matter.ts";
import { textIn } from "../support/links.ts";
import { FORMATS, moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const MODULE = moduleOf("defs.bzl", [
  ruleOf("brew", "Brews.", [{ name: "cups", type: "int" }]),
  { kind: "moduleExtension", name: "tea", tagClasses: [{ name: "install", attributes: [] }] },
]);

for (const format of FORMATS) {
  async function showGuide(markdown) {
    const site = {
      guides: [{ path: "g.md", markdown }],
      readAsset: (path) => (/\.(?:svg|mp4)$/.test(path) ? Uint8Array.of(1) : undefined),
      isFolder: (path) => path === "examples/v1.0",
      sourceUrl: "https://example.com/{path}#L{line}",
    };
    const { page, files, problems } = await renderPages(format, [MODULE], site);
    assert.equal(problems, []);
    return { ...page("g"), files };
  }

  for (const [written, expected] of Object.entries({
    "#Setup": "#setup",
    "#user-content-setup": "#setup",
    "#top": `g.${format}`,
    "#readme": `g.${format}`,
    "#function-brew": `defs.${format}#brew`,
    "defs.md#rule-brew": `defs.${format}#brew`,
    "defs.bzl#user-content-brew-cups": `defs.${format}#brew-cups`,
    "defs.md#install": `defs.${format}#tea.install`,
    "/examples/v1.0/": "https://example.com/examples/v1.0",
  })) {
    test(`${format}: a link to ${written}`, async () => {
      const page = await showGuide(`# G\n\n[this](${written})\n\n## Setup`);
      assert.equal(page.linksOf("this"), [expected]);
    });
  }

  test(`${format}: harmless HTML is not shown as text`, async () => {
    const page = await showGuide(`# G

<table><caption>C</caption><colgroup><col span="2" class="a" /></colgroup><tr><td>D</table>

<figure><figcaption>F</figcaption></figure> <center>E</center>

<small>a</small> <u>b</u> <mark>c</mark> <abbr title="T">d</abbr> e<wbr>f <font color="red">g</font>`);
    assert.not.match(page.elements.map(textIn).join(), "<");
    assert.is(page.all("col")[0].properties.span, 2);
    assert.is(page.all("abbr")[0].properties.title, "T");
    assert.is(page.all("caption|figcaption|small|u|mark|wbr").length, 6);
  });

  test(`${format}: each theme has its image`, async () => {
    const page = await showGuide(`# G

<picture>
  <source media="(prefers-color-scheme: dark)" srcset=".github/white.svg, big.svg 2x">
  <img src="black.svg" alt="Logo">
</picture>

![Day](day.svg#gh-light-mode-only) ![Night](night.svg#gh-dark-mode-only)`);
    const shown = page
      .all("img|source")
      .map(({ properties: { src, srcSet, media, className } }) => {
        return [src ?? srcSet, media ?? className].join(" ").trim();
      });
    const expected = {
      html: [
        "black.svg light-only",
        "dot-github/white.svg dark-only",
        "day.svg light-only",
        "night.svg dark-only",
      ],
      md: [
        "dot-github/white.svg (prefers-color-scheme: dark)",
        "black.svg",
        "day.svg#gh-light-mode-only",
        "night.svg#gh-dark-mode-only",
      ],
    };
    assert.equal(shown, expected[format]);
    assert.ok(page.files["dot-github/white.svg"] && page.files["night.svg"]);
  });

  test(`${format}: a video makes no outside request from a site`, async () => {
    const page = await showGuide('# G\n\n<video controls><source src="demo.mp4"></video>');
    const addresses = page.all(format === "html" ? "a|video|source" : "source").map((each) => {
      return each.properties.href ?? `src ${each.properties.src}`;
    });
    const url = "https://example.com/demo.mp4";
    assert.ok(addresses.includes(format === "html" ? url : `src ${url}`));
    assert.is(page.all("video").length, format === "html" ? 0 : 1);
  });

  test(`${format}: front matter is left out, and may give the title`, async () => {
    const page = await showGuide("---\ntitle: 'It''s tea'\nlayout: default\n---\n\nText.");
    assert.equal(page.all("h1|h2").map(textIn), ["It's tea"]);
    assert.not.match(page.source, "layout:");
  });

  test(`${format}: no control character reaches a page`, async () => {
    const odd = "a\u001b[31m\u009b";
    const rule = ruleOf(odd, `${odd} <b>&#27;</b>`, [{ name: "x", type: "string", default: odd }]);
    const site = { title: odd, guides: [{ path: "g.md", markdown: `# ${odd}` }] };
    const { files } = await renderPages(format, [moduleOf("a.bzl", [rule])], site);
    for (const [path, text] of Object.entries(files)) {
      if (/\.(?:html|md|txt)$/.test(path)) assert.not.match(text, /[^\P{Cc}\t\n]/u, path);
    }
  });
}

test("front matter keeps its lines, and a rule at the top is none", () => {
  const cases = {
    '+++\ntitle = "T"\n+++\n# Own': "\n\n\n# Own",
    "---\n# a comment\ntags:\n  - a\n---\nText": "\n\n\n\n\nText",
    "---\ntitle: A # why\n...\nText": "# A\n\n\nText",
    "---\nJust a sentence.\n---\nText": "---\nJust a sentence.\n---\nText",
  };
  assert.equal(Object.keys(cases).map(withoutFrontMatter), Object.values(cases));
});

test("a Markdown page is the same whatever was written before it", async () => {
  const modules = [moduleOf("a.bzl", [ruleOf("r", "Use **care**. See **[_this_](BUILD)**.")])];
  const alone = await renderPages("md", modules);
  await renderPages("html", modules);
  assert.match(alone.files["a.md"], "\nUse **care**. See **_this_**.\n");
  assert.is((await renderPages("md", modules)).files["a.md"], alone.files["a.md"]);
});

test.run();
