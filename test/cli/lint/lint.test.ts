import { test } from "uvu";
import * as assert from "uvu/assert";
import { githubReport } from "../../../src/cli/lint/reports.ts";
import { measureCoverage } from "../../../src/lint/coverage.ts";
import { lintFiles, workspaceWith } from "../../lint/support.ts";
import { bzldoc } from "../../support/cli.ts";

const HALF = { "defs.bzl": 'def f(x):\n    """Text."""\n' };

test("warnings are printed with their rule and the coverage, and fail only with --strict", () => {
  const root = workspaceWith(HALF);
  const { stdout, status } = bzldoc(root, "lint");
  assert.match(
    stdout,
    "defs.bzl:1:7: warning: parameter 'x' of 'f' is not documented [undocumented]",
  );
  assert.match(
    stdout,
    "0 errors, 1 warning. Coverage: 50% (symbols 1/1, attributes 0/0, parameters 0/1, fields 0/0).",
  );
  assert.is(status, 0);
  assert.is(bzldoc(root, "lint", "--strict").status, 1);
});

test("--min-coverage holds even when the rule is off", () => {
  assert.is(lintFiles(HALF, "--min-coverage", "50").status, 0);
  const { findings, status } = lintFiles(
    HALF,
    "--min-coverage",
    "50.1",
    "--rule",
    "undocumented=off",
  );
  assert.equal([status, findings.map(({ code }) => code)], [1, ["min-coverage"]]);
});

test("the configuration sets a rule's level, and a misspelt rule is wrong usage", () => {
  const configured = (rule) => ({
    ...HALF,
    "bzldoc.json": JSON.stringify({ format: ["html"], lint: { rule } }),
  });
  assert.is(lintFiles(configured({ undocumented: "error" })).status, 1);
  const { status, stderr } = bzldoc(workspaceWith(configured({ undocumneted: "off" })), "lint");
  assert.is(status, 2);
  assert.match(stderr, "undocumented");
});

test("a module that does not load is a finding, and the others are still checked", () => {
  const { places, status } = lintFiles({ ...HALF, "broken.bzl": "x = (" });
  assert.equal([status, places], [1, ["broken.bzl:1 syntax", "defs.bzl:1 undocumented"]]);
});

test("no text can break out of a GitHub annotation", () => {
  const position = { file: "a,b:c.bzl", line: 2, column: 3 };
  const findings = [
    { code: "c", severity: "warning", message: "5%\n::error::x", hint: "Do.", position },
  ];
  const [line] = githubReport(
    { findings, coverage: measureCoverage([]) },
    (file) => `sub/${file}`,
  ).split("\n");
  assert.is(
    line,
    "::warning file=sub/a%2Cb%3Ac.bzl,line=2,col=3,title=bzldoc c::5%25%0A::error::x%0ADo.",
  );
});

test.run();
