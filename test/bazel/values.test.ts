/** Depsets, selects, structs and `proto`. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { repr } from "../../src/starlark/index.ts";
import { load } from "./load.ts";

/** The text of an expression's value, or the message of its error. */
async function outcomeOf(expression: string): Promise<string> {
  const files = {
    "frozen.bzl": "LIST = [1]\nSTRUCT = struct(a = [1])",
    "defs.bzl": `load(":frozen.bzl", "LIST", "STRUCT")\nvalue = ${expression}`,
  };
  return load(files).then(
    (module) => repr(module.get("value")),
    ({ problem }) => problem.message,
  );
}

const ordered = (order: string): string =>
  `depset([1, 2], order = "${order}", transitive = [depset([3, 1])]).to_list()`;
const inPreorder = (child: string): string => `depset(order = "preorder", transitive = [${child}])`;

for (const [expression, expected] of [
  [ordered("postorder"), "[3, 1, 2]"],
  [ordered("preorder"), "[1, 2, 3]"],
  [ordered("topological"), "[2, 3, 1]"],
  [ordered("sideways"), "invalid depset order: sideways"],
  [inPreorder('depset([], order = "postorder")'), 'depset([], order = "preorder")'],
  [inPreorder('depset([1], order = "preorder")'), 'depset([1], order = "preorder")'],
  [
    inPreorder('depset([1], order = "postorder")'),
    "order 'preorder' is incompatible with order 'postorder'",
  ],
  ['depset(transitive = [depset([1], order = "preorder")])', "depset([1])"],
  ["depset(transitive = [[1]])", "for an element of transitive, got list, want depset"],
  ["[bool(depset()), bool(depset([0]))]", "[False, True]"],
  ["depset([LIST])", "depsets cannot contain items of type 'list'"],
  ["depset([STRUCT, STRUCT])", "depset([struct(a = [1])])"],

  ['select({"//a": [1]}) + [2]', 'select({"//a": [1]}) + [2]'],
  // Bazel prints a union as a sum too.
  ['{1: 2} | select({"//a": {}})', '{1: 2} + select({"//a": {}})'],
  ['select({"//a": {}}) | [1]', "unsupported binary operation: select | list"],
  ['select({"//a": 1}) * 2', "unsupported binary operation: select * int"],
  ["select({})", "select({}) with an empty dictionary can never resolve"],
  ["select({1: 2})", "for a key of select, got int, want string or Label"],

  ["{STRUCT: 1}[STRUCT]", "1"],
  ["{LIST: 1}", "unhashable type: 'list'"],
  ["{(LIST,): 1}", "unhashable type: 'list'"],
  ["{struct(a = [1]): 1}", "unhashable type: 'list'"],
  ["struct(a = 1) + struct(a = 2)", "cannot add struct instances with common field 'a'"],
  ["struct(a = 1) + provider()(b = 2)", "cannot use '+' on instances of different providers"],
  ["struct(1)", "struct() takes only keyword arguments"],
  ["provider()(1)", "the provider takes only keyword arguments"],
  ["dir(struct(b = 1, a = 2))", '["a", "b"]'],

  [
    'proto.encode_text(struct(a = None, b = True, c = float("inf"), d = "\\"\\n"))',
    repr('b: true\nc: inf\nd: "\\"\\n"\n'),
  ],
  ['proto.encode_text(struct(m = {"k": 1}))', repr('m {\n  key: "k"\n  value: 1\n}\n')],
  ["proto.encode_text(struct(m = {None: 1}))", "for a map's key, got NoneType, want int or string"],
]) {
  test(`${expression} gives ${expected}`, async () => {
    assert.is(await outcomeOf(expression), expected);
  });
}

test.run();
