import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate } from "../../../src/build/library.ts";
import { bzldoc } from "../../support/cli.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { brokenLinks } from "../../support/links.ts";
import { fetchingFrom, projectWith, rulesLoom } from "./project.ts";

const LOOM = { rules_loom: rulesLoom("1.4") };
const oneRule = (name) => `${name} = rule(lambda ctx: [], doc = "One rule.")`;

/** Runs `generate` through the library, and gives its result with the paths of the modules. */
async function generated(workspace, options = { deps: true }) {
  const result = await generate({ workspace, out: folderWith(), format: ["json"], ...options });
  return { ...result, paths: result.documentation.modules.map(({ path }) => path) };
}

test("a dependency is documented under its name, with the project's labels", async () => {
  const { documentation, paths, problems } = await generated(projectWith(LOOM));
  assert.equal([paths, problems], [["rules_loom/loom/defs.bzl", "shop.bzl"], []]);
  assert.equal(
    documentation.bazelModules.filter(({ dependency }) => dependency),
    [
      {
        name: "rules_loom",
        version: "1.4",
        repoName: "loom",
        folder: "rules_loom",
        dependency: true,
      },
    ],
  );

  const [theirs, ours] = documentation.modules;
  const weave = theirs.symbols.find(({ name }) => name === "weave");
  assert.is(theirs.label, "@loom//loom:defs.bzl");
  assert.is(weave.attributes.find(({ name }) => name === "yarn").default, '"@loom//loom:wool"');
  assert.equal(ours.symbols[0].forwards.targets[0].origin, weave.origin);
});

test("links cross into a dependency, and none leads from there to the project's source", () => {
  const root = projectWith(LOOM);
  const sourceUrl = "https://forge.example/shop/{path}";
  const { status, stderr } = bzldoc(
    root,
    "generate",
    "--deps",
    "--strict",
    "--source-url",
    sourceUrl,
  );
  assert.is(status, 0, stderr);
  assert.match(stderr, "Dependencies: rules_loom 1.4.");

  const page = (path) => readFileSync(join(root, "_site", path), "utf8");
  assert.match(page("shop.html"), 'href="rules_loom/loom/defs.html#weave"');
  assert.match(page("shop.html"), 'href="rules_loom/loom/defs.html#ClothInfo"');
  assert.match(page("shop.html"), "forge.example");
  for (const path of ["loom/defs.html", "loom/defs.md", "README.html"]) {
    assert.not.match(page(`rules_loom/${path}`), "forge.example", path);
  }
  assert.is(page("rules_loom/shuttle.png"), "picture");
  assert.equal(brokenLinks(join(root, "_site")), []);
});

test("an absent or broken dependency is a line in the summary, or a warning in the library", async () => {
  const root = projectWith({
    ...LOOM,
    absent: undefined,
    broken: { "a.bzl": "def (" },
    patchy: { "a.bzl": "1 // 0", "b.bzl": oneRule("b"), "bzldoc.json": "{" },
    plain: { "private/a.bzl": oneRule("a") },
  });
  const { status, stderr } = bzldoc(root, "generate", "--deps", "--strict", "--format", "json");
  assert.is(status, 0, stderr);
  assert.match(stderr, "Dependencies: rules_loom 1.4, patchy.");
  assert.match(stderr, "Nothing public to document in plain.");
  assert.match(stderr, /^absent is left out: .* --repo absent=DIR, or --fetch\.$/m);
  assert.match(stderr, /^broken is left out: .*1 error\. 'bzldoc generate @broken'/m);
  assert.match(stderr, /^patchy is not whole: .*\npatchy has a bzldoc.json that cannot be read/m);

  const { problems } = await generated(root);
  assert.equal(
    problems.map(({ severity, message }) => `${severity} ${message.split(" ")[0]}`),
    ["warning absent", "warning broken", "warning patchy", "warning patchy"],
  );
});

test("a dependency's bzldoc.json chooses its files and guides, and nothing else", () => {
  const elsewhere = folderWith({ "secret.md": "# Secret", "secret.bzl": oneRule("secret") });
  const configuration = {
    inputs: ["loom", join(elsewhere, "secret.bzl"), "../secret.bzl"],
    include: ["loom/private/**"],
    guide: ["notes/*.md", join(elsewhere, "secret.md")],
    home: "",
    out: join(elsewhere, "out"),
    title: "Their title",
    format: ["proto"],
    keyOfTheFuture: true,
  };
  const root = projectWith({
    rules_loom: {
      ...rulesLoom("1.4"),
      "bzldoc.json": JSON.stringify(configuration),
      "notes/warp.md": "# Warp",
    },
  });
  assert.is(bzldoc(root, "generate", "--deps", "--format", "html", "--strict").status, 0);

  const pages = readdirSync(join(root, "_site/rules_loom"), { recursive: true });
  assert.equal(pages.filter((path) => path.endsWith(".html")).sort(), [
    "loom/private/rules.html",
    "notes/warp.html",
  ]);
  assert.not.match(readFileSync(join(root, "_site/index.html"), "utf8"), "Their title");
  assert.equal(readdirSync(elsewhere).sort(), ["secret.bzl", "secret.md"]);
});

test("a dependency stays in the project's graph, with the project as its root", async () => {
  const maker = {
    "MODULE.bazel": 'module(name = "maker")\nuse_repo(use_extension("//:e.bzl", "e"), "made")',
    "e.bzl": `_r = repository_rule(
    lambda ctx: ctx.file("x.bzl", "ROOT = %r" % ctx.attr.root), attrs = {"root": attr.string()})
e = module_extension(lambda ctx: _r(name = "made", root = str([m.is_root for m in ctx.modules])))`,
    "a.bzl": `load("@made//:x.bzl", "ROOT")
a = rule(lambda ctx: [], doc = ROOT, attrs = {"config": attr.label(default = "@//:config")})`,
  };
  const { documentation } = await generated(projectWith({ maker }), { inputs: ["@maker//:a.bzl"] });
  const [rule] = documentation.modules[0].symbols;
  assert.is(rule.doc.markdown, "[False]");
  assert.is(rule.attributes.at(-1).default, '"@shop//:config"');
});

test("a dependency gives way to a folder of the project that has its name", async () => {
  const root = projectWith(LOOM, { "rules_loom/own.bzl": oneRule("own") });
  const { paths } = await generated(root);
  assert.equal(paths, ["@rules_loom/loom/defs.bzl", "rules_loom/own.bzl", "shop.bzl"]);
});

test("a module inside the workspace that is also a dependency is documented once", async () => {
  const root = folderWith({
    "MODULE.bazel":
      'bazel_dep(name = "core")\nlocal_path_override(module_name = "core", path = "m/c")',
    "m/c/MODULE.bazel": 'module(name = "core")',
    "m/c/a.bzl": oneRule("a"),
  });
  assert.equal((await generated(root)).paths, ["core/a.bzl"]);
});

test("a version comes from the module, else from a registry's bazel_dep, and is never invented", async () => {
  const root = projectWith({ given: undefined, local: { "a.bzl": oneRule("a") } });
  const given = folderWith({ "MODULE.bazel": 'module(version = "0.0.0")', "a.bzl": oneRule("a") });
  const { documentation } = await generated(root, {
    inputs: ["@given", "@local"],
    repo: { given },
  });
  assert.equal(
    documentation.bazelModules.map(({ name, version }) => [name, version]),
    [
      ["given", "1.0"],
      ["local", undefined],
    ],
  );
});

test("files that are older than the version which the project asks for are pointed out", async () => {
  const root = projectWith({ stale: undefined });
  const messagesFor = async (version) => {
    const stale = folderWith({ "MODULE.bazel": `module(version = "${version}")`, "a.bzl": "" });
    const { problems } = await generated(root, { inputs: ["@stale"], repo: { stale } });
    return problems.map(({ message }) => message);
  };
  assert.equal(await messagesFor("0.9"), [
    "stale is at 0.9 on this machine, while MODULE.bazel asks for 1.0",
  ]);
  assert.equal(await messagesFor("1.0"), []);
});

test("an input names a dependency by either of its names, or one of its files", async () => {
  const root = projectWith(LOOM);
  const pathsFor = async (...inputs) => (await generated(root, { inputs })).paths;
  assert.equal(await pathsFor("@loom"), ["rules_loom/loom/defs.bzl"]);
  assert.equal(await pathsFor("@rules_loom", "@loom//loom/private:rules.bzl", "@shop//:shop.bzl"), [
    "rules_loom/loom/defs.bzl",
    "rules_loom/loom/private/rules.bzl",
    "shop.bzl",
  ]);
});

test("an input that names no dependency, or a broken one, is an error", () => {
  const root = projectWith({ ...LOOM, broken: { "a.bzl": "1 // 0" } });
  for (const [input, status, message] of [
    ["@lom", 1, "Did you mean 'loom'?"],
    ["@loom//loom:def.bzl", 1, "Did you mean 'defs.bzl'?"],
    ["@broken", 1, "@broken//a.bzl:1:"],
    ["rules_loom@1.4", 2, "Add --fetch"],
  ]) {
    const result = bzldoc(root, "generate", input);
    assert.match(result.stderr, message);
    assert.is(result.status, status, input);
  }
  assert.not(existsSync(join(root, "_site/shop.html")));
});

const RELEASES = {
  "rules_loom@1.4": rulesLoom("1.4", '"old": attr.int(),'),
  // This release asks for a later one of itself, through what it depends on.
  "rules_loom@1.5": {
    ...rulesLoom("1.5"),
    "MODULE.bazel": 'module(name = "rules_loom")\nbazel_dep(name = "dye", version = "1")',
  },
  "rules_loom@1.6": rulesLoom("1.6", '"new": attr.int(),'),
  "dye@1": {
    "MODULE.bazel": 'module(name = "dye")\nbazel_dep(name = "rules_loom", version = "1.6")',
  },
};

test("a release is documented from an empty folder, in just that version", () => {
  const folder = folderWith();
  const { status, stderr } = bzldoc(
    folder,
    "generate",
    "rules_loom@1.5",
    ...fetchingFrom(RELEASES),
  );
  assert.is(status, 0, stderr);
  assert.match(stderr, "Dependencies: rules_loom 1.5.");
  assert.equal(readdirSync(folder), ["_site"]);

  const page = readFileSync(join(folder, "_site/rules_loom/loom/defs.md"), "utf8");
  assert.match(page, 'load("@rules_loom//loom:defs.bzl", "weave")');
  assert.not.match(page, "weave-new");
  assert.match(readFileSync(join(folder, "_site/index.html"), "utf8"), "Weaves.");
  assert.equal(brokenLinks(join(folder, "_site")), []);
});

test("--deps fetches what no load needs, and one that no registry has does not fail the run", () => {
  const root = folderWith({
    "MODULE.bazel":
      'bazel_dep(name = "rules_loom", version = "1.5")\nbazel_dep(name = "gone", version = "1")',
  });
  const { status, stderr } = bzldoc(root, "generate", "--deps", ...fetchingFrom(RELEASES));
  assert.is(status, 0, stderr);
  assert.match(stderr, "Dependencies: rules_loom 1.6.");
  assert.match(stderr, "gone is left out: it cannot be fetched: version 1 is not in");
});

test("diff compares releases with each other, with the project's version and with a checkout", () => {
  const fetching = fetchingFrom(RELEASES);
  const changes = (folder, ...sides) => {
    const { stdout, stderr } = bzldoc(folder, "diff", ...sides, "--format", "json", ...fetching);
    assert.is(stderr, "");
    return JSON.parse(stdout).changes.map(({ breaking }) => breaking);
  };
  assert.equal(changes(folderWith(), "rules_loom@1.4", "rules_loom@1.5"), [true]);

  // The project's own inputs and its name for the dependency have no say.
  const root = writeFiles(projectWith(LOOM), { "bzldoc.json": '{"inputs": ["shop.bzl"]}' });
  assert.equal(changes(root, "@loom", "rules_loom@1.6"), [false]);
  assert.equal(changes(folderWith(rulesLoom("1.5")), "rules_loom@1.5"), []);

  const absent = bzldoc(folderWith(), "diff", "rules_loom@1.4", "rules_loom@9", ...fetching);
  assert.equal([absent.status, absent.stdout], [1, ""]);
  assert.match(absent.stderr, "rules_loom@9 cannot be read");
});

test.run();
