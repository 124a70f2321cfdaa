import { test } from "uvu";
import * as assert from "uvu/assert";
import { withHistory } from "../../src/compare/history.ts";
import { movedModules } from "../../src/compare/moves.ts";
import { compareVersionNames, newestRelease } from "../../src/compare/version-order.ts";
import { attr, release, rule } from "./models.ts";

const history = (...versions) =>
  withHistory(versions.map(([name, modules]) => release(modules, { name })));
const symbolsOf = (version) => version.documentation.modules[0].symbols;

test("versions are ordered as people number them", () => {
  const names = [
    "0.9",
    "v1.9",
    "1.10.0-rc2",
    "1.10.0-rc10",
    "1.10.0",
    "1.10.0.bcr.1",
    "1.10.1",
    "2.0rc1",
    "main",
  ];
  assert.equal(names.toReversed().sort(compareVersionNames), names);
  assert.is(newestRelease(names.map((name) => ({ name }))).name, "1.10.1");
  assert.is(newestRelease([{ name: "1.0-rc1" }, { name: "1.0-rc2" }]).name, "1.0-rc2");
});

test("notices pile up, and follow a symbol that moves", () => {
  const versions = history(
    ["1", { "a.bzl": [rule("old")] }],
    ["2", { "a.bzl": [rule("old", [attr("x", { default: "1" }), attr("y")]), rule("new")] }],
    ["3", { "b.bzl": [rule("old", [attr("x", { default: "2" })]), rule("new")] }],
  );
  const [old, added] = symbolsOf(versions[2]);
  assert.is(symbolsOf(versions[0])[0].doc, undefined);
  assert.equal(added.doc.added, { version: "2" });
  assert.is(old.doc.added, undefined);
  assert.equal(old.doc.changed, [{ version: "3", markdown: "Attribute `y` removed." }]);
  assert.equal(old.attributes[0].doc.added, { version: "2" });
  assert.equal(old.attributes[0].doc.changed, [
    { version: "3", markdown: "Attribute `x` defaults to `2`, not `1`." },
  ]);
  assert.is(symbolsOf(versions[1])[0].attributes[0].doc.changed, undefined);
});

test("a release is compared with the one before its candidates", () => {
  const now = { "a.bzl": [rule("r")] };
  const [, candidate, final] = history(["1.0", { "a.bzl": [] }], ["2.0-rc1", now], ["2.0", now]);
  assert.equal(symbolsOf(candidate)[0].doc.added, { version: "2.0-rc1" });
  assert.equal(symbolsOf(final)[0].doc.added, { version: "2.0" });
  assert.is(final.since.name, "1.0");
});

test("the author's notices win, and what is not certain gets none", () => {
  const doc = { markdown: "", added: { version: "1.5" } };
  const [, second] = history(
    ["1", { "a.bzl": [rule("partial", [], { incomplete: ["X"] })] }],
    ["2", { "a.bzl": [rule("partial", [attr("x")]), rule("r", [], { doc })] }],
  );
  assert.is(symbolsOf(second)[0].attributes[0].doc, undefined);
  assert.equal(symbolsOf(second)[1].doc.added, { version: "1.5" });
});

test("every earlier path of a module leads to its present one", () => {
  const tables = history(
    ["1", { "a.bzl": [rule("r")], "gone.bzl": [rule("gone")] }],
    ["2", { "b.bzl": [rule("r")] }],
    ["3", { "c.bzl": [rule("r")] }],
  ).map(({ symbols }) => symbols);
  assert.equal(Object.fromEntries(movedModules(tables.slice(0, 2), tables[2])), {
    "a.bzl": "c.bzl",
    "b.bzl": "c.bzl",
  });
});

test("a deprecation has its own notice, and is not told again as a change", () => {
  const deprecated = rule("r", [], { doc: { markdown: "", deprecated: {} } });
  const [, second] = history(["1", { "a.bzl": [rule("r")] }], ["2", { "a.bzl": [deprecated] }]);
  assert.equal(symbolsOf(second), [deprecated]);
});

test.run();
