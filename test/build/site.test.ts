import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readSite } from "../../src/build/site.ts";
import { openWorkspace } from "../../src/workspace/index.ts";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { kilnWith, ruleFile } from "../support/manual.ts";

async function siteOf(root, settings = {}) {
  const problems = [];
  const notes = [];
  const report = (problem) => problems.push(problem);
  const workspace = await openWorkspace({ root, bazelVersion: "8.0.0", report });
  const all = { guide: [], sourceRef: "HEAD", ...settings };
  const site = await readSite({ workspace, filesRead: new Set() }, all, report, (n) =>
    notes.push(n),
  );
  return { ...site, paths: site.guides.map(({ path }) => path), problems, notes };
}

const pathsIn = (entries) => entries.flatMap(({ path, children }) => path ?? pathsIn(children));

test("guides in docs/ and doc/ are found, without generated pages, fragments and stubs", async () => {
  const { guides, paths, problems } = await siteOf(
    kilnWith({
      "README.md": "# Kiln\n",
      "NOTES.md": "# Notes\n",
      "doc/faq.md": "# Café\n",
      "docs/deep/use.md": "# Use\n\nStardoc writes `<!-- Generated with Stardoc -->`.\n",
      "docs/_includes/part.md": "A part.\n",
      "docs/copy.md": "# Kiln\n",
      "docs/index.md": "{{#include ../README.md}}\n",
      "docs/ours.md": "<!-- Generated with bzldoc. -->\n# defs.bzl\n",
      "docs/stardoc.md": "# Rules\n\n<!-- Generated with Stardoc: http://skydoc.bazel.build -->\n",
      "docs/headless.md": '# Rules\n\n<a id="pot"></a>\n\n## pot\n\n<pre>\npot(name)\n</pre>\n',
      "docs/api/defs.md": "From a template with no mark.\n",
      "docs/api/.bzldoc-inventory.json": '{"formatVersion": 1, "files": [{"path": "defs.md"}]}',
    }),
  );
  assert.equal(paths, ["doc/faq.md", "docs/deep/use.md"]);
  assert.equal(guides[0], { path: "doc/faq.md", markdown: "# Café\n", found: true });
  assert.equal(problems, []);
});

test("only an HTML site gets found guides, and a switch or any --guide keeps them out", () => {
  const root = kilnWith({ "defs.bzl": ruleFile("pot"), "docs/use.md": "# Use\n", "a.md": "# A\n" });
  const written = (...args) => {
    const out = folderWith();
    assert.is(bzldoc(root, "generate", "--out", out, ...args).status, 0);
    return ["docs/use.html", "docs/use.md"].filter((path) => existsSync(join(out, path)));
  };
  assert.equal(written("--format=html", "--format=markdown"), ["docs/use.html"]);
  assert.equal(written("--format=markdown"), []);
  assert.equal(written("--no-find-guides"), []);
  assert.equal(written("--guide=a.md"), []);
});

test("a nested module's README joins the site", () => {
  const root = kilnWith({
    "defs.bzl": ruleFile("pot"),
    "mugs/MODULE.bazel": 'module(name = "kiln_mugs")\n',
    "mugs/README.md": "# All about mugs\n",
    "mugs/defs.bzl": ruleFile("mug"),
  });
  bzldoc(root, "generate");
  assert.match(readFileSync(join(root, "_site/mugs/README.html"), "utf8"), "All about mugs");
});

test("the outermost SUMMARY.md or mkdocs.yml orders found guides, and is no page", async () => {
  const files = {
    "docs/a.md": "# A\n",
    "docs/b.md": "# B\n",
    "docs/SUMMARY.md": "- [B](b.md)\n- [A](a.md)\n",
  };
  const book = await siteOf(kilnWith(files));
  assert.equal(book.paths, ["docs/a.md", "docs/b.md"]);
  assert.equal(pathsIn(book.outline), ["docs/b.md", "docs/a.md"]);

  const mkdocs = await siteOf(kilnWith({ ...files, "mkdocs.yml": "nav: [a.md]\n" }));
  assert.equal(pathsIn(mkdocs.outline), ["docs/a.md"]);

  const broken = await siteOf(kilnWith({ ...files, "mkdocs.yml": "nav: [a.md\n" }));
  assert.equal([broken.outline, broken.problems], [book.outline, []]);
  assert.match(broken.notes[0], "mkdocs.yml, which is not valid YAML");
});

test("the built command reads a MkDocs nav, even one that holds itself", () => {
  const root = kilnWith({
    "defs.bzl": ruleFile("pot"),
    "docs/a.md": "# A\n",
    "mkdocs.yml": "nav: &all\n  - Named by the nav: a.md\n  - *all\n",
  });
  assert.not.match(bzldoc(root, "generate").stderr, /Passed over|error/);
  assert.match(readFileSync(join(root, "_site/docs/a.html"), "utf8"), "Named by the nav");
});

test("with no outline, each folder opens with its index and with how to begin", async () => {
  const names = ["index", "getting-started", "FAQ", "glazes", "api/README", "api/pots"];
  const expected = names.map((name) => `docs/${name}.md`);
  const root = kilnWith(Object.fromEntries(expected.map((path) => [path, `# ${path}\n`])));
  assert.equal((await siteOf(root)).paths, expected);
});

test("each SUMMARY.md that --guide matches adds to the outline, and keeps its page", async () => {
  const root = kilnWith({
    "docs/a.md": "# A\n",
    "docs/SUMMARY.md": "# Summary\n# Start\n- [A](a.md)\n",
    "site/SUMMARY.md": "# Summary\n## Rules\n- [Pots](../defs.bzl)\n",
  });
  const { paths, outline } = await siteOf(root, { guide: ["site/*.md", "docs"] });
  assert.equal(paths, ["site/SUMMARY.md", "docs/SUMMARY.md", "docs/a.md"]);
  assert.equal(
    outline.map(({ title }) => title),
    ["Rules", "Start"],
  );
});

test("MyST is read in the home page and in guides, whose faults count only if they were named", async () => {
  const text = "# Use\n\n:::{note}\nMind the heat.\n:::\n\n```{include} absent.md\n```\n";
  const root = kilnWith({ "README.md": ":::{tip}\nFire it.\n:::\n", "docs/use.md": text });
  const found = await siteOf(root);
  assert.match(found.home.markdown, "> [!TIP]");
  assert.match(found.guides[0].markdown, "> [!NOTE]");
  assert.equal(found.problems, []);
  assert.is((await siteOf(root, { guide: ["docs"] })).problems.length, 1);
});

test("no guide is found, and no folder seen, outside the workspace", async () => {
  const outside = folderWith({ "secret.md": "# Secret\n" });
  const root = kilnWith({ "docs/use.md": "# Use\n" });
  symlinkSync(join(outside, "secret.md"), join(root, "docs/link.md"));
  symlinkSync(outside, join(root, "doc"));

  const { paths, notes, problems, isFolder } = await siteOf(root);
  assert.equal([paths, problems], [["docs/use.md"], []]);
  assert.match(notes[0], "docs/link.md");
  assert.equal(["docs", "docs/use.md", "doc", ".."].map(isFolder), [true, false, false, false]);
});

test("an image that cannot be read fails --strict only if its guide was asked for", () => {
  const root = kilnWith({
    "defs.bzl": 'pot = rule(lambda ctx: [], doc = "A pot.")',
    "docs/use.md": "# Use\n\n![A film](film.gif)\n",
    "docs/film.gif": "x".repeat(2000),
  });
  const run = (...args) => bzldoc(root, "generate", "--strict", "--limit=fileSize=1000", ...args);

  const { status, stderr } = run();
  assert.is(status, 0);
  assert.is(stderr.match(/Passed over a file that a guide refers to: .*film.gif/g).length, 1);
  assert.is(run("--guide", "docs").status, 1);
});

test.run();
