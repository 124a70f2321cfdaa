import { test } from "uvu";
import * as assert from "uvu/assert";
import { Catalogue } from "../../src/translate/catalogue.ts";
import { editionsOf } from "../../src/translate/languages.ts";
import { collectMessages, translateSite } from "../../src/translate/messages.ts";
import { catalogue } from "./support.ts";

const TABLE = "| Read |\n| - |\n\nBoth have this.";
const at = (file) => ({ file, line: 1, column: 1 });
const symbol = { kind: "constant", name: "X", doc: { markdown: TABLE, position: at("impl.bzl") } };
const flag = { name: "fast", kind: "flag", label: "//p:fast", doc: { markdown: "Skips `x`." } };

const SITE = {
  documentation: {
    modules: [
      { path: "defs.bzl", symbols: [symbol] },
      { path: "impl.bzl", symbols: [symbol] },
    ],
    packages: [{ path: "p", label: "//p", file: "p/BUILD", targets: [flag] }],
  },
  site: {
    guides: [{ path: "guide.md", markdown: TABLE }],
    outline: [{ title: "Start", children: [{ title: "py_library", path: "defs.bzl" }] }],
  },
};

function translated(entries) {
  const problems = [];
  const read = Catalogue.read({ file: "de.po", text: catalogue(entries) });
  return { ...translateSite(SITE, read, (problem) => problems.push(problem)), problems };
}

test("a table cell has a message for each source file, and a paragraph has one in all", () => {
  const messages = collectMessages(SITE).filter(({ context }) => context !== "theme");
  assert.equal(
    messages.map(({ context, text, files }) => [context, text, files]),
    [
      ["impl.bzl", "Read", ["defs.bzl", "impl.bzl"]],
      [undefined, "Both have this.", ["defs.bzl", "impl.bzl", "guide.md"]],
      [undefined, "Skips {1}.", ["p/BUILD"]],
      ["guide.md", "Read", ["guide.md"]],
      ["outline", "Start", []],
    ],
  );
});

test("a heading has its file as its context", () => {
  const site = { guides: [{ path: "a.md", markdown: "# Start" }] };
  assert.is(collectMessages({ documentation: { modules: [] }, site })[0].context, "a.md");
});

test("one word can have two translations", () => {
  const { documentation, site } = translated([
    ["Read", "Auslesen", "impl.bzl"],
    ["Read", "Nachlesen", "guide.md"],
  ]);
  assert.match(documentation.modules[0].symbols[0].doc.markdown, "| Auslesen |");
  assert.match(site.guides[0].markdown, "| Nachlesen |");
});

test("targets' docs and the outline's titles are translated", () => {
  const { documentation, site } = translated([
    ["Skips {1}.", "Lässt {1} aus."],
    ["Start", "Erste\nSchritte", "outline"],
  ]);
  assert.is(documentation.packages[0].targets[0].doc.markdown, "Lässt `x` aus.");
  assert.is(site.outline[0].title, "Erste Schritte");
  assert.is(site.outline[0].children[0].title, "py_library");
});

test("of a guide's front matter, only the title is offered", () => {
  const guides = [{ path: "a.md", markdown: "---\nlayout: page\ntitle: Start\n---\nText." }];
  const messages = collectMessages({ documentation: { modules: [] }, site: { guides } });
  assert.equal(
    messages.filter(({ context }) => context !== "theme").map(({ text }) => text),
    ["Start", "Text."],
  );
});

test("a faulty entry that several contexts borrow is one warning", () => {
  const { problems } = translated([["Read", "Lesen {1}"]]);
  assert.equal(
    problems.map(({ position }) => position.line),
    [4],
  );
});

test("a guide that nobody named keeps a language from its folder only if they collide", () => {
  const editionsWith = (guide) => {
    const site = { guides: [...SITE.site.guides, { markdown: "", ...guide }] };
    return editionsOf({ ...SITE, site, report() {} }, [{ file: "de.po", text: "" }]);
  };
  assert.is(editionsWith({ path: "de/other.md", found: true }).length, 2);
  assert.throws(() => editionsWith({ path: "de/guide.md", found: true }), /de\/guide\.md/);
  assert.throws(() => editionsWith({ path: "de/other.md" }), /de\/other\.md/);
});

test.run();
