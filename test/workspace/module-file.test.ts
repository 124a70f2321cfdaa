import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEFAULT_LIMITS } from "../../src/base/limits.ts";
import { bazelrcValues } from "../../src/workspace/bazelrc.ts";
import { evaluateModule } from "../../src/workspace/evaluate-module.ts";

function moduleFile(text, repository = "") {
  const read = (path) => (path === "MODULE.bazel" ? text : undefined);
  const onProblem = ({ message }) => assert.unreachable(message);
  return evaluateModule({ repository, read, limits: DEFAULT_LIMITS, onProblem });
}

const override = (kind, more) =>
  moduleFile(`${kind}_override(module_name = "a", ${more})`).overrides.get("a");

test("patch_args says how many folders to strip, before patch_strip does", () => {
  const stripOf = (more) => override("single_version", more).patchStrip;
  assert.is(stripOf("patch_strip = 3"), 3);
  assert.is(stripOf('patch_args = ["-p1"], patch_strip = 3'), 1);
  assert.is(stripOf('patch_args = ["--quiet", "-p", "2"]'), 2);
  assert.is(stripOf('patch_args = ["--no-p1"]'), 0);
});

test("an archive's sha256 serves as its integrity, and url comes before urls", () => {
  const { urls, integrity } = override("archive", 'url = "u", urls = ["v"], sha256 = "ff00"');
  assert.equal([urls, integrity], [["u", "v"], "sha256-/wA="]);
  assert.is(override("archive", 'sha256 = "ff", integrity = "sha1-x"').integrity, "sha1-x");
  assert.is(override("archive", 'urls = "u"').integrity, "");
});

test("git takes the commit, else the tag, else the branch, else the head", () => {
  const revisionOf = (more) => override("git", `remote = "r", ${more}`).revision;
  assert.equal(
    ['commit = "c", tag = "t"', 'tag = "t", branch = "b"', 'branch = "b"', ""].map(revisionOf),
    ["c", "t", "b", "HEAD"],
  );
});

test("what is only for development counts only in the root module", () => {
  const text = `bazel_dep(name = "a", dev_dependency = True)
use_extension("//:e.bzl", "e", dev_dependency = True)
use_repo_rule("//:e.bzl", "r")(name = "r", dev_dependency = True)`;
  const counts = ({ dependencies, usages, ruleUses }) =>
    [dependencies, usages, ruleUses].map(({ length }) => length);
  assert.equal(counts(moduleFile(text)), [1, 1, 1]);
  assert.equal(counts(moduleFile(text, "other")), [0, 0, 0]);
});

test("use_repo fills in the module's name and version, and repo_name may be None", () => {
  const { usages, dependencies } = moduleFile(`module(name = "m", version = "2")
bazel_dep(name = "a", repo_name = None)
use_repo(use_extension("//:e.bzl", "e"), "same", own = "{name}_{version}")`);
  assert.equal(Object.fromEntries(usages[0].imports), { same: "same", own: "m_2" });
  assert.is(dependencies[0].repoName, undefined);
});

const registriesIn = (files) => bazelrcValues((path) => files[path], "registry");

test(".bazelrc may continue a line, and gives a flag's value in either form", () => {
  const text =
    'common --quiet \\\n  --registry=a --registry "b c" --registry_x=no\nbuild --registry';
  assert.equal(registriesIn({ ".bazelrc": text }), ["a", "b c"]);
});

test(".bazelrc counts its imports once and in place, but none outside the workspace", () => {
  const files = {
    ".bazelrc": `import %workspace%/a.rc
test --registry=no
try-import ../out.rc
import /out.rc
always --registry=last`,
    "a.rc": "common --registry=first\nimport %workspace%/.bazelrc",
    "../out.rc": "common --registry=no",
    "/out.rc": "common --registry=no",
  };
  assert.equal(registriesIn(files), ["first", "last"]);
});

test.run();
