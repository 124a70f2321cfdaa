import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract } from "../support/extract.ts";
import { load } from "./load.ts";

const PRELUDE = "def _impl(ctx): pass\n";

for (const [expression, expected] of [
  ['str(Label(":x"))', '"@@//:x"'],
  ['Label("//a/b").same_package_label("c").package', '"a/b"'],
  ['{Label("//a"): 1}[Label("@demo//a:a")]', "1"],
  ['sorted([Label("//b"), Label("//a:z")])', '[Label("@demo//a:z"), Label("@demo//b:b")]'],
  ["struct(b = 1) + struct(a = [2])", "struct(a = [2], b = 1)"],
  ["[struct(a = 1) == struct(a = 1), struct(a = 1) == provider()(a = 1)]", "[True, False]"],
  ['provider(init = lambda n: {"twice": 2 * n})[0](4).twice', "8"],
  ["provider(init = lambda n: {})[1](raw = 1)", "struct(raw = 1)"],
  ["depset([1], transitive = [depset([2, 1])]).to_list()", "[2, 1]"],
  [
    'depset([1], order = "preorder", transitive = [depset([2])])',
    'depset([1, 2], order = "preorder")',
  ],
  [
    '[hasattr(native.legacy_globals, "PyInfo"), py_internal.PackageSpecificationInfo == PackageSpecificationInfo]',
    "[False, True]",
  ],
  ["proto.encode_text(struct(a = range(2)))", '"a: 0\\na: 1\\n"'],
  ['[0] + select({"//c": [1]})', '[0] + select({"//c": [1]})'],
  ["json.encode(struct(b = (1,), a = None))", '"{\\"a\\":null,\\"b\\":[1]}"'],
  ['proto.encode_text(struct(a = [struct(b = "\\t")]))', '"a {\\n  b: \\"\\t\\"\\n}\\n"'],
  [
    '[hasattr(native, "genrule"), hasattr(native, "cc_library"), hasattr(attr, "later")]',
    "[True, False, False]",
  ],
  [
    "[type(DefaultInfo()), type(attr.int()), type(rule(_impl))]",
    '["DefaultInfo", "Attribute", "rule"]',
  ],
]) {
  test(`${expression} is ${expected}`, async () => {
    const { symbol, problems } = await extract(`${PRELUDE}def f(x = ${expression}): pass`);
    assert.equal(problems, []);
    assert.is(symbol("f").parameters[0].default, expected);
  });
}

for (const [code, expected, bazelVersion] of [
  ["x_test = rule(_impl)", /test rules/],
  ['x = rule(_impl, attrs = {"tags": attr.string_list()})', /built-in attribute 'tags'/],
  ['x = rule(_impl, attrs = {"a": "b"})', /want the result of an attr function/],
  ["x = rule(_impl, atrs = {})", /Did you mean 'attrs'/],
  ["x = attr.strnig()", /Did you mean 'string'/],
  ['x = attr.output(default = "a")', /unexpected keyword argument 'default'/],
  ['x = attr.int(default = "1")', /got string, want int/],
  ["x = attr.label(executable = True)", /cfg is mandatory/],
  ['x = Label("//a/../b")', /invalid label/],
  ['x = provider(fields = ["srcs"])(src = 1)', /unexpected field 'src'.*Did you mean 'srcs'/],
  ['x = macro(implementation = _impl, inherit_attrs = "common")', /needs \*\*kwargs/],
  ['x = rule(_impl)(name = "a")', /cannot be called while/],
  ['x = native.glob(["*"])', /cannot be called while/],
  ['x = depset([["a.h"]])', /depset elements must not be mutable values/],
  ["x = depset([struct(a = {})])", /depset elements must not be mutable values/],
  ['x = depset([1, "a"])', /item of type 'string' to a depset of 'int'/],
  ["x = set()", /--bazel-version/, "8.0.0"],
  ["x = macro(implementation = _impl)", /--bazel-version/, "7.7.1"],
  ["x: int = 1", /need Bazel 8\.8/, "8.7.0"],
]) {
  test(`${code} is refused`, async () => {
    const { modules, problems } = await extract(PRELUDE + code, { bazelVersion });
    assert.equal(modules, []);
    assert.match(`${problems[0].message} ${problems[0].hint}`, expected);
    assert.is(problems[0].position.line, 2);
  });
}

for (const bazelVersion of ["8.8.0", "9.0.0"]) {
  test(`Bazel ${bazelVersion} takes types, and neither resolves nor evaluates them`, async () => {
    const source = `type Pair[T] = tuple[T, ...]
def f[T](a: Seq[T,], b: "X" if Y else Z[] = 1) -> Callable[[T], ...]:
    c: Absent.Type = cast(tuple[Absent, ...], a)
    return c
value = f(7)
answer = isinstance(value, Absent[...])`;
    const module = await load(source, { bazelVersion, checkBodies: true });
    assert.is(module.get("value"), 7);
    assert.is(module.get("answer").expression, "isinstance(value, Absent[...])");
  });
}

test("a file's own cast and isinstance are functions like any other", async () => {
  const module = await load(`def cast(a, b): return a
def isinstance(a, b): return b
both = cast(1 + 1, 0) + isinstance(0, 1 + 2)`);
  assert.is(module.get("both"), 5);
});

test("a built-in provider has Bazel's name for it, and reads as it is written in a default", async () => {
  const { symbol } = await extract(`${PRELUDE}
x = rule(_impl, provides = [apple_common.Objc, platform_common.ToolchainInfo, java_common.provider])
def f(kind = apple_common.Objc, text = str(apple_common.Objc)): pass`);
  const provided = symbol("x").provides.map(({ name }) => name);
  assert.equal(provided, ["objc", "ToolchainInfo", "JavaInfo"]);
  const defaults = symbol("f").parameters.map((parameter) => parameter.default);
  assert.equal(defaults, ["apple_common.Objc", '"<function objc>"']);
});

test.run();
