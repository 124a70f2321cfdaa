/**
 * Applies edits whose effect is known to generated rule sets, and holds `diff`'s verdict to it. Each
 * rule set is evaluated with its dependency and without, as in CI.
 */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compareReleases } from "../../src/compare/releases.ts";
import { extract } from "../support/extract.ts";

const DEPENDENCY = {
  "MODULE.bazel": 'module(name = "far")\n',
  BUILD: "",
  "far.bzl": `
EXTRA = {"far_attribute": attr.string()}
TOOLCHAIN = "@far//:type"
WORDS = "from afar"
`,
};

/** The ways in which a rule's attributes meet those of the dependency, if they do. */
const ATTRIBUTE_STYLES = {
  plain: "_ATTRS = _OWN",
  union: "_ATTRS = EXTRA | _OWN",
  dictCall: "_ATTRS = dict(EXTRA, **_OWN)",
  helper: "_ATTRS = {}\ndef _fill():\n    _ATTRS.update(EXTRA)\n    _ATTRS.update(_OWN)\n_fill()",
};

const ruleSets = fc.record({
  style: fc.constantFrom(...Object.keys(ATTRIBUTE_STYLES)),
  farToolchain: fc.boolean(),
  farDoc: fc.boolean(),
  attributes: fc.record({
    colour: fc.constantFrom('attr.string(values = ["a", "b"])', 'attr.string(default = "a")'),
    count: fc.constantFrom("attr.int()", "attr.int(default = 3)"),
    srcs: fc.constantFrom("attr.label_list()", "attr.label_list(allow_files = True)"),
  }),
  parameters: fc.constantFrom(
    ["name", "first = 1", "second = 2"],
    ["name", "first = None", "second = 2"],
  ),
  keyword: fc.constantFrom('kwargs.pop("host", "here")', 'kwargs.pop("host", default = "here")'),
  fields: fc.constant(["left", "right"]),
  extra: fc.constant(""),
});

function sourceOf({ style, farToolchain, farDoc, attributes, parameters, keyword, fields, extra }) {
  const own = Object.entries(attributes).map(([name, value]) => `"${name}": ${value}`);
  return `
load("@far//:far.bzl", "EXTRA", "TOOLCHAIN", "WORDS")
_OWN = {${own.join(", ")}}
${ATTRIBUTE_STYLES[style]}
pot = rule(
    implementation = lambda ctx: [],
    attrs = _ATTRS,
    doc = ${farDoc ? '"A pot " + WORDS' : '"A pot"'},
    toolchains = [${farToolchain ? "TOOLCHAIN" : ""}],
)
def kiln(${parameters.join(", ")}, **kwargs):
    host = ${keyword}
    pot(name = name, **kwargs)
PotInfo = provider(fields = ${JSON.stringify(fields)})
${extra}
`;
}

const withAttribute = (name, value) => (set) => ({
  ...set,
  attributes: { ...set.attributes, [name]: value },
});
const withParameters = (change) => (set) => ({ ...set, parameters: change(set.parameters) });

/** Each edit, with the `symbol.member` that it breaks. */
const BREAKS = {
  "pot.count": [
    withAttribute("count", "attr.int(mandatory = True)"),
    withAttribute("count", "attr.bool()"),
  ],
  "pot.colour": [withAttribute("colour", 'attr.string(values = ["a"])')],
  "pot.srcs": [withAttribute("srcs", "attr.label_list(allow_empty = False)")],
  "pot.clay": [withAttribute("clay", "attr.string(mandatory = True)")],
  "kiln.must": [withParameters(([name, ...rest]) => [name, "must", ...rest])],
  "kiln.first": [withParameters(([name, , second]) => [name, "first", second])],
  "kiln.": [withParameters(([name, first, second]) => [name, second, first])],
  "kiln.host": [(set) => ({ ...set, keyword: 'kwargs.pop("host")' })],
  "PotInfo.right": [(set) => ({ ...set, fields: ["left"] })],
};

const HARMLESS = [
  (set) => set,
  withAttribute("glaze", "attr.string()"),
  withAttribute("colour", "attr.string()"),
  withAttribute("srcs", "attr.label_list(allow_files = True)"),
  withParameters((parameters) => [...parameters, "third = 3"]),
  (set) => ({ ...set, attributes: Object.fromEntries(Object.entries(set.attributes).reverse()) }),
  (set) => ({ ...set, farDoc: !set.farDoc, farToolchain: !set.farToolchain }),
  (set) => ({ ...set, style: set.style === "helper" ? "union" : "helper" }),
  (set) => ({ ...set, fields: [...set.fields, "middle"] }),
  (set) => ({ ...set, extra: `${set.extra}\n# A remark.` }),
];

async function breaksBetween(before, after, hasDependency) {
  const read = async (set) => {
    const files = {
      "MODULE.bazel": 'module(name = "demo")\nbazel_dep(name = "far", version = "1")\n',
      "defs.bzl": sourceOf(set),
    };
    const { modules } = await extract(files, { repos: hasDependency ? { far: DEPENDENCY } : {} });
    assert.is(modules.length, 1);
    return { documentation: { bazelVersion: "9.0.0", modules } };
  };
  return compareReleases(await read(before), await read(after))
    .filter(({ breaking }) => breaking)
    .map(({ symbol, member = "" }) => `${symbol}.${member}`);
}

const harmlessEdits = fc
  .shuffledSubarray(HARMLESS, { maxLength: 4 })
  .map((edits) => (set) => edits.reduce((edited, edit) => edit(edited), set));
const breakingEdits = fc.constantFrom(
  ...Object.entries(BREAKS).flatMap(([place, edits]) => edits.map((edit) => ({ place, edit }))),
);
const RUNS = { numRuns: 150, seed: 1 };

test("no harmless edit is called a break", async () => {
  const holds = async (set, edit, hasDependency) =>
    assert.equal(await breaksBetween(set, edit(set), hasDependency), []);
  await fc.assert(fc.asyncProperty(ruleSets, harmlessEdits, fc.boolean(), holds), RUNS);
});

test("every certain break is reported, among harmless edits too", async () => {
  const holds = async (set, harmless, { place, edit }, hasDependency) => {
    const breaks = await breaksBetween(set, edit(harmless(set)), hasDependency);
    assert.ok(breaks.includes(place), `${place} is not among ${breaks}`);
  };
  await fc.assert(
    fc.asyncProperty(ruleSets, harmlessEdits, breakingEdits, fc.boolean(), holds),
    RUNS,
  );
});

test("a removed attribute is a break, unless an unseen dependency may supply it", async () => {
  const holds = async (set, hasDependency) => {
    const { count: _, ...attributes } = set.attributes;
    const breaks = await breaksBetween(set, { ...set, attributes }, hasDependency);
    assert.is(breaks.includes("pot.count"), hasDependency || set.style === "plain");
  };
  await fc.assert(fc.asyncProperty(ruleSets, fc.boolean(), holds), { ...RUNS, numRuns: 40 });
});

test.run();
