import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Handlebars from "handlebars";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileTemplate } from "../../scripts/template-compiler.ts";
import { asHtml, asText, isFilled } from "../../src/render/template-runtime.ts";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const VALUES = [undefined, null, false, true, 0, 7, "", "&<>\"'`=", [], ["a", ""], { x: "inner" }];
const TEMPLATES = [
  "[{{value}}] [{{{value}}}] [{{value.x}}] [{{value.x.y}}]",
  "{{#if value}}yes{{else if x}}other{{else}}no{{/if}} {{#unless value}}not{{else}}so{{/unless}}",
  "{{#with value.x}}{{this}} {{../x}} {{@root.x}}{{else}}none{{/with}}",
  "{{#each list}}\n  {{#if @first}}first {{/if}}{{x~}} {{#if @last}} last{{/if}}\n{{/each}}",
  "{{#each absent}}some{{else}}{{value}}{{/each}}{{! a comment }}",
  '{{#*inline "own"}}{{x}} {{more}}{{/inline}}{{> own more=value}} {{lookup this "x"}}',
];

for (const text of TEMPLATES) {
  test(`${JSON.stringify(text)} gives what Handlebars does`, () => {
    const code = `return ${compileTemplate(text, true)}`;
    const ours = new Function("asHtml", "asText", "isFilled", code)(asHtml, asText, isFilled);
    for (const value of VALUES) {
      const variables = { value, x: "outer", list: [{ x: value }, { x: 2 }, { x: 3 }] };
      assert.is(ours(variables, variables), Handlebars.compile(text)(variables));
    }
  });
}

test("what the compiler does not know fails the build, with its line", () => {
  const unknown = [
    "{{@index}}",
    "{{@first}}",
    "{{../x}}",
    "{{#each a as |b|}}{{/each}}",
    "{{f a=b}}",
  ];
  for (const text of unknown) {
    assert.throws(() => compileTemplate(`\n${text}`, true), /line 2: .* does not know/, text);
  }
});

function siteOf(...args) {
  const out = folderWith();
  const { status, stderr } = bzldoc(
    ROOT,
    "generate",
    "site/example",
    "bazel",
    "--out",
    out,
    ...args,
  );
  assert.is(status, 0, stderr);

  const entries = readdirSync(out, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((each) => each.isFile())
    .map((each) => join(each.parentPath, each.name));
  return new Map(paths.map((path) => [path.slice(out.length), readFileSync(path, "utf8")]));
}

for (const formats of [["html", "markdown"], ["stardoc"]]) {
  test(`${formats}: Handlebars makes the same site of our templates`, () => {
    const args = formats.flatMap((format) => ["--format", format]);
    const ours = siteOf(...args);
    const copies = folderWith();
    for (const format of formats) {
      cpSync(join(ROOT, "templates", format), join(copies, format), { recursive: true });
    }
    // Stardoc's pages have a footer only if the user gives one.
    rmSync(join(copies, "stardoc/footer.hbs"), { force: true });
    const theirs = siteOf(...args, "--templates", copies);

    assert.ok(ours.size > 2);
    assert.equal([...theirs.keys()].sort(), [...ours.keys()].sort());
    for (const [path, text] of ours) assert.is(theirs.get(path), text, path);
  });
}

test.run();
