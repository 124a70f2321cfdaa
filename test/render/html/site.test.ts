import { test } from "uvu";
import * as assert from "uvu/assert";
import { listHtmlFiles, openHtmlSite } from "../../../src/render/html/index.ts";
import { folderWith } from "../../support/files.ts";
import { brokenLinks } from "../../support/links.ts";
import { moduleOf, renderPages, ruleOf } from "../../support/pages.ts";

const modules = [
  moduleOf("lib/a b.bzl", [ruleOf("foo", '```starlark\nfoo(name = "x")  # why\n```')], {
    doc: { markdown: "Does *it*. More." },
  }),
];

test("a base address gives canonical links, a sitemap, and absolute links in llms.txt and the 404 page", async () => {
  const { files } = await renderPages("html", modules, { baseUrl: "https://example.com/project" });
  const url = "https://example.com/project/lib/a%20b.html";
  assert.match(files["lib/a b.html"], `<link rel="canonical" href="${url}">`);
  assert.match(files["index.html"], '<link rel="canonical" href="https://example.com/project/">');
  assert.match(files["sitemap.xml"], `<loc>${url}</loc>`);
  assert.not.match(files["sitemap.xml"], "404");
  assert.match(files["llms.txt"], `# m\n\n## Modules\n\n- [lib/a b.bzl](${url}): Does it.\n`);
  assert.match(files["404.html"], 'href="https://example.com/project/all-symbols.html"');
  assert.is(files[".nojekyll"], "");
});

test("without one there is no sitemap and no canonical link", async () => {
  const { files } = await renderPages("html", modules);
  assert.not.ok(files["sitemap.xml"]);
  assert.not.match(files["lib/a b.html"], "canonical");
});

test("Starlark is highlighted when the site is built", async () => {
  const { files } = await renderPages("html", modules);
  assert.match(
    files["lib/a b.html"],
    '<span class="string">"x"</span>)  <span class="comment"># why</span>',
  );
});

test("footnotes and authors' ids repeat no id and break no link", async () => {
  const text =
    'A[^1] <a name="foo"></a> <b id="bzldoc-main">b</b>\n\n[^1]: Note.\n\n# Example\n# Example\n[x](#example-1)';
  const { files, page } = await renderPages("html", [
    moduleOf("a.bzl", [ruleOf("foo", text), ruleOf("bar", text)]),
  ]);
  assert.equal(brokenLinks(folderWith(files)), []);
  assert.is(page("a").linksOf("1").length, 2);
});

function openLargeSite(count) {
  const provider = { kind: "provider", name: "Info", fields: [] };
  const many = Array.from({ length: count }, (_, index) => {
    const number = String(index).padStart(5, "0");
    const rule = ruleOf(`rule${number}`, "Text.", [], { provides: [{ name: "Info" }] });
    return moduleOf(`${index % 2 ? "flat" : `p${number}`}/m${number}.bzl`, [rule]);
  });
  const documentation = { modules: [moduleOf("info.bzl", [provider]), ...many] };
  return openHtmlSite({ documentation, site: {}, templates: new Map(), report() {} });
}

test("no page grows with the number of modules", async () => {
  const [small, large] = [await openLargeSite(1100), await openLargeSite(11_000)];
  for (const address of [
    "index",
    "info",
    "flat/m00001",
    "p00002/m00002",
    "all-kinds",
    "all-modules",
    "all-symbols",
  ]) {
    const [before, after] = [small, large].map((site) => site.get(`${address}.html`)().length);
    assert.ok(after < before * 1.02, `${address}: ${before} and ${after} characters`);
  }
});

test("the lists of a large site reach every module, and a package's link leads to its part", async () => {
  const site = await openLargeSite(450);
  const lists = ["all-modules", "all-modules-2", "all-modules-3"].map((address) =>
    site.get(`${address}.html`)(),
  );
  assert.is(new Set(lists.join().match(/m\d+\.html"/g)).size, 450);
  const [, list, anchor] = /(all-modules[^"#]*)#(package-p00448)"/.exec(
    site.get("p00448/m00448.html")(),
  );
  assert.match(site.get(list)(), `id="${anchor}"`);
});

test("a page is the same whenever it is rendered", async () => {
  const [forwards, backwards] = [await openLargeSite(5), await openLargeSite(5)];
  const render = (files) => Object.fromEntries(files.map(([path, contents]) => [path, contents()]));
  assert.equal(render([...forwards]), render([...backwards].reverse()));
});

test("a page names its source, and one below a dot folder keeps its former address", async () => {
  const dotted = [moduleOf(".ci/a.bzl", [ruleOf("foo")])];
  const input = { documentation: { modules: dotted }, site: {}, templates: new Map(), report() {} };
  const files = new Map((await listHtmlFiles(input)).map((file) => [file.path, file]));
  assert.is(files.get("dot-ci/a.html").source, ".ci/a.bzl");
  assert.is(files.get("index.html").source, undefined);
  assert.match(files.get(".ci/a.html").render(), 'href="../dot-ci/a.html"');

  const markdown = await renderPages("md", dotted);
  assert.match(markdown.files[".ci/a.md"], 'id="foo"');
});

test.run();
