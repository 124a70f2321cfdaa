import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeModuleInfo } from "../../src/codecs/protobuf/from-module-info.ts";
import { encodeModuleInfo } from "../../src/codecs/protobuf/to-module-info.ts";
import { anyDocumentation, damaged, problemOf, QUICK } from "./arbitrary.ts";

const moduleOf = (...symbols) => ({ path: "a/b.bzl", label: "@m//a:b.bzl", symbols });
const through = (version, ...symbols) =>
  decodeModuleInfo(encodeModuleInfo(moduleOf(...symbols), version), "f").symbols;

const fn = {
  kind: "function",
  name: "f",
  parameters: [
    { name: "a", kind: "ordinary", mandatory: true },
    { name: "args", kind: "varargs" },
    { name: "b", kind: "keywordOnly", default: "1" },
    { name: "kwargs", kind: "kwargs" },
  ],
};

test("fields have Bazel's numbers", () => {
  const rule = {
    kind: "rule",
    name: "r",
    test: true,
    attributes: [{ name: "x", type: "label_list", default: "[]" }],
  };
  const bytes = encodeModuleInfo({ path: "a.bzl", label: "L", symbols: [rule] }, "9.0.0");
  const attribute = "1a09" + "0a0178" + "1807" + "32025b5d";
  assert.is(Buffer.from(bytes).toString("hex"), `0a120a0172${attribute}3001380132014c`);
});

test("parameter roles survive from Bazel 8, and are inferred for Bazel 7", () => {
  assert.equal(through("8.0.0", fn), [fn]);
  const kinds = through("7.7.1", fn)[0].parameters.map(({ name, kind }) => `${name} ${kind}`);
  assert.equal(kinds, ["a ordinary", "b ordinary", "args varargs", "kwargs kwargs"]);
});

test("allowed values and documented constants appear only where Bazel extracts them", () => {
  const rule = {
    kind: "rule",
    name: "r",
    attributes: [{ name: "x", type: "string", values: ['"a"'] }],
  };
  const constant = { kind: "constant", name: "C", type: "int", doc: { markdown: "Three." } };
  const bare = { kind: "constant", name: "D", type: "int" };
  assert.equal(through("9.0.0", constant, bare, rule), [constant, rule]);
  assert.equal(through("8.4.0", constant, rule), [
    { ...rule, attributes: [{ name: "x", type: "string" }] },
  ]);
});

test("only what Bazel would say is written", () => {
  const symbols = through(
    "9.0.0",
    { kind: "aspect", name: "a", attributes: [], propagatesAlong: ["*", "_tool", "deps"] },
    { kind: "rule", name: "inline", attributes: [], skippedByBazel: true },
    { kind: "transition", name: "t", inputs: [], outputs: [] },
    {
      kind: "function",
      name: "f",
      doc: { markdown: "Ours.", bazelText: "Bazel's." },
      parameters: [],
      returns: { doc: { markdown: "Ours.", bazelText: "" } },
      forwards: { targets: [], attributes: [{ name: "srcs", type: "label_list", from: [] }] },
    },
  );
  assert.equal(symbols, [
    { kind: "function", name: "f", doc: { markdown: "Bazel's." }, parameters: [] },
    { kind: "aspect", name: "a", attributes: [], propagatesAlong: ["deps"] },
  ]);
});

test("dotted names get their namespaces back", () => {
  const names = through("9.0.0", { ...fn, name: "a.b.f" }, { ...fn, name: "a.g" }).map(
    ({ name }) => name,
  );
  assert.equal(names, ["a", "a.b", "a.b.f", "a.g"]);
});

test("text that Bazel 7 encoded twice is mended", () => {
  const [{ doc }] = through("7.7.1", { ...fn, doc: { markdown: "cafÃ©" } });
  assert.is(doc.markdown, "café");
  assert.is(through("9.0.0", { ...fn, doc: { markdown: "café" } })[0].doc.markdown, "café");
});

test("the path comes from the label, unless that would leave the output folder", () => {
  const pathFor = (label) =>
    decodeModuleInfo(
      encodeModuleInfo({ ...moduleOf(), label }, "9.0.0"),
      "in/my.doc_extract.binaryproto",
    ).path;
  assert.equal(["@m//a:b/c.bzl", "//:c.bzl", "//../..:c.bzl", ""].map(pathFor), [
    "a/b/c.bzl",
    "c.bzl",
    "my.bzl",
    "my.bzl",
  ]);
});

test("Bazel's view of any model survives", () => {
  const survives = ({ modules }) => {
    for (const module of modules) {
      const read = decodeModuleInfo(encodeModuleInfo(module, "9.0.0"), "f");
      const names = ({ symbols }) =>
        symbols.filter((s) => s.kind === "rule" && !s.skippedByBazel).map((s) => s.name);
      assert.equal(names(read), names(module));
      assert.equal(decodeModuleInfo(encodeModuleInfo(read, "9.0.0"), "f").symbols, read.symbols);
    }
  };
  fc.assert(fc.property(anyDocumentation(), survives), QUICK);
});

test("any bytes give a module or a positioned error", async () => {
  const outcomes = new Set();
  const reads = async (bytes) =>
    void outcomes.add((await problemOf(() => decodeModuleInfo(bytes, "f")))?.code);
  const sample = encodeModuleInfo(
    moduleOf(fn, { kind: "provider", name: "P", fields: [], init: fn }),
    "9.0.0",
  );
  await fc.assert(fc.asyncProperty(damaged(sample), reads), { ...QUICK, numRuns: 1000 });
  assert.equal(outcomes, new Set([undefined, "invalid-protobuf"]));
});

test("of two starred parameters without roles, the first is *args whatever its name", () => {
  const parameters = [
    { name: "rest", kind: "varargs" },
    { name: "more", kind: "kwargs" },
  ];
  const [read] = through("7.7.1", { kind: "function", name: "f", parameters });
  assert.equal(read.parameters, parameters);
});

test.run();
