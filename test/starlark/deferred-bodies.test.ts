/** Holds the quick skip over a function's body to the full parser. */
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ProblemError } from "../../src/base/problem.ts";
import { compile, Source } from "../../src/starlark/index.ts";
import { DeferredDefinition } from "../../src/starlark/syntax/deferred-definition.ts";
import { docCommentOf } from "../../src/starlark/syntax/doc-comments.ts";

function compiled(text, deferBodies) {
  const names = { predeclared: new Map(), onUndefined: () => true, script: true };
  return compile(new Source(text, "a.bzl"), {
    types: true,
    maxNesting: 200,
    deferBodies,
    ...names,
  });
}

/** All that a compiled file tells, with every body read. A file with a mistake gives "refused". */
function everything(text, deferBodies) {
  const plain = (_, value) => {
    if (typeof value === "bigint") return String(value);
    if (!value?.parameters) return value;
    const { name, start, parameters, returnType, docstring, body, localCount } = value;
    return { name, start, parameters, returnType, docstring, body, localCount };
  };
  try {
    const program = compiled(text, deferBodies);
    const { statements, strings, globals } = program;
    const comments = statements.map((statement) => docCommentOf(program, statement));
    const names = globals.map(({ name }) => name);
    return JSON.parse(JSON.stringify({ statements, strings, comments, names }, plain));
  } catch (error) {
    if (error instanceof ProblemError) return "refused";
    throw error;
  }
}

const isDeferred = ({ definition }) => definition instanceof DeferredDefinition;

/** Compares the two ways on each text, and gives the number of valid texts that had a skip. */
function compareOn(texts, numRuns) {
  let skips = 0;
  const agree = (text) => {
    const expected = everything(text, false);
    assert.equal(everything(text, true), expected);
    if (expected !== "refused" && compiled(text, true).statements.some(isDeferred)) skips++;
  };
  fc.assert(fc.property(texts, agree), { seed: 1, numRuns });
  return skips;
}

// Each of these could be taken for the end of a body, or could hide one.
const LINES = [
  "pass",
  "a = 1;",
  '"""Doc."""',
  "r'''\\d''' # it's raw",
  '("Doc.")',
  '"Doc." + a',
  '"Doc." \\\n  ; a',
  '"""\ndef inside():\n"""',
  "a = '''\nb = \"\n'''",
  'a = ["", "\\"", \'(\', "#", r"\\"", "\\\\"]',
  'a = "one\\\ntwo"',
  'a = b or"c"',
  "a = f(\nb = 1,\n)",
  'a = {\n# (\n"k": [\n\n1]}',
  "a = 1 + \\\nb",
  "return a  #: trailing",
  "if a:\n      b = 2\n# comment\n  else: b = 3",
  "def inner(c):\n    return lambda: a + c",
  "for c in a: break",
];
const BETWEEN = ["", "", "\n", "  \n", "\t\n", "# ) '\n", "#: Doc.\n", "    #: Indented.\n"];
const HEADS = ["def f(a, b = 'x'):", "def g[T](\na: T,\n) -> T:  # (", "def h() :"];
const TOP_LEVEL = ["x = 1", "x = ('s')", "(x, y) = 1, 2", "'text'", "def one(): pass"];

const line = fc
  .tuple(fc.constantFrom(...BETWEEN), fc.constantFrom(...LINES))
  .map(([before, code]) => `${before}  ${code}\n`);
const definition = fc
  .tuple(fc.constantFrom(...HEADS), fc.array(line, { minLength: 1, maxLength: 4 }))
  .map(([head, lines]) => `${head}\n${lines.join("")}`);
const statement = fc.constantFrom(...TOP_LEVEL).map((code) => `${code}\n`);
const file = fc
  .array(fc.tuple(fc.constantFrom(...BETWEEN), fc.oneof(definition, statement)), { maxLength: 4 })
  .map((parts) => parts.flat().join(""));

test("a file reads the same, whether its bodies are skipped or parsed", () => {
  assert.ok(compareOn(file, 600) > 300);
});

test("so does a file with a character changed, and a mistake is found either way", () => {
  const character = fc.constantFrom("", ...` \t\r\n"'#\\()]:r`);
  const damaged = fc.tuple(file, fc.nat(), fc.nat(1), character).map(([text, n, cut, added]) => {
    const at = n % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + cut);
  });
  assert.ok(compareOn(damaged, 2000) > 300);
});

test("so do the language's own cases", () => {
  const folder = new URL("cases/", import.meta.url);
  for (const name of readdirSync(folder)) {
    for (const chunk of readFileSync(new URL(name, folder), "latin1").split(/^---\n/m)) {
      assert.equal(everything(chunk, true), everything(chunk, false), chunk);
    }
  }
});

test("a mistake in a body shows at its place, when the body is asked for and not before", () => {
  const text = 'def f():\n  """Doc."""\n  a = "\\d" $\ndef g():\n  return "s"\n';
  const program = compiled(text, true);
  const [f, g] = program.statements.map(({ definition }) => definition);
  assert.equal(
    program.strings.map(({ value }) => value),
    ["Doc.", "s"],
  );
  assert.is(f.docstring.value, "Doc.");
  assert.throws(
    () => f.body,
    ({ problem }) => problem.position.line === 3,
  );
  assert.is(g.body[0].kind, "return");
});

test("a body whose end cannot be found is refused at once, so that it swallows nothing", () => {
  for (const body of ["f(", ")", '"""', "'"]) {
    assert.throws(
      () => compiled(`def f():\n  a = ${body}\nx = 1\n`, true),
      (error) => error instanceof ProblemError,
    );
  }
});

test.run();
