import fc from "fast-check";
import rehypeStringify from "rehype-stringify";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { translateMarkdown } from "../../src/translate/markdown.ts";
import { findPassages } from "../../src/translate/passages.ts";

const messagesOf = (markdown) => findPassages(markdown).map((passage) => passage.message);
const toHtml = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true });
toHtml.use(rehypeStringify, { allowDangerousHtml: true });

function translate(markdown, translationOf) {
  const refusals = [];
  const text = translateMarkdown(markdown, {
    translationOf: ({ message }) => translationOf(message),
    refuse: (_, reason) => refusals.push(reason),
  });
  return { text, refusals, html: String(toHtml.processSync(text)) };
}

for (const [what, markdown, messages] of [
  ["code spans and references", "Use `ctx.file` or [`FooInfo`].", ["Use {1} or {2}."]],
  ["code blocks", "Before.\n\n```starlark\nx = 1  # one\n```\n\n    indented code", ["Before."]],
  [
    "bare names",
    "Has aspect_ids, DefaultInfo, ctx.attr, //a:b and --flag, e.g. so.",
    ["Has {1}, {2}, {3}, {4} and {5}, e.g. so."],
  ],
  [
    "addresses",
    "See [the guide](a.md), [depset](depset.html), https://a.test/b.",
    ["See <1>the guide</1>, {2}, {3}."],
  ],
  ["HTML code", "A <code>long name</code> here.", ["A {1} here."]],
  ["text that looks like a marker", "Formats {0} and <1>.", ["Formats {1} and {2}."]],
  ["a paragraph of code alone", "`a` + `b`", []],
  ["an alert's mark and line prefixes", "> [!NOTE]\n> One\n> two.", ["One two."]],
  ["a heading's anchor", "## Traps {#gotchas}", ["Traps"]],
  [
    "the markup of lists and tables",
    "- one\n  more\n\n| Key | `x` |\n|-|-|\n| a \\| b | 1 |",
    ["one more", "Key", "a | b"],
  ],
]) {
  test(`does not offer ${what}`, () => assert.equal(messagesOf(markdown), messages));
}

test("wrapping and the form of accents do not change a message", () => {
  assert.equal(messagesOf("Cafe\u0301\n  rules."), ["Caf\u00e9 rules."]);
});

test("a translation may reorder markers", () => {
  const { text } = translate("Pass `a` to [the rule](r.md).", () => "向<2>規則</2>傳入 {1}。");
  assert.is(text, "向[規則](r.md)傳入 `a`。");
});

test("blocks around a passage stay", () => {
  const source = "> [!NOTE]\n> One\n> two.\n\n- Three\n\n  ```\n  code\n  ```\n\n| Four |\n|-|";
  const { text } = translate(source, (message) => `${message.length}|x`);
  assert.is(text, "> [!NOTE]\n> 8\\|x\n\n- 5\\|x\n\n  ```\n  code\n  ```\n\n| 4\\|x |\n|-|");
});

test("a heading keeps the anchor of its source text", () => {
  assert.is(
    translate("## Using `ctx`", () => "{1} {#other}").text,
    "## `ctx` {#other} {#using-ctx}",
  );
  assert.is(translate("## Traps {#gotchas}", () => "陷阱").text, "## 陷阱 {#gotchas}");
});

test("emphasis and addresses work without spaces around them", () => {
  assert.is(
    translate("**Note:** go.", () => "<1>注意：</1>請。").html,
    "<p><strong>注意：</strong>請。</p>",
  );
  assert.match(
    translate("See https://a.test/b now.", () => "見{1}即可").html,
    '<a href="https://a.test/b">',
  );
});

test("a shortcut link keeps its definition", () => {
  const { html } = translate("See [the guide].\n\n[the guide]: g.md", () => "見<1>指南</1>。");
  assert.is(html, '<p>見<a href="g.md">指南</a>。</p>');
});

test("markup in a translation is text", () => {
  const { html, refusals } = translate(
    "Safe.",
    () => "# <script>x</script> [a](javascript:x) `b`\n\n```\nc",
  );
  assert.is(html, "<p># &#x3C;script>x&#x3C;/script> [a](javascript:x) `b` ``` c</p>");
  assert.equal(refusals, []);
});

for (const [translation, reason] of [
  ["{1} <3>x</3>", /lacks \{2\}/],
  ["{1} {1} {2} <3>x</3>", /\{1\} too many/],
  ["{1}{2} <3>x</3>", /would add or change/],
  ["{1} {2} </3>x<3>", /would add or change/],
  ["{1} {2} <3>x</3> https://evil.test", /would add or change/],
  ["[{1}] {2} <3>x</3>", /would add or change/],
]) {
  test(`refuses ${translation}, and that passage alone`, () => {
    const source = "`a` or `b` in [this](x.md)\n\nFine.";
    const { text, refusals } = translate(source, (message) =>
      message === "Fine." ? "好。" : translation,
    );
    assert.is(text, source.replace("Fine.", "好。"));
    assert.match(refusals.join(), reason);
  });
}

test("no translation changes the elements, addresses or code of a text", () => {
  const source = "- Use `a` *with* [this](x.md).";
  const tagsOf = (html) => html.match(/<code>.*?<\/code>|<[^>]*>/g).sort();
  const noise = fc.array(
    fc.constantFrom(..."`*_[]()<>!\\#-+=|~&:\n 中a", "1. ", "www.a.b", "<b>", "---"),
    {
      maxLength: 3,
    },
  );
  const expected = tagsOf(translate(source, () => undefined).html);
  let used = 0;
  const property = fc.property(fc.array(noise, { minLength: 6, maxLength: 6 }), (gaps) => {
    const translation = ["{1}", "<2>x", "x</2>", "<3>", "</3>", ""].map(
      (marker, at) => gaps[at].join("") + marker,
    );
    const { html, refusals } = translate(source, () => translation.join(""));
    if (refusals.length === 0) used++;
    assert.equal(tagsOf(html), expected);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  assert.ok(used > 50, `only ${used} were used`);
});

test.run();
