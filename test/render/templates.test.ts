import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const modules = [
  moduleOf("a.bzl", [ruleOf("foo", "Some *text*.", [{ name: "<x>", type: "int" }])]),
];

test("a user's file replaces ours, and may use ours and its own partials", async () => {
  const { files } = await renderPages(
    "md",
    modules,
    {},
    {
      "markdown/module.hbs": "{{> mine}}{{#each module.symbols}}{{> symbol}}{{/each}}",
      "markdown/partials/mine.hbs": "Of {{site.title}}\n\n",
      "markdown/partials/member.hbs": "Member {{codeSpan name}}\n",
    },
  );
  assert.match(files["a.md"], /^Of m\n[\s\S]*## foo[\s\S]*Member `<x>`/);
});

test("HTML templates escape values, and styles and other files are added to the site", async () => {
  const { files } = await renderPages(
    "html",
    modules,
    {},
    {
      "html/partials/member.hbs": "<p>Member {{name}}</p>",
      "html/styles/0-mine.css": ":root { --accent: red; }",
      "html/logo.svg": "<svg/>",
    },
  );
  assert.match(files["a.html"], "<p>Member &lt;x&gt;</p>");
  assert.match(files["_bzldoc/site.css"], /--accent[\s\S]+:root { --accent: red; }$/);
  assert.is(files["_bzldoc/logo.svg"], "<svg/>");
});

for (const [format, folder] of [
  ["html", "html"],
  ["md", "markdown"],
]) {
  test(`${folder}: our own templates, given as the user's, change nothing`, async () => {
    const root = new URL(`../../templates/${folder}/`, import.meta.url);
    const paths = readdirSync(root, { recursive: true }).filter((path) => path.includes("."));
    const copies = Object.fromEntries(
      paths.map((path) => [`${folder}/${path}`, readFileSync(new URL(path, root), "utf8")]),
    );
    assert.equal(
      (await renderPages(format, modules, {}, copies)).files,
      (await renderPages(format, modules)).files,
    );
  });
}

const FAULTS = [
  ["partials/member.hbs", "one\n{{#if name}}\n{{/each}}", 2, /if doesn't match each/],
  ["partials/member.hbs", "one\ntwo\n{{name}\n", 3, /not valid Handlebars: Expecting/],
  ["partials/member.hbs", "one\n{{> fact}}", 2, /no partial 'fact'.*Did you mean 'facts'/],
  [
    "module.hbs",
    "one\n\n{{#if (escap site.title)}}{{/if}}",
    3,
    /no helper 'escap'.*Did you mean 'escape'/,
  ],
  ["partials/member.hbs", "{{> member}}", 1, /includes itself/],
  ["symbol.hbs", "", 1, /replaces none.*partials\/symbol.hbs/],
];

for (const [path, text, line, message] of FAULTS) {
  test(`a fault has its file and line: ${message.source}`, async () => {
    const { problem } = await renderPages("md", modules, {}, { [`markdown/${path}`]: text }).catch(
      (error) => error,
    );
    assert.equal([problem.position.file, problem.position.line], [`theme/markdown/${path}`, line]);
    assert.match(`${problem.message} ${problem.hint}`, message);
  });
}

test("a template outside the formats' folders is an error, and a file that is not copied a warning", async () => {
  const { problem } = await renderPages("md", modules, {}, { "module.hbs": "" }).catch(
    (error) => error,
  );
  assert.match(problem.hint, "'markdown/module.hbs'");
  const { problems } = await renderPages("html", modules, {}, { "html/logo.psd": "" });
  assert.match(problems[0].message, "theme/html/logo.psd is left out");
});

test("the manual names every template, and every variable that they use", () => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  const documented = new Set(read("docs/templates.md").match(/[\w-]+/g));
  for (const folder of ["html", "markdown"]) {
    const paths = readdirSync(new URL(`../../templates/${folder}`, import.meta.url), {
      recursive: true,
    });
    for (const path of paths.filter((each) => each.endsWith(".hbs"))) {
      const tags = read(`templates/${folder}/${path}`).match(/{{(?!!).*?}}/g) ?? [];
      const used = `${path} ${tags.join().replace(/words\.\w+|@(first|last|partial-block)|\b(unless|else)\b/g, "")}`;
      const missing = used.match(/[\w-]+/g).filter((name) => !documented.has(name));
      assert.equal(missing, [], `${folder}/${path}`);
    }
  }
});

test.run();
