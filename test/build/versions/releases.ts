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
