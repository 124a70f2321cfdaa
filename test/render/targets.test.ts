import { test } from "uvu";
import * as assert from "uvu/assert";
import { usageOf } from "../../src/render/view/target-usage.ts";
import { folderWith } from "../support/files.ts";
import { brokenLinks } from "../support/links.ts";
import { FORMATS, moduleOf, packageOf, renderPages, ruleOf } from "../support/pages.ts";

const origin = { name: "brew", file: "@m//:defs.bzl" };
const attribute = { name: "kettle", type: "label", default: '"@m//tea:blend"' };
const brew = ruleOf("brew", "", [attribute], { origin, toolchains: [{ label: "@m//tea:kind" }] });

const targets = [
  { name: "is_green", kind: "configSetting", conditions: ["--@m//tea:blend=green"] },
  { name: "kind", kind: "toolchainType", usedBy: [{ name: "brew", origin }] },
  {
    name: "blend",
    kind: "flag",
    type: "string",
    default: '"black"',
    values: ['"black"', '"green"'],
    doc: { markdown: "Which leaves." },
    position: { file: "tea/BUILD", line: 4, column: 1 },
    usedBy: [{ name: "brew", origin }, { name: "brew" }, { name: "_inner" }],
  },
  { name: "steep", kind: "setting", type: "int", default: "3" },
  { name: "secret", kind: "flag", doc: { markdown: "", hidden: true } },
];

for (const format of FORMATS) {
  async function show(rest) {
    const model = {
      modules: [moduleOf("defs.bzl", [brew])],
      packages: [packageOf("tea", targets, rest)],
    };
    const rendered = await renderPages(format, model, {
      sourceUrl: "https://example.com/{path}#L{line}",
    });
    assert.equal(brokenLinks(folderWith(rendered.files)), []);
    return rendered;
  }

  test(`${format}: a flag has its line to copy, type, default, values and readers`, async () => {
    const { text, linksOf, ids } = (await show()).page("tea/targets");
    assert.match(text, "--@m//tea:blend=green");
    assert.match(
      text,
      /Which leaves\.\s+Type:? ?string\s*Default:? ?"black"\s*Allowed values:? ?"black", "green"/,
    );
    assert.match(text, /Read by:? ?brew\n/);
    assert.equal(linksOf("brew"), [`../defs.${format}#brew`]);
    assert.ok(linksOf("View source").includes("https://example.com/tea/BUILD#L4"));
    assert.equal(
      ids.filter((id) => !id.startsWith("bzldoc")),
      ["blend", "steep", "kind", "is_green"],
    );
    assert.match(text, "Only a transition can change this setting.");
    assert.not.match(text, "may have more targets");
  });

  test(`${format}: labels in conditions, toolchains and defaults lead to their targets`, async () => {
    const { page } = await show();
    assert.equal(page("tea/targets").linksOf("--@m//tea:blend=green"), ["#blend"]);
    assert.equal(page("defs").linksOf("@m//tea:kind"), [`tea/targets.${format}#kind`]);
    assert.equal(page("defs").linksOf('"@m//tea:blend"'), [`tea/targets.${format}#blend`]);
  });

  test(`${format}: a package that was not read to its end says so`, async () => {
    assert.match((await show({ partial: true })).page("tea/targets").text, "may have more targets");
  });
}

test("the line to copy sets a value other than the default, and is safe in a shell", () => {
  const lines = [
    [{ type: "bool", default: "True" }, "--@m//:f=false"],
    [{ type: "bool", default: "False" }, "--@m//:f=true"],
    [{ type: "int", default: "1" }, "--@m//:f=NUMBER"],
    [{ type: "label" }, "--@m//:f=//your:target"],
    [{ type: "string", default: '"a"', values: ['"a"', '""', '"b"'] }, "--@m//:f=b"],
    [{ type: "string", default: '"a"', values: ['"a"'] }, "--@m//:f=a"],
    [{ type: "string", values: [String.raw`"it's \"$x\""`] }, String.raw`--@m//:f='it'\''s "$x"'`],
    [{ type: "bool", label: "@m//:$(a)" }, "--'@m//:$(a)'=true"],
    [{ kind: "platform" }, "--platforms=@m//:f"],
    [{ kind: "setting" }, "@m//:f"],
  ];
  for (const [target, line] of lines) {
    assert.is(usageOf({ name: "f", kind: "flag", label: "@m//:f", ...target }).text, line);
  }
});

test.run();
