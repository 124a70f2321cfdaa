import { test } from "uvu";
import * as assert from "uvu/assert";
import { Highlighter, loadGrammars } from "../../src/render/view/highlighter.ts";
import { textIn } from "../support/links.ts";
import { moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;

/** The coloured pieces of a docstring's last code block, as `kind:text`, and its whole text. */
async function shown(markdown) {
  const { page } = await renderPages("html", [moduleOf("a.bzl", [], { doc: { markdown } })]);
  const [code] = page("a").all("pre").at(-1).children;
  const pieces = code.children
    .filter(({ type }) => type === "element")
    .map((span) => `${span.properties.className}:${textIn(span)}`);
  return { pieces, text: textIn(code) };
}

const SAMPLES = [
  ["rust,no_run", "fn fire() {}", "keyword:fn"],
  ["C++", "return 1; // done", "comment:// done"],
  ["go", 'var glaze = "red"', 'string:"red"'],
  ["java", "class Pot {}", "keyword:class"],
  ["sh", "bazel build # all of it", "comment:# all of it"],
  ["console", '$ echo "hot"\nit\'s hot', 'string:"hot"'],
  ["json", '{"cups": 4}', "constant:4"],
  ["toml", 'glaze = "red"', 'string:"red"'],
  ["yml", "cups: 4", "call:cups:"],
  ["html", "<script>alert(1)</script>", "call:script"],
];

for (const [language, code, piece] of SAMPLES) {
  test(`${language} gets colour, and keeps its text`, async () => {
    const { pieces, text } = await shown(fence(language, code));
    assert.ok(pieces.includes(piece), pieces.join(" "));
    assert.is(text, code);
  });
}

test("a language is also read from a tilde fence", async () => {
  assert.equal((await shown("~~~ json\n4\n~~~")).pieces, ["constant:4"]);
});

test("nothing is loaded for Starlark, for an unknown language, or for none", async () => {
  const texts = [fence("starlark", "x = 1"), fence("constructor", "x"), fence("", "go")];
  assert.is(await loadGrammars(texts), undefined);
  assert.equal((await loadGrammars([...texts, fence("rs", "")])).listLanguages(), ["rust"]);
});

test("a block that is too long, or beyond its page's budget, is whole but plain", async () => {
  const highlighter = new Highlighter(await loadGrammars([fence("json", "")]));
  const isColoured = (code) => {
    const tokens = highlighter.tokensOf(code, "json");
    assert.is(tokens.map(({ text }) => text).join(""), code);
    return tokens.some(({ kind }) => kind);
  };
  const block = (first, length) => `${first}`.padEnd(length, " ");

  assert.is(isColoured(block(0, 10_001)), false);
  assert.equal(
    [1, 2, 3, 4].map((first) => isColoured(block(first, 10_000))),
    [true, true, true, false],
  );
  assert.is(isColoured(block(1, 10_000)), true);
  assert.is(isColoured("5"), true);
});

test("one page's costly blocks take nothing from the next", async () => {
  const blocks = [1, 2, 3, 4].map((first) => fence("json", `${first}`.padEnd(9_999, " ") + first));
  const rules = blocks.map((block, index) => ruleOf(`pot${index}`, block));
  const { files } = await renderPages("html", [
    moduleOf("a.bzl", rules),
    moduleOf("b.bzl", [ruleOf("mug", blocks[3])]),
  ]);
  assert.not.match(files["a.html"], '<span class="constant">4</span>');
  assert.match(files["b.html"], '<span class="constant">4</span>');
});

test("deeply nested code is coloured without recursion", async () => {
  const code = "${".repeat(4_000);
  assert.is((await shown(fence("bash", code))).text, code);
});

test.run();
