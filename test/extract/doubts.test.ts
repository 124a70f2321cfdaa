import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract, member } from "../support/extract.ts";

const PRELUDE = 'load("@gone//:lib.bzl", "X", "make")\ndef _impl(ctx): pass\n';

/** The doubts of `s`, such as `value:a` for the default of its member `a`. */
async function partsOf(code) {
  const { symbol } = await extract(PRELUDE + code);
  const doubts = symbol("s").doubts ?? [];
  assert.ok(doubts.every(({ repository }) => repository === "gone"));
  assert.is(symbol("s").incomplete !== undefined, doubts.length > 0);
  return [...new Set(doubts.map(({ part, member }) => (member ? `${part}:${member}` : part)))].join(
    " ",
  );
}

const withAttribute = (schema) => `s = rule(_impl, attrs = {"a": ${schema}, "b": attr.int()})`;
const WRAPPED = `_r = rule(_impl, toolchains = make(), attrs = {"a": attr.int(default = X), "b": attr.int(default = X)})\n`;

for (const [code, expected] of [
  ['s = rule(_impl, attrs = X | {"a": attr.int()})', "members"],
  ["s = rule(_impl, toolchains = make())", "toolchains"],
  ["s = rule(_impl, provides = make())", "providers"],
  ["s = rule(_impl, doc = X)", "doc"],
  ["s = rule(_impl, outputs = X)", "outputs"],
  ["s = rule(_impl, executable = X)", "other"],
  ["s = rule(_impl, parent = X)", "members"],
  ["s = rule(X, exec_groups = X, fragments = X, cfg = X, toolchains = [X], provides = [X])", ""],
  ['s = rule(_impl, attrs = {"_tool": attr.label(default = X)})', ""],
  [withAttribute("X"), "members:a"],
  [withAttribute("attr.int(mandatory = X)"), "members:a"],
  [withAttribute("attr.int(default = X)"), "value:a"],
  [withAttribute("attr.int(values = X, mandatory = True)"), "other:a"],
  [withAttribute("attr.label(providers = make())"), "providers:a"],
  [withAttribute("attr.label(providers = [X], cfg = X, aspects = [X])"), ""],
  [
    `${withAttribute("attr.label(providers = [X])").replace("s =", "_r =")}\ns = macro(implementation = X, inherit_attrs = _r)`,
    "",
  ],
  ['s = provider(fields = {"a": X})', "doc:a"],
  ["s = provider(fields = X)", "members"],
  ["def _init(a = X): pass\ns, _new = provider(init = _init)", "value:a"],
  ["s = subrule(implementation = X)", "members"],
  ['s = module_extension(_impl, tag_classes = {"t": tag_class(X)})', "members:t"],
  [
    's = module_extension(_impl, tag_classes = {"t": tag_class({"a": attr.int(default = X)})})',
    "value:t.a",
  ],
  ["def s(name, a = struct(deep = [X]), b = 1): pass", "value:a"],
  ["def s(name, **kwargs): make(name = name, **kwargs)", "members"],
  [`${WRAPPED}def s(name, **kwargs): _r(name = name, b = 1, **kwargs)`, "value:a"],
  ["def _a(a): pass\ndef _b(b): pass\ns = _a if X else _b", "identity"],
  ["s = [1, X]", "value"],
  ["s = make()", "identity"],
]) {
  test(`the doubts of ${code.replaceAll("\n", "; ")}`, async () => {
    assert.is(await partsOf(code), expected);
  });
}

test("the members of a struct that a guess chose are in doubt, and are followed", async () => {
  const { symbol } = await extract(`${PRELUDE}_r = rule(_impl, attrs = {"a": attr.int()})
lib = struct(r = _r) if X else struct()
def m(name, **kwargs): lib.r(name = name, **kwargs)`);
  assert.is(symbol("lib.r").doubts[0].part, "identity");
  const { forwards, doubts } = symbol("m");
  assert.equal(
    [forwards.attributes[0].name, forwards.uncertain, doubts[0].part],
    ["a", true, "members"],
  );
});

test("a value that a guess chose is shown, as in doubt", async () => {
  const { symbol } = await extract(`${PRELUDE}_A = ("a",)
def _pick():
    if X: return _A
    return ()
PICKED = _pick()`);
  const { kind, value, doubts } = symbol("PICKED");
  assert.equal([kind, value, doubts[0].part], ["constant", '("a",)', "value"]);
});

test("an unseen target has an origin in its repository, and with a name makes a macro", async () => {
  const { symbol } = await extract(`${PRELUDE}_made = make(attrs = {"a": attr.int()})
def loaded(name, **kwargs): make(name = name, **kwargs)
def made(name, **kwargs): _made(name = name, **kwargs)
def nameless(name, **kwargs): make(**kwargs)`);
  assert.equal(symbol("loaded").forwards.targets, [
    { name: "make", origin: { name: "make", file: "@gone//:lib.bzl", unseen: true } },
  ]);
  assert.equal(symbol("made").forwards.targets, [
    { name: "_made", origin: { file: "@gone", unseen: true } },
  ]);
  assert.equal(
    [symbol("loaded").forwards.passesName, symbol("nameless").forwards.passesName],
    [true, undefined],
  );
});

test("the part of a text that was not evaluated is code", async () => {
  const { symbol } = await extract(`${PRELUDE}s = rule(_impl, doc = "A ‹real› quote.", attrs = {
    "a": attr.int(doc = "One of %s, or \`%s\`." % (", ".join(X), X)),
})`);
  assert.is(member(symbol("s").attributes, "a").doc.markdown, 'One of `‹", ".join(X)›`, or `‹X›`.');
  assert.is(symbol("s").doc.markdown, "A ‹real› quote.");
});

test.run();
