import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../../support/files.ts";
import { brokenLinks, textIn } from "../../support/links.ts";
import {
  functionOf,
  moduleOf,
  packageOf,
  renderPages,
  ruleOf,
  sidebarOf,
} from "../../support/pages.ts";

const origin = { name: "brew", file: "@m//tea/private:brew.bzl" };
const own = { name: "m", version: "1.2", folder: "" };
const guide = (path, rest) => ({ path, markdown: `# About ${path}\n`, ...rest });
const numbered = (count, make) => {
  return Array.from({ length: count }, (_, index) => make(String(index).padStart(4, "0")));
};

const tea = {
  bazelModules: [own],
  modules: [
    moduleOf("ci/check.bzl", [ruleOf("check")], { secondary: "It is for CI." }),
    moduleOf("tea/brew.bzl", [ruleOf("brew", "Brews.", [], { origin })]),
    moduleOf("tea/defs.bzl", [
      ruleOf("brew", "Brews.", [], { origin, home: "tea/brew.bzl" }),
      functionOf("add_leaves", ["ctx", "name"]),
      functionOf("tea_party", ["name", "guests"]),
      functionOf("leaf_label", ["name"]),
      { kind: "provider", name: "TeaInfo", fields: [] },
      { kind: "moduleExtension", name: "leaves", tagClasses: [] },
      { kind: "constant", name: "KINDS", type: "list", value: "[]" },
    ]),
  ],
  packages: [
    packageOf("tea", [
      { name: "strength", kind: "flag", type: "int", default: "3" },
      { name: "toolchain_type", kind: "toolchainType" },
      { name: "linux", kind: "platform" },
      { name: "is_strong", kind: "configSetting" },
    ]),
  ],
};

/** Every site that these tests make has no broken link. */
async function render(model, site, templates) {
  const rendered = await renderPages("html", model, site, templates);
  assert.equal(brokenLinks(folderWith(rendered.files)), []);
  return { ...rendered, sidebar: (address) => sidebarOf(rendered.files[`${address}.html`]) };
}

const linksIn = (sidebar) => Object.entries(sidebar).map(([name, { links }]) => [name, ...links]);

test("the sidebar has each symbol once, by kind, then the files, and last the secondary ones", async () => {
  const { sidebar } = await render(tea);
  assert.equal(linksIn(sidebar("index")), [
    ["Rules and macros", "brew", "tea_party"],
    ["Module extensions", "leaves"],
    ["Flags", "strength"],
    ["Providers", "TeaInfo"],
    ["Functions", "leaf_label"],
    ["Toolchain types", "//tea:toolchain_type"],
    ["Platforms and conditions", "//tea"],
    ["Helpers for rule authors", "add_leaves"],
    ["Constants", "KINDS"],
    ["Files", "tea/", "brew.bzl", "defs.bzl"],
    ["Other files", "ci/", "check.bzl"],
  ]);
  assert.is(sidebar("index")["Rules and macros"].urls[0], "tea/brew.html#brew");
  assert.not(sidebar("index")["Other files"].open);
  assert.ok(sidebar("ci/check")["Other files"].open);
});

test("a page stands for a symbol only if that is its only one", async () => {
  const { sidebar } = await render(tea);
  assert.equal(sidebar("tea/brew")["Rules and macros"].current, ["brew"]);
  assert.equal(sidebar("tea/defs")["Rules and macros"].current, []);
  assert.equal(sidebar("tea/defs").Files.current, ["defs.bzl"]);
});

test("a long group keeps what the README names, the reader's own rule, and a link to the rest", async () => {
  const modules = numbered(50, (n) => moduleOf(`r${n}.bzl`, [ruleOf(`rule_${n}`)]));
  const home = { path: "README.md", markdown: "Use rule_0047." };
  const { sidebar } = await render(modules, { home });

  const { links, urls } = sidebar("index")["Rules and macros"];
  assert.equal(links.slice(-3), ["rule_0030", "rule_0047", "and 18 more"]);
  assert.is(urls.at(-1), "all-kinds.html#rulesAndMacros");
  assert.equal(sidebar("r0040")["Rules and macros"].current, ["rule_0040"]);
});

test("a deprecated rule is the first to be left out, however often it is named", async () => {
  const old = ruleOf("old_test", "", [], { doc: { markdown: "Old.", deprecated: {} } });
  const modules = [moduleOf("a.bzl", [old, ...numbered(32, (n) => ruleOf(`r${n}`))])];
  const { sidebar } = await render(modules, { home: { path: "README.md", markdown: "old_test" } });
  assert.equal(sidebar("index")["Rules and macros"].links.slice(-2), ["r0031", "and 1 more"]);
});

test("groups start unfolded while they fit in 24 lines", async () => {
  const isOpenBelow = async (rules) => {
    const provider = { kind: "provider", name: "Info", fields: [] };
    const symbols = [provider, ...numbered(rules, (n) => ruleOf(`r${n}`))];
    return (await render([moduleOf("a.bzl", symbols)])).sidebar("index").Providers.open;
  };
  assert.equal([await isOpenBelow(22), await isOpenBelow(23)], [true, false]);
});

test("up to 32 files are all shown, and of more only the reader's neighbours", async () => {
  const filesBeside = async (count) => {
    const { files } = await renderPages(
      "html",
      numbered(count, (n) => moduleOf(`p/m${n}.bzl`)),
    );
    return sidebarOf(files["p/m0020.html"]).Files.links;
  };
  assert.is((await filesBeside(32)).length, 33);

  const near = await filesBeside(33);
  assert.equal([near[1], ...near.slice(-2)], ["m0012.bzl", "m0027.bzl", "and 17 more"]);
});

test("a struct is a helper if most of its functions take a ctx, and unseen values go by name", async () => {
  const struct = (name, ...parameters) => [
    { kind: "namespace", name },
    ...parameters.map((parameter, index) => functionOf(`${name}.f${index}`, [parameter])),
  ];
  const unseen = ["cc_test", "CcInfo", "other"].map((name) => {
    return { kind: "unknown", name, expression: name };
  });
  const symbols = [...struct("half", "ctx", "x"), ...struct("most", "ctx", "rctx", "x"), ...unseen];
  const { sidebar } = await render([moduleOf("a.bzl", symbols)]);
  assert.equal(linksIn(sidebar("index")).slice(0, -1), [
    ["Rules and macros", "cc_test"],
    ["Providers", "CcInfo"],
    ["Functions", "half"],
    ["Helpers for rule authors", "most"],
    ["Other values", "other"],
  ]);
});

test("of two namesakes the sidebar has the one that is called, and the reference both", async () => {
  const usages = [{ file: "BUILD", line: 1, code: "pour()" }];
  const { sidebar, page } = await render([
    moduleOf("a.bzl", [ruleOf("pour")]),
    moduleOf("b/c.bzl", [ruleOf("pour", "", [], { usages })]),
  ]);
  assert.is(sidebar("index")["Rules and macros"].urls[0], "b/c.html#pour");
  assert.equal(page("all-kinds").all("small").map(textIn), ["a.bzl", "b/c.bzl"]);
});

test("the home page has the title, the bazel_dep line and the symbols above the README", async () => {
  const home = { path: "README.md", markdown: "# Tea rules\n\nAll about it.\n" };
  const { page } = await render(tea, { home });
  const { text, linksOf, all } = page("index");
  assert.match(
    text,
    /Tea rules.*bazel_dep\(name = "m", version = "1\.2"\).*brew.*strength.*All about it.*Files/s,
  );
  assert.is(all("h1").length, 1);
  assert.equal(linksOf("strength"), ["tea/targets.html#strength"]);
});

test("the bazel_dep line invents no version, and is absent where there is no Bazel module", async () => {
  const textWith = async (bazelModules) =>
    (await render({ ...tea, bazelModules })).page("index").text;
  assert.match(
    await textWith([{ name: "m", folder: "" }]),
    /that you want:\s*bazel_dep\(name = "m"\)/,
  );
  assert.match(await textWith([{ ...own, repoName: "io_m" }]), '"1.2", repo_name = "io_m")');
  assert.not.match(await textWith(undefined), "bazel_dep");
});

test("the lists name a symbol once, and fold secondary modules away with their anchors", async () => {
  const { page } = await render(tea);
  assert.equal(page("all-symbols").linksOf("brew"), ["tea/brew.html#brew"]);
  assert.equal(page("all-symbols").linksOf("check"), ["ci/check.html#check"]);
  assert.equal(page("all-symbols").linksOf("is_strong"), ["tea/targets.html#is_strong"]);
  assert.equal(page("all-modules").linksOf("brew"), ["tea/brew.html#brew"]);
  assert.equal(page("all-kinds").linksOf("check"), []);
  assert.match(
    page("all-modules").source,
    /id="package-tea".*<details class="more">.*id="package-ci"/s,
  );
});

test("the reference goes on over pages, and a group's link leads to where it begins", async () => {
  const constants = numbered(3, (n) => ({ kind: "constant", name: `C${n}`, type: "int" }));
  const rules = numbered(1001, (n) => ruleOf(`r${n}`));
  const { page, files } = await renderPages("html", [moduleOf("a.bzl", [...rules, ...constants])], {
    home: guide("README.md"),
  });
  assert.equal(page("all-kinds").linksOf("r1000"), []);
  assert.equal(page("all-kinds-2").linksOf("r1000"), ["a.html#r1000"]);
  assert.ok(page("all-kinds-2").ids.includes("constants"));
  assert.not(files["all-kinds-3.html"]);
});

test("a module keeps the reference's address", async () => {
  const { page } = await render([moduleOf("all-kinds.bzl", [ruleOf("mine")])]);
  assert.match(page("all-kinds").text, 'load("@m//:all-kinds.bzl", "mine")');
  assert.equal(page("all-kinds-2").linksOf("mine"), ["all-kinds.html#mine"]);
});

test("guides follow the outline, and those that it leaves out follow by folder", async () => {
  const guides = ["docs/a.md", "docs/b.md", "docs/c.md", "docs/how-to/deep/d.md"].map((path) =>
    guide(path),
  );
  const outline = [
    {
      title: "Start",
      children: [{ path: "docs/c.md", title: "First", children: [{ path: "docs/a.md" }] }],
    },
    { title: "Empty", children: [{ path: "docs/gone.md" }, { path: "docs/c.md" }] },
  ];
  const { sidebar, page } = await render(tea, { guides, outline });

  assert.equal(linksIn(sidebar("docs/a")).slice(0, 3), [
    ["Start", "First", "About docs/a.md"],
    ["Guides", "About docs/b.md"],
    ["How to", "About docs/how-to/deep/d.md"],
  ]);
  assert.equal(page("docs/a").linksOf("Previous First"), ["c.html"]);
  assert.is(Object.keys(sidebar("index"))[0], "Rules and macros");
});

test("a guide's title is its first heading without markup, or else its file name", async () => {
  const texts = ["# Use a_b (now)\r\n", "# _Use_ `it` {#x}\n", "Set\n===\n", "## Lower\n"];
  const guides = texts.map((markdown, index) => ({ path: `g${index}.md`, markdown }));
  const { sidebar } = await render([], { guides });
  assert.equal(sidebar("index").Guides.links, ["Use a_b (now)", "Use it", "Set", "g3"]);
});

test("an outline that names modules leads, and their symbols are not listed again", async () => {
  const outline = [{ title: "Reference", children: [{ path: "tea/brew.bzl", title: "Brewing" }] }];
  const { sidebar } = await render(tea, { outline });
  assert.equal(linksIn(sidebar("index")).slice(0, 2), [
    ["Reference", "Brewing"],
    ["Rules and macros", "tea_party"],
  ]);
  assert.equal(sidebar("index").Files.links, ["tea/", "defs.bzl"]);
});

test("a long outline shows only the reader's neighbours, with a way on in both directions", async () => {
  const guides = numbered(300, (n) => guide(`docs/${n}.md`));
  const { files } = await renderPages("html", [], { guides });
  const { links, urls } = sidebarOf(files["docs/0100.html"]).Guides;
  assert.equal([links.length, links[0], links.at(-1)], [26, "and 88 more", "and 188 more"]);
  assert.equal([urls[0], urls.at(-1)], ["0087.html", "0112.html"]);
});

test("each Bazel module has its own sidebar, version and bazel_dep line", async () => {
  const position = { file: "@dep/defs.bzl", line: 1, column: 1 };
  const model = {
    bazelModules: [
      { name: "dep", version: "3.0", folder: "@dep", dependency: true },
      { name: "mugs", folder: "mugs" },
      own,
    ],
    modules: [
      moduleOf("@dep/defs.bzl", [ruleOf("theirs", "", [], { position })]),
      moduleOf("a.bzl", [ruleOf("ours")]),
      moduleOf("mugs/defs.bzl", [ruleOf("mug")]),
    ],
  };
  const site = { sourceUrl: "https://example.com/{path}", guides: [guide("@dep/README.md")] };
  const { sidebar, page } = await render(model, site);

  assert.equal(sidebar("index")["Bazel modules"].links, ["m 1.2", "mugs", "dep 3.0"]);
  assert.equal(sidebar("index")["Rules and macros"].links, ["ours"]);
  assert.equal(sidebar("@dep/defs")["Rules and macros"].links, ["theirs"]);
  assert.equal([sidebar("index").Guides, sidebar("@dep/defs").Guides.links.length], [undefined, 1]);
  assert.match(
    page("all-kinds").text,
    /dep 3\.0.*bazel_dep\(name = "dep", version = "3\.0"\).*theirs/s,
  );
  assert.equal(page("@dep/defs").linksOf("View source"), []);
  assert.equal(page("mugs/defs").linksOf("View source"), ["https://example.com/mugs/defs.bzl"]);
});

test("a template that knows only `packages` and `guide` still shows all", async () => {
  const list = "{{#each packages}}{{#each modules}}{{name}} {{/each}}{{/each}}";
  const templates = { "html/index.hbs": `{{{guide.doc}}}${list}`, "html/all-modules.hbs": list };
  const { files } = await renderPages("html", tea, { home: guide("README.md") }, templates);
  assert.is(files["all-modules.html"], "check.bzl brew.bzl defs.bzl ");
  assert.match(files["index.html"], /^<h1.*About README.md.*check.bzl brew.bzl defs.bzl $/s);
});

test("the Markdown index has the same order, no found guide, and only a home that was named", async () => {
  const home = { path: "front.md", markdown: "# Front\n\nWelcome.\n" };
  const guides = [guide("docs/named.md"), guide("docs/found.md", { found: true })];

  const { page, files } = await renderPages("md", tea, { home, guides, namedHome: true });
  const headings = page("index").all("h1|h2").map(textIn);
  assert.equal(headings.slice(0, 4), ["Front", "Rules and macros", "Module extensions", "Flags"]);
  assert.equal(headings.slice(-3), ["Guides", "Modules", "Other files"]);
  assert.match(page("index").text, /Welcome.*bazel_dep/s);
  assert.equal([Boolean(files["docs/named.md"]), files["docs/found.md"]], [true, undefined]);

  const unnamed = await renderPages("md", tea, { home });
  assert.not.match(unnamed.files["index.md"], "Welcome");
});

test.run();
