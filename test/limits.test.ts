/** Hostile modules under a small heap. Each is refused at its place, and the rest are written. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEFAULT_LIMITS, limitsWith } from "../src/base/limits.ts";
import { CLI } from "./support/cli.ts";
import { folderWith } from "./support/files.ts";

const inFunction = (...lines) =>
  `def _f():\n${lines.map((line) => `    ${line}\n`).join("")}x = _f()\n`;
const sharing = (make) =>
  inFunction("v = _f", "for _ in range(40):", `    v = ${make}`, "return v");

const generate = (files, ...args) => generateInHeap(512, files, ...args);

function generateInHeap(megabytes, files, ...args) {
  const root = folderWith({ "MODULE.bazel": "", "good.bzl": "def fine(): pass\n", ...files });
  const command = [
    `--max-old-space-size=${megabytes}`,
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

// What would take seconds to reach a default limit is tried against a lower one.
const LOWER = ["--limit", "steps=5000000", "--limit", "memory=40000000"];
const forever = (...lines) =>
  inFunction(...lines.slice(0, -1), "for i in range(1 << 30):", `    ${lines.at(-1)}`);

for (const [name, source, expected, others] of [
  ["a loop over range(1 << 40)", inFunction("for _ in range(1 << 40): pass"), /32-bit range/],
  ["an endless loop", forever("pass"), /steps/],
  ["errors that are caught", forever('json.decode("[", None)'), /steps/],
  [
    "a search that nearly matches",
    forever('s = "a" * 999999', 's.rfind("a" * 9999 + "b")'),
    /steps/,
  ],
  ["guesses without end", `load("@gone//:a.bzl", "U")\n${forever("if U: i = 0")}`, /steps/],
  ["a huge string", 'x = "x" * (1 << 31)', /32-bit range/],
  ["a large string", 'x = "x" * (1 << 30)', /valueSize/],
  ["a string that doubles", inFunction('s = "x"', "for _ in range(99): s += s"), /valueSize/],
  ["a list that doubles", inFunction("s = [1]", "for _ in range(99): s += s"), /valueSize/],
  ["an integer that squares", inFunction("n = 3", "for _ in range(99): n *= n"), /valueSize/],
  ["a huge shift", "x = 1 << 10000000", /shift count too large/],
  ["many small values", "x = [[{} for _ in range(9999)] for _ in range(9999)]", /memory/],
  ["many large strings", 's = "x" * 3000000\nx = [s + str(n) for n in range(9999)]', /memory/],
  [
    "many functions",
    "x = [[lambda a = 1, b = 2: 0 for _ in range(9999)] for _ in range(9999)]",
    /memory|steps/,
  ],
  [
    "many attributes",
    "x = [[attr.string() for _ in range(9999)] for _ in range(9999)]",
    /memory|steps/,
  ],
  ["many rules", "x = [[rule(len) for _ in range(9999)] for _ in range(9999)]", /memory|steps/],
  [
    "one long doc on many attributes",
    'd = "a" * 3000000\nr = rule(len, attrs = {"a%d" % n: attr.int(doc = d) for n in range(9999)})',
    /memory|steps/,
  ],
  [
    "inserting into a long list",
    "x = [0] * 3000000\ny = [x.insert(0, 1) for _ in range(900000)]",
    /steps/,
  ],
  [
    "many encoded strings",
    'x = "a" * 3000000\ny = [json.encode(x) for _ in range(9999)]',
    /memory|steps/,
  ],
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
  ["structs that share a child 2^40 ways", sharing("struct(a = v, b = v)"), /memory|steps/],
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
    const run = generate({ "bad.bzl": source, ...others }, ...LOWER);
    assert.match(run.stderr, expected);
    assert.match(run.stderr, /bad\.bzl:\d+:\d+|c\d+\.bzl:1:1/);
    assert.equal([run.status, run.wrote("bad.md"), run.wrote("good.md")], [1, false, true]);
  });
}

test("the default limits refuse a module before it fills a heap of 512 MB", () => {
  const run = generate({ "bad.bzl": "x = [[0] * 3000000 for _ in range(9999)]" });
  assert.match(run.stderr, /bad\.bzl:1:\d+: error: .*memory[\s\S]*--limit memory=/);
  assert.equal([run.status, run.wrote("good.md")], [1, true]);
});

test("a table of a thousand by a thousand loads", () => {
  const table = `_NAMES = ["name%d" % n for n in range(1000)]
_TABLE = {a: {"//flags:%s" % b: a == b or b in _NAMES[:2] for b in _NAMES} for a in _NAMES}
def f(size = len(_TABLE) * len(_TABLE["name999"])): pass`;
  const run = generate({ "bad.bzl": table });
  assert.is(run.status, 0, run.stderr);
  assert.match(run.read("bad.md"), "1000000");
});

test("garbage does not count as memory", () => {
  const source = inFunction("for n in range(200): kept = [n] * 100000");
  assert.is(generate({ "bad.bzl": source }, "--limit", "memory=20000000").status, 0);
});

const manyModules = (count, source) => {
  const names = ["bad.bzl", ...Array.from({ length: count - 1 }, (_, i) => `bad${i}.bzl`)];
  return [Object.fromEntries(names.map((name) => [name, source])), ...names];
};

test("refused modules give their memory back, so that many of them do not fill the heap", () => {
  const hog = "_x = [[0] * 100000 for _ in range(9999)]";
  const run = generateInHeap(128, ...manyModules(6, hog), "--limit", "memory=30000000");
  assert.is(
    run.stderr.match(/^bad\d?\.bzl:1:\d+: error: .*takes more than/gm)?.length,
    6,
    run.stderr,
  );
  assert.equal([run.status, run.wrote("good.md")], [1, true]);
});

test("once two modules have passed a limit, the others get fewer steps, and are told why", () => {
  const run = generate(...manyModules(4, forever("pass")), "--limit", "steps=16000000");
  const allowed = [...run.stderr.matchAll(/takes more than (\d+) steps/g)].map(([, n]) => n);
  assert.equal(allowed, ["16000000", "16000000", "2000000", "1250000"]);
  assert.is(run.stderr.match(/once other modules have passed a limit/g)?.length, 2);
  assert.equal([run.status, run.wrote("good.md")], [1, true]);
});

test("modules that fill the heap only together are refused, with the remedy", () => {
  const run = generateInHeap(128, ...manyModules(40, "_x = [0] * 600000"));
  assert.match(run.stderr, /nearly filled Node's heap of 128 MB[\s\S]*max-old-space-size=256/);
  assert.equal([run.status, run.wrote("bad.md")], [1, true]);
});

test("a file whose syntax tree would fill the heap is refused before it is parsed", () => {
  const run = generateInHeap(128, { "bad.bzl": `x = [${"[],".repeat(2_000_000)}]` });
  assert.match(run.stderr, /bad\.bzl:1:1: error: this run has nearly filled/);
  assert.equal([run.status, run.wrote("good.md")], [1, true]);
});

test("raising the steps raises the memory too, unless that is set", () => {
  assert.is(limitsWith({ steps: 50_000_000 }).memory, 1_600_000_000);
  assert.is(limitsWith({ steps: 1000 }).memory, DEFAULT_LIMITS.memory);
  assert.is(limitsWith({ steps: 50_000_000, memory: 7 }).memory, 7);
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
