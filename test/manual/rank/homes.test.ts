import { test } from "uvu";
import * as assert from "uvu/assert";
import { advice, documented, facadeFile, ruleFile } from "../../support/manual.ts";

const THREE_EXPORTS = {
  "all.bzl": facadeFile(":pot.bzl", "pot"),
  "defs.bzl": facadeFile(":pot.bzl", "pot"),
  "pot.bzl": ruleFile("pot"),
};

/** The modules that list `name`. Every other entry must point to one of them. */
async function listedIn(name, files, options) {
  const { modules } = await documented(files, options);
  const entries = modules.flatMap(({ path, symbols }) =>
    symbols.filter((symbol) => symbol.name === name).map(({ home }) => ({ path, home })),
  );
  const listed = entries.filter(({ home }) => home === undefined).map(({ path }) => path);
  for (const { home } of entries) assert.ok(!home || !listed.length || listed.includes(home));
  return listed;
}

test("with no evidence, the home is defs.bzl, or else a file that exports the symbol again", async () => {
  assert.equal(await listedIn("pot", THREE_EXPORTS), ["defs.bzl"]);
  const files = { "pot.bzl": ruleFile("pot"), "wares.bzl": facadeFile(":pot.bzl", "pot") };
  assert.equal(await listedIn("pot", files), ["wares.bzl"]);
});

test("the README outweighs examples, and the configuration outweighs the README", async () => {
  const example = 'load("@kiln//:all.bzl", "pot")\n';
  const shown = { ...THREE_EXPORTS, "examples/a/BUILD": example, "examples/b/BUILD": example };
  assert.equal(await listedIn("pot", shown), ["all.bzl"]);

  const advised = { ...shown, "README.md": advice("@kiln//:pot.bzl", "pot") };
  assert.equal(await listedIn("pot", advised), ["pot.bzl"]);
  assert.equal(await listedIn("pot", advised, { main: ["defs.bzl"] }), ["defs.bzl"]);
});

test("a secondary module is the home only if no main one exports the symbol", async () => {
  const files = { "ci/defs.bzl": facadeFile("//:pot.bzl", "pot"), "pot.bzl": ruleFile("pot") };
  assert.equal(await listedIn("pot", files), ["pot.bzl"]);
  const options = { secondary: ["all.bzl", "defs.bzl"] };
  assert.equal(await listedIn("pot", THREE_EXPORTS, options), ["pot.bzl"]);
});

test("a project that loads one rule from a file of its name is taken to do so for all", async () => {
  const files = {
    "README.md": advice("@kiln//:mug.bzl", "mug"),
    "defs.bzl": facadeFile(":clay_info.bzl", "ClayInfo"),
    "clay_info.bzl": "ClayInfo = provider()\n",
    "mug.bzl": ruleFile("mug"),
  };
  assert.equal(await listedIn("ClayInfo", files), ["clay_info.bzl"]);
});

test("a second name points to the home, unless users are told to load it", async () => {
  const files = {
    "README.md": advice("@kiln//:defs.bzl", "pot").repeat(2),
    "defs.bzl": ruleFile("pot"),
    "legacy.bzl": facadeFile(":defs.bzl", "pot", "jar"),
  };
  assert.is((await documented(files)).byPath["legacy.bzl"].symbols[0].home, "defs.bzl");

  const told = { ...files, "docs/jars.md": advice("@kiln//:legacy.bzl", "jar") };
  assert.equal(await listedIn("jar", told), ["legacy.bzl"]);
});

test("extensions, and structs with their members, have one home too", async () => {
  const files = {
    "defs.bzl": 'load(":parts.bzl", _e = "clay", _s = "shapes")\nclay = _e\nshapes = _s\n',
    "parts.bzl": `clay = module_extension(implementation = lambda ctx: None)
def _round():
    """Is round."""
shapes = struct(round = _round)
`,
  };
  for (const name of ["clay", "shapes", "shapes.round"]) {
    assert.equal(await listedIn(name, files), ["defs.bzl"], name);
  }
});

test("a symbol is at home where it stands alone, rather than in a struct", async () => {
  const files = {
    "defs.bzl": 'load(":info.bzl", "PotInfo")\nkiln = struct(PotInfo = PotInfo)\n',
    "info.bzl": "PotInfo = provider()\n",
  };
  assert.equal(await listedIn("PotInfo", files), ["info.bzl"]);
});

test("namesakes, and the functions that one factory makes, are different symbols", async () => {
  const made = (name) => `load("//:private/make.bzl", "make")\n${name} = make("${name}")\n`;
  const { modules } = await documented({
    "a.bzl": made("cup") + ruleFile("pot"),
    "b.bzl": made("mug") + ruleFile("pot"),
    "private/make.bzl":
      "def make(kind):\n    def macro(name):\n        return kind\n    return macro\n",
  });
  assert.equal(
    modules.flatMap(({ symbols }) => symbols.map(({ home }) => home)),
    Array(4).fill(undefined),
  );
});

test.run();
