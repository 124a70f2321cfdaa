import { test } from "uvu";
import * as assert from "uvu/assert";
import { accept, failsCheck } from "../../src/compare/gate.ts";
import { changesAsText } from "../../src/compare/notes.ts";
import { compareReleases } from "../../src/compare/releases.ts";
import { attr, fn, KWARGS, param, release, rule } from "./models.ts";

const ALL = ["breaking", "default", "any"];

/** "!" is breaking, "?" is uncertain and "-" is neither. */
function verdicts(before, after, checked) {
  const mark = ({ breaking, uncertain }) => (breaking ? "!" : uncertain ? "?" : "-");
  return compareReleases(before, after, checked).map(
    (change) => `${mark(change)} ${change.module} ${change.symbol}: ${change.description}`,
  );
}

const marks = (before, after) =>
  verdicts(release({ "a.bzl": [before] }), release({ "a.bzl": [after] }))
    .map((line) => line[0])
    .join("");

const doubting = (part, member, expression = "EXTRA") => ({
  incomplete: [expression],
  doubts: [{ part, member, expression }],
});

function withPackages(packages, modules = {}) {
  return { documentation: { ...release(modules).documentation, packages } };
}

const flags = (targets, more) =>
  withPackages([{ path: "c", label: "//c", file: "c/BUILD", targets, ...more }]);
const mode = (more) => ({ name: "mode", kind: "flag", type: "string", default: '"a"', ...more });

test("a doubt about one part leaves the others certain", () => {
  for (const part of ["toolchains", "transition", "doc", "outputs", "providers"]) {
    assert.is(marks(rule("r", [attr("x")], doubting(part)), rule("r", [], doubting(part))), "!");
  }
  const outputs = [{ key: "o", template: "%{name}.o" }];
  assert.is(marks(rule("r", [], { outputs }), rule("r", [], doubting("members"))), "!");
  assert.is(marks(rule("r", [], { outputs }), rule("r", [], doubting("outputs"))), "?");
});

test("an attribute that is written out is certain, although others may be missing", () => {
  const short = doubting("members");
  const required = [attr("x", { mandatory: true })];
  assert.is(marks(rule("r", [attr("x")], short), rule("r", required, short)), "!");
  assert.is(marks(rule("r", [], short), rule("r", required, short)), "!");
  assert.is(marks(rule("r", [], short), rule("r", required)), "?");
  assert.is(marks(rule("r", [attr("x")], short), rule("r", [], short)), "?");
  assert.is(marks(rule("r", [attr("x")]), rule("r", required, doubting("members", "x"))), "?");
});

test("a doubt about one default touches no other", () => {
  const both = (value, more) =>
    rule("r", [attr("x", { default: value }), attr("y", { default: value })], more);
  assert.is(marks(both("1"), both("2", doubting("value", "x"))), "?-");
});

test("allowed values that rest on an unknown are not certain, but being required is", () => {
  const after = [attr("x", { values: ["1"], mandatory: true })];
  assert.is(marks(rule("r", [attr("x")]), rule("r", after, doubting("other", "x"))), "!?");
});

test("a def line is certain unless the function itself was a guess", () => {
  const forwards = { targets: [], attributes: [], uncertain: true };
  const wrapper = (parameters, part) => fn("w", parameters, { forwards, ...doubting(part) });
  const must = param("must", { mandatory: true });
  assert.is(marks(wrapper([KWARGS], "members"), wrapper([must, KWARGS], "members")), "!");
  assert.is(marks(wrapper([must], "members"), wrapper([], "members")), "!");
  assert.is(marks(wrapper([KWARGS], "identity"), wrapper([must, KWARGS], "identity")), "?");
});

test("a keyword that a wrapper reads can become required, or change its default", () => {
  const reading = (keyword) =>
    fn("w", [KWARGS], {
      forwards: { targets: [], attributes: [attr("k", { type: "unknown", from: [], ...keyword })] },
    });
  assert.is(marks(reading({ default: "1" }), reading({ mandatory: true })), "!");
  assert.is(marks(reading({ default: "1" }), reading({ default: "2" })), "-");
});

test("attributes from a stand-in, and those of an analysis that stopped, are not certain", () => {
  const wrapper = (attributes, more) =>
    fn("w", [KWARGS], { forwards: { targets: [], attributes, ...more } });
  const hdrs = attr("hdrs", { standIn: "rules_cc" });
  assert.is(marks(wrapper([hdrs]), wrapper([])), "?");
  assert.is(marks(wrapper([attr("own")]), wrapper([hdrs])), "??");
  assert.is(marks(wrapper([attr("own")]), wrapper([], { stopped: true })), "?");
});

test("an attribute that may no longer be empty is a break", () => {
  assert.is(marks(rule("r", [attr("x")]), rule("r", [attr("x", { nonEmpty: true })])), "!");
  assert.is(marks(rule("r", [attr("x", { nonEmpty: true })]), rule("r", [attr("x")])), "-");
});

test("a change to a symbol that several modules export is told at its home", () => {
  const exported = (attributes) => ({
    "a.bzl": [rule("r", attributes, { home: "defs.bzl" })],
    "defs.bzl": [rule("r", attributes)],
  });
  const before = release(exported([attr("x")]));
  assert.equal(verdicts(before, release(exported([]))), ["! defs.bzl r: attribute `x` removed"]);
  const onlyAtHome = release({ ...exported([attr("x")]), "a.bzl": [] });
  assert.equal(verdicts(before, onlyAtHome), ["! a.bzl r: rule removed"]);
});

test("targets are always told, and fail a check only when asked to", () => {
  const before = flags([mode(), mode({ name: "gone" })]);
  const after = flags([mode({ default: '"b"' })]);
  const told = compareReleases(before, after);
  assert.match(changesAsText(told, "1", "2"), "gone: flag removed");
  assert.not(told.some((change) => change.breaking || failsCheck(change, ALL)));
  assert.equal(verdicts(before, after, ["targets"]), [
    "! c/BUILD gone: flag removed",
    '- c/BUILD mode: flag defaults to `"b"`, not `"a"`',
  ]);
});

test("a flag breaks when it loses a value, its type or its place on the command line", () => {
  const mark = (before, after) => verdicts(flags([before]), flags([after]), ["targets"])[0][0];
  assert.is(mark(mode({ values: ["1", "2"] }), mode({ values: ["1"] })), "!");
  assert.is(mark(mode(), mode({ type: "bool" })), "!");
  assert.is(mark(mode(), mode({ kind: "setting" })), "!");
  assert.is(mark(mode({ kind: "setting" }), mode()), "-");
});

test("a BUILD file that stopped, or that was never read, removes no flag for certain", () => {
  assert.is(verdicts(flags([mode()]), flags([], { partial: true }), ["targets"])[0][0], "?");
  assert.equal(verdicts(flags([mode()]), withPackages(undefined), ["targets"]), []);
});

test("constants without a doc comment fail a check only when asked to", () => {
  const constant = { kind: "constant", name: "C", type: "int", value: "1", unmarked: true };
  const before = withPackages([], { "a.bzl": [constant] });
  const after = withPackages([], { "a.bzl": [] });
  const [told] = compareReleases(before, after);
  assert.is(told.description, "constant removed");
  assert.not(failsCheck(told, ALL));
  assert.ok(failsCheck(compareReleases(before, after, ["constants"])[0], ["breaking"]));
  assert.equal(compareReleases(release({ "a.bzl": [] }), before), []);
});

test("an accepted name covers its own place and what is within it", () => {
  const change = { module: "a.bzl", symbol: "tea", member: "sugar" };
  const covers = (name) => accept([change], [name]).changes[0].accepted === true;
  const covering = ["a.bzl", "tea", "tea.sugar", "a.bzl%tea", "a.bzl%tea.sugar"];
  assert.equal(covering.filter(covers), covering);
  assert.equal(["a", "te", "sugar", "tea.s", "b.bzl%tea", "tea.sugar.x", ""].filter(covers), []);
});

test.run();
