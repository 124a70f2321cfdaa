import { test } from "uvu";
import * as assert from "uvu/assert";
import { FLAG_RULES, flag, PUBLIC, targetsIn } from "../../support/targets.ts";

test("a flag has its label, type, default, values and position", async () => {
  const { packages } = await targetsIn({
    "config/BUILD.bazel": `${FLAG_RULES}
string_flag(name = "heat", build_setting_default = "low", values = ["low", "très haut"])`,
  });
  const heat = {
    name: "heat",
    kind: "flag",
    label: "@kiln//config:heat",
    position: { file: "config/BUILD.bazel", line: 3, column: 1 },
    type: "string",
    default: '"low"',
    values: ['"low"', '"très haut"'],
  };
  assert.equal(packages, [
    { path: "config", label: "@kiln//config", file: "config/BUILD.bazel", targets: [heat] },
  ]);
});

test("the type comes from the rule, or from its name if it cannot be seen", async () => {
  const { target } = await targetsIn({
    "rules.bzl": `cones = rule(lambda ctx: [], build_setting = config.int(flag = True), attrs = {
    "values": attr.int_list(default = [4, 6]),
})`,
    BUILD: `${FLAG_RULES}${PUBLIC}
load(":rules.bzl", "cones")
load("@absent//:flags.bzl", "fancy_string_list_flag", "fancy_setting")
cones(name = "cone", build_setting_default = 6)
bool_flag(name = "lit", build_setting_default = 1)
label_flag(name = "glaze", build_setting_default = ":clear")
fancy_string_list_flag(name = "tints", build_setting_default = ["red"])
fancy_setting(name = "inner", build_setting_default = "")`,
  });
  const facts = (name) => [target(name).kind, target(name).type, target(name).default];
  assert.equal(facts("cone"), ["flag", "int", "6"]);
  assert.equal(target("cone").values, ["4", "6"]);
  assert.equal(facts("lit"), ["flag", "bool", "True"]);
  assert.equal(facts("glaze"), ["flag", "label", '"@kiln//:clear"']);
  assert.equal(facts("tints"), ["flag", "string_list", '["red"]']);
  assert.equal(facts("inner"), ["setting", undefined, '""']);
});

test("a default or values that rest on a guess are left out", async () => {
  const { target } = await targetsIn({
    BUILD: `${FLAG_RULES}load("@absent//:x.bzl", "MORE", "NEW")
string_flag(name = "heat", build_setting_default = "a" if NEW else "b", values = ["a"] + MORE)`,
  });
  assert.equal([target("heat").default, target("heat").values], [undefined, undefined]);
});

test("a list that may lack elements is no default", async () => {
  const { target } = await targetsIn({
    BUILD: `load("@absent//:x.bzl", "MORE", "string_list_flag")
TINTS = ["red"]
TINTS.extend(MORE)
string_list_flag(name = "tints", build_setting_default = TINTS)`,
  });
  assert.equal([target("tints").type, target("tints").default], ["string_list", undefined]);
});

test("constraints, platforms and config settings say what they are made of", async () => {
  const { target } = await targetsIn({
    "fuel/BUILD": `${PUBLIC}load("@bazel_skylib//lib:selects.bzl", "selects")
constraint_setting(name = "fuel", default_constraint_value = ":gas")
constraint_value(name = "gas", constraint_setting = ":fuel")
platform(name = "shed", constraint_values = [":gas", "@platforms//os:linux"])
config_setting(
    name = "hot",
    values = {"compilation_mode": "opt"},
    define_values = {"lid": "on"},
    flag_values = {"//config:heat": "high"},
    constraint_values = ["gas"],
)
selects.config_setting_group(name = "any", match_any = [":hot"])`,
  });
  assert.is(target("fuel").default, '"@kiln//fuel:gas"');
  assert.is(target("gas").setting, "@kiln//fuel:fuel");
  assert.equal(target("shed").constraints, ["@kiln//fuel:gas", "@platforms//os:linux"]);
  assert.equal(target("hot").constraints, ["@kiln//fuel:gas"]);
  assert.equal(target("hot").conditions, [
    "--compilation_mode=opt",
    "--define=lid=on",
    "--@kiln//config:heat=high",
  ]);
  assert.is(target("any").kind, "configSetting");
});

test("only flags and toolchain types are listed whatever their visibility", async () => {
  const { labels } = await targetsIn({
    BUILD: `${FLAG_RULES}${flag("shown")}${flag("_hidden")}${flag("tested", ", testonly = True")}
toolchain_type(name = "type")
string_setting(name = "setting", build_setting_default = "")
platform(name = "inner")
platform(name = "friends", visibility = ["//friend:__pkg__"])
platform(name = "outer", visibility = ["//visibility:public"])`,
    "open/BUILD": `${PUBLIC}platform(name = "a")
platform(name = "b", visibility = ["//visibility:private"])`,
  });
  assert.equal(labels, ["//:shown", "//:type", "//:outer", "//open:a"]);
});

test("a public alias stands for a private flag, and names a listed one", async () => {
  const { labels, target } = await targetsIn({
    "private/BUILD": `${FLAG_RULES}# Keeps the lid on.\n${flag("inner")}alias(name = "hop", actual = ":inner")`,
    BUILD: `${FLAG_RULES}${PUBLIC}${flag("new")}
alias(name = "lid", actual = "//private:hop")
alias(name = "old", actual = ":new", deprecation = "Use new.")
alias(name = "cc", actual = "@bazel_tools//tools/cpp:toolchain_type")
alias(name = "closed", actual = ":new", visibility = ["//visibility:private"])
alias(name = "library", actual = "@other//:new")
alias(name = "circle", actual = ":circle")`,
  });
  assert.equal(labels, ["//:new", "//:lid", "//:old", "//:cc"]);
  const { kind, type, doc, aliasOf } = target("lid");
  assert.equal(
    [kind, type, doc.markdown, aliasOf],
    ["flag", "bool", "Keeps the lid on.", undefined],
  );
  assert.is(target("old").aliasOf, "@kiln//:new");
  assert.equal(target("old").doc.deprecated, { markdown: "Use new." });
  assert.is(target("cc").kind, "toolchainType");
});

test("flags and toolchain types name the rules, aspects and wrappers that use them", async () => {
  const { target } = await targetsIn({
    BUILD: `${FLAG_RULES}${PUBLIC}${flag("heat")}${flag("idle")}toolchain_type(name = "type")
alias(name = "lid", actual = "//private:lid")`,
    "private/BUILD": FLAG_RULES + flag("lid"),
    "private/cup.bzl": 'cup = rule(lambda ctx: [], attrs = {"_lid": attr.label(default = ":lid")})',
    "defs.bzl": `load("//private:cup.bzl", _cup = "cup")
_warm = transition(implementation = lambda s, a: {}, inputs = ["//:heat"], outputs = ["//:idle"])
pot = rule(lambda ctx: [], toolchains = ["//:type"], cfg = _warm)
look = aspect(lambda t, ctx: [], attrs = {"_heat": attr.label(default = "//:heat")})
def cup(name, **kwargs):
    _cup(name = name, **kwargs)`,
  });
  const users = (name) => target(name).usedBy?.map((each) => each.name);
  assert.equal(users("heat"), ["look", "pot"]);
  assert.equal(users("lid"), ["cup"]);
  assert.is(users("idle"), undefined);
  assert.equal(target("type").usedBy, [
    { name: "pot", origin: { name: "pot", file: "@kiln//:defs.bzl" } },
  ]);
});

test.run();
