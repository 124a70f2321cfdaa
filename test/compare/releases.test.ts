import { test } from "uvu";
import * as assert from "uvu/assert";
import { changesAsMarkdown, changesAsText } from "../../src/compare/notes.ts";
import { compareReleases } from "../../src/compare/releases.ts";
import { attr, fn, KWARGS, param, release, rule } from "./models.ts";

const mark = ({ breaking, uncertain }) => (breaking ? "!" : uncertain ? "?" : "-");
const located = (before, after) =>
  compareReleases(release(before), release(after)).map(
    (change) => `${mark(change)} ${change.module} ${change.symbol ?? ""}: ${change.description}`,
  );
const changes = (before, after) =>
  compareReleases(release({ "a.bzl": [before] }), release({ "a.bzl": [after] }));

const r = (attribute, more) => rule("r", attribute ? [attr("x", attribute)] : [], more);
const f = (...parameters) =>
  fn(
    "f",
    parameters.map((p) => (typeof p === "string" ? param(p) : p)),
  );
const typed = (type) => f(param("x", { type }));
const needs = (...groups) =>
  r({ type: "label", providers: groups.map((names) => names.map((name) => ({ name }))) });
const files = (allowFiles) => r({ type: "label", allowFiles });
const wrapper = (parameters, attributes, more) =>
  fn("r", [...parameters, KWARGS], { forwards: { targets: [], attributes, ...more } });
const provider = (...names) => ({
  kind: "provider",
  name: "P",
  fields: names.map((name) => ({ name })),
});
const extension = (tags) => ({
  kind: "moduleExtension",
  name: "e",
  tagClasses: Object.entries(tags).map(([name, attributes]) => ({ name, attributes })),
});
const PARTIAL = { incomplete: ["COMMON"] };
const HIDDEN = { doc: { markdown: "", hidden: true } };
const DEPRECATED = { doc: { markdown: "", deprecated: {} } };

// "!" is breaking, "?" is uncertain and "-" is neither.
const CASES = {
  "new text alone": [r({ doc: { markdown: "a" } }), r({ doc: { markdown: "b" } })],
  "an optional attribute": [r(), r({}), "- attribute `x` added"],
  "a required attribute": [r(), r({ mandatory: true }), "! required attribute `x` added"],
  "a removed attribute": [r({}), r(), "! attribute `x` removed"],
  "newly required": [
    r({ default: '""' }),
    r({ mandatory: true }),
    "! attribute `x` is now required",
  ],
  "newly optional": [
    r({ mandatory: true }),
    r({ default: '""' }),
    "- attribute `x` is now optional",
  ],
  "a type": [r({}), r({ type: "label" }), "! attribute `x` changed type from `string` to `label`"],
  "a default": [
    r({ default: "1" }),
    r({ default: "2" }),
    "- attribute `x` defaults to `2`, not `1`",
  ],
  "a long default": [
    r({ default: `${"a".repeat(500)}1` }),
    r({ default: `${"a".repeat(500)}2` }),
    `- attribute \`x\` defaults to \`…${"a".repeat(20)}2\`, not \`…${"a".repeat(20)}1\``,
  ],
  "documented as removed": [
    r({}),
    r({ doc: { markdown: "", removed: true } }),
    "! attribute `x` removed",
  ],
  "values appear": [r({}), r({ values: ["1"] }), "! attribute `x` now accepts only `1`"],
  "values go": [r({ values: ["1"] }), r({}), "- attribute `x` now accepts any value"],
  "values reorder": [r({ values: ["1", "2"] }), r({ values: ["2", "1"] })],
  "values are swapped": [
    r({ values: ["1", "2"] }),
    r({ values: ["2", "3"] }),
    "! attribute `x` no longer accepts `1`",
    "- attribute `x` now accepts `3`",
  ],
  "a shorter file ending": [
    files([".tar.gz"]),
    files([".gz"]),
    "- attribute `x` now accepts `.gz`",
  ],
  "no more files": [files(true), files(undefined), "! attribute `x` no longer accepts any file"],
  "one more provider": [
    needs(["A"]),
    needs(["A", "B"]),
    "! attribute `x` now needs `A` and `B`, not `A`",
  ],
  "another alternative": [
    needs(["A"]),
    needs(["A"], ["B"]),
    "- attribute `x` now needs `A` or `B`, not `A`",
  ],
  "a new restriction": [
    r({}),
    r({ nonconfigurable: true }),
    "! attribute `x` now refuses `select()`",
  ],
  deprecation: [
    r({}),
    r(DEPRECATED, DEPRECATED),
    "- rule deprecated",
    "- attribute `x` deprecated",
  ],
  "hiding an attribute": [r({}), r(HIDDEN), "- attribute `x` is no longer documented"],
  "removing a hidden attribute": [r(HIDDEN), r()],
  "Bazel's implicit attributes": [r({ implicit: true }), r()],
  "an implicit output": [
    r(undefined, { outputs: [{ key: "jar", template: "%{name}.jar" }] }),
    r(),
    "! no longer has the implicit output `%{name}.jar`",
  ],
  "no longer executable": [r(undefined, { executable: true }), r(), "! is no longer executable"],

  "a last parameter": [f("a"), f("a", "b"), "- parameter `b` added"],
  "swapped parameters": [
    f("a", "b"),
    f("b", "a"),
    "! positional parameter `a` moved from place 1 to 2, and 1 more moved too",
  ],
  "an inserted parameter": [
    f("a"),
    f("b", "a"),
    "- parameter `b` added",
    "! positional parameter `a` moved from place 1 to 2",
  ],
  "keyword-only": [
    f("a"),
    f(param("a", { kind: "keywordOnly" })),
    "! `a` can no longer be passed by position",
  ],
  "no more kwargs": [f(KWARGS), f(), "! parameter `**kwargs` removed"],
  "renamed kwargs": [f(KWARGS), f({ ...KWARGS, name: "attrs" })],
  "a parameter that kwargs may still take": [f("a", KWARGS), f(KWARGS), "? parameter `a` removed"],
  "a type's spelling": [typed("List[string] | None"), typed("None|list[str]")],
  "a wider type": [
    typed("str"),
    typed("str | None"),
    "- the type of parameter `x` changed from `str` to `str | None`",
  ],
  "another type": [
    typed("int"),
    typed("str"),
    "! the type of parameter `x` changed from `int` to `str`",
  ],
  "a type in prose": [
    typed("a path"),
    typed("str"),
    "? the type of parameter `x` changed from `a path` to `str`",
  ],

  "a rule becomes its wrapper": [
    r({}),
    wrapper([], [attr("x")]),
    "- changed from rule to function",
  ],
  "a wrapper drops an attribute": [
    wrapper([], [attr("x")]),
    wrapper([], []),
    "! attribute `x` removed",
  ],
  "an unsure wrapper": [
    wrapper([], [attr("x")]),
    wrapper([], [], { uncertain: true }),
    "? attribute `x` removed",
  ],
  "values behind an unsure wrapper": [
    wrapper([], [attr("x", { values: ["1", "2"] })]),
    wrapper([], [attr("x", { values: ["1"] })], { uncertain: true }),
    "! attribute `x` no longer accepts `2`",
  ],
  "values behind an incomplete wrapper": [
    wrapper([], [attr("x", { values: ["1", "2"] })]),
    { ...wrapper([], [attr("x", { values: ["1"] })], { uncertain: true }), incomplete: ["MORE"] },
    "? attribute `x` no longer accepts `2`",
  ],
  "a wrapper becomes readable": [
    fn("r", [KWARGS]),
    wrapper([], [attr("x", { mandatory: true })]),
    "? required attribute `x` added",
  ],
  "common attributes move into kwargs": [
    wrapper(
      ["tags", "exec_group_compatible_with", "size", "output_licenses"].map((name) => param(name)),
      [],
    ),
    wrapper([], [], { commonAttributes: true }),
  ],
  "a rule becomes a provider": [
    r(),
    { ...provider(), name: "r" },
    "! changed from rule to provider",
  ],

  fields: [provider("a"), provider("b"), "! field `a` removed", "- field `b` added"],
  "a provider stops listing fields": [provider("a"), provider(), "? field `a` removed"],
  "tag classes": [
    extension({ a: [], b: [attr("x")] }),
    extension({ b: [] }),
    "! tag class `a` removed",
    "! tag class `b`: attribute `x` removed",
  ],

  "missing from an incomplete rule": [r({}), r(undefined, PARTIAL), "? attribute `x` removed"],
  "new to an incomplete rule": [
    r(undefined, PARTIAL),
    r({ mandatory: true }),
    "? required attribute `x` added",
  ],
  "incomplete values": [
    r({ values: ["1", "2"] }),
    r({ values: ["1"] }, PARTIAL),
    "? attribute `x` no longer accepts `2`",
  ],
  "an unknown attribute": [r({ type: "unknown" }, PARTIAL), r({ mandatory: true })],
  "an unknown symbol": [r({}), { kind: "unknown", name: "r", expression: "make()" }],
  "missing from a complete rule that was incomplete": [
    r({}, PARTIAL),
    r(),
    "! attribute `x` removed",
  ],
};

for (const [title, [before, after, ...expected]] of Object.entries(CASES)) {
  test(title, () => {
    assert.equal(
      changes(before, after).map((change) => `${mark(change)} ${change.description}`),
      expected,
    );
    assert.equal(changes(after, after), []);
  });
}

test("modules and symbols come and go", () => {
  assert.equal(
    located(
      { "a.bzl": [rule("a")], "b.bzl": [fn("b")] },
      { "b.bzl": [], "c.bzl": [fn("__proto__")] },
    ),
    [
      "! a.bzl : module removed",
      "! a.bzl a: rule removed",
      "! b.bzl b: function removed",
      "- c.bzl : module added",
      "- c.bzl __proto__: function added",
    ],
  );
});

test("what moved is compared with its old self", () => {
  const before = { "old.bzl": [rule("a"), rule("b")], "x.bzl": [fn("c"), fn("d")] };
  const after = { "new.bzl": [rule("a"), rule("b", [attr("x")]), fn("c")], "x.bzl": [fn("d")] };
  assert.equal(located(before, after), [
    "! new.bzl : module moved here from `old.bzl`",
    "- new.bzl b: attribute `x` added",
    "! new.bzl c: function moved here from `x.bzl`",
  ]);
});

test("a namesake that was always there is no move", () => {
  assert.equal(
    located(
      { "a.bzl": [fn("setup")], "b.bzl": [fn("setup")] },
      { "a.bzl": [], "b.bzl": [fn("setup")] },
    ),
    ["! a.bzl setup: function removed"],
  );
});

test("the members of a namespace that became unknown are not broken", () => {
  const before = { "a.bzl": [{ kind: "namespace", name: "n" }, fn("n.f")] };
  assert.equal(located(before, { "a.bzl": [{ kind: "unknown", name: "n", expression: "n" }] }), [
    "? a.bzl n.f: function removed",
  ]);
});

test("a module that could not be evaluated is neither removed nor added", () => {
  const [whole, broken] = [
    release({ "a.bzl": [rule("a")] }),
    release({}, { unreadable: ["a.bzl"] }),
  ];
  assert.equal([...compareReleases(whole, broken), ...compareReleases(broken, whole)], []);
});

test("notes list breaking changes first and defaults apart", () => {
  const found = changes(
    rule("r", [attr("a", { default: '"`"' }), attr("b")]),
    rule("r", [attr("a", { default: "2" })]),
  );
  assert.is(
    changesAsMarkdown(found, "1.0", "*new*", { headingLevel: 2 }),
    [
      "## Changes from 1.0 to `*new*`",
      "### Breaking",
      "- `a.bzl`\n  - `r`: attribute `b` removed",
      "### Changed defaults",
      '- `a.bzl`\n  - `r`: attribute `a` defaults to `2`, not ``"`"``\n',
    ].join("\n\n"),
  );
  assert.match(
    changesAsText(found, "1.0", "2.0\u001b"),
    /^Breaking \(1\)\n.*2 changes from 1.0 to 2.0 , 1 breaking.\n$/s,
  );
});

test("a parameter that takes any type takes all that it took before", () => {
  assert.equal(changes(typed("str"), typed("Any")).map(mark), ["-"]);
  assert.equal(changes(typed("Any"), typed("str")).map(mark), ["!"]);
});

test("a module has moved only if more than half of its symbols went to one place", () => {
  const found = located({ "a.bzl": [rule("x"), rule("y")] }, { "b.bzl": [rule("x")] });
  assert.ok(found.includes("! a.bzl : module removed"), found.join("\n"));
});

test.run();
