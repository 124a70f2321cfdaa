/** A doubt reaches every value that the missing repository could change, and no other. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { fromBytes, Guessed, guessOf, Unknown } from "../../src/starlark/index.ts";
import { load } from "./load.ts";

const PRELUDE = `load("@gone//lib:lib.bzl", "MORE", "helper", "features")
def _impl(**kwargs): pass
_A = {"a": attr.string()}
`;

/** The doubts about the global `x`, as `identity` or `argument.member.memberArgument`. */
async function doubtsAbout(code) {
  const value = (await load(PRELUDE + code)).get("x");
  const paths = guessOf(value).argumentDoubts.map(({ argument, member, memberArgument }) =>
    [argument, member, memberArgument].filter(Boolean).join("."),
  );
  if (value instanceof Unknown) paths.push("identity");
  return [...new Set(paths)].sort().join(" ");
}

function check(name, code, expected) {
  test(`${name}: ${expected || "no doubt"}`, async () => {
    assert.is(await doubtsAbout(code), expected);
  });
}

const inHelper = (...lines) => `def _f():\n${lines.map((line) => `  ${line}\n`).join("")}_f()`;

for (const [name, code, expected] of [
  ["update", "_A.update(MORE)", "attrs"],
  ["update in a helper", inHelper("_A.update(MORE)"), "attrs"],
  ["update with **", "_A.update(**MORE)", "attrs"],
  ["update through a bound method", "_update = _A.update\n_update(MORE)", "attrs"],
  ["update through an alias", inHelper("alias = _A", "alias |= MORE"), "attrs"],
  ["update whose result is kept", "_nothing = _A.update(MORE)", "attrs"],
  ["update from a dict in doubt", "_B = dict(**MORE)\n_A.update(_B)", "attrs"],
  ["an unknown key", "_A[MORE.name] = attr.int()", "attrs"],
  ["an unknown key that is removed", "_A.pop(MORE.name, None)", "attrs"],
  ["an unseen function as a statement", "helper(_A)", "attrs"],
  ["a comprehension that loops over nothing", "[_A.update(d) for d in MORE]", "attrs"],
  ["a loop over nothing", inHelper("for k in MORE:", "  _A[k] = attr.int()"), "attrs"],
  ["a branch that is skipped", inHelper("if features.x: pass", "else: _A.clear()"), "attrs"],
  ["a branch that is taken", inHelper("if features.x:", '  _A["b"] = attr.int()'), "attrs attrs.b"],
  ["the rest of a function", inHelper("if features.x: return", "_A.clear()"), "attrs"],
  [
    "the rest of a loop",
    inHelper("for k in [1]:", "  if features.x: continue", "  _A.clear()"),
    "attrs",
  ],
  ["a side of a conditional", "_A.update(b = attr.int()) if features.x else None", "attrs attrs.b"],
  ["a side of 'or' that is skipped", "([1] + MORE) or _A.clear()", "attrs"],
  [
    "a statement that fails after a guess",
    inHelper(
      "list(list(MORE) + [])",
      "{k: 1 for k in MORE}['a'] + sorted([MORE, 1])",
      "_A.clear()",
    ),
    "attrs",
  ],
  [
    "a helper that a skipped loop calls",
    `def _add(table, key): table[key] = 1\n${inHelper("for k in MORE:", "  _add(key = k, table = _A)")}`,
    "attrs",
  ],
  [
    "a builder that a skipped loop calls",
    `def _builder(table): return struct(put = lambda k: table.setdefault(k))\n_b = _builder(_A)\n[_b.put(k) for k in MORE]`,
    "attrs",
  ],
  [
    "an element that a skipped loop changes",
    inHelper("for _ in MORE:", "  for name, table in {'n': _A}.items():", "    table.clear()"),
    "attrs",
  ],
  [
    "a loop that only reads",
    inHelper("other = {}", "for k in MORE:", "  other[k] = _A.get(k)"),
    "",
  ],
  [
    "a neighbour in the same dict",
    '_S = {"a": _A, "b": []}\n[_S["b"].append(k) for k in MORE]',
    "",
  ],
  ["a change before the guess", inHelper("_A.update({})", "if features.x: return"), ""],
  ["a guard that fails", inHelper("if features.old: fail('old')", "_A.update({})"), ""],
  ["a copy that is changed", "_B = _A | MORE\n_B.update(MORE)\n_C = dict(_A, **MORE)", ""],
  ["an unseen function whose result is used", "_B = helper(_A)", ""],
  ["an unknown value", '_A["b"] = MORE.b', "attrs.b"],
]) {
  check(name, `${code}\nx = rule(_impl, attrs = _A)`, expected);
}

for (const [expression, expected] of [
  ["rule(_impl, attrs = _A, toolchains = MORE)", "toolchains"],
  ["rule(_impl, attrs = MORE | _A, cfg = helper(), provides = [MORE])", "attrs cfg provides"],
  ['rule(_impl, doc = "A " + MORE, outputs = {"o": MORE})', "doc outputs"],
  ['rule(_impl, attrs = {"a": attr.int(default = MORE), "b": attr.int()})', "attrs.a.default"],
  ['rule(_impl, attrs = {"a": attr.label(providers = [[MORE]])})', "attrs.a.providers"],
  ['rule(_impl, attrs = {"a": attr.duration()})', "attrs.a.type"],
  ["rule(_impl, attrs = dict(_A, b = attr.int()) if features.x else _A)", "attrs attrs.b"],
  ["rule(_impl, attrs = {k: v for k, v in (_A | MORE).items()})", "attrs"],
  ["rule(_impl, quantum = 1)", "quantum"],
  ["rule(_impl, parent = MORE)", "parent"],
  ["rule(_impl, parent = rule(_impl, attrs = MORE, doc = MORE))", "attrs"],
  ["macro(implementation = _impl, inherit_attrs = MORE)", "inherit_attrs"],
  ["macro(implementation = _impl, inherit_attrs = rule(_impl, attrs = MORE, cfg = MORE))", "attrs"],
  [
    'macro(implementation = _impl, attrs = {"a": None}, inherit_attrs = rule(_impl, attrs = {"a": MORE}))',
    "",
  ],
  ['aspect(_impl, attr_aspects = ["deps"] + MORE)', "attr_aspects"],
  ['provider(fields = {"a": MORE, "b": "B."})', "fields.a.doc"],
  ['provider(fields = ["a"] + MORE, init = _impl)[0]', "fields"],
  ["repository_rule(_impl, attrs = _A, environ = MORE)", "environ"],
  ["tag_class(dict(_A, **MORE))", "attrs"],
  ['module_extension(_impl, tag_classes = {"a": MORE, "b": tag_class(MORE)})', "tag_classes.a"],
  ["tag_class(attrs = _A, **MORE)", "doc"],
  ["(lambda attrs = {}, doc = None: tag_class(attrs, doc = doc))(doc = 'D.', **MORE)", "attrs"],
  ["(lambda **kwargs: rule(_impl, **kwargs))(attrs = _A, toolchains = [MORE])", "toolchains"],
  ['dict({"r": rule(_impl)}, **MORE)["r"]', "identity"],
]) {
  check(expression, `x = ${expression}`, expected);
}

for (const [name, body, expected] of [
  ["a guessed return", "if features.x: return rule(_impl)\n  return None", "identity"],
  ["a guessed assignment", "r = None\n  if features.x: r = rule(_impl)\n  return r", "identity"],
  [
    "a guessed flag",
    "must = False\n  if features.x: must = True\n  return rule(_impl, attrs = {'a': attr.int(mandatory = must)})",
    "attrs.a.mandatory",
  ],
  [
    "a guessed list",
    "types = []\n  if features.x: types += ['//t']\n  return rule(_impl, attrs = _A, toolchains = types)",
    "toolchains",
  ],
  [
    "a branch on a list in doubt",
    "doc = 'None.'\n  if list(dict(**MORE)): doc = 'Some.'\n  return rule(_impl, doc = doc)",
    "doc",
  ],
  ["a guess that touches nothing", "if features.x: print(1)\n  return rule(_impl)", ""],
]) {
  check(name, `def _make():\n  ${body}\nx = _make()`, expected);
}

test("a doubt goes with its value into the files that load it", async () => {
  const module = await load({
    "defs.bzl":
      'load(":lib.bzl", "NAMES", "SURE")\nnames = NAMES[:]\nsure = SURE[:]\ncount = len(NAMES)',
    "lib.bzl": `${PRELUDE}NAMES = ["a"]\nSURE = ["b"]\nNAMES.extend(MORE + SURE)`,
  });
  assert.equal(
    module.get("names").doubts.map(({ cause }) => cause.repository),
    ["gone"],
  );
  assert.is(module.get("sure").doubts, undefined);
  assert.equal([module.get("count").expression, module.get("count").guess], ["len(NAMES)", 2]);
});

test("a set carries a doubt too", async () => {
  const module = await load(`${PRELUDE}a = set([1])\na.update(MORE)\nb = a | set([2])`);
  assert.equal(
    module.get("b").doubts.map(({ expression }) => expression),
    ["MORE"],
  );
});

test("a value that a guess chose still works as itself", async () => {
  const module = await load(`${PRELUDE}def _f():
  key = "a"
  if features.x: key = "b"
  return {"b": 1}[key], key.upper(), sorted([key, "a"]), dict(**{key: 2}), type(key)
results = _f()`);
  const [found, upper, sorted, keywords, type] = module.get("results").items.map(guessOf);
  assert.equal([found, upper, keywords.get("b"), type], [1, "B", 2, "string"]);
  assert.instance(sorted.items[1], Guessed);
});

test("text keeps its known part, with marks round each expression", async () => {
  const module = await load(
    `${PRELUDE}texts = ["a " + MORE, "b %s" % MORE, "c {}".format(MORE), " ".join(["d", MORE])]`,
  );
  assert.equal(
    module.get("texts").items.map(({ guess }) => fromBytes(guess)),
    ["a ‹MORE›", "b ‹MORE›", "c ‹MORE›", "d ‹MORE›"],
  );
});

test("only the value that a load binds knows where it is from", async () => {
  const module = await load(`${PRELUDE}plain = helper\nmade = helper()`);
  assert.equal(module.get("plain").loadedFrom, { file: "@gone//lib:lib.bzl", name: "helper" });
  assert.is(module.get("made").loadedFrom, undefined);
  assert.is(module.get("made").cause.repository, "gone");
});

test("a file that the workspace lacks gives unknown names, and its loaders know", async () => {
  const module = await load({
    "defs.bzl": 'load(":lib.bzl", "VERSION")\nversion = VERSION',
    "lib.bzl": 'load("//gen:stamp.bzl", _V = "V")\nVERSION = _V',
  });
  assert.is(module.get("version").cause.code, "missing-file");
  assert.equal(module.get("version").loadedFrom, { file: "@demo//gen:stamp.bzl", name: "V" });
  assert.match(module.absentLoad.message, "there is no file gen/stamp.bzl");
  assert.equal(
    module.absentLoad.chain.map(({ position }) => position.file),
    ["defs.bzl"],
  );
});

for (const [value, expected] of [
  ['"public"', false],
  ['["//a", "public"]', false],
  ["MORE", false],
  ['"private"', true],
  ['["//a/..."]', true],
  ["[]", true],
]) {
  test(`visibility(${value}) ${expected ? "restricts" : "does not restrict"} a file`, async () => {
    assert.is((await load(`${PRELUDE}visibility(${value})`)).isRestricted, expected);
  });
}

test.run();
