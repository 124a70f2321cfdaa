/** Holds the analysis of generated wrappers to what happens when they are really called. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { WrapperContext, withForwarding } from "../../../src/extract/wrappers/index.ts";
import {
  Callable,
  compile,
  fail,
  Module,
  repr,
  Source,
  Thread,
  UNIVERSE,
  unlessItFails,
} from "../../../src/starlark/index.ts";

const KEYS = ["a", "b", "c"];
let log = [];

class Rule extends Callable {
  type = "rule";

  constructor(name, keys) {
    super();
    this.keys = keys;
    this.symbol = {
      kind: "repositoryRule",
      name,
      attributes: keys.map((key) => ({ name: key, type: "string", default: '""' })),
    };
  }

  call(_, named = new Map()) {
    if ([...named.keys()].some((key) => !this.keys.includes(key))) fail("no such attribute");
    log.push([this.symbol.name, ...this.keys.map((key) => repr(named.get(key) ?? ""))]);
    return null;
  }
}

const GLOBALS = new Map([
  ...UNIVERSE,
  ["ab", new Rule("ab", ["a", "b"])],
  ["abc", new Rule("abc", KEYS)],
  ["use", new Rule("use", ["value"])],
]);

const STEPS = [
  'kw["K"] = "fixed"',
  'kw.setdefault("K", "default")',
  'kw.pop("K", None)',
  'use(value = kw.pop("K", "default"))',
  'if "K" in kw: fail()',
  'if "K" not in kw: fail()',
  'if "K" not in kw: kw["K"] = "default"',
  'if kw.get("K"): kw["K"] += "!"',
  'if "K" in kw: use(value = kw.pop("K"))',
  'if F: kw["K"] = "fixed"',
  'kw = dict(kw, K = "fixed")',
  'kw = {"K": "default"} | kw',
  'kw = {k: v for k, v in kw.items() if k != "K"}',
  "kw = {k: kw[k] for k in kw}",
  'other = dict(kw); other.pop("K", None); abc(**other)',
  "if F: abc(**kw); return",
  "if F: either(g, **kw); return",
  'if "K" not in kw: either(g, **kw)',
  "without_c(**kw)",
];
const ENDS = [
  "ab(**kw)",
  "abc(**kw)",
  'abc(a = "fixed", **kw)',
  "(ab if F else abc)(**kw)",
  "ab(**kw); abc(**kw)",
  "either(g, **kw)",
  "either(g, **kw); ab(**kw)",
];
const HELPERS = `
def either(flag, **kw):
    if flag: ab(**kw)
    else: abc(**kw)
def without_c(**kw):
    if "c" in kw: fail()
`;
const step = fc
  .tuple(fc.constantFrom(...STEPS), fc.constantFrom(...KEYS))
  .map(([text, key]) => text.replaceAll("K", key));
const body = fc
  .tuple(fc.array(step, { maxLength: 3 }), fc.constantFrom(...ENDS))
  .map(([steps, end]) => [...steps, end]);

const FLAGS = ["f0", "f1", "f2", "f3"];
const subsets = (items) =>
  items.reduce((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);

function define(lines) {
  const statements = lines.map((line, index) => `    ${line.replaceAll("F", FLAGS[index])}\n`);
  const text = `${HELPERS}def m(${FLAGS.map((flag) => `${flag} = False`)}, g = False, **kw):\n${statements.join("")}`;
  const program = compile(new Source(text, "m.bzl"), { maxNesting: 50, predeclared: GLOBALS });
  const module = new Module("m", program, (name) => GLOBALS.get(name));
  module.run(new Thread(), () => module);
  return module.get("m");
}

/** The rules that a call makes, or undefined if it fails. */
function outcome(fn, flags, keys) {
  log = [];
  const named = new Map([
    ...flags.map((flag) => [flag, true]),
    ...keys.map((key) => [key, `given ${key}`]),
  ]);
  return new Thread().run(() => unlessItFails(() => fn.call([], named) ?? JSON.stringify(log)));
}

test("what is listed has an effect, and what is left out has none", () => {
  const property = fc.property(body, (lines) => {
    const fn = define(lines);
    const parameters = fn.parameters.map(({ name, kind }) => ({ name, kind }));
    const context = new WrapperContext(
      (value) => value.symbol,
      () => [],
      "9.0.0",
    );
    const declared = { kind: "function", name: "m", parameters };
    const { forwards } = withForwarding(declared, fn, context).symbol;
    const flags = subsets(["g", ...FLAGS.filter((_, index) => lines[index]?.includes("F"))]);
    const calls = flags.flatMap((set) =>
      subsets(KEYS).map((keys) => ({ keys, made: outcome(fn, set, keys) })),
    );
    const working = calls.filter(({ made }) => made);
    fc.pre(working.length > 0);

    assert.not(forwards.uncertain);
    for (const key of KEYS) {
      const attribute = forwards.attributes.find(({ name }) => name === key);
      const arrives = working.some(({ made }) => made.includes(`given ${key}`));
      const isNeeded = working.every(({ keys }) => keys.includes(key));
      if (arrives) assert.ok(attribute, `${key} is missing`);
      if (attribute)
        assert.ok(
          working.some(({ keys }) => keys.includes(key)),
          `${key} cannot be passed`,
        );
      if (attribute?.mandatory) assert.ok(isNeeded, `${key} is not mandatory`);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});

test.run();
