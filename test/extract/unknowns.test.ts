import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract, member } from "../support/extract.ts";

const PRELUDE =
  'load("@gone//:lib.bzl", "MORE", "helper", "features", Renamed = "GoneInfo")\ndef _impl(ctx): pass\n';
const KNOWN = '{"a": attr.string(doc = "Known.")}';

for (const [how, code] of Object.entries({
  "a union": `ATTRS = ${KNOWN} | MORE`,
  "an unknown function": `ATTRS = helper(MORE, ${KNOWN})`,
  "**": `ATTRS = dict(${KNOWN}, **MORE)`,
  "an update at the top level": `ATTRS = ${KNOWN}\nATTRS.update(MORE)`,
  "a conditional": `ATTRS = {} if features.x else ${KNOWN}`,
  "a comprehension": `ATTRS = {k: v for k, v in (MORE | ${KNOWN}).items()}`,
  "a branch": `def _f():\n  attrs = {}\n  if features.x:\n    attrs.update(${KNOWN})\n  return attrs\nATTRS = _f()`,
})) {
  test(`attributes that pass through ${how} are listed, as possibly incomplete`, async () => {
    const { symbol, problems } = await extract(
      `${PRELUDE}${code}\nr = rule(_impl, attrs = ATTRS)\nsure = rule(_impl)`,
    );
    assert.is(member(symbol("r").attributes, "a").doc.markdown, "Known.");
    assert.ok(symbol("r").incomplete.length > 0);
    assert.not(symbol("sure").incomplete);
    assert.equal(
      problems.map(({ severity, code }) => `${severity} ${code}`),
      ["warning missing-repository"],
    );
    assert.match(problems[0].hint, "--repo gone=");
  });
}

test("a default is shown as written", async () => {
  const { symbol } = await extract(`${PRELUDE}
def _guess(): return "a" if features.x else "b"
r = rule(_impl, attrs = {"a": attr.label_list(default = [helper("x"), ":y"]), "b": MORE["b"]})
def f(a = MORE.size + 1, b = _guess(), c = "v{}".format(MORE)): pass`);
  assert.is(member(symbol("r").attributes, "a").default, '[helper("x"), "@demo//:y"]');
  assert.is(member(symbol("r").attributes, "b").type, "unknown");
  assert.equal(
    symbol("f").parameters.map((parameter) => parameter.default),
    ["MORE.size + 1", "_guess()", '"v{}".format(MORE)'],
  );
});

test("a wrapper of an incomplete or unseen rule is incomplete too", async () => {
  const { symbol, problems } = await extract(`${PRELUDE}_r = rule(_impl, attrs = ${KNOWN} | MORE)
def partly(name, **kwargs): _r(name = name, **kwargs)
def unseen(name, **kwargs): helper(name = name, **kwargs)
_t = rule(_impl, attrs = ${KNOWN}, toolchains = MORE)
def sure(name, **kwargs): _t(name = name, **kwargs)`);
  assert.equal(
    [symbol("sure").incomplete, symbol("sure").forwards.uncertain],
    [undefined, undefined],
  );
  assert.is(symbol("partly").forwards.attributes[0].name, "a");
  assert.equal([symbol("partly").incomplete.length, symbol("unseen").incomplete], [1, ["helper"]]);
  assert.match(problems[0].message, "partly, unseen may be incomplete");
});

test("so is a wrapper of a rule that a guess chose", async () => {
  const { symbol } = await extract(`${PRELUDE}_new = rule(_impl, attrs = ${KNOWN})
_old = rule(_impl)
def _pick():
    if features.x:
        return _new
    return _old
_chosen = _pick()
def wrapper(name, **kwargs): _chosen(name = name, **kwargs)`);
  assert.equal(
    [symbol("wrapper").incomplete, symbol("wrapper").forwards.uncertain],
    [["features.x"], true],
  );
});

test("a missing provider keeps its name, and what changes no page gives no warning", async () => {
  const source = `${PRELUDE}_unused = helper()\nr = rule(_impl, attrs = {"a": attr.label(providers = [Renamed])})`;
  const { symbol, problems } = await extract(source);
  assert.equal(symbol("r").attributes[1].providers, [
    [{ name: "GoneInfo", origin: { name: "GoneInfo", file: "@gone//:lib.bzl", unseen: true } }],
  ]);
  assert.equal([problems, symbol("r").incomplete], [[], undefined]);
});

test("a public name that cannot be seen is listed as its expression", async () => {
  const { symbol } = await extract(`${PRELUDE}made = helper(1)\na, b = helper(2)`);
  assert.equal(
    [symbol("made").kind, symbol("made").expression, symbol("b").expression],
    ["unknown", "helper(1)", "helper(2)[1]"],
  );
});

test("an error after a guess costs one statement, not the page", async () => {
  const { names, symbol } = await extract(
    `${PRELUDE}def _f(): return [x for x in MORE][0] + sorted([MORE, 1])\nlost = _f()\ndef kept(): pass`,
  );
  assert.equal([names, symbol("lost").kind], [["lost", "kept"], "unknown"]);
});

test("built-ins newer than we know leave the rest of a rule", async () => {
  const code =
    'def _i(ctx): pass\nr = rule(_i, quantum = True, attrs = {"a": attr.duration(doc = "How long.")}, provides = [TimeInfo])';
  const { symbol, problems } = await extract(code, { bazelVersion: "12.0.0" });
  assert.equal(
    [symbol("r").attributes[1].doc.markdown, symbol("r").provides],
    ["How long.", [{ name: "TimeInfo", origin: { file: "<native>", unseen: true } }]],
  );
  assert.equal(symbol("r").incomplete.toSorted(), ["attr.duration", "rule(quantum = ...)"]);
  assert.ok(problems.every(({ severity }) => severity === "warning"));
});

test.run();
