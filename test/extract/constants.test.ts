import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract } from "../support/extract.ts";

test("a public value is an unmarked constant, which Bazel's views skip", async () => {
  const { names, symbol } = await extract(`
SHELLS = ["ash", "zsh"]
sizes = struct(small = 1, nested = struct(large = 9))
TOOL = Label("//bin:tool")
ATTRS = {"a": attr.int()}
_PRIVATE = 1
LIMIT = 3  #: The most.`);
  assert.equal(names, ["SHELLS", "sizes", "TOOL", "ATTRS", "LIMIT"]);
  assert.equal(
    names.map((name) => symbol(name).value),
    [
      '["ash", "zsh"]',
      "struct(nested = struct(large = 9), small = 1)",
      'Label("@demo//bin:tool")',
      '{"a": attr.int(...)}',
      "3",
    ],
  );
  const { kind, type, unmarked, skippedByBazel, cut } = symbol("sizes");
  assert.equal(
    [kind, type, unmarked, skippedByBazel, cut],
    ["constant", "struct", true, true, undefined],
  );
  assert.equal([symbol("LIMIT").unmarked, symbol("LIMIT").skippedByBazel], [undefined, undefined]);
});

test("a struct's constants are listed one by one beside its functions", async () => {
  const { names, symbol } = await extract(
    "def _f(): pass\nlib = struct(f = _f, sep = '/', table = struct(a = 1))",
  );
  assert.equal(names, ["lib", "lib.f", "lib.sep", "lib.table"]);
  assert.equal(
    names.map((name) => symbol(name).unmarked),
    [undefined, undefined, true, true],
  );
});

test("a constant's text is the plain comment that speaks to users", async () => {
  const { names, symbol } = await extract(`# Copyright the authors.
A = 1

# Not next to anything.

B = 2
# The first line,
# and the sécond.
# buildifier: disable=name-conventions
# TODO: raise it,
# some day.
C = 3
D = 4  # After it.
E = """
# inside a string"""
# -----
F = 5`);
  assert.equal(
    names.map((name) => symbol(name).doc?.markdown),
    [undefined, undefined, "The first line,\nand the sécond.", "After it.", undefined, undefined],
  );
  assert.is(symbol("C").doc.position.line, 7);
});

test("a comment ends in a whole character, and is about the first statement of its line", async () => {
  const { symbol } = await extract("# Voilà\nA = 1; B = 2");
  assert.equal([symbol("A").doc.markdown, symbol("B").doc], ["Voilà", undefined]);
});

test("Bazel does not take a doc comment from the name that is re-exported", async () => {
  const { symbol } = await extract("_A = 1  #: One.\nA = _A");
  assert.equal([symbol("A").doc.markdown, symbol("A").skippedByBazel], ["One.", true]);
});

test("a re-exported constant keeps its comment and origin, and an equal one is another", async () => {
  const { symbol } = await extract({
    "defs.bzl": 'load(":v.bzl", _LATEST = "LATEST")\nLATEST = _LATEST\nDEFAULT = _LATEST',
    "v.bzl": '# The newest.\nLATEST = "2"',
  });
  assert.is(symbol("LATEST").doc.markdown, "The newest.");
  assert.equal(symbol("LATEST").origin, { name: "LATEST", file: "@demo//:v.bzl" });
  assert.equal(symbol("DEFAULT").origin, { name: "DEFAULT", file: "@demo//:defs.bzl" });
});

test("a long value is cut between elements or characters, however large it is", async () => {
  const { symbol } = await extract(`
def _doubled():
    tree = [0]
    for _ in range(60):
        tree = [tree, tree]
    return tree
TREE = _doubled()
NUMBERS = list(range(5000))
TEXT = "é" * 5000
FITS = "x" * 798`);
  for (const name of ["TREE", "NUMBERS", "TEXT"]) {
    assert.ok(symbol(name).cut && symbol(name).value.length <= 800, name);
  }
  assert.match(symbol("NUMBERS").value, /^\[0, 1, 2, .*\d,$/);
  assert.match(symbol("TEXT").value, /^"é+$/);
  assert.not(symbol("FITS").cut);
});

test("many long constants do not make a huge page", async () => {
  const lines = Array.from({ length: 300 }, (_, index) => `T${index} = list(range(500))`);
  const { symbol } = await extract(lines.join("\n"));
  assert.ok(symbol("T0").value.length > 700);
  assert.ok(symbol("T299").value.length <= 80);
});

test("no public name that holds an unknown value vanishes", async () => {
  const { symbol, problems } = await extract(`load("@gone//x:y.bzl", "make", _ALL = "ALL")
ALL = _ALL
MORE = [1] + _ALL
made = make(attrs = {"a": attr.int()})
tools = struct(made = made)`);
  assert.equal(symbol("ALL").loadedFrom, { name: "ALL", file: "@gone//x:y.bzl" });
  assert.equal([symbol("MORE").expression, symbol("MORE").loadedFrom], ["[1] + _ALL", undefined]);
  for (const name of ["ALL", "MORE", "made", "tools.made"]) {
    assert.equal([symbol(name).kind, symbol(name).unmarked], ["unknown", true], name);
  }
  assert.ok(symbol("tools").unmarked);
  assert.match(problems[0].message, "so made, tools.made may be incomplete");
});

test("a default that can be called reads as Starlark", async () => {
  const { symbol } = await extract(`def _helper(): pass
r = rule(_helper)
def f(a = _helper, b = lambda x: x + 1, c = [r], d = native.genrule, e = DefaultInfo, g = len): pass`);
  const { parameters } = symbol("f");
  assert.equal(
    parameters.map((parameter) => parameter.default),
    ["_helper", "lambda x: x + 1", "[r]", "native.genrule", "DefaultInfo", "len"],
  );
  assert.is(parameters[0].bazelDefault, "<function _helper from //:defs.bzl>");
});

test("a constant that a TYPEDEF declares as a field stays that field", async () => {
  const { symbol, names } = await extract(`
def _typedef():
    """Where a tool runs.

    :::{field} EXEC
    On the machine that builds.
    :::

    Fields:
        HOST: Where Bazel runs.
    """
Where = struct(TYPEDEF = _typedef, EXEC = "exec", HOST = "host", OTHER = "other")`);
  const fields = symbol("Where").fields.map(({ name, doc }) => `${name}: ${doc.markdown}`);
  assert.equal(fields, ["HOST: Where Bazel runs.", "EXEC: On the machine that builds."]);
  assert.equal(names, ["Where", "Where.OTHER", "Where.TYPEDEF"]);
});

test("a comment about copyright is a licence header only at the top of the file", async () => {
  const { symbol } = await extract("# Copyright 2020.\nA = 1\n# The copyright line.\nB = 2");
  assert.equal([symbol("A").doc, symbol("B").doc.markdown], [undefined, "The copyright line."]);
});

test.run();
