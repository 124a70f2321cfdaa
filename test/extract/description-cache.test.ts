import { test } from "uvu";
import * as assert from "uvu/assert";
import { DescriptionCache, extractDocumentation, ParseCache } from "../../src/extract/index.ts";
import { chooseFiles, openWorkspace } from "../../src/workspace/index.ts";
import { folderWith, writeFiles } from "../support/files.ts";

async function extract(root, caches) {
  const problems = [];
  const options = { bazelVersion: "8.0.0", report: (problem) => problems.push(problem) };
  const workspace = await openWorkspace({ root, ...options });
  const files = await chooseFiles(workspace, options);
  return { ...extractDocumentation({ workspace, files, ...options, ...caches }), problems };
}

test("only the modules that a change reaches are described anew, with the result of a fresh run", async () => {
  const root = folderWith({
    "MODULE.bazel": "",
    BUILD: "",
    "private/deep.bzl": 'DOC = "one"',
    "private/middle.bzl": 'load("//:private/deep.bzl", "DOC")\nTEXT = DOC',
    "loads.bzl": 'load("//:private/middle.bzl", "TEXT")\nInfo = provider(doc = TEXT)',
    "includes.bzl": 'Info = provider(doc = ":::{include} /part.md\\n:::")',
    "part.md": "one",
    "pkg/unknown.bzl": 'load("@absent//:x.bzl", "x")\nshown = x',
  });
  const caches = { cache: new ParseCache(), descriptions: new DescriptionCache() };
  let before = await extract(root, caches);
  assert.is(before.problems.length, 1);
  for (const [change, reached] of [
    [{}, []],
    [{ "private/deep.bzl": 'DOC = "two"' }, ["loads.bzl"]],
    [{ "part.md": "two" }, ["includes.bzl"]],
    [{ "pkg/BUILD": "" }, ["pkg/unknown.bzl"]],
  ]) {
    const after = await extract(writeFiles(root, change), caches);
    assert.equal(after, await extract(root));
    assert.equal(
      after.modules.filter((module) => !before.modules.includes(module)).map(({ path }) => path),
      reached,
    );
    before = after;
  }
});

test.run();
