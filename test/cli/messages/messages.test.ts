import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bzldoc } from "../../support/cli.ts";
import { writeFiles } from "../../support/files.ts";
import { brokenLinks } from "../../support/links.ts";
import {
  CHINESE,
  catalogue,
  JAPANESE,
  translatedSite,
  workspaceWith,
} from "../../translate/support.ts";

const read = (...path) => readFileSync(join(...path), "utf8");

test("the template offers prose and the theme's words, but no name or hidden text", () => {
  const { stdout } = bzldoc(workspaceWith({}), "messages");
  assert.match(
    stdout,
    '#: pkg/defs.bzl\n#. pack\n#. {1} = `srcs`\nmsgid "Packs {1} into an archive."',
  );
  assert.match(stdout, 'msgid "Welcome"');
  assert.match(stdout, 'msgctxt "theme"\nmsgid "Attributes"');
  assert.not.match(stdout.replace(/^#.*/gm, ""), /srcs|\bpack\b|Not for readers/);
});

test("--update creates a catalogue, and leaves one alone when a module fails", () => {
  const root = workspaceWith({});
  const update = () => bzldoc(root, "messages", "--update", "--translation", "po/pt_BR.po");
  assert.match(update().stderr, /pt_BR\.po: 0 of \d+ messages translated/);
  const created = read(root, "po/pt_BR.po");
  assert.match(created, "Language: pt-BR");
  writeFiles(root, { "pkg/defs.bzl": "x = (" });
  assert.is(update().status, 1);
  assert.is(read(root, "po/pt_BR.po"), created);
});

test("each language gets its own pages, with the source's anchors", () => {
  const flags = [
    "--strict",
    "--format",
    "html,markdown,json",
    "--base-url",
    "https://docs.test/demo",
  ];
  const { out, status, stderr } = translatedSite({ "zh.po": CHINESE, "ja.po": JAPANESE }, ...flags);
  assert.is(status, 0, stderr);
  const [english, chinese] = [read(out, "pkg/defs.html"), read(out, "zh-Hant/pkg/defs.html")];
  for (const text of [
    '<html lang="zh-Hant"',
    "把<code>srcs</code>打包",
    "常見陷阱",
    "屬性",
    "Not yet translated.",
  ]) {
    assert.match(chinese, text);
  }
  const ids = (html) => html.match(/ id="[^"]*"/g);
  assert.equal(ids(chinese), ids(english));
  assert.equal(brokenLinks(out), []);
  assert.match(english, 'hreflang="ja" href="https://docs.test/demo/ja/pkg/defs.html"');
  assert.match(chinese, 'rel="canonical" href="https://docs.test/demo/zh-Hant/pkg/defs.html"');

  assert.match(read(out, "zh-Hant/pkg/defs.md"), "model-written");
  assert.not.match(read(out, "zh-Hant/pkg/defs.md"), "{#");
  assert.match(read(out, "zh-Hant/index.html"), "歡迎");
  assert.not.match(read(out, "ja/pkg/defs.html"), "model-written");
  assert.equal(
    [existsSync(join(out, "pkg/defs.json")), existsSync(join(out, "ja/pkg/defs.json"))],
    [true, false],
  );
});

test("a translation that loses a marker is a warning at its line, and the source text is shown", () => {
  const entries = [
    ["Packs {1} into an archive.", "Packt Quellen ein."],
    ["Added in {version}", "Neu", "theme"],
  ];
  const { out, status, stderr } = translatedSite({ "de.po": catalogue(entries) });
  assert.is(status, 0);
  assert.match(stderr, "de.po:4:1: warning: this translation is not used, because it lacks {1}");
  assert.match(
    stderr,
    "de.po:8:1: warning: this translation is not used, because it lacks {version}",
  );
  assert.match(read(out, "de/pkg/defs.md"), "Packs `srcs` into an archive.");
});

test("markup in the theme's words stays text in Markdown", () => {
  const { out } = translatedSite({
    "de.po": catalogue([["Attributes", "<img src=x>[a](b)\n# c", "theme"]]),
  });
  assert.not.match(read(out, "de/pkg/defs.md"), /(?<!\\)<img|(?<!\\)\[a\]\(b\)|^# c/m);
});

test("catalogues that cannot make a site are refused, and nothing is written", () => {
  for (const [catalogues, message] of [
    [
      { "ja.po": JAPANESE, "again.po": catalogue([], "Language: ja\\n") },
      "already has the language ja",
    ],
    [{ "pkg.po": JAPANESE }, "would hold the page of pkg/defs.bzl too"],
    [{ "ja.po": 'msgid "a"\nmsgstr "b" oops\n' }, /ja\.po:\d+:1: error: cannot read the catalogue/],
  ]) {
    const { out, status, stderr } = translatedSite(catalogues);
    assert.match(stderr, message);
    assert.equal([status, existsSync(join(out, "index.html"))], [1, false]);
  }
});

test.run();
