/** What a symbol's entry says of its home, its real calls and its doubts. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../support/files.ts";
import { brokenLinks } from "../support/links.ts";
import { FORMATS, functionOf, moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const origin = { name: "pot", file: "@m//impl:pot.bzl" };
const srcs = { name: "srcs", type: "label_list" };
const name = { name: "name", type: "name", mandatory: true };
const doubt = (part, rest) => ({ part, expression: "_secret.thing", ...rest });

for (const format of FORMATS) {
  async function render(model, site) {
    const { page, files } = await renderPages(format, model, site);
    assert.equal(brokenLinks(folderWith(files)), []);
    return page;
  }
  const show = async (...symbols) => (await render([moduleOf("a.bzl", symbols)]))("a");
  const doubted = (...doubts) => {
    return show(ruleOf("pot", "", [srcs], { doubts, incomplete: ["_secret.thing"] }));
  };

  test(`${format}: an entry away from home keeps its anchors, and points there`, async () => {
    const pot = (called, rest) => ruleOf(called, "", [srcs], { origin, ...rest });
    const page = await render([
      moduleOf("all.bzl", [pot("pot", { home: "pot.bzl" }), pot("jar", { home: "pot.bzl" })]),
      moduleOf("impl/pot.bzl", [pot("pot", { home: "pot.bzl" }), ruleOf("own")], {
        restricted: true,
      }),
      moduleOf("pot.bzl", [pot("pot")]),
    ]);
    assert.equal(page("all").linksOf("@m//:pot.bzl"), [`pot.${format}#pot`]);
    assert.match(page("all").text, "Another name for pot of @m//:pot.bzl.");
    assert.ok(page("all").ids.includes("pot-srcs"));
    assert.not.match(page("pot").text, "Its main entry");

    const restricted = page("impl/pot").text;
    assert.match(restricted, "cannot be loaded from outside");
    assert.equal(restricted.match(/load\(.*\)/g), ['load("@m//:pot.bzl", "pot")']);
  });

  test(`${format}: real calls have source links, and displace a call with only a name`, async () => {
    const usages = [3, 9].map((line) => ({
      file: "ex/BUILD",
      line,
      code: `pot(name = "<${line}>")`,
    }));
    const symbols = [
      ruleOf("pot", "", [name], { usages }),
      ruleOf("lid", "", [name, { ...srcs, mandatory: true }], { usages }),
    ];
    const site = { sourceUrl: "https://example.com/{path}#L{line}" };
    const { text, source } = (await render([moduleOf("a.bzl", symbols)], site))("a");
    assert.match(text, /pot\(name = "<3>"\).*pot\(name = "<9>"\)/s);
    assert.match(source, "https://example.com/ex/BUILD#L9");
    assert.equal(text.match(/my_\w+/g), ["my_lid"]);
  });

  test(`${format}: an extension has a whole snippet, with the tag that real calls use`, async () => {
    const tags = ["override", "clay", "glaze"].map((tag) => ({ name: tag, attributes: [] }));
    const snippetOf = async (usages) => {
      const kiln = { kind: "moduleExtension", name: "kiln", tagClasses: tags, usages };
      const bazelModules = [{ name: "m", version: "1.0", folder: "" }];
      const { text } = (await render({ bazelModules, modules: [moduleOf("a.bzl", [kiln])] }))("a");
      return /bazel_dep.*?use_repo.*?\)/s.exec(text)[0];
    };
    assert.is(
      await snippetOf(undefined),
      'bazel_dep(name = "m", version = "1.0")\n\nkiln = use_extension("@m//:a.bzl", "kiln")\nkiln.clay()\nuse_repo(kiln, "...")',
    );
    assert.match(await snippetOf([{ file: "M", line: 1, code: "k.glaze()" }]), "kiln.glaze()");
  });

  test(`${format}: a constant shows its value, and says when that is cut or unsure`, async () => {
    const constant = (rest) =>
      show({ kind: "constant", name: "A", type: "list", value: "[1", ...rest });
    assert.match((await constant({ cut: true })).text, /A = \[1 ….*longer than what is shown/s);
    assert.not.match((await constant()).text, /…|longer|depends/);
    const doubts = [doubt("value", { repository: "clay" })];
    assert.match((await constant({ doubts })).text, "The value depends on @clay");
  });

  test(`${format}: doubts make one line, below the attributes, that names repositories`, async () => {
    const { text } = await doubted(
      doubt("members", { repository: "b" }),
      doubt("value", { member: "srcs", repository: "a" }),
      doubt("doc", { repository: "c" }),
    );
    assert.match(text, /srcs.*There may be more here from @a, @b, @c, which/s);
    assert.not.match(text, /_secret|Some details|May be incomplete/);

    const ofDefault = await doubted(doubt("value", { member: "srcs", repository: "a" }));
    assert.match(ofDefault.text, "Some details depend on @a");
  });

  test(`${format}: an unknown toolchain or transition gives no notice, and no private name`, async () => {
    const unknown = await doubted(doubt("toolchains"), doubt("transition", { member: "srcs" }));
    assert.not.match(unknown.text, /may be|Some details/i);

    const { text } = await show(
      ruleOf("pot", "", [{ ...srcs, cfg: "_split" }], {
        cfg: "_image_transition",
        provides: [{ name: "_Hidden" }],
        toolchains: [{ label: "_TYPE" }],
      }),
    );
    assert.is(text.match(/custom transition/g).length >= 2, true);
    assert.not.match(text, /\b_\w/);
  });

  test(`${format}: a doubt about a tag is said below that tag`, async () => {
    const tagClasses = ["one", "two"].map((tag) => ({ name: tag, attributes: [srcs] }));
    const doubts = [doubt("members", { member: "one" })];
    const { text } = await show({ kind: "moduleExtension", name: "e", tagClasses, doubts });
    assert.match(text, /e\.one\(srcs\).*There may be more here, which.*e\.two\(srcs\)/s);
  });

  test(`${format}: a wrapper says that it was not followed, or whose attributes stand in`, async () => {
    const wrapper = (forwards, rest) => {
      const whole = { targets: [], attributes: [], ...forwards };
      return show(functionOf("wrap", ["**kwargs"], { forwards: whole, ...rest }));
    };
    assert.match((await wrapper({ stopped: true })).text, "too large to follow");
    assert.match((await wrapper({ passesName: true })).text, /wrap\s+macro/);
    assert.match((await wrapper({})).text, /wrap\s+function/);

    const attributes = [{ ...srcs, standIn: "rules_cc", from: [{ name: "cc_library" }] }];
    const doubts = [doubt("members", { repository: "rules_cc" })];
    const { text, linksOf } = await wrapper({ attributes }, { doubts });
    assert.match(linksOf("@rules_cc")[0], /c-cpp#cc_library$/);
    assert.not.match(text, "There may be more");
  });

  test(`${format}: a native rule's attribute links to its own entry in Bazel's docs`, async () => {
    const from = [{ name: "cc_library", origin: { file: "<native>" } }];
    const attributes = ["hdrs", "tags"].map((each) => ({
      ...srcs,
      name: each,
      native: true,
      from,
    }));
    const forwards = { targets: from, attributes };
    const { linksOf } = await show(functionOf("wrap", ["**kwargs"], { forwards }));
    assert.ok(linksOf("cc_library").some((url) => url.endsWith("c-cpp#cc_library.hdrs")));
    assert.match(linksOf("Bazel").join(), /^[^,]*common-definitions[^,]*$/);
  });

  test(`${format}: a rule links to the guide of its name, unless that is a plain word`, async () => {
    const guides = ["clay_pot", "glaze"].map((each) => {
      return { path: `docs/${each}.md`, markdown: `# On ${each}\n` };
    });
    const modules = [moduleOf("a.bzl", [ruleOf("clay_pot"), ruleOf("glaze")])];
    const { linksOf } = (await render(modules, { guides }))("a");
    assert.equal(linksOf("On clay_pot"), [`docs/clay_pot.${format}`]);
    assert.equal(linksOf("On glaze"), []);
  });

  test(`${format}: a macro that says little quotes the rule of its own name`, async () => {
    const forwards = { targets: [{ name: "pot", origin }], attributes: [], commonAttributes: true };
    const siteWith = (markdown) => {
      return render([
        moduleOf("a.bzl", [functionOf("pot", ["**kwargs"], { forwards, doc: { markdown } })]),
        moduleOf("b.bzl", [ruleOf("pot", "Fires clay. Slowly.", [], { origin })]),
      ]);
    };
    assert.match((await siteWith("See the docs."))("a").text, "Wraps the rule pot. Fires clay.");
    assert.not.match((await siteWith("Makes pots."))("a").text, "Wraps");
  });

  test(`${format}: a page of built-ins has the outline's title, its subject first, and a true signature`, async () => {
    const old = { name: "old", kind: "ordinary", doc: { markdown: "", removed: true } };
    const symbols = [
      { kind: "type", name: "Helper", fields: [] },
      { ...functionOf("CcInfo"), parameters: [old, { name: "new", kind: "ordinary" }] },
    ];
    const pageWith = async (markdown) => {
      const module = moduleOf("cc_info.bzl", symbols, { builtin: true, doc: { markdown } });
      const outline = [{ title: "Of C", path: "cc_info.bzl" }];
      return (await render([module], { outline }))("cc_info");
    };
    const { text, ids } = await pageWith("Text.");
    assert.match(text, /Of C\s+Built in.*CcInfo\(new\).*Helper/s);
    assert.ok(ids.includes("CcInfo-old"));
    assert.not.match((await pageWith('Write `load("@a//:b.bzl", "CcInfo")`.')).text, "Built in");
  });

  test(`${format}: a re-export names its file, and an unseen rule links to its own docs`, async () => {
    const reexport = (called, loadedFrom) => {
      return {
        kind: "unknown",
        name: called,
        expression: "_x",
        loadedFrom,
        doubts: [doubt("identity")],
      };
    };
    const { text, linksOf } = await show(
      reexport("knead", { name: "knead", file: "@clay//:defs.bzl" }),
      reexport("lib", { name: "cc_library", file: "@rules_cc//cc:defs.bzl" }),
    );
    assert.match(text, "Re-exported from @clay//:defs.bzl.");
    assert.match(linksOf("cc_library")[0], /c-cpp#cc_library$/);
    assert.not.match(text, /_x|could not/);

    const unseen = { name: "pot", origin: { name: "pot", file: "@clay//:defs.bzl", unseen: true } };
    const forwards = { targets: [unseen], attributes: [] };
    const wrapper = await show(ruleOf("pot"), functionOf("wrap", ["**kwargs"], { forwards }));
    assert.match(wrapper.text, "pot (@clay//:defs.bzl)");
  });
}

test("a symbol template written before there were notes still gets the expressions", async () => {
  const modules = [moduleOf("a.bzl", [ruleOf("pot", "", [], { incomplete: ["f()"] })])];
  const templates = { "markdown/partials/symbol.hbs": "{{> phrase incomplete}}" };
  assert.match((await renderPages("md", modules, {}, templates)).files["a.md"], "`f()`");
});

test.run();
