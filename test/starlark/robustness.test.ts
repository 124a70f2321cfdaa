import { readFileSync } from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEFAULT_LIMITS } from "../../src/base/limits.ts";
import { ProblemError } from "../../src/base/problem.ts";
import { compile, fail, Module, Source, Thread, UNIVERSE } from "../../src/starlark/index.ts";

function runsOrFailsWithPosition(text) {
  try {
    const program = compile(new Source(text, "a.bzl"), {
      types: true,
      maxNesting: 200,
      predeclared: UNIVERSE,
    });
    const thread = new Thread({ ...DEFAULT_LIMITS, steps: 10_000 });
    new Module("a.bzl", program, (name) => UNIVERSE.get(name)).run(thread, () =>
      fail("no loads here"),
    );
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const { line, column } = error.problem.position;
    assert.ok(line >= 1 && line <= text.split("\n").length && column >= 1);
  }
}

const check = (arbitrary) =>
  fc.assert(fc.property(arbitrary, runsOrFailsWithPosition), { seed: 1, numRuns: 1500 });

test("any bytes give a result or a positioned error", () => {
  check(fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("latin1")));
});

test("so does any sequence of tokens", () => {
  const tokens = `x 1 2.5 "s" ' """ ( ) [ ] { } , : . = += * ** - % not in if else for def lambda load return len -> ... #: \\`;
  const token = fc.constantFrom(...tokens.split(" "), "\n", "\n  ", "\t");
  check(fc.array(token, { maxLength: 12 }).map((words) => words.join(" ")));
});

test("so does a real program with a piece cut out", () => {
  const program = readFileSync(new URL("cases/functions.star", import.meta.url), "latin1").split(
    "---",
  )[0];
  const whole = `def eq(a, b): pass\n${program}`;
  check(
    fc
      .tuple(fc.nat(whole.length), fc.nat(6))
      .map(([at, length]) => whole.slice(0, at) + whole.slice(at + length)),
  );
});

test.run();
