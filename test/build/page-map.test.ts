import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CONFIGURATION_LAYOUT } from "../../src/settings/layout.ts";
import { configurationSchema } from "../../src/settings/schema.ts";
import { bzldoc } from "../support/cli.ts";
import { folderWith, writeFiles } from "../support/files.ts";

const fn = (name, doc = "Does.") => `def ${name}():\n    """${doc}"""\n`;

const FILES = {
  "MODULE.bazel": 'module(name = "tea")\n',
  "tea/BUILD": "",
  "tea/defs.bzl": `"""Top."""\n${fn("brew")}${fn("pour")}${fn("_stir")}kit = struct(stir = _stir)\n`,
  "tea/cups.bzl": `"""Cups."""\nload(":defs.bzl", _pour = "pour")\npour = _pour\n${fn("cup")}`,
  "tea/private/BUILD": "",
  "tea/private/pot.bzl": `visibility("private")\n${fn("pot")}`,
};

function workspace(pages, more = {}, files = {}) {
  const configuration = { format: ["stardoc"], out: "docs", pages, ...more };
  return folderWith({ ...FILES, ...files, "bzldoc.json": JSON.stringify(configuration, null, 2) });
}

/** The pages that a run without problems writes, by their names. */
function generated(root, ...args) {
  const { status, stderr } = bzldoc(root, "generate", "--strict", ...args);
  assert.is(status, 0, stderr);
  const names = readdirSync(join(root, "docs"), { recursive: true }).filter((name) => {
    return /\.(md|html)$/.test(name);
  });
  return Object.fromEntries(
    names.sort().map((name) => {
      return [name.replaceAll("\\", "/"), readFileSync(join(root, "docs", name), "utf8")];
    }),
  );
}

const headings = (page) => [...page.matchAll(/^## ([^\n]*)/gm)].map(([, name]) => name);

test("one module gives several pages, and a private one has the load path of its entry", () => {
  const pages = generated(
    workspace([
      { file: "brew.md", modules: ["tea/defs.bzl"], symbols: ["brew", "kit"] },
      { file: "more/pour.md", modules: ["//tea:defs.bzl"], symbols: ["pour"] },
      { file: "pot.md", modules: ["tea/private/pot.bzl"], load: "//tea:pots.bzl" },
    ]),
  );
  assert.equal(Object.keys(pages), ["brew.md", "more/pour.md", "pot.md"]);
  assert.equal(headings(pages["brew.md"]), ["brew", "kit.stir"]);
  assert.equal(headings(pages["more/pour.md"]), ["pour"]);
  assert.match(pages["pot.md"], 'load("@tea//tea:pots.bzl", "pot")');
});

test("a whole module's page is the one that it has without a map", () => {
  const mapped = generated(workspace([{ file: "x.md", modules: ["tea/defs.bzl"] }]));
  assert.is(mapped["x.md"], generated(workspace([]))["tea/defs.md"]);
});

test("several modules share a header and contents, and keep their texts and load paths", () => {
  const entry = { file: "all.md", modules: ["tea/defs.bzl", "tea/cups.bzl"], toc: true };
  const page = generated(workspace([entry]))["all.md"];
  assert.equal(headings(page), ["Functions", "brew", "kit.stir", "pour", "cup"]);
  assert.is(page.match(/Generated with/g).length, 1);
  assert.match(page, /Top\..*- \[cup\]\(#cup\).*## pour.*\nCups\.\n\n<a id="cup">/s);
  assert.match(page, 'load("@tea//tea:defs.bzl", "pour")');
  assert.match(page, 'load("@tea//tea:cups.bzl", "cup")');
});

test("an entry's templates and contents override those of the top level", () => {
  const modules = ["tea/cups.bzl"];
  const root = workspace(
    [
      { file: "a.md", modules },
      { file: "b.md", modules, toc: false, stardocTemplate: { header: "own.vm" } },
    ],
    { toc: true, stardocTemplate: { header: "top.vm", footer: "foot.vm" } },
    { "top.vm": "TOP", "own.vm": "OWN $moduleDocstring", "foot.vm": "FOOT" },
  );
  const pages = generated(root);
  assert.match(pages["a.md"], /^TOP\n+## Functions.*FOOT\n$/s);
  assert.match(pages["b.md"], /^OWN Cups\.\n<a id="cup">.*FOOT\n$/s);
});

test("one --check covers all pages, and a page that left the map is removed", () => {
  const a = { file: "a.md", modules: ["tea/defs.bzl"] };
  const root = workspace([a, { file: "b.md", modules: ["tea/private/pot.bzl"] }]);
  generated(root);
  assert.is(bzldoc(root, "generate", "--check").status, 0);

  writeFiles(root, { "tea/private/pot.bzl": fn("pot", "Holds.") });
  const { status, stdout } = bzldoc(root, "generate", "--check");
  assert.is(status, 1);
  assert.match(stdout, /b\.md.*\+Holds\./s);

  const configuration = { format: ["stardoc"], out: "docs", pages: [a] };
  writeFiles(root, { "bzldoc.json": JSON.stringify(configuration) });
  assert.equal(Object.keys(generated(root)), ["a.md"]);
});

test("the flag names a page too", () => {
  const pages = generated(workspace([]), "--pages", "x.md=tea/defs.bzl,tea/cups.bzl");
  assert.equal(Object.keys(pages), ["x.md"]);
  assert.equal(headings(pages["x.md"]), ["brew", "kit.stir", "pour", "cup"]);
});

test("a format that has no map keeps its usual pages in the same run", () => {
  const entry = { file: "pot.md", modules: ["tea/private/pot.bzl"] };
  const names = Object.keys(generated(workspace([entry], { format: ["stardoc", "html"] })));
  assert.equal(
    names.filter((name) => /pot|defs/.test(name)),
    ["pot.md", "tea/defs.html"],
  );
});

test("links in Markdown lead to the mapped pages, however they are written", () => {
  const links = [
    "[`pour`]",
    "[a](defs.bzl#pour)",
    "[b](more/pour.md)",
    "[c](../docs/more/pour.md#pour)",
    "[d](private/pot.bzl)",
    "[e](defs.bzl)",
    "![f](cup.png)",
  ];
  const root = workspace(
    [
      { file: "brew.md", modules: ["tea/defs.bzl"], symbols: ["brew"] },
      { file: "more/pour.md", modules: ["tea/defs.bzl"], symbols: ["pour"] },
      {
        file: "rest.md",
        modules: ["tea/cups.bzl", "tea/private/pot.bzl"],
        symbols: ["cup", "pot"],
      },
      { file: "links.md", modules: ["tea/links.bzl"] },
    ],
    { format: ["markdown"] },
    { "tea/links.bzl": fn("see", `See.\n\n    ${links.join(" ")}\n    `), "docs/cup.png": "PNG" },
  );
  const pages = generated(root);
  const targets = [...pages["links.md"].matchAll(/\]\(([^)]+)\)/g)].map(([, url]) => url);
  const pour = "more/pour.md#pour";
  assert.equal(targets, [pour, pour, "more/pour.md", pour, "rest.md", "brew.md", "cup.png"]);
  assert.match(pages["index.md"], "[pour](more/pour.md)");
  assert.match(pages["rest.md"], 'load("@tea//tea:cups.bzl", "cup")');
  assert.match(pages["rest.md"], 'load("@tea//tea/private:pot.bzl", "pot")');
  assert.not.ok(existsSync(join(root, "docs/docs")));
});

test("a mapped index.md takes the place of Markdown's index", () => {
  const entry = { file: "index.md", modules: ["tea/cups.bzl"] };
  const pages = generated(workspace([entry], { format: ["markdown"] }));
  assert.equal(Object.keys(pages), ["index.md"]);
  assert.match(pages["index.md"], "# cups.bzl");
});

const DEFS = ["tea/defs.bzl"];
const BAD_ENTRIES = [
  [{ modules: DEFS }, "{", /'pages\.1' needs 'file'.*within the output folder/s],
  [{ file: "b.md", modules: [] }, "{", /needs 'modules'/],
  [{ file: "b.md", module: DEFS }, '"module"', /Did you mean 'modules'/],
  [{ file: "b.md", modules: "a.bzl" }, '"a.bzl"', /takes a list.*square brackets/s],
  [{ file: "../b.md", modules: DEFS }, '"../b.md"', /not a path within.*--out/s],
  [{ file: "b.html", modules: DEFS }, '"b.html"', /does not end in \.md/],
  [{ file: "A.md", modules: DEFS }, '"A.md"', /two entries are for/],
  [{ file: "b.md", modules: ["tea/def.bzl"] }, '"tea/def.bzl"', /not exist.*'defs\.bzl'/s],
  [{ file: "b.md", modules: ["../x.bzl"] }, '"../x.bzl"', /is not a \.bzl/],
  [{ file: "b.md", modules: ["@x//:y.bzl"] }, '"@x//:y.bzl"', /names a repository/],
  [{ file: "b.md", modules: [...DEFS, "//tea:defs.bzl"] }, '"//tea:defs.bzl"', /listed twice/],
  [{ file: "b.md", modules: DEFS, symbols: ["bre"] }, '"bre"', /Did you mean 'brew'/],
  [{ file: "b.md", modules: DEFS, symbols: ["_stir"] }, '"_stir"', /only public/],
  [{ file: "b.md", modules: DEFS, load: 'x")' }, '"x\\")"', /not the label/],
  [{ file: "b.md", modules: DEFS, stardocTemplate: { rule: "r.vm" } }, '"r.vm"', /not exist/],
  [{ file: "b.md", modules: [...DEFS, "other.bzl"] }, '"other.bzl"', /two different symbols/],
];

for (const [entry, culprit, explanation] of BAD_ENTRIES) {
  test(`the entry ${JSON.stringify(entry)} is refused where it is wrong`, () => {
    const root = workspace(
      [{ file: "a.md", modules: DEFS }, entry],
      {},
      { "other.bzl": fn("brew") },
    );
    const { status, stderr } = bzldoc(root, "generate");
    assert.ok(status > 0);
    assert.match(stderr, explanation);
    assert.not.ok(existsSync(join(root, "docs/b.md")));

    const [, line, column] = /bzldoc\.json:(\d+):(\d+)/.exec(stderr);
    const text = readFileSync(join(root, "bzldoc.json"), "utf8").split("\n")[line - 1];
    assert.is(text.slice(column - 1, column - 1 + culprit.length), culprit);
  });
}

test("a page keeps its old text while one of its modules fails", () => {
  const root = workspace([{ file: "all.md", modules: ["tea/defs.bzl", "tea/cups.bzl"] }]);
  const before = generated(root)["all.md"];
  writeFiles(root, { "tea/cups.bzl": "def (" });
  assert.is(bzldoc(root, "generate").status, 1);
  assert.is(readFileSync(join(root, "docs/all.md"), "utf8"), before);
});

test("the schema describes an entry", () => {
  const schema = JSON.parse(JSON.stringify(configurationSchema(CONFIGURATION_LAYOUT)));
  const isValid = new Ajv().compile(schema);
  const entry = { file: "a.md", modules: DEFS, symbols: ["a"], load: "//:a.bzl", toc: true };
  assert.ok(isValid({ pages: [{ ...entry, stardocTemplate: { rule: "r.vm" } }] }));
  for (const bad of [{ file: "a.md" }, { ...entry, modules: [] }, { ...entry, out: "x" }]) {
    assert.not.ok(isValid({ pages: [bad] }));
  }
});

test.run();
