import { test } from "uvu";
import * as assert from "uvu/assert";
import { announcedIn, lintFiles } from "./support.ts";

const DEFS = `
load("@absent//:defs.bzl", "MORE_ATTRS", "foreign_rule")

def _impl(ctx):
    pass

pack = rule(_impl, attrs = {
    "srcs": attr.label_list(mandatory = True),
    "mode": attr.string(default = "zip", values = ["zip", "tar"]),
    "level": attr.int(values = [-1, 0, 9]),
})
pack_test = rule(_impl, test = True)
partly_known = rule(_impl, attrs = MORE_ATTRS)
fetch = repository_rule(_impl, attrs = {"url": attr.string(mandatory = True)})
tools = module_extension(_impl, tag_classes = {"pin": tag_class({"version": attr.string(mandatory = True)})})

def wrapper(name, **kwargs):
    pack(name = name, mode = "tar", **kwargs)

def opaque(name, **kwargs):
    foreign_rule(name = name, **kwargs)

def _join(first, second, separator = "/"):
    return first + separator + second

text = struct(join = _join)
`;

/** Lints a guide made of these examples. Each finding is announced in a comment on its line. */
function check(...examples) {
  const blocks = examples.map((example) =>
    example.startsWith("```") ? example : `\`\`\`starlark\n${example}`,
  );
  const files = {
    "defs.bzl": DEFS,
    "README.md": blocks.map((block) => `${block}\n\`\`\`\n`).join("\n"),
  };
  const { places, findings } = lintFiles(files, "--rule", "undocumented=off");
  const inGuide = (place) => place.startsWith("README.md");
  assert.equal(places.filter(inGuide), announcedIn(files));
  return findings.filter((_, index) => inGuide(places[index]));
}

test("finds examples that do not parse", () => {
  check(
    'pack(\n    name = "a"\n    srcs = [],  # !example-syntax\n)',
    'pack(\n    ...\n    name = "a",,  # !example-syntax\n)',
    '```python\npack(name = "a" srcs = [])  # !example-syntax',
    'pack(name = "a" srcs = [...])  # !example-syntax',
    "```starlark run\nx = [1, ...]  # !example-syntax",
  );
});

test("takes gaps, fragments and other languages as they are meant", () => {
  check(
    'pack(\n    name = "a",\n    ...\n)',
    'pack(name = "a", ..., mode = ...)',
    'pack(\n    name = "é"\n    …\n)',
    'pack(\n    name = "a",\n    # ...\n)',
    "pack(name = <your name>, srcs = [<files>, ...], mode = '<mode>')",
    "def impl(ctx):\n    ...\n...\nx = {...: 1, ...}",
    "if a:\n    # Do something.\nelse:\n    # Or this:\n    b()",
    "x = base + [other things...]",
    'srcs = ["a"],\nmode = "zip",',
    '"//a:b": ["c"],',
    '    pack(name = "a", srcs = [])',
    "```starlark unchecked\npack(oops",
    "```python\nimport os\nclass A: pass",
    "```\n$ bazel build //...",
    "```sh\npack(oops",
  );
});

test("checks calls against what the callee takes", () => {
  const findings = check(
    'pack(\n    name = "a",\n    srcs = [],\n    mdoe = "zip",  # !example-unknown-argument\n)',
    'pack(name = "a")  # !example-missing-argument',
    'pack(name = "a", srcs = [...], mode = "rar")  # !example-value',
    'pack(name = "a", srcs = [], level = select({":a": -1, ":b": 5}))  # !example-value',
    'pack(..., size = "small")  # !example-unknown-argument',
    'wrapper(name = "a", srcs = [], mode = "zip")  # !example-unknown-argument',
    'wrapper(name = "a")  # !example-missing-argument',
    'text.join("a", sep = "")  # !example-missing-argument !example-unknown-argument',
    'load("@demo//:defs.bzl", p = "pack")\np(name = "a")  # !example-missing-argument',
    't = use_extension("//:defs.bzl", "tools")\nt.pin()  # !example-missing-argument',
    '```\nfetch(name = "a")  # !example-missing-argument',
  );
  assert.equal(findings[0].position, { file: "README.md", line: 5, column: 5 });
  assert.is(findings[0].hint, "Did you mean 'mode'?");
});

test("raises no alarm at calls that are right, or that it cannot judge", () => {
  check(
    'pack(name = "a", srcs = [], tags = [], visibility = [], testonly = True, level = -1, mode = MODE)',
    'pack_test(name = "a", size = "small", args = [])',
    'wrapper(name = "a", srcs = [], tags = [])',
    'pack(name = "a", **common)',
    'text.join("a", second = "b")',
    'partly_known(name = "a", anything = 1)',
    'opaque(name = "a", anything = 1)',
    'load("@other//:defs.bzl", "pack")\npack(other = 1)',
    "def pack(other):\n    pass\npack(other = 1)",
  );
});

test("runs examples and compares what they state", () => {
  const run = (code) => `\`\`\`starlark run\n${code}`;
  const findings = check(
    run(
      '"a,b".split(",")  # => [\'a\',\'b\']\nx = 1  # => 1\nx += 1\nx\n# => 2\n"# => é"  # => "# => é"',
    ),
    run('load("//:defs.bzl", "text")\ntext.join("a", "b")  # => "a/b"'),
    run("d = {}\nfor k in [1]:\n    d[k] = k\nd[2]  # error: not found\nd  # => {1: 1}"),
    run('load("//:defs.bzl", "text")\ntext.join("a")  # error: second'),
    run("1 + 1  # => 3 # !example-result"),
    run("1  # => True # !example-result"),
    run("1 + 1  # error: !example-result"),
    run("1 // 0  # error: overflow !example-result"),
    run("x  # !example-result\ny"),
    run("for x in [1]:\n    x  # => 1 # !example-result\n    pass"),
    run("for x in range(1 << 30):  # !example-result\n    pass"),
  );
  assert.match(findings[0].message, "the result is 2, not 3");
});

test("finds the line of an example in a docstring", () => {
  const source = `
def first(name):
    """Does one thing.

    \`\`\`starlark
    first(name = "a")
    \`\`\`

    Args:
        name: As in

            \`\`\`starlark
            first(
                nmae = "a",  # !example-unknown-argument
                ...
            )
            \`\`\`
    """
`;
  const { places, findings } = lintFiles({ "defs.bzl": source });
  assert.equal(places, announcedIn({ "defs.bzl": source }));
  assert.is(findings[0].position.column, 17);
});

test.run();
