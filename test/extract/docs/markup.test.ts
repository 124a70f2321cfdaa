import { test } from "uvu";
import * as assert from "uvu/assert";
import { converted, documented, marked } from "./support.ts";

for (const [what, lines, expected] of [
  ["a role", ["See {obj}`a.b`."], "See [`a.b`](bzl:?a.b)."],
  [
    "a role with a title",
    ["{bzl:rule}`the\nrule <//p:f.bzl%r>`"],
    "[`the rule`](bzl:?//p:f.bzl%r)",
  ],
  [
    "a role with a value",
    ["{attr}`mode=fast`, {obj}`~a.b`"],
    "[`mode=fast`](bzl:?mode), [`b`](bzl:?a.b)",
  ],
  [
    "roles that name no symbol",
    ["{envvar}`X` {any}`two words` {term}`Set-up <up>`"],
    "`X` `two words` Set-up",
  ],
  [
    "roles that name a flag, a target or a label",
    ["{flag}`--x=1` {obj}`//a:b` {ref}`Set-up <up>` {doc}`../a`"],
    "[`--x=1`](bzl:?--x) [`//a:b`](bzl:?//a:b) [Set-up](bzl:?up) [../a](bzl:?../a)",
  ],
  [
    "braces in code",
    ["`a_{name}` and `b`", "```", "{obj}`x`", ":::", "```"],
    "`a_{name}` and `b`\n```\n{obj}`x`\n:::\n```",
  ],
  [
    "an admonition",
    ["A", ":::{tip}", "One", "", "two", ":::", "B"],
    "A\n\n> [!TIP]\n> One\n>\n> two\n\nB",
  ],
  [
    "a backtick directive",
    ["````{warning} Hot", "```", "x", "```", "````"],
    "> [!WARNING]\n> Hot\n> ```\n> x\n> ```",
  ],
  [
    "an unknown directive",
    ["::::{topic} Use", ":class: x", ":::{note}", "N", "::::", "B"],
    "**Use**\n\n> [!NOTE]\n> N\n\nB",
  ],
  [
    "a notice in an alert",
    [":::{note}", ":::{versionadded} 2", ":::", ":::"],
    "> [!NOTE]\n> **Added in 2.**",
  ],
  ["a code directive", [":::{code-block} sh", "ls {a}`b`", ":::"], "```sh\nls {a}`b`\n```"],
  ["a note section", ["Note:", "  One", "  two"], "> [!NOTE]\n> One\n> two"],
  [
    "an example",
    ["Example:", "  f(", "      a = 1,", "  )"],
    "**Example:**\n\n```starlark\nf(\n    a = 1,\n)\n```",
  ],
  [
    "a fenced example",
    ["Example:", "", "    ```", "    x", "    ```"],
    "**Example:**\n\n```\nx\n```",
  ],
  ["Markdown's own code block", ["Example:", "", "    x"], "Example:\n\n    x"],
  [
    "a section of entries",
    ["Outputs:", "  jar: The", "    code."],
    "**Outputs:**\n\n- `jar`: The\n  code.",
  ],
  [
    "a section of files",
    ["Outputs:", "  {name}.a: One.", "  {name}.b: Two."],
    "**Outputs:**\n\n- {name}.a: One.\n- {name}.b: Two.",
  ],
  ["a type before an attribute's text", ["{type}`int | None` Size."], "(`int | None`) Size."],
  [
    "a field list",
    [":os: The system.", ":cpu: The chip."],
    "- **os**: The system.\n- **cpu**: The chip.",
  ],
  [
    "a link to a Sphinx label",
    [":::{tip}", "[A](set-up), [B](b.md), [C](/c)", ":::"],
    "> [!TIP]\n> [A](bzl:?set-up), [B](b.md), [C](bzl:?/c)",
  ],
  ["a section of text", ["Raises:", "    If it is empty."], "**Raises:**\n\nIf it is empty."],
  [
    "words that begin like a notice",
    ["Added to the list.", "", "Removed. Gone."],
    "Added to the list.\n\nRemoved. Gone.",
  ],
]) {
  test(`converts ${what}`, () => {
    const doc = converted(lines);
    assert.is(doc.markdown, expected);
    assert.is(doc.bazelText ?? doc.markdown, lines.join("\n"));
  });
}

test("takes notices from paragraphs and from directives alike", () => {
  const plain = [
    "Text.",
    "",
    "Added in 1.2.",
    "",
    "Changed in 1.4: Faster.",
    "",
    "Deprecated in 2.0: Use `g`.",
  ];
  const myst = [
    "Text.",
    ":::{versionadded} 1.2",
    ":::",
    ":::{versionchanged} 1.4",
    "Faster.",
    ":::",
    ":::{deprecated} 2.0 Use `g`.",
  ];
  for (const { markdown, added, changed, deprecated } of [converted(plain), converted(myst)]) {
    assert.is(markdown, "Text.");
    assert.equal(added, { version: "1.2" });
    assert.equal(changed, [{ version: "1.4", markdown: "Faster." }]);
    assert.equal(deprecated, { version: "2.0", markdown: "Use `g`." });
  }
});

test("marks what is removed or experimental", () => {
  const { removed, deprecated } = converted(["Removed: Use [`g`]."]);
  assert.equal([removed, deprecated], [true, { markdown: "Use [`g`]." }]);
  const { experimental, markdown } = converted(["Experimental: May change."]);
  assert.equal([experimental, markdown], [true, "Experimental: May change."]);
});

test("includes files, beside the module or in the docs folder", () => {
  const files = {
    "lib/near.md": "Near\r\n",
    "docs/_parts/far.md": ":::{include} more.md\n:::",
    "docs/_parts/more.md": "Far",
  };
  const doc = converted(
    [":::{include} near.md", ":::", ":::{include} /_parts/far.md", ":::"],
    files,
  );
  assert.is(doc.markdown, "Near\n\nFar");
  assert.equal(doc.problems, []);
});

for (const path of ["missing.md", "../../outside.md", "../.env", "loop.md"]) {
  test(`warns of an include of ${path}`, () => {
    const files = {
      "../outside.md": "secret",
      "outside.md": "secret",
      ".env": "secret",
      "lib/loop.md": ":::{include} loop.md",
    };
    const { markdown, problems } = converted(["Text", `:::{include} ${path}`, ":::"], files);
    assert.is(markdown, `Text\n\nSee \`${path}\`.`);
    assert.equal(
      problems.map(({ code, position }) => [code, position.line]),
      [["broken-include", 11]],
    );
  });
}

test("hides on request, with a struct's members, but not for a mention in code", () => {
  const doc = { markdown: "<!-- bzldoc: hide --> Ours." };
  const { symbols } = marked([
    { kind: "namespace", name: "a", doc },
    { kind: "namespace", name: "a.b" },
    { kind: "function", name: "a.b.c", parameters: [] },
    {
      kind: "rule",
      name: "ab",
      doc: { markdown: "`<!-- bzldoc: hide -->`" },
      attributes: [{ name: "x", doc }],
    },
  ]);
  assert.equal(
    symbols.map((symbol) => symbol.doc.hidden),
    [true, true, true, undefined],
  );
  assert.is(symbols[3].attributes[0].doc.hidden, true);
});

test("marks a module of built-ins", () => {
  const module = marked([], { doc: { markdown: "Strings.\n\n<!-- bzldoc: builtin -->" } });
  assert.equal([module.builtin, module.doc.markdown], [true, "Strings."]);
});

test("takes the type of a provider's field", () => {
  const fields = [{ name: "a", doc: { markdown: ":type: depset[File]\n\nFiles." } }];
  const [field] = marked([{ kind: "provider", name: "P", fields }]).symbols[0].fields;
  assert.equal([field.type, field.doc.markdown], ["depset[File]", "Files."]);
});

test("declares a type with fields and methods", () => {
  const typedef = [
    "A box.",
    "",
    "Fields:",
    "    size (int): Its size.",
    "",
    "        Removed: Count them.",
    "",
    ":::{field} label",
    ":type: str",
    "Its label.",
    ":::",
    ":::{function} get(key: dict[str, int], /, *, default = None) -> object",
    "Looks up.",
    ":::",
  ];
  const [type, get, hidden, put] = marked([
    { kind: "namespace", name: "Box", skippedByBazel: true },
    documented("", typedef, { name: "Box.TYPEDEF" }),
    documented("self, x", ["Puts."], { name: "Box.put" }),
  ]).symbols;
  assert.equal([type.kind, type.name, type.doc.markdown], ["type", "Box", "A box."]);
  assert.equal(
    type.fields.map(({ name, type, doc }) => [
      name,
      type,
      doc.markdown,
      doc.removed,
      doc.position.line,
    ]),
    [
      ["size", "int", "Its size.", true, 13],
      ["label", "str", "Its label.", undefined, 17],
    ],
  );
  assert.equal(
    [get.name, get.doc.markdown, get.returns, get.skippedByBazel],
    ["Box.get", "Looks up.", { type: "object" }, true],
  );
  assert.equal(get.parameters, [
    { name: "key", kind: "positionalOnly", mandatory: true, type: "dict[str, int]" },
    { name: "default", kind: "keywordOnly", default: "None" },
  ]);
  assert.equal(
    [hidden.name, hidden.doc.hidden, hidden.doc.markdown],
    ["Box.TYPEDEF", true, typedef.join("\n")],
  );
  assert.equal(
    put.parameters.map(({ doc }) => doc?.hidden),
    [true, undefined],
  );
});

test.run();
