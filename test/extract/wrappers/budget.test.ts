import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract } from "../../support/extract.ts";

const RULE =
  '_box = rule(lambda ctx: [], attrs = {"lid": attr.string(), "notes": attr.string_list()})\n';
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const listed = ({ forwards }) => forwards.attributes.map(({ name }) => name);

/** Wrappers `_w1` to `_wN`, each of which calls the one before it with `body`. */
function chain(levels, parameters, body) {
  const wrappers = lines(levels, (index) => {
    return `def _w${index + 1}(${parameters}, **kwargs):\n${body.replaceAll("NEXT", `_w${index}`)}`;
  });
  return `${RULE}def _w0(${parameters}, **kwargs): _box(name = name, **kwargs)\n${wrappers}\n`;
}

function assertWhole(symbol, names) {
  const { targets, uncertain, stopped } = symbol.forwards;
  assert.equal(
    [targets.map(({ name }) => name), uncertain, stopped],
    [["_box"], undefined, undefined],
  );
  assert.equal(listed(symbol), names);
}

test("hundreds of options that go to a helper do not hide the rule", async () => {
  const { symbol, problems } = await extract(`${RULE}
def _add(notes, key, value):
    if value == None: return
    if type(value) == "list": value = ",".join(value)
    notes.append([key, value])
def box(name, ${lines(500, (index) => `p${index} = None,`)} **kwargs):
    notes = []
${lines(500, (index) => `    _add(notes, "p${index}", p${index})`)}
    _box(name = name, notes = notes, **kwargs)`);
  assertWhole(symbol("box"), ["lid"]);
  assert.equal(problems, []);
});

test("a large table of helpers does not use up the budget", async () => {
  const { symbol } = await extract(`${RULE}
${lines(60, (index) => `def _f${index}(key, notes): notes.append(_TABLE[key + "x"](key, notes))`)}
_TABLE = {${lines(60, (index) => `"${index}": _f${index},`)}}
def box(name, **kwargs): _box(name = name, notes = _TABLE[name](name, []), **kwargs)`);
  assertWhole(symbol("box"), ["lid"]);
});

test("a heavy loop that takes a keyword for each row is followed to its end", async () => {
  const { symbol } = await extract(`${RULE}
def _key(row): return row.lower()
def box(name, **kwargs):
    for row in ["A", "B", "C", "D", "E", "F"]:
        print(kwargs.pop(_key(row), 1), [i for i in range(200)])
    _box(name = name, **kwargs)`);
  assertWhole(symbol("box"), ["lid", "notes", "a", "b", "c", "d", "e", "f"]);
});

test("what a skipped helper adds or chooses is never passed off as known", async () => {
  const work = `    for i in range(600): name = name + "x"\n`;
  const { symbol } = await extract(`${RULE}
def _fixed(): return {"lid": "x"}
def _pick(): return _box
def fixes(name, **kwargs):\n${work}    _box(name = name, **(kwargs | _fixed()))
def picks(name, **kwargs):\n${work}    _pick()(name = name, **kwargs)`);
  assert.ok(symbol("fixes").forwards.uncertain);
  assert.ok(symbol("picks").forwards.stopped);
});

test("a rule with thousands of attributes is listed whole", async () => {
  const { symbol } = await extract(`
_box = rule(lambda ctx: [], attrs = {"a%d" % i: attr.int() for i in range(3000)})
def box(name, **kwargs): _box(name = name, **kwargs)`);
  assert.is(symbol("box").forwards.attributes.length, 3000);
});

test("a chain that branches at each level is followed once for all its macros", async () => {
  const body = '    if c: NEXT(name, c, **kwargs)\n    else: NEXT(name + "_", c, **kwargs)';
  const macros = lines(100, (index) => `def m${index}(name, c, **kwargs): _w40(name, c, **kwargs)`);
  const { symbol } = await extract(chain(40, "name, c", body) + macros);
  assertWhole(symbol("m99"), ["lid", "notes"]);
});

test("so is one whose branches each add data of their own", async () => {
  const body = `    if c: NEXT(name, c, t + ["a"], **kwargs)\n    else: NEXT(name, c, t + ["b"], **kwargs)`;
  const macro = "def m(name, c, **kwargs): _w25(name, c, [], **kwargs)";
  const { symbol } = await extract(chain(25, "name, c, t", body) + macro);
  assertWhole(symbol("m"), ["lid", "notes"]);
});

test("a long chain is followed, and an endless one is said to have stopped", async () => {
  const macros =
    "def endless(name, **kwargs): _w300(name, **kwargs)\ndef long(name, **kwargs): _w150(name, **kwargs)";
  const { symbol, problems } = await extract(
    chain(300, "name", "    NEXT(name, **kwargs)") + macros,
  );
  assertWhole(symbol("long"), ["lid", "notes"]);
  assert.equal(symbol("endless").forwards, {
    targets: [],
    attributes: [],
    uncertain: true,
    stopped: true,
  });
  assert.equal(
    problems.map(({ code, severity }) => [code, severity]),
    [["analysis-stopped", "warning"]],
  );
  assert.match(problems[0].message, "so endless may be incomplete");
});

test("a module's budget ends the heavy wrappers, and leaves enough for a plain one", async () => {
  const heavy = (index) => `def h${index}(name, **kwargs): _big(name = name, **kwargs)`;
  const { symbol } = await extract(`${RULE}
_big = rule(lambda ctx: [], attrs = {"a%d" % i: attr.int() for i in range(8000)})
${lines(22, heavy)}
def plain(name, **kwargs): _box(name = name, **kwargs)`);
  assert.not(symbol("h0").forwards.stopped);
  const { targets, attributes, stopped } = symbol("h21").forwards;
  assert.equal([targets[0].name, attributes, stopped], ["_big", [], true]);
  assertWhole(symbol("plain"), ["lid", "notes"]);
});

test.run();
