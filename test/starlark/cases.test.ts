/**
 * Runs the files in `cases/`. A file is chunks between `---` lines. A chunk must run to its end, unless one of its
 * lines ends in `### pattern`: then it must fail on that line, with a message or hint that matches.
 */
import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ProblemError } from "../../src/base/problem.ts";
import {
  builtin,
  compile,
  fail,
  JSON_MODULE,
  Module,
  repr,
  Source,
  Thread,
  UNIVERSE,
} from "../../src/starlark/index.ts";

const eq = builtin("eq(got, want, /)", (got, want) =>
  repr(got) === repr(want) ? null : fail(`got ${repr(got)}, want ${repr(want)}`),
);
const predeclared = new Map([...UNIVERSE, ["eq", eq], ["json", JSON_MODULE], ["cast", null]]);

function problemOf(text, file) {
  try {
    const program = compile(new Source(text, file), { types: true, maxNesting: 200, predeclared });
    new Module(file, program, (name) => predeclared.get(name)).run(new Thread(), () =>
      fail("no loads here"),
    );
    return undefined;
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

const folder = new URL("cases/", import.meta.url);
for (const file of readdirSync(folder)) {
  let firstLine = 1;
  for (const chunk of readFileSync(new URL(file, folder), "latin1").split(/^---\n/m)) {
    const text = "\n".repeat(firstLine - 1) + chunk;
    test(`${file}:${firstLine}`, () => {
      const problem = problemOf(text, file);
      const lines = text.split("\n");
      const marked = lines.findIndex((line) => line.includes("### "));
      if (marked < 0)
        return assert.is(problem && `line ${problem.position.line}: ${problem.message}`, undefined);
      assert.match(
        `${problem?.message} ${problem?.hint}`,
        new RegExp(lines[marked].split("### ")[1]),
      );
      assert.is(problem.position.line, marked + 1);
    });
    firstLine += chunk.split("\n").length;
  }
}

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
