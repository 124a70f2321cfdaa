import { join, resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseFlags } from "../../src/cli/flags.ts";
import { folderWith } from "../support/files.ts";

const TABLE = {
  files: { type: "string", shape: "list", positional: true },
  out: { type: "path" },
  title: { type: "string" },
  baseUrl: { type: "url" },
  port: { type: "integer", minimum: 0, maximum: 65535 },
  check: { type: "boolean" },
  format: { type: "string", shape: "list", choices: ["html", "json"] },
  glob: { type: "string", shape: "list" },
  repo: { type: "string", shape: "map", placeholder: "NAME=DIR" },
  limit: { type: "integer", shape: "map", keys: ["steps"], minimum: 1 },
};

const parse = (...args) => Object.fromEntries(parseFlags("demo", TABLE, args).values);

function refusal(...args) {
  try {
    parse(...args);
  } catch ({ problem }) {
    return `${problem.message} | ${problem.hint}`;
  }
  assert.unreachable(`accepted ${args.join(" ")}`);
}

test("reads each type, and only what was given", () => {
  assert.equal(
    parse("a", "--out", "x", "--check", "b", "--port=80", "--base-url", "https://example.com/"),
    {
      files: ["a", "b"],
      out: resolve("x"),
      baseUrl: "https://example.com/",
      port: 80,
      check: true,
    },
  );
});

test("a number may be at its bounds, and not beyond them", () => {
  assert.equal([parse("--port=0").port, parse("--port=65535").port], [0, 65535]);
  assert.match(refusal("--port=65536"), "a whole number from 0 up to 65535");
});

test("a list repeats, takes one value a flag, and splits at commas only among choices", () => {
  assert.equal(parse("--format", "html,json", "--glob", "{a,b}", "file", "--glob=c"), {
    files: ["file"],
    format: ["html", "json"],
    glob: ["{a,b}", "c"],
  });
});

test("the last of a repeated single flag wins", () => {
  assert.equal(parse("--title", "a", "--title", "b", "--check", "--no-check"), {
    title: "b",
    check: false,
  });
});

test("text stays as written", () => {
  for (const text of ["", "1.10", "007", "true", '"quoted"', "'a'", "a=b", "a\nb", "é"]) {
    assert.is(parse("--title", text).title, text);
    assert.is(parse(`--title=${text}`).title, text);
  }
  assert.is(parse("--title=--check").title, "--check");
  assert.equal(parse("1.10", "--", "--check", "-h").files, ["1.10", "--check", "-h"]);
});

test("a map splits at the first equals sign and takes any key", () => {
  assert.equal([...parse("--repo", "__proto__=a=b", "--repo=c=d").repo].flat(), [
    "__proto__",
    "a=b",
    "c",
    "d",
  ]);
  assert.is(parse("--limit", "steps=50_000").limit.get("steps"), 50000);
});

test("wrong flags say what would be right", () => {
  assert.is(refusal("--titel", "x"), "there is no flag --titel | Did you mean '--title'?");
  assert.is(refusal("--baseUrl", "x"), "there is no flag --baseUrl | Did you mean '--base-url'?");
  assert.match(refusal("-x"), "there is no flag -x");
  assert.match(refusal("--constructor"), "there is no flag --constructor");
  assert.match(refusal("--no-title"), "there is no flag --no-title");
  assert.match(refusal("--out"), "--out needs a value");
  assert.match(refusal("--out", "--check"), "--out needs a value");
  assert.match(refusal("--out="), "--out takes a path");
  assert.match(refusal("--check=yes"), "--check takes no value");
  assert.is(
    refusal("--format", "htlm"),
    "--format takes html or json, not 'htlm' | Did you mean 'html'?",
  );
  assert.match(refusal("--port", "70000"), "a whole number from 0 up to 65535, not 70000");
  assert.match(refusal("--port", "8o"), "not '8o'");
  assert.match(refusal("--repo", "x"), "--repo takes NAME=DIR, not 'x'");
  assert.is(refusal("--limit", "step=1"), "--limit has no 'step' | Did you mean 'steps'?");
  assert.match(refusal("--base-url", "javascript:alert(1)"), "begins with https://");
});

test("a flag file holds one argument a line", () => {
  const file = join(folderWith({ args: "\uFEFF--title\r\ntwo words\r\na b.bzl\n" }), "args");
  assert.equal(parse(`--flagfile=${file}`, "c"), { files: ["a b.bzl", "c"], title: "two words" });
  assert.equal(parse("--flagfile", file), { files: ["a b.bzl"], title: "two words" });
  assert.match(refusal("--flagfile=absent"), "absent cannot be read");
});

test("an empty line of a flag file is an empty argument", () => {
  const file = join(folderWith({ args: "--title\n\n--check\n" }), "args");
  assert.equal(parse(`--flagfile=${file}`), { title: "", check: true });
});

test.run();
