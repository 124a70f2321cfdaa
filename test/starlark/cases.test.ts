/**
 * Runs the files in `cases/`. A file is chunks between `---` lines. A chunk must run to its end,
 * unless one of its lines ends in `### pattern`: then it must fail on that line, with a message or
 * hint that matches.
 *
 * Bazel 7.7.1 gives the same values and refuses the same chunks, except where a comment says not.
 */
import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { type Problem, ProblemError } from "../../src/base/problem.ts";
import {
  Builtin,
  builtin,
  compile,
  fail,
  JSON_MODULE,
  Method,
  Module,
  parse,
  repr,
  Source,
  Thread,
  UNIVERSE,
} from "../../src/starlark/index.ts";
import { DICT_METHODS } from "../../src/starlark/library/dict-methods.ts";
import { LIST_METHODS } from "../../src/starlark/library/list-methods.ts";
import { SET_METHODS } from "../../src/starlark/library/set-methods.ts";
import { STRING_METHODS } from "../../src/starlark/library/string-methods.ts";
import { FIXED_TOKENS } from "../../src/starlark/syntax/tokens.ts";

const DIALECT = { types: true, maxNesting: 200 };

const eq = builtin("eq(got, want, /)", (got, want) =>
  repr(got) === repr(want) ? null : fail(`got ${repr(got)}, want ${repr(want)}`),
);
const predeclared = new Map([...UNIVERSE, ["eq", eq], ["json", JSON_MODULE], ["cast", null]]);

interface Chunk {
  readonly file: string;
  readonly firstLine: number;
  /** Empty lines come first, so that positions are those of the file. */
  readonly text: string;
}

function readChunks(): Chunk[] {
  const folder = new URL("cases/", import.meta.url);
  const chunks: Chunk[] = [];
  for (const file of readdirSync(folder)) {
    let firstLine = 1;
    for (const code of readFileSync(new URL(file, folder), "latin1").split(/^---\n/m)) {
      chunks.push({ file, firstLine, text: "\n".repeat(firstLine - 1) + code });
      firstLine += code.split("\n").length;
    }
  }
  return chunks;
}

function problemOf(text: string, file: string): Problem | undefined {
  try {
    const program = compile(new Source(text, file), { ...DIALECT, predeclared });
    const module = new Module(file, program, (name) => predeclared.get(name));
    module.run(new Thread(), () => fail("no loads here"));
    return undefined;
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

const CHUNKS = readChunks();
const PASSING = CHUNKS.filter(({ text }) => !text.includes("### "));

for (const { file, firstLine, text } of CHUNKS) {
  test(`${file}:${firstLine}`, () => {
    const problem = problemOf(text, file);
    const lines = text.split("\n");
    const marked = lines.findIndex((line) => line.includes("### "));
    if (marked < 0) {
      assert.is(problem && `line ${problem.position.line}: ${problem.message}`, undefined);
      return;
    }
    assert.ok(problem, "the chunk must fail");
    assert.match(`${problem.message} ${problem.hint}`, new RegExp(lines[marked].split("### ")[1]));
    assert.is(problem.position.line, marked + 1);
  });
}

/** The built-in functions and methods that these chunks really call. */
function calledBy(chunks: readonly Chunk[]): Set<unknown> {
  const called = new Set<unknown>();
  const { invoke } = Method.prototype;
  Method.prototype.invoke = function (...args) {
    called.add(this);
    return invoke.apply(this, args);
  };
  try {
    for (const { text, file } of chunks) problemOf(text, file);
  } finally {
    Method.prototype.invoke = invoke;
  }
  return called;
}

test("every built-in function and method has a case that gives a value", () => {
  const jsonFunctions = JSON_MODULE.fieldNames().map((name) => JSON_MODULE.field(name));
  const functions = [...UNIVERSE.values(), ...jsonFunctions]
    .filter((value) => value instanceof Builtin)
    .map(({ method }) => method);
  const tables = [STRING_METHODS, LIST_METHODS, DICT_METHODS, SET_METHODS];
  const all = [...functions, ...tables.flatMap((table) => [...table.values()])];

  const called = calledBy(PASSING);
  const missed = all.filter((method) => !called.has(method)).map(({ name }) => name);
  assert.equal(missed, ["fail"]);
});

test("every binary operator and augmented assignment has a case that gives a value", () => {
  const used = new Set<string>();
  const visit = (node: unknown): void => {
    if (typeof node !== "object" || node === null) return;
    if (node.kind === "binary") used.add(node.operator.replace("not in", "not"));
    if (node.kind === "assignment" && node.operator) used.add(`${node.operator}=`);
    Object.values(node).forEach(visit);
  };
  for (const { text, file } of PASSING) visit(parse(new Source(text, file), DIALECT).statements);

  const operators = [...FIXED_TOKENS.values()]
    .filter(({ token, precedence }) => precedence > 0 || /.=$/.test(token))
    .map(({ token }) => token);
  const missed = operators.filter((operator) => !used.has(operator));
  assert.equal(missed, []);
});

test("a column counts characters, and the chain lists the calls", () => {
  const text = Buffer.from('def f():\n    return ["é", 1 // 0]\ndef g():\n    f()\ng()\n').toString(
    "latin1",
  );
  const problem = problemOf(text, "a.bzl");
  assert.equal(problem.position, { file: "a.bzl", line: 2, column: 20 });
  assert.is(problem.sourceLine, '    return ["é", 1 // 0]');
  assert.equal(
    problem.chain.map((step) => `${step.description} ${step.position.line}`),
    ["in f(), called from 4", "in g(), called from 5"],
  );
});

test.run();
