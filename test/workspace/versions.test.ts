import { test } from "uvu";
import * as assert from "uvu/assert";
import { selectVersions } from "../../src/workspace/fetch/selection.ts";
import { compareVersions } from "../../src/workspace/fetch/versions.ts";

test("versions are ordered as Bazel orders them", () => {
  const ordered = [
    "0.9",
    "1.0-2",
    "1.0-10",
    "1.0-rc.1",
    "1.0",
    "1.0.0",
    "1.0.0.bcr.1",
    "1.2",
    "1.10",
    "1.a",
    "2",
  ];
  assert.equal(ordered.toReversed().sort(compareVersions), ordered);
  assert.is(compareVersions("1.0+a", "1.0+b"), 0);
});

/** `a@1` is a dependency, `a@1?` only a lower bound, and `a@1<2` accepts compatibility levels up to 2. */
function dependency(text) {
  const [, name, version, bound, max] = /(\w+)@([\d.]+)(\?)?(?:<(\d))?/.exec(text);
  return {
    name,
    version,
    repoName: bound ? undefined : name,
    maxCompatibilityLevel: Number(max ?? -1),
  };
}

/** A module's major version is its compatibility level. */
async function select(wants, registry = {}, overrides = {}) {
  const file = (name, version, needs) => ({
    name,
    compatibilityLevel: Number.parseInt(version, 10),
    dependencies: needs.map(dependency),
    overrides: new Map(Object.entries(overrides)),
  });
  const { versions, conflicts } = await selectVersions({
    root: file("root", "0", wants),
    floors: [],
    usesCompatibilityLevels: true,
    isUnversioned: () => false,
    read: async (name, version) => file(name, version, registry[`${name}@${version}`] ?? []),
  });
  return [
    ...[...versions].map(([name, all]) => `${name}@${all}`).sort(),
    ...conflicts.map((name) => `!${name}`),
  ];
}

test("the highest version that anyone asks for wins", async () => {
  assert.equal(await select(["a@1.0", "b@1.0"], { "b@1.0": ["a@1.10", "root@5"] }), [
    "a@1.10",
    "b@1.0",
  ]);
});

test("a version that loses still raises others, but its own dependencies are dropped", async () => {
  const registry = { "a@1.0": ["c@1.5", "gone@1"], "b@1.0": ["a@1.1"] };
  assert.equal(await select(["a@1.0", "b@1.0", "c@1.0"], registry), ["a@1.1", "b@1.0", "c@1.5"]);
});

test("a lower bound counts only for a module that is needed", async () => {
  assert.equal(await select(["a@1.4?", "b@1.0", "c@1?"], { "b@1.0": ["a@1.0"] }), [
    "a@1.4",
    "b@1.0",
  ]);
});

test("compatibility levels conflict unless the lower side allows the higher", async () => {
  assert.equal(await select(["a@1.0", "b@1"], { "b@1": ["a@2.0"] }), ["a@1.0,2.0", "b@1", "!a"]);
  assert.equal(await select(["a@1.0<2", "b@1"], { "b@1": ["a@2.0"] }), ["a@2.0", "b@1"]);
});

test("overrides pin one version or allow several", async () => {
  const registry = { "b@1": ["a@1.3"], "c@1": ["a@2.0"] };
  const wants = ["a@1.0", "b@1", "c@1"];
  assert.is((await select(wants, registry, { a: { kind: "single", version: "1.1" } }))[0], "a@1.1");
  const several = { a: { kind: "multiple", versions: ["2.0", "1.3"] } };
  assert.equal(await select(wants, registry, several), ["a@1.3,2.0", "b@1", "c@1"]);
});

test.run();
