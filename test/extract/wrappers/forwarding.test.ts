import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract, member } from "../../support/extract.ts";

const RULES = `
def _impl(ctx): pass
pack = rule(_impl, attrs = {
    "srcs": attr.label_list(doc = "Files.", mandatory = True),
    "level": attr.int(doc = "How hard.", default = 6, values = [1, 6, 9]),
    "mode": attr.string(doc = "The mode."),
    "_tool": attr.string(),
})
serve = rule(_impl, attrs = {"srcs": attr.label_list(), "port": attr.int(doc = "The port.", default = 80)})
fetch = repository_rule(_impl, attrs = {"url": attr.string()})
tidy = macro(implementation = lambda name, visibility, width: None, attrs = {"width": attr.int(default = 80)})
rules = struct(pack = pack)
def wrapped(name, fast = False, **kwargs):
    """Packs.

    Args:
        fast: Hurries.
        mode: Our mode.
    """
    pack(name = name, level = 1 if fast else 9, **kwargs)
`;
const LOADS = `load(":rules.bzl", "fetch", "pack", "rules", "serve", "tidy", "wrapped")
load("@gone//:defs.bzl", "lost")
`;

/** The function `m` with this body, in which `;;` separates lines. */
async function macro(body, { signature = "name, flag = False, **kwargs", before = "" } = {}) {
  const defs = `${LOADS}${before}\ndef m(${signature}):\n    ${body.replaceAll(";;", "\n    ")}\n`;
  const { symbol, problems } = await extract({ "rules.bzl": RULES, "defs.bzl": defs });
  assert.equal(
    problems.filter(({ severity }) => severity === "error"),
    [],
  );
  return symbol("m");
}

/** Such as `pack: srcs! level=6 ?`, where `!` is mandatory and `?` uncertain. */
function summary({ forwards }) {
  if (!forwards) return "none";
  const attributes = (forwards.attributes ?? []).map(
    (one) => one.name + (one.mandatory ? "!" : one.default ? `=${one.default}` : ""),
  );
  const targets = forwards.targets.map(({ name }) => name).join(",");
  return [`${targets}:`, ...attributes, ...(forwards.uncertain ? ["?"] : [])].join(" ");
}

const CALL = "pack(name = name, **kwargs)";
const ALL = 'pack: srcs! level=6 mode=""';
const NO_MODE = "pack: srcs! level=6";

for (const [what, body, expected, options] of [
  ["a rule", CALL, ALL],
  [
    "a name among the keywords",
    "pack(**kwargs)",
    'pack: name! srcs! level=6 mode=""',
    { signature: "**kwargs" },
  ],
  ["a repository rule", "fetch(name = name, **kwargs)", 'fetch: url=""'],
  ["a symbolic macro", "tidy(name = name, **kwargs)", "tidy: visibility width=80"],
  ["a native rule", "native.alias(name = name, **kwargs)", "alias: actual!"],
  ["a struct's field", "rules.pack(name = name, **kwargs)", ALL],
  ["another wrapper", "wrapped(name, **kwargs)", 'pack: fast=False srcs! mode=""'],
  [
    "a rule passed as an argument",
    "_make(pack, name, **kwargs)",
    ALL,
    { before: "def _make(r, n, **k): r(name = n, **k)" },
  ],
  [
    "a helper that changes keywords",
    "pack(name = name, **_fix(kwargs))",
    NO_MODE,
    { before: 'def _fix(d): d["mode"] = "x"; return d' },
  ],
  ["a closure", `def inner(): ${CALL};;inner()`, ALL],
  ["a lambda in a struct", "struct(f = lambda k: pack(name = name, **k)).f(kwargs)", ALL],
  [
    "a table of rules",
    "_R[flag](name = name, **kwargs)",
    'pack,serve: srcs level=6 mode="" port=80',
    { before: "_R = {1: pack, 2: serve}" },
  ],
  [
    "one rule or another",
    "(pack if flag else serve)(name = name, **kwargs)",
    'pack,serve: srcs level=6 mode="" port=80',
  ],
  [
    "a branch that is never taken",
    `if _OLD: serve(name = name, **kwargs);;else: ${CALL}`,
    ALL,
    { before: "_OLD = False" },
  ],
  ["one rule and another", `${CALL};;serve(name = name + "2", **kwargs)`, "pack,serve: srcs!"],
  [
    "an early return",
    `if flag:;;    serve(name = name, **kwargs);;    return;;${CALL}`,
    'serve,pack: srcs port=80 level=6 mode=""',
  ],
  ["a list that is empty", `extra = [];;if extra: serve(name = name, **kwargs);;${CALL}`, ALL],
  [
    "a rule that only a later round calls",
    "r = pack;;for n in flag:;;    r(name = n, **kwargs);;    r = serve",
    'pack,serve: srcs level=6 mode="" port=80',
  ],
  [
    "a helper that converts a keyword only where it is known to be given",
    'if flag: _up(name, **kwargs);;elif "level" in kwargs: _up(name, **kwargs)',
    'pack: srcs! level mode=""',
    {
      before:
        'def _up(name, **k):\n    k["level"] = k.get("level", 0) + 1\n    pack(name = name, **k)',
    },
  ],
  ["a loop over unknown items", "for n in flag: pack(name = n, **kwargs)", ALL],

  ["an attribute that it passes itself", 'pack(name = name, mode = "x", **kwargs)', NO_MODE],
  ["an attribute that it overwrites", `kwargs.update(mode = "x");;${CALL}`, NO_MODE],
  ["a copy that overrides", 'pack(name = name, **dict(kwargs, mode = "x"))', NO_MODE],
  ["a union that overrides", 'pack(name = name, **(kwargs | {"mode": "x"}))', NO_MODE],
  ["a keyword that it refuses", `if "mode" in kwargs: fail("no");;${CALL}`, NO_MODE],
  ["a keyword that it refuses by `keys()`", `if "mode" in kwargs.keys(): fail();;${CALL}`, NO_MODE],
  ["a keyword that it pops to refuse", `if kwargs.pop("old", None): fail("no");;${CALL}`, ALL],
  ["a keyword that it discards", `for key in ["mode"]: kwargs.pop(key, None);;${CALL}`, NO_MODE],
  ["a keyword that the rule would refuse", `print(kwargs.get("other"));;${CALL}`, ALL],
  [
    "a keyword that it demands",
    `if not kwargs.get("mode"): fail("no");;${CALL}`,
    "pack: srcs! level=6 mode!",
  ],

  [
    "setdefault",
    `kwargs.setdefault("srcs", [Label(":a")]);;${CALL}`,
    'pack: srcs=[Label(":a")] level=6 mode=""',
  ],
  [
    "a default under a condition",
    `if "level" not in kwargs: kwargs["level"] = 9;;${CALL}`,
    'pack: srcs! level=9 mode=""',
  ],
  [
    "a union that gives defaults",
    'pack(name = name, **({"level": 1} | kwargs))',
    'pack: srcs! level=1 mode=""',
  ],
  [
    "a default that cannot be shown",
    `kwargs.setdefault("mode", name);;${CALL}`,
    "pack: srcs! level=6 mode",
  ],
  ["a value that it converts", `if kwargs.get("level") == True: kwargs["level"] = 9;;${CALL}`, ALL],
  [
    "pop, passed on",
    'pack(name = name, level = kwargs.pop("level", 9), **kwargs)',
    'pack: srcs! level=9 mode=""',
  ],
  [
    "pop, for itself",
    `print(kwargs.pop("out", name + ".zip"), kwargs.pop("key"));;${CALL}`,
    `${ALL} out=name + ".zip" key!`,
  ],
  [
    "pop, if given",
    `if "port" in kwargs: serve(name = "s", port = kwargs.pop("port"));;${CALL}`,
    `${ALL} port=80`,
  ],
  [
    "get alone",
    'serve(name = name, port = kwargs.get("port", 1), tags = kwargs.get("tags"))',
    "serve: port=1 tags=[]",
  ],

  [
    "a copy by comprehension",
    "pack(name = name, **{k: v for k, v in kwargs.items() if v != None})",
    ALL,
  ],
  [
    "a list of keys to drop",
    'pack(name = name, **{k: kwargs[k] for k in kwargs if k not in ["mode"]})',
    NO_MODE,
  ],
  [
    "a list of keys to keep",
    'pack(name = name, srcs = [], **{k: v for k, v in kwargs.items() if k in ("mode",)})',
    'pack: mode=""',
  ],
  [
    "a check of all keys",
    `for k in kwargs:;;    if k not in ["srcs", "level"]: fail(k);;${CALL}`,
    NO_MODE,
  ],
  ["a list of bad keys", `if [k for k in kwargs if k == "x"]: fail("no");;${CALL}`, ALL],

  [
    "keys chosen by spelling",
    'pack(name = name, **{k: v for k, v in kwargs.items() if not k.startswith("m")})',
    `${NO_MODE} ?`,
  ],
  ["a missing rule", "lost.thing(name = name, **kwargs)", "lost.thing: ?"],
  [
    "a missing rule that makes the caller's target from some of the keywords",
    'lost(name = name, icon = kwargs.pop("icon", None));;pack(name = name + "_lib", **kwargs)',
    'lost,pack: srcs! level=6 mode="" icon=None',
  ],
  ["a missing helper that gets the keywords", `lost(kwargs);;${CALL}`, `${ALL} ?`],
  ["a missing helper that gives the keywords", "pack(name = name, **lost(kwargs))", "pack: ?"],
  ["keys that cannot be told", `for k in flag: kwargs.pop(k);;${CALL}`, "pack: ?"],
  [
    "a rule that the caller may choose",
    "r(name = name, **kwargs)",
    `${ALL} ?`,
    { signature: "name, r = pack, **kwargs" },
  ],
  [
    "a struct of rules that the caller may choose",
    "r.pack(name = name, **kwargs)",
    `${ALL} ?`,
    { signature: "name, r = rules, **kwargs" },
  ],
  ["keywords as a value", "pack(name = name, srcs = [], mode = str(kwargs))", "none"],
  ["recursion", `if flag: m(name, **kwargs);;else: ${CALL}`, `${ALL} ?`],
  ["long loops", `${CALL};;for a in range(9999):;;    for b in range(9999): name += "x"`, ALL],
  [
    "a default that is given by name",
    `print(kwargs.pop("a", default = "x"), kwargs.pop(key = "b", default = name));;${CALL}`,
    `${ALL} a="x" b=name`,
  ],
  [
    "a callee on a path that fails",
    `if flag: _no(name, **kwargs);;${CALL}`,
    ALL,
    { before: "def _no(name): fail()" },
  ],
  [
    "an inner wrapper that refuses a keyword",
    `_check(**kwargs);;${CALL}`,
    NO_MODE,
    { before: 'def _check(**k):\n    if "mode" in k: fail()' },
  ],
  [
    "an inner wrapper that refuses all other keywords",
    `_check(**kwargs);;${CALL}`,
    NO_MODE,
    {
      before:
        'def _check(**k):\n    for key in k:\n        if key not in ["srcs", "level"]: fail()',
    },
  ],
  [
    "a dict that a helper returns twice",
    'a = _new();;b = _new();;a["mode"] = "x";;pack(name = name, **(kwargs | b))',
    ALL,
    { before: "def _new(): return {}" },
  ],
  ["a function that is no macro", 'return kwargs.get("a")', "none"],
  ["a function that only fails", 'fail("moved")', "none"],
]) {
  test(`follows ${what}`, async () => assert.is(summary(await macro(body, options)), expected));
}

test("gives an attribute's facts and source, and one flag for the common attributes", async () => {
  const { forwards } = await macro(
    'pack(name = name, tags = kwargs.pop("tags", []) + ["a"], **kwargs)',
  );
  const { type, doc, values, from } = member(forwards.attributes, "level");
  assert.equal([type, doc.markdown, values], ["int", "How hard.", ["1", "6", "9"]]);
  assert.equal(from, [{ name: "pack", origin: { name: "pack", file: "@demo//:rules.bzl" } }]);
  assert.is(forwards.commonAttributes, true);
  assert.is(member(forwards.attributes, "tags"), undefined);
});

test("drops a rule's limits on a value that the wrapper changes", async () => {
  const { forwards } = await macro(`if "level" in kwargs: kwargs["level"] += 1;;${CALL}`);
  const { type, values } = member(forwards.attributes, "level");
  assert.equal([type, values], ["int", undefined]);
});

test("does not describe `name` by a target whose name is only made from it", async () => {
  const { parameters } = await macro('serve(name = name + "_server")', { signature: "name" });
  assert.is(parameters[0].doc, undefined);
});

test("lets the outermost wrapper's text win", async () => {
  const docstring = '"""S.;;;;Args:;;    srcs: Ours.;;    **kwargs: The rest.;;"""';
  const { forwards, parameters } = await macro(`${docstring};;wrapped(name, **kwargs)`);
  assert.equal(
    forwards.attributes.map(({ doc }) => doc.markdown),
    ["Hurries.", "Ours.", "Our mode."],
  );
  assert.is(member(parameters, "kwargs").doc.markdown, "The rest.");
});

test("gives an undocumented parameter its attribute's text, which Bazel's view does not get", async () => {
  const body =
    '"""S.;;;;Args:;;    mode: Own.;;""";;pack(name = name, srcs = srcs + [1], level = effort, mode = mode + tag)';
  const { parameters, forwards } = await macro(body, {
    signature: "name, srcs, effort, mode, tag",
  });
  assert.equal(
    parameters.slice(1).map(({ doc }) => [doc?.markdown, doc?.bazelText]),
    [
      ["Files.", ""],
      ["How hard.", ""],
      ["Own.", undefined],
      [undefined, undefined],
    ],
  );
  assert.is(forwards, undefined);
});

test("takes text from the function that it hands its parameters to, and the description from a namesake", async () => {
  const { symbol } = await extract(`
def _join_impl(parts, separator):
    """Joins.

    Args:
        parts (list): The parts.
        separator: Goes between.

    Returns:
        The whole.
    """
def join(parts, separator): return _join_impl(parts, separator = separator)
def lines(parts, separator): return _join_impl(parts, "\\n")
`);
  const texts = ({ doc, parameters, returns }) => [
    doc,
    ...parameters.map((one) => one.doc),
    returns?.doc,
  ];
  const shown = (name) => texts(symbol(name)).map((doc) => doc?.markdown);
  assert.equal(shown("join"), ["Joins.", "The parts.", "Goes between.", "The whole."]);
  assert.equal(shown("lines"), [undefined, "The parts.", undefined, undefined]);
  assert.ok(texts(symbol("join")).every(({ bazelText }) => bazelText === ""));
  assert.is(symbol("join").parameters[0].type, "list");
});

test("leaves the module's values as they were", async () => {
  const before = '_D = {"a": [1]}\ndef _change(d): d["a"].append(2); d.clear()';
  const { parameters } = await extract(
    `${before}\ndef m(**k): _change(_D)\ndef n(d = _D): pass`,
  ).then((r) => r.symbol("n"));
  assert.is(parameters[0].default, '{"a": [1]}');
});

test("drops the limits on a value where two rules disagree about them", async () => {
  const before = 'zip_up = rule(lambda ctx: [], attrs = {"level": attr.int(values = [0, 1])})';
  const body = "(pack if flag else zip_up)(name = name, **kwargs)";
  const { forwards } = await macro(body, { before });
  const { type, values } = member(forwards.attributes, "level");
  assert.equal([type, values], ["int", undefined]);
});

test.run();
