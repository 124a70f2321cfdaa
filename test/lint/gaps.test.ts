import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseExample } from "../../src/lint/examples/parse.ts";

test("a load may leave out its names, its file or both", () => {
  const loads = [
    'load("//:defs.bzl", ...)',
    'load("//:defs.bzl", …)',
    'load("//:defs.bzl", "a", ...)',
    'load(\n    "//:defs.bzl",\n    <your rule>,\n)',
    'load(..., "a")',
    "load(...)",
  ];
  for (const load of loads) {
    const { error, statements } = parseExample(`${load}\na(name = "x")`, false);
    assert.is(error, undefined, load);
    assert.is(statements.length, 2, load);
  }
});

test("a load with no name and no gap is still wrong", () => {
  assert.ok(parseExample('load("//go/...:defs.bzl")', false).error);
});

test("a gap among arguments is no argument", () => {
  const [statement] = parseExample('f(..., name = "x")', false).statements;
  assert.equal(
    statement.expression.args.map(({ name }) => name),
    ["name"],
  );
});

test.run();
