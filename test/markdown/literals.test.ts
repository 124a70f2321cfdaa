import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readMarkdown } from "../../src/markdown/reader.ts";
import { elementsOf, textIn } from "../support/links.ts";
import { FORMATS, moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const WHOLE = [
  "Either //app:__pkg__ or //app:__subpackages__.",
  "Adds __init__.py, __pycache__ and a/__own__/b.",
  'Such as "_dot_", __no_wheel__, "_" or "_" and /*this*/.',
  "Such as {name}_a_{cpu} and {name}_lib_.",
  'By default ["**/cache/**"].',
  "Takes **/*.py and **/*.pyi, or src/**/test/**/*.java.",
  'Takes ["*.h", "*.cc"], (*.h,*.cc) or lib*.so.* or *.so*.',
  'Either "*" or "*", and *_test_* too.',
  "Both //a:*, //b:*, and 2*n*m.",
  "Such as C:\\tools\\.cache\\_x or \\\\host\\share or \\d+\\.\\d+.",
  "Looks in rules_a~1.0~ext~repo and rules_a~~ext~~repo.",
  "Pairs of the form <a>=<b>, one on each line.",
  "Makes <schema>.<table>.sql from out/<i>.txt in <s> seconds.",
  "Exits with <code> when <var> is unset.",
  "Pulls <img>:<tag> from <source> and prints <summary>.",
  "On <yyyy>-<mm>-<dd>, with --port=<p>.",
  "Of the form <host:port> or <user@host>.",
  "Such as tool@v2.beta or git@example.com:a/b.git.",
  "Calls hooks[0](ctx).",
];

/** Each with the tags that it must give, and their text. */
const MARKUP = {
  "A __strong__ and _slanted_ word, **Note:** this.": "strong strong, em slanted, strong Note:",
  "See **.bazelrc**, **/usr/bin** and **//a:b**.": "strong .bazelrc, strong /usr/bin, strong //a:b",
  'Say **a**/**b**/**c** or *"quoted"*.': 'strong a, strong b, strong c, em "quoted"',
  "A **re**build of _name_.jar is ~~gone~~.": "strong re, em name, del gone",
  "In **//a:__pkg__** only.": "strong //a:__pkg__",
  "Gives <code> or <code>0</code>, <b>now</b>.": "code 0, b now",
  "Adds <code>__a__</code> or <code>*b*</code> and *c*.": "code __a__, code *b*, em c",
  "<table> is **it**, `<b>` too.": "strong it, code <b>",
  "Ask me@example.com or <you@example.com>.": "a me@example.com, a you@example.com",
};

for (const format of FORMATS) {
  const paragraphOf = async (markdown) => {
    const module = moduleOf("a.bzl", [ruleOf("r", `${markdown} END`)]);
    const { page, problems } = await renderPages(format, [module]);
    assert.equal(problems, []);
    return page("a")
      .all("p")
      .find((paragraph) => textIn(paragraph).endsWith("END"));
  };
  const markupIn = ({ children }) => {
    const elements = children.filter(({ tagName }) => tagName && tagName !== "span");
    return elements.map((element) => `${element.tagName} ${textIn(element)}`).join(", ");
  };

  for (const text of WHOLE) {
    test(`${format}: no character is lost of ${text}`, async () => {
      const paragraph = await paragraphOf(text);
      assert.equal([textIn(paragraph), markupIn(paragraph)], [`${text} END`, ""]);
    });
  }

  for (const [text, expected] of Object.entries(MARKUP)) {
    test(`${format}: markup stays markup in ${text}`, async () => {
      assert.is(markupIn(await paragraphOf(text)), expected);
    });
  }
}

test("what its author has escaped already, and code, stay as they are", () => {
  for (const text of ["C:\\\\tools\\\\x and a\\_b", "`//a:__pkg__`", "    **/a/** <b>"]) {
    const { markdown, literals } = readMarkdown(text);
    assert.equal([markdown, literals], [text, []]);
  }
});

test("a tag that its author forgot to end is still a tag where it plainly is one", () => {
  for (const text of ["a <ul><li>b", '<div align="center">a', "<details>\n\na", "a<p>b<br>c"]) {
    assert.equal(readMarkdown(text).literals, [], text);
  }
});

test("mending never moves a line, and never shows fewer letters", () => {
  const pieces = ["*", "**", "_", "__", "~", "/", ".", "a", "pkg", "<b>", "<x>", "\\", " ", "\n"];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((all) => all.join(""));
  const lettersShown = (markdown) => {
    const [root] = elementsOf(`<div>\n\n${markdown}\n\n</div>`, "md");
    return textIn(root).replace(/[^a-z]/g, "").length;
  };
  const property = fc.property(texts, (text) => {
    const { markdown } = readMarkdown(text);
    assert.is(markdown.split("\n").length, text.split("\n").length);
    assert.ok(lettersShown(markdown) >= lettersShown(text));
  });
  fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: 300 });
});

test.run();
