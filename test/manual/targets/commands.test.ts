import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract } from "../../../src/index.ts";
import { bzldoc } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { FLAG_RULES, flag, kilnWith } from "../../support/targets.ts";

function heat(fallback) {
  return `string_flag(name = "heat", build_setting_default = "${fallback}")\n`;
}

/** Writes a workspace's JSON, and gives the files' paths from `out`. */
function writeJson(root, out, ...more) {
  assert.is(bzldoc(root, "generate", "--format", "json", "--out", out, ...more).status, 0);
  const files = readdirSync(out, { recursive: true }).map((file) => file.replaceAll("\\", "/"));
  return files.filter((file) => /^[^.].*\.json$/.test(file)).sort();
}

test("each package has one JSON file, and all files together give the model back", async () => {
  const root = kilnWith({
    BUILD: FLAG_RULES + flag("lid"),
    "config/BUILD": FLAG_RULES + heat("low"),
    "config/BUILD.bzl": "def g(): pass",
  });
  const out = folderWith();
  const files = writeJson(root, out);
  assert.equal(files, ["BUILD.json", "config/BUILD-2.json", "config/BUILD.json", "defs.json"]);
  assert.is(JSON.parse(readFileSync(join(out, "defs.json"), "utf8")).packages, undefined);

  const { documentation } = await extract({ workspace: root });
  const inputs = files.map((file) => join(out, file));
  const stored = (await extract({ workspace: folderWith(), inputs })).documentation;
  assert.is(documentation.packages.length, 2);
  assert.equal(stored.packages, documentation.packages);
  assert.equal(stored.bazelModules, [{ name: "kiln", folder: "" }]);
});

test("JSON tells a workspace without targets from one whose BUILD files were not read", () => {
  const out = folderWith();
  writeJson(kilnWith({}), out);
  assert.equal(JSON.parse(readFileSync(join(out, "defs.json"), "utf8")).packages, []);
});

test("diff reports a removed flag and a changed default, and fails only when asked", () => {
  const before = kilnWith({ "config/BUILD": FLAG_RULES + heat("low") + flag("lid") });
  const after = kilnWith({ "config/BUILD": FLAG_RULES + heat("high") });
  const gate = ["diff", before, after, "--fail-on", "breaking"];

  const { status, stdout } = bzldoc(after, ...gate);
  assert.match(stdout, /lid.*flag removed/);
  assert.match(stdout, /heat.*flag defaults to `"high"`, not `"low"`/);
  assert.is(status, 0);
  assert.is(bzldoc(after, ...gate, "--check-also", "targets").status, 1);
});

test("--strict passes whatever BUILD files hold, and --verbose says what was lost", () => {
  const root = kilnWith({
    BUILD: `${FLAG_RULES}# See [nothing] and [this](gone.md).\n${flag("lid")}platform(name = 1 // 0)`,
    "examples/BUILD": Buffer.from('load("//:defs.bzl", "f")\nf(caf\xe9', "latin1"),
  });
  const { status, stderr } = bzldoc(root, "generate", "--strict", "--verbose");
  assert.is(status, 0, stderr);
  assert.match(stderr, /BUILD may have more targets: BUILD:4:\d+: .*zero/);
});

test("the summary names a package that may have more targets", () => {
  const { stdout, stderr } = bzldoc(kilnWith({ BUILD: "platform(name = 1 // 0)" }), "generate");
  assert.match(stdout + stderr, "BUILD may have more targets than were found.");
});

test("a run from a manifest reads only the BUILD files that it lists", () => {
  const files = [
    { label: "@@//:defs.bzl", path: "defs.bzl" },
    { label: "@@//config:BUILD", path: "config/BUILD" },
  ];
  const root = kilnWith({
    "config/BUILD": FLAG_RULES + flag("lid"),
    "other/BUILD": FLAG_RULES + flag("unlisted"),
    "manifest.json": JSON.stringify({ formatVersion: 1, name: "kiln", files }),
  });
  const written = writeJson(root, folderWith(), "defs.bzl", "--manifest", "manifest.json");
  assert.equal(written, ["config/BUILD.json", "defs.json"]);
});

test.run();
