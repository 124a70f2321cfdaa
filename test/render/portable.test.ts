/** Runs the real Jekyll, with the plugins that GitHub Pages turns on, and the real MkDocs. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { HELPERS } from "../../src/render/markdown/escape.ts";
import { bzldoc } from "../support/cli.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { brokenLinks, elementsOf, textIn } from "../support/links.ts";

const WORKSPACE = {
  "MODULE.bazel": 'module(name = "tea")',
  BUILD: "",
  "guide.md": `# Guide

See [the rule](defs.bzl#brew), [its cups](defs.bzl#brew-cups) and [more](defs.bzl#c--c-notes).
Also [here](#größe-2), [again](#twice-1) and [named](#own).

## Größe 2

## Twice

## Twice

## Named {#own}

{% raw %} and {% endraw %} are tags, and so is \`{%- endraw %}\`.

\`\`\`liquid
{% raw %}{{ a }}{% endraw %}
\`\`\`
`,
  "defs.bzl": `"""Uses {{ unclosed and {% unknown %}.

## C / C++ notes

Either a | b
"""

TeaInfo = provider(doc = "Holds \`{{leaf}}\` and {{stem}}.")

def pour(tea, pattern = "{{name}}"):
    """Pours with --fast into //pots/... and <a>=<b> in a~1~b for $$x or $$y.

    Not <code>--slow a/__b__</code>, and not \`--to
    <cup>\`.

    The kinds are:
    - green
    - black

    See [the example](#example).

    # Example

    Args:
        tea (list[TeaInfo]): For example:

            \`\`\`starlark unchecked
            pour(tea = "{{.Tea}}")

            pour(tea = <other>)
            \`\`\`

            After the example.
        pattern: The pattern.
    """

brew = rule(
    implementation = lambda ctx: [],
    doc = "See [the example](#example) and [its list](#attributes).\\n\\n# Example\\n\\n# Attributes",
    attrs = {"cups": attr.string(mandatory = True, values = ["{% if %}", "{% endraw %}"])},
)
`,
};

const SHOWN = {
  defs: [
    "Uses {{ unclosed and {% unknown %}.",
    "Either a | b",
    "Holds {{leaf}} and {{stem}}.",
    "Pours with --fast into //pots/... and <a>=<b> in a~1~b for $$x or $$y.",
    'pour(tea, pattern = "{{name}}")',
    "Not --slow a/__b__, and not --to <cup>.",
    "list[TeaInfo]",
    '"{% endraw %}"',
  ],
  guide: [
    "{% raw %} and {% endraw %} are tags, and so is {%- endraw %}.",
    "{% raw %}{{ a }}{% endraw %}",
  ],
  index: ["Uses {{ unclosed and {% unknown %}."],
};

const PROGRAMS = {
  jekyll: {
    files: {
      "docs/_config.yml": "plugins: [jekyll-optional-front-matter, jekyll-relative-links]",
    },
    args: ["build", "--source", "docs", "--destination", "site"],
  },
  mkdocs: {
    files: {
      "mkdocs.yml":
        "site_name: Tea\nuse_directory_urls: false\nplugins: []\ntheme: {name: null, custom_dir: theme}",
      "theme/main.html": "{{ page.content }}",
    },
    args: ["build", "--strict"],
  },
};

function generated() {
  const root = folderWith(WORKSPACE);
  const args = ["--format", "markdown", "--guide", "guide.md", "--out", "docs", "--strict"];
  const { status, stderr } = bzldoc(root, "generate", ...args);
  assert.is(status, 0, stderr);
  return root;
}

function assertReadable(elementsOfPage) {
  for (const [page, texts] of Object.entries(SHOWN)) {
    const blocks = elementsOfPage(page).filter(({ tagName }) => /^(p|li|pre)$/.test(tagName));
    const shown = blocks.map(textIn).join("\n");
    for (const text of texts) assert.ok(shown.includes(text), `${text} is not in:\n${shown}`);
    assert.not.match(shown, /```|\]\(|<!--/);
  }

  const textsOf = (tag) => {
    const elements = elementsOfPage("defs").filter(({ tagName }) => tagName === tag);
    return elements.map((element) => textIn(element).trim());
  };
  assert.ok(textsOf("pre").includes('pour(tea = "{{.Tea}}")\n\npour(tea = <other>)'));
  assert.ok(textsOf("li").includes("green"));
  assert.equal(textsOf("table"), []);
}

test("GitHub shows nothing of what guards the text", () => {
  const docs = join(generated(), "docs");
  assertReadable((page) => elementsOf(readFileSync(join(docs, `${page}.md`), "utf8"), "md"));
  assert.equal(brokenLinks(docs), []);
});

test("a fence leaves its list item, but never a tag that is open", () => {
  const indent = (text) => HELPERS.indent.call({}, { fn: () => text });
  assert.is(indent("a\n\n```\nb\n```\n\nc"), "  a\n\n```\nb\n```\n\nc\n\n");
  assert.is(
    indent("<details>\n\n```\nb\n```\n\n</details>"),
    "  <details>\n\n  ```\n  b\n  ```\n\n  </details>\n\n",
  );
});

for (const [program, { files, args }] of Object.entries(PROGRAMS)) {
  const isAbsent = spawnSync(program, ["--version"]).error !== undefined;
  const unlessAbsent = isAbsent && !process.env.CI ? test.skip : test;

  unlessAbsent(`${program} shows every character, and every link leads somewhere`, () => {
    const root = writeFiles(generated(), files);
    const env = { ...process.env, LC_ALL: "C.UTF-8" };
    const { status, stderr, error } = spawnSync(program, args, {
      cwd: root,
      encoding: "utf8",
      env,
    });
    assert.is(status, 0, error?.message ?? stderr);
    assert.not.match(stderr, /warning/i);

    const site = join(root, "site");
    assertReadable((page) => elementsOf(readFileSync(join(site, `${page}.html`), "utf8")));
    // A symbol's anchor and the one that the program gives its heading may be the same.
    const faults = brokenLinks(site).filter((fault) => !fault.includes("repeated id"));
    assert.equal(faults, []);
  });
}

test.run();
