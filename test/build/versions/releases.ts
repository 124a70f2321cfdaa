/** Three releases of a small rule set, in which a rule comes, a module moves and a function moves. */

const rule = (name, attrs = "") =>
  `${name} = rule(implementation = lambda ctx: [], doc = "Makes ${name}.", attrs = {${attrs}})\n`;
const COMMON = { "MODULE.bazel": 'module(name = "rules_tea")\n', "BUILD.bazel": "" };
const STIR = 'def stir(cup):\n    """Stirs."""\n    return cup\n';
const MILK = '"milk": attr.bool(doc = "Adds milk.")';

export const RELEASES = {
  "v1.9": {
    ...COMMON,
    "README.md": "# Tea\n\n![The old pot](pot.png)\n\nKeep your key in [.env](.env).\n",
    ".env": "KEY=oolong",
    "pot.png": Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0xff]),
    "defs.bzl": rule("tea", '"sugar": attr.int(default = 1)') + STIR,
    "kettle.bzl": rule("kettle"),
    "gone.bzl": rule("gone"),
  },
  "v1.10": {
    ...COMMON,
    "README.md": "# Tea\n",
    "defs.bzl": rule("tea", `"sugar": attr.int(default = 2), ${MILK}`) + rule("biscuit") + STIR,
    "kettle.bzl": rule("kettle"),
  },
  "v2.0": {
    ...COMMON,
    "README.md": "# Tea\n",
    "defs.bzl": rule("tea", MILK) + rule("biscuit"),
    "spoon.bzl": STIR,
    "water/kettle.bzl": rule("kettle"),
  },
};

/** A release with a flag, an example, and guides that have an order of their own. */
export const MANUAL = {
  ...COMMON,
  "README.md": "# Tea\n\nSee [brewing](docs/brewing.md).\n",
  "defs.bzl": rule("tea"),
  "config/BUILD.bazel": `load("@bazel_skylib//rules:common_settings.bzl", "bool_flag")
bool_flag(name = "iced", build_setting_default = False, visibility = ["//visibility:public"])`,
  "examples/BUILD.bazel": 'load("//:defs.bzl", "tea")\ntea(name = "morning")\n',
  "docs/SUMMARY.md": "- [Steeping first](steeping.md)\n- [Brewing](brewing.md)\n",
  "docs/brewing.md": "# Brewing\n\nWarm the pot, as [the examples](../examples) do.\n",
  "docs/steeping.md": "# Steeping\n\nWait for three minutes.\n",
};
