import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkReferences } from "../../src/link/index.ts";
import { Linker } from "../../src/link/linker.ts";
import { renderHtml } from "../../src/render/html/index.ts";
import { renderMarkdown } from "../../src/render/markdown/index.ts";
import { elementsOf, textIn } from "../support/links.ts";
import { moduleOf, ruleOf } from "../support/pages.ts";

const linkerOf = (modules, site = {}) => new Linker({ name: "m", modules }, site);
const placeOf = (target) => target?.url ?? (target && `${target.page.address}#${target.anchor}`);
const functionOf = (name) => ({ kind: "function", name, parameters: [] });

for (const folder of ["private", "a/internal"]) {
  test(`links avoid a page in ${folder}/, whichever comes first`, () => {
    const origin = { name: "Info", file: `@m//${folder}:p.bzl` };
    const info = { kind: "provider", name: "Info", origin, fields: [] };
    const exporters = [moduleOf(`${folder}/p.bzl`, [info]), moduleOf("z/defs.bzl", [info])];

    for (const modules of [exporters, exporters.toReversed()]) {
      const linker = linkerOf([moduleOf("user.bzl"), ...modules]);
      const scope = { page: linker.modules[0] };
      const targets = [
        linker.resolve("bzl:Info", scope).target,
        linker.resolveType("Info", scope),
        linker.symbols.findReference({ name: "Info", origin }, scope.page),
      ];
      assert.equal(targets.map(placeOf), Array(3).fill("z/defs#Info"));
    }
  });
}

test("the type any is not the function any(), and Bazel's providers have their pages", () => {
  const providers = ["DefaultInfo", "CcInfo", "PyInfo"];
  const types = providers.map((name) => ({ kind: "type", name, fields: [] }));
  const builtins = moduleOf("builtins.bzl", [functionOf("any"), ...types], { builtin: true });

  const linker = linkerOf([moduleOf("a.bzl"), builtins]);
  const scope = { page: linker.modules[0] };
  assert.is(linker.resolveType("any", scope), undefined);
  assert.is(placeOf(linker.resolve("bzl:any", scope).target), "builtins#any");
  for (const name of providers) {
    assert.is(placeOf(linker.resolveType(name, scope)), `builtins#${name}`);
  }
  const moved = { name: "CcInfo", origin: { name: "CcInfo", file: "@rules_cc//cc:info.bzl" } };
  assert.is(placeOf(linker.symbols.findReference(moved)), "builtins#CcInfo");

  const bare = linkerOf([moduleOf("a.bzl")]);
  const outside = (name) => placeOf(bare.resolveType(name, { page: bare.modules[0] }));
  assert.is(outside("any"), undefined);
  for (const name of providers) assert.match(outside(name), new RegExp(`^https:.*${name}$`));
});

test("a name from an unseen repository never leads to a local namesake", () => {
  const local = [functionOf("tea_library"), functionOf("genrule"), functionOf("helper")];
  const linker = linkerOf([moduleOf("a.bzl", local)]);
  const [page] = linker.modules;

  const origin = { name: "tea_library", file: "@rules_tea//:defs.bzl", unseen: true };
  assert.is(linker.symbols.findReference({ name: "tea_library", origin }, page), undefined);
  assert.is(linker.resolveValueName("native.genrule", "native.genrule", page), undefined);

  const printed = (file) =>
    linker.resolveValueName("helper", `<function helper from ${file}>`, page);
  assert.equal([printed("@other//:a.bzl"), printed("//:a.bzl")].map(placeOf), [
    undefined,
    "a#helper",
  ]);
});

test("addresses differ by more than case, and lie in no dot folder", () => {
  const modules = ["lib/Defs.bzl", "defs.bzl", "tools.bzl", ".ci/x.bzl"].map((path) =>
    moduleOf(path),
  );
  const guides = ["Tools.md", ".github/HELP.md"].map((path) => ({ path, markdown: "" }));
  const linker = linkerOf(modules, { guides, stripPrefix: "lib" });
  assert.equal(
    [...linker.modules, ...linker.guides].map(({ address }) => address),
    ["Defs", "defs.bzl", "tools", "dot-ci/x", "Tools.md", "dot-github/HELP"],
  );
  assert.is(linker.guides[1].formerAddress, ".github/HELP");
});

test("an added module and a found guide take no address from a page that was asked for", () => {
  const guides = [
    { path: "b.md", markdown: "", found: true },
    { path: "a.md", markdown: "" },
  ];
  const addedModules = new Set(["a.bzl", "b.bzl"]);
  const linker = linkerOf([moduleOf("a.bzl"), moduleOf("b.bzl")], { guides, addedModules });
  assert.equal(
    [...linker.modules, ...linker.guides].map(({ address }) => address),
    ["a.bzl", "b", "b.md", "a"],
  );
});

test("a page that the run added by itself causes no warning", async () => {
  const modules = [
    moduleOf("a.bzl", [ruleOf("r", "[it](found.md#gone) [that](named.md#gone)")]),
    moduleOf("added.bzl", [ruleOf("s", "[it](#gone)")]),
  ];
  const guides = [
    { path: "found.md", markdown: "[it](#gone)", found: true },
    { path: "named.md", markdown: "" },
  ];
  const site = { guides, addedModules: new Set(["added.bzl"]) };
  const problems = await checkReferences({ modules }, site);
  assert.equal(
    problems.map(({ subject }) => subject),
    ["named.md#gone"],
  );
});

for (const [format, render] of Object.entries({ html: renderHtml, md: renderMarkdown })) {
  test(`${format}: a label in a text leads to its flag or target`, async () => {
    const text = `Set \`--@m//cfg:fast=true\` or --//cfg:fast. Not \`//cfg:none\`, \`:fast\` or @x//cfg:fast.

# On \`//cfg:fast\`

[Own \`//cfg:fast\`](https://example.com//cfg:fast)

    //cfg:fast`;
    const targets = [{ name: "fast", kind: "flag", label: "@m//cfg:fast" }];
    const documentation = {
      name: "m",
      bazelVersion: "8.0.0",
      modules: [moduleOf("a.bzl", [ruleOf("r", text)])],
      packages: [{ path: "cfg", label: "@m//cfg", file: "cfg/BUILD", targets }],
    };

    let links: string[] = [];
    for await (const file of render({
      documentation,
      site: {},
      templates: new Map(),
      report() {},
    })) {
      if (file.path !== `a.${format}`) continue;
      links = elementsOf(/<main.*<\/main>/s.exec(file.contents)?.[0] ?? file.contents, format)
        .filter(({ properties }) => properties.href === `cfg/targets.${format}#fast`)
        .map(textIn);
    }
    assert.equal(links, ["--@m//cfg:fast=true", "//cfg:fast"]);
  });
}

test.run();
