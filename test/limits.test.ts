/** Hostile modules, through the command and under a small heap: each is refused at its place, and the rest written. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI } from "./support/cli.ts";
import { folderWith } from "./support/files.ts";

const inFunction = (...lines) =>
  `def _f():\n${lines.map((line) => `    ${line}\n`).join("")}x = _f()\n`;
const sharing = (make) =>
  inFunction("v = _f", "for _ in range(40):", `    v = ${make}`, "return v");

function generate(files, ...args) {
  const root = folderWith({ "MODULE.bazel": "", "good.bzl": "def fine(): pass\n", ...files });
  const command = [
    "--max-old-space-size=512",
    CLI,
    "generate",
    "--format",
    "markdown",
    "bad.bzl",
    "good.bzl",
    ...args,
  ];
  const run = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
  return {
    ...run,
    wrote: (page) => existsSync(join(root, "_site", page)),
    read: (page) => readFileSync(join(root, "_site", page), "utf8"),
  };
}

const chain = Object.fromEntries(
  Array.from({ length: 5000 }, (_, i) => [
    `c${i}.bzl`,
    i < 4999 ? `load(":c${i + 1}.bzl", _x = "x")\nx = _x` : "x = 1",
  ]),
);

for (const [name, source, expected, others] of [
  ["a loop over range(1 << 40)", inFunction("for _ in range(1 << 40): pass"), /32-bit range/],
  ["an endless loop", inFunction("for _ in range(1 << 30): pass"), /steps/],
  ["a huge string", 'x = "x" * (1 << 31)', /32-bit range/],
  ["a large string", 'x = "x" * (1 << 30)', /valueSize/],
  ["a string that doubles", inFunction('s = "x"', "for _ in range(99): s += s"), /valueSize/],
  ["a list that doubles", inFunction("s = [1]", "for _ in range(99): s += s"), /valueSize/],
  ["an integer that squares", inFunction("n = 3", "for _ in range(99): n *= n"), /valueSize/],
  ["a huge shift", "x = 1 << 10000000", /shift count too large/],
  ["many small values", "x = [[{} for _ in range(9999)] for _ in range(9999)]", /steps/],
  ["many large strings", 'x = [("x" * 3000000 + str(n)).upper() for n in range(9999)]', /steps/],
  [
    "many functions",
    "x = [[lambda a = 1, b = 2: 0 for _ in range(9999)] for _ in range(9999)]",
    /steps/,
  ],
  ["many attributes", "x = [[attr.string() for _ in range(9999)] for _ in range(9999)]", /steps/],
  ["many rules", "x = [[rule(len) for _ in range(9999)] for _ in range(9999)]", /steps/],
  [
    "one long doc on many attributes",
    'd = "a" * 3000000\nr = rule(len, attrs = {"a%d" % n: attr.int(doc = d) for n in range(9999)})',
    /steps/,
  ],
  [
    "inserting into a long list",
    "x = [0] * 3000000\ny = [x.insert(0, 1) for _ in range(900000)]",
    /steps/,
  ],
  ["many encoded strings", 'x = "a" * 3000000\ny = [json.encode(x) for _ in range(9999)]', /steps/],
  ["a replacement that explodes", 'x = ("a" * 99999).replace("a", "b" * 99999)', /valueSize/],
  [
    "100,000 nested brackets",
    `x = ${"[".repeat(100_000)}${"]".repeat(100_000)}`,
    /nests more than/,
  ],
  ["100,000 operators in a row", `x = 1${" + 1".repeat(100_000)}`, /nests more than/],
  [
    "a deeply nested default",
    `${inFunction("v = []", "for _ in range(9999): v = [v]", "return v")}def f(a = x): pass`,
    /nests/,
  ],
  ["structs that share a child 2^40 ways", sharing("struct(a = v, b = v)"), /steps/],
  [
    "a default that shares a child 2^40 ways",
    `${sharing("[v, v]")}def f(a = x): pass`,
    /valueSize|steps/,
  ],
  ["a key that shares a child 2^40 ways", `${sharing("(v, v)")}y = {x: 1}`, /valueSize|steps/],
  ["a chain of 5,000 loads", 'load(":c0.bzl", "x")', /loadDepth/, chain],
  ["a file that is too large", `# ${"x".repeat(8_000_000)}`, /--limit fileSize=/],
]) {
  test(`${name} is refused`, () => {
    const run = generate({ "bad.bzl": source, ...others });
    assert.match(run.stderr, expected);
    assert.match(run.stderr, /bad\.bzl:\d+:\d+|c\d+\.bzl:1:1/);
    assert.equal([run.status, run.wrote("bad.md"), run.wrote("good.md")], [1, false, true]);
  });
}

test("refused modules give their memory back, so that many of them do not fill the heap", () => {
  const hog = "_x = [{} for _ in range(700000)]\n_y = [{} for _ in range(700000)]";
  const names = ["bad.bzl", ...Array.from({ length: 5 }, (_, i) => `bad${i}.bzl`)];
  const run = generate(Object.fromEntries(names.map((name) => [name, hog])), ...names);
  assert.is(run.stderr.match(/^bad\d?\.bzl:2:\d+: error/gm)?.length, names.length, run.stderr);
  assert.equal([run.status, run.wrote("good.md")], [1, true]);
});

test("a list that contains itself is a default like any other", () => {
  const run = generate({ "bad.bzl": "_l = [1]\n_l.append(_l)\ndef f(a = _l): pass" });
  assert.match(run.read("bad.md"), "[1, ...]");
});

test("a limit can be changed", () => {
  const files = { "bad.bzl": "x = [n for n in range(1000)]" };
  assert.equal([generate(files).status, generate(files, "--limit", "steps=1000").status], [0, 1]);
});

test.run();
