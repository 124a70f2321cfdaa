import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ATTACKS, hostileSite } from "../support/hostile.ts";
import { FORMATS, moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const ACTIVE_TAGS = /^(script|style|iframe|object|embed|svg|math|form|base|meta|link)$/;

function activeParts({ elements }) {
  return elements.flatMap(({ tagName, properties }) => [
    ...(ACTIVE_TAGS.test(tagName) ? [tagName] : []),
    ...Object.keys(properties).filter((name) => /^(on[A-Z]|style)/i.test(name) && name !== "open"),
    ...[properties.href, properties.src, properties.srcSet].filter((url) =>
      /^\s*(javascript|data|vbscript):/i.test(url ?? ""),
    ),
  ]);
}

const fragments = fc.constantFrom(
  ...[
    "<script>",
    "<img src=x onerror=a>",
    "<b",
    " onclick=a",
    ">",
    "<",
    "script>",
    "<div>",
    "</div>",
    "<!--",
    "-->",
  ],
  ...["<picture>", '<source srcset="javascript:a">', '<video src="javascript:a" onplay=a>'],
  ...["<b>", "<code>", "</code>", "<font style=a>", "<col>", "**/", "__pkg__", "C:\\a\\", "~"],
  ...["{{", "{% endraw %}", "\n```\n", "``` a b\n", "--a", " {#a}"],
  ...["[", "]", "[a]", "(javascript:a)", "(#no)", "](#no)"],
  ...["[a]: javascript:a", "<javascript:a>", "![a](no)", "[`No`]"],
  ...[
    '<a href="',
    "javascript:a",
    "&#106;avascript:a",
    '"',
    "`",
    "```",
    "~~~",
    "\\",
    "a",
    " ",
    "<x>",
    "[^a]",
    "[^a]: ",
  ],
  ...[
    "\n",
    "\n",
    "\n\n",
    "\n\n",
    "    ",
    "  ",
    "\t",
    "- ",
    "> ",
    "# ",
    "===",
    "|",
    "[!NOTE]",
    "\r",
  ],
);
const markup = fc.array(fragments, { maxLength: 12 }).map((parts) => parts.join(""));

for (const format of FORMATS) {
  test(`${format}: nothing active comes of a script in any kind of text`, async () => {
    for (const attack of ATTACKS) {
      const { modules, site } = hostileSite(attack);
      const { files, page } = await renderPages(format, modules, site);
      const addresses = Object.keys(files).flatMap((path) =>
        path.endsWith(format) ? path.replace(/\.\w+$/, "") : [],
      );
      for (const address of addresses)
        assert.equal(activeParts(page(address)), [], `${address}: ${attack}`);
    }
  });

  test(`${format}: nothing active comes of any mixture of markup, and the page goes on after it`, async () => {
    const property = fc.asyncProperty(markup, markup, async (first, second) => {
      const doc = { markdown: second, deprecated: { markdown: first } };
      const attributes = [{ name: "a", type: "string", doc, default: first }];
      const modules = [
        moduleOf("a.bzl", [ruleOf("r", first, attributes), ruleOf("z")], {
          doc: { markdown: second },
        }),
      ];
      const { page } = await renderPages(format, modules);
      const shown = page("a");
      assert.equal([...activeParts(shown), ...activeParts(page("index"))], []);
      assert.ok(shown.ids.includes("r-a") && shown.ids.includes("z"));
    });
    await fc.assert(property, {
      seed: Number(process.env.PROPERTY_SEED ?? 1),
      numRuns: Number(process.env.PROPERTY_RUNS ?? 60),
    });
  });

  test(`${format}: the names of JavaScript's own properties are ordinary`, async () => {
    const names = ["__proto__", "constructor", "toString"];
    const attributes = names.map((name) => ({ name, type: "string", default: name }));
    const symbols = names.map((name) =>
      ruleOf(name, "[it](bzl:constructor.__proto__) [no](bzl:?valueOf)", attributes),
    );
    const shown = (
      await renderPages(format, [moduleOf("__proto__/constructor.bzl", symbols)])
    ).page("__proto__/constructor");
    assert.equal([shown.linksOf("it"), shown.linksOf("no")], [["#constructor-__proto__"], []]);
    assert.ok(shown.ids.includes("__proto__-toString"));
  });
}

test.run();
