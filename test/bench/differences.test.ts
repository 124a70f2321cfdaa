import { test } from "uvu";
import * as assert from "uvu/assert";
import { differences } from "../../bench/differences.ts";

const paths = (bazel, bzldoc) => [...differences(bazel, bzldoc)].map(({ path }) => path);
const withAttribute = (attribute) => ({ ruleInfo: [{ ruleName: "r", attribute: [attribute] }] });

test("a field that differs, or that one side lacks, is named by its path", () => {
  const srcs = { name: "srcs", type: "LABEL", docString: "Files." };
  assert.equal(paths(withAttribute(srcs), withAttribute(srcs)), []);
  assert.equal(
    paths(withAttribute(srcs), withAttribute({ ...srcs, docString: "Other.", mandatory: true })),
    ["ruleInfo[r].attribute[srcs].docString", "ruleInfo[r].attribute[srcs].mandatory"],
  );
  assert.equal(paths(withAttribute(srcs), {}), ["ruleInfo"]);
  assert.equal(paths({ environ: ["A"] }, { environ: ["B"] }), ["environ[0]"]);
});

test("Bazel's own wording, own symbols and double encoding are no differences", () => {
  const name = (docString) => withAttribute({ name: "name", type: "NAME", docString });
  assert.equal(paths(name("Theirs."), name("Ours.")), []);
  const builtIn = { providerName: "CcInfo", originKey: { file: "@@_builtins//:cc.bzl" } };
  assert.equal(paths({ providerInfo: [builtIn] }, {}), []);
  assert.equal(paths({ moduleDocstring: "Ã©" }, { moduleDocstring: "é" }), []);
});

test.run();
