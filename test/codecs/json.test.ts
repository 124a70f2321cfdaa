import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { positionInJson } from "../../src/base/json-position.ts";
import { decodeDocumentation, encodeDocumentation } from "../../src/codecs/json.ts";
import { documentationSchema } from "../../src/codecs/json-schema.ts";
import { anyDocumentation, damaged, problemOf, QUICK } from "./arbitrary.ts";

// Written by the first release. It must open in every later one, so it is never regenerated.
const VERSION_1 = readFileSync(new URL("fixtures/version-1.json", import.meta.url), "utf8");
const published = JSON.parse(
  readFileSync(new URL("../../schemas/documentation.schema.json", import.meta.url), "utf8"),
);

const refusal = (text) => problemOf(() => decodeDocumentation(text, "m.json"));
const withModule = (module) =>
  JSON.stringify({ formatVersion: 1, bazelVersion: "8.0.0", modules: [module] }, null, 1);

test("the published schema is up to date", () => {
  assert.equal(published, documentationSchema(), "run: npx tsx scripts/documentation-schema.ts");
});

test("a version 1 file opens with nothing lost", async () => {
  const { formatVersion, ...stored } = JSON.parse(VERSION_1);
  assert.is(formatVersion, 1);
  assert.equal(await decodeDocumentation(VERSION_1, "m.json"), stored);
});

test("any model is written as the published schema says, and survives", async () => {
  const validate = new Ajv().compile(published);
  const survives = async (documentation) => {
    const text = encodeDocumentation(documentation);
    assert.ok(validate(JSON.parse(text)));
    deepStrictEqual(await decodeDocumentation(text, "m.json"), documentation);
  };
  await fc.assert(fc.asyncProperty(anyDocumentation(), survives), QUICK);
});

test("a damaged file gives a model or a positioned error", async () => {
  const outcomes = new Set();
  const reads = async (bytes) =>
    void outcomes.add((await refusal(Buffer.from(bytes).toString()))?.code);
  await fc.assert(fc.asyncProperty(damaged(Buffer.from(VERSION_1)), reads), QUICK);
  assert.equal(outcomes, new Set([undefined, "invalid-model"]));
});

test("a newer format is refused with the remedy", async () => {
  const problem = await refusal('{\n  "formatVersion": 2, "modules": "changed"}');
  assert.match(problem.message, "format version 2");
  assert.match(problem.hint, "Upgrade");
  assert.equal(problem.position, { file: "m.json", line: 2, column: 20 });
});

test("JSON of another kind is refused", async () => {
  for (const text of ["null", "[]", '{"name": "x"}'])
    assert.match((await refusal(text)).message, "formatVersion");
});

test("a wrong value is reported where it stands", async () => {
  const text = withModule({
    path: "a.bzl",
    label: "//:a.bzl",
    symbols: [{ kind: "rule", name: "r", attributes: 7 }],
  });
  const { message, position } = await refusal(text);
  assert.match(message, "/modules/0/symbols/0/attributes must be array");
  assert.is(text.split("\n")[position.line - 1].slice(position.column - 1), "7");
  assert.match((await refusal(text.replace('"rule"', '"ruler"'))).message, 'unknown "kind"');
});

test("a module's path cannot lead out of the output folder", async () => {
  for (const path of ["../a.bzl", "/a.bzl", "a/../../b.bzl", "a\\b.bzl", "c:/a.bzl", ""]) {
    assert.match(
      (await refusal(withModule({ path, label: "", symbols: [] }))).message,
      "relative path",
    );
  }
});

test("unknown properties are dropped", async () => {
  const module = { path: "a.bzl", label: "//:a.bzl", symbols: [{ kind: "namespace", name: "n" }] };
  const text = withModule(module).replace('"kind"', '"later": 1, "__proto__": {"doc": 1}, "kind"');
  deepStrictEqual((await decodeDocumentation(text, "m.json")).modules, [module]);
});

test("a syntax error has a line and a column", () => {
  const at = (text) => Object.values(positionInJson(text, "f")).join(":");
  assert.is(at('{"a": [1,\n  oops]}'), "f:2:3");
  assert.is(at('{"a": 1,}'), "f:1:9");
  assert.is(at("{} x"), "f:1:4");
  assert.is(at("[".repeat(100_000)).slice(0, 4), "f:1:");
});

test.run();
