import { test } from "uvu";
import * as assert from "uvu/assert";
import { renderStardoc } from "../../src/render/stardoc/index.ts";
import { formatTimestamp } from "../../src/render/stardoc/timestamp.ts";

const doc = (markdown) => ({ markdown });
const attribute = (name, more = {}) => ({ name, type: "string", ...more });
const rule = (...attributes) => ({ kind: "rule", name: "tea", doc: doc("Brews."), attributes });
const sources = (texts) =>
  new Map(Object.entries(texts).map(([name, text]) => [name, { file: name, text }]));

async function page(symbols, { velocity = {}, handlebars = {}, ...stardoc } = {}) {
  const module = { path: "a/b.bzl", label: "@m//a:b.bzl", doc: doc("Top."), symbols };
  const files = renderStardoc({
    documentation: { bazelVersion: "9.0.0", modules: [module] },
    templates: sources(handlebars),
    stardoc: { ...stardoc, templates: sources(velocity) },
  });
  const { path, contents } = (await files.next()).value;
  assert.is(path, "a/b.md");
  return contents;
}

const plain = (text) => text.replace(/<\/?a[^>]*>/g, "");

test("a rule's page has Stardoc's layout", async () => {
  const text = await page([
    rule(attribute("cup", { default: '"`"' }), attribute("srcs", { mandatory: true })),
  ]);
  assert.fixture(
    text,
    `<!-- Generated with bzldoc, in Stardoc's format -->

Top.

<a id="tea"></a>

## tea

<pre>
load("@m//a:b.bzl", "tea")

tea(<a href="#tea-srcs">srcs</a>, <a href="#tea-cup">cup</a>)
</pre>

Brews.

**ATTRIBUTES**


| Name  | Description | Type | Mandatory | Default |
| :------------- | :------------- | :------------- | :------------- | :------------- |
| <a id="tea-srcs"></a>srcs |  -   | String | required |  |
| <a id="tea-cup"></a>cup |  -   | String | optional |  \`\`"\`"\`\`  |


`,
  );
});

test("a cell keeps paragraphs, pipes and code on one line", async () => {
  const text = await page([
    rule(attribute("a", { doc: doc("x|y\n  z\n\n\n```py\n<1>\n\n{{2}}\n```\n~~~\nopen") })),
  ]);
  assert.match(
    text,
    'x\\|y   z<br><br><pre><code class="language-py">&lt;1&gt;&#10;&#10;{{2}}</code></pre> ~~~ open ',
  );
});

test("a signature is in declaration order, and wraps past 100 columns", async () => {
  const [a, b] = ["a".repeat(80), "b".repeat(20)];
  const parameters = [
    { name: a, kind: "ordinary" },
    { name: "args", kind: "varargs" },
    { name: b, kind: "keywordOnly" },
    { name: "kwargs", kind: "kwargs" },
  ];
  const text = plain(await page([{ kind: "function", name: "n.f", parameters }]));
  assert.match(text, `load("@m//a:b.bzl", "n")\n\nn.f(${a}, *args,\n    ${b}, **kwargs)`);
});

test("a signature of exactly 100 columns stays on its line", async () => {
  const signature = async (length) => {
    const parameters = ["a".repeat(length), "b"].map((name) => ({ name, kind: "ordinary" }));
    return plain(await page([{ kind: "function", name: "f", parameters }]));
  };
  assert.match(await signature(94), "a, b)");
  assert.match(await signature(95), "a,\n  b)");
});

test("a provider's constructor shares the fields' table only if they agree", async () => {
  const provider = (name) => {
    const init = {
      kind: "function",
      name: "P",
      parameters: [{ name, kind: "ordinary", default: "1" }],
    };
    return { kind: "provider", name: "P", fields: [{ name: "x", doc: doc("Ex.") }], init };
  };
  assert.match(await page([provider("x")]), '| <a id="P-x"></a>x | Ex. | `1` |');
  assert.match(await page([provider("y")]), /CONSTRUCTOR PARAMETERS.*id="P-_init-y".*FIELDS/s);
});

test("inherited attributes link to Bazel's manual", async () => {
  const attributes = ["tags", "args", "size", "expect_failure"].map((name) =>
    attribute(name, { native: true }),
  );
  const text = await page([{ kind: "macro", name: "m", attributes }]);
  assert.equal(text.match(/(?<=definitions#)[\w.]+/g), ["test.args", "test.size", "common.tags"]);
});

test("a macro that is no test has a binary's args", async () => {
  const attributes = [attribute("args", { native: true })];
  assert.match(await page([{ kind: "macro", name: "m", attributes }]), "#binary.args");
});

test("the table of contents is optional", async () => {
  assert.match(
    await page([rule()], { tableOfContents: true }),
    "Top.\n\n\n## Rules\n\n- [tea](#tea)\n\n\n<a",
  );
});

test("Handlebars templates replace ours and have Stardoc's helpers", async () => {
  const handlebars = {
    "stardoc/rule.hbs": "{{loadStatement ruleName}}",
    "stardoc/footer.hbs": "Foot.",
  };
  assert.match(
    await page([rule()], { handlebars }),
    /Top\.\n\nload\("@m\/\/a:b.bzl", "tea"\)\n\nFoot\.\n$/,
  );
});

const SYMBOLS = [
  rule(attribute("a", { doc: doc("$x #end") }), attribute("b", { type: "bool", mandatory: true })),
];
const status = { stable: "BUILD_USER a b\nEMPTY \n", volatile: "BUILD_TIMESTAMP 86400\n" };
const velocity = async (text) =>
  (await page(SYMBOLS, { velocity: { header: "", rule: text }, status })).slice(1, -2);

for (const [template, expected] of [
  [
    "$ruleName $ruleInfo.docString $ruleInfo.getAttributeCount() $ruleInfo.hasOriginKey()",
    "tea Brews. 2 false",
  ],
  ["$ruleInfo.attributeList[0].docString|$ruleInfo.getAttribute(1).getDocString()|", "$x #end||"],
  [
    "#foreach ($a in $ruleInfo.attributeList)\n$foreach.count $a.type#if (!$foreach.last),\n#end\n#end",
    "1 STRING,\n2 BOOLEAN",
  ],
  ["#foreach ($a in $ruleInfo.attributeList)$util.mandatoryString($a)#break#end", "optional"],
  ['#if ("")empty#end#if ($absent)no#elseif (7 / 2 == 3) three#else no#end', "empty three"],
  ["one ## gone\ntwo#* gone *#\n#[[## $kept]]#\n## last", "one two\n## $kept\n"],
  ["#set ($a = 1)\n  #set ($b = \"<$a>\" + 'x$a')\n$b", "<1>x$a"],
  ["#twice('a')#macro (twice $x)$x$x#end", "aa"],
  [
    '$ruleName.replaceAll("(e)", \'[$1\\$]\').toUpperCase() $ruleName.split("e").size()',
    "T[E$]A 2",
  ],
  ["$stamping.stable.BUILD_USER|$!stamping.stable.NONE|", "a b||"],
  [
    '$util.formatBuildTimestamp($stamping.volatile.BUILD_TIMESTAMP, "UTC", "yyyy-MM-dd")',
    "1970-01-02",
  ],
]) {
  test(`Velocity runs ${JSON.stringify(template)}`, async () =>
    assert.is(await velocity(template), expected));
}

for (const [operator, expected] of Object.entries({
  "<": "true false false",
  "<=": "true true false",
  ">": "false false true",
  ">=": "false true true",
  "==": "false true false",
  "!=": "true false true",
  "+": "3 4 5",
  "-": "-1 0 1",
  "*": "2 4 6",
  "/": "0 1 1",
  "%": "1 0 1",
})) {
  test(`Velocity's ${operator} below, at and above 2`, async () => {
    const template = `#foreach ($n in [1..3])#set ($r = $n ${operator} 2)$r #end`;
    assert.is((await velocity(template)).trim(), expected);
  });
}

for (const [expression, expected] of [
  ["-7 / 2", "-3"],
  ["(1 + 2) * $two", "6"],
  ["-($two)", "-2"],
  ['1 == "1"', "true"],
  ['"a" + 1 + true', "a1true"],
  ["$two == 2 && !false", "true"],
  ["true && $absent", "false"],
  ["$absent || $two", "true"],
  ["false && $absent.size() > 0", "false"],
  ["[3..1]", "[3, 2, 1]"],
  ["[$two..$two]", "[2]"],
  ['$ruleName.matches("(?i)T.")', "false"],
  ['$ruleName.matches("(?i)x|T..")', "true"],
  ['$ruleName.split("a")', "[te]"],
  ["$ruleName.replaceFirst(\"[ea]\", '<$0>')", "t<e>a"],
]) {
  test(`Velocity computes ${expression}`, async () => {
    assert.is(await velocity(`#set ($two = 2)#set ($r = ${expression})$r`), expected);
  });
}

test("a loop's and a macro's variables end with them, and #break ends only its own loop", async () => {
  const loops = "#foreach ($x in [1..2])#foreach ($y in [1..2])$x$y#break#end#end";
  const template = `#set ($x = 0)#macro (m $x)$x#end${loops} #m(9) $x$!y`;
  assert.is(await velocity(template), "1121 9 0");
});

test("a spare #end is found after nested blocks", async () => {
  const { problem } = await velocity("#if (true)#if (true)\n#end\n#end\n#end").catch((e) => e);
  assert.is(problem.position.line, 4);
});

for (const [template, message] of [
  ["#set ($r = 1 % 0)", "divides by zero"],
  ["#set ($r = 'a' <= 1)", "<= needs two integers"],
  ["$typo", "$typo is not defined"],
  ["$ruleInfo.colour", "no property 'colour'"],
  ["$ruleName.constructor.constructor('process.exit()')", "no property 'constructor'"],
  ["$util.constructor()", "no method 'constructor'"],
  ["$stamping.stable.NONE", "is null"],
  ["#parse('other.vm')", "#parse is neither"],
  ["#if ($ruleName) x", "no #end"],
  ["x #end", "closes nothing"],
  ["#if ($ruleName", "not valid Velocity"],
  ["#foreach ($i in [1..2000000000])#end", "steps"],
  ["#macro (again)#again()#end#again()", "failed"],
  ['$ruleName.matches("(")', "regular expression"],
]) {
  test(`Velocity refuses ${JSON.stringify(template)} with its line`, async () => {
    const { problem } = await velocity(`#if (true)\n#end\n${template}`).catch((error) => error);
    assert.match(problem.message, message);
    assert.equal([problem.position.file, problem.position.line], ["rule", 3]);
  });
}

test("a timestamp follows Java's pattern letters", () => {
  const pattern = "EEE d MMM yy 'at' HH:mm:ss, h a G";
  assert.is(
    formatTimestamp(1_700_000_000, "Asia/Tokyo", pattern),
    "Wed 15 Nov 23 at 07:13:20, 7 AM AD",
  );
});

test.run();
