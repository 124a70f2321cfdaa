import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate } from "../../src/index.ts";
import { reachOf } from "../../src/settings/reach.ts";
import { bzldoc, CLI } from "../support/cli.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { clearNetworkSettings, serverWith } from "../support/network.ts";
import { moduleWith } from "../support/output.ts";

/** A clone with this configuration, beside a folder `other` of the user's own. */
function cloneWith(configuration) {
  const parent = folderWith({
    "clone/MODULE.bazel": 'module(name = "demo")',
    "clone/defs.bzl": moduleWith("brew"),
    "clone/bzldoc.json": JSON.stringify({ format: ["markdown"], quiet: true, ...configuration }),
    "other/index.md": "Mine",
  });
  const clone = join(parent, "clone");
  return {
    parent,
    clone,
    run: (...args) => bzldoc(clone, "generate", ...args),
    index: () => readFileSync(join(parent, "other/index.md"), "utf8"),
  };
}

test("a found configuration writes outside with a notice, but replaces nothing there", () => {
  const { run, index, parent } = cloneWith({ out: "../other", overwrite: true });
  const { status, stderr } = run();
  assert.match(stderr, /^note: "out" in bzldoc.json leads outside the repository, to .*other\n/);
  assert.match(stderr, "only --overwrite counts");
  assert.equal([status, index()], [1, "Mine"]);
  assert.match(readFileSync(join(parent, "other/defs.md"), "utf8"), "brew");
  assert.equal([run("--out=../other").status, index()], [1, "Mine"]);
  assert.is(run("--overwrite", "--strict").status, 0);
  assert.match(index(), "defs");
});

test("what the user names, and what stays inside, gets no notice", () => {
  const named = cloneWith({ out: "../other", overwrite: true });
  assert.is(named.run("--config=bzldoc.json").stderr, "");
  assert.match(named.index(), "defs");
  assert.is(cloneWith({ out: "../other" }).run("--out=../third").stderr, "");

  const links = { baseUrl: "https://example.org", registry: ["https://example.org"] };
  const monorepo = cloneWith({ out: "../other", overwrite: true, ...links });
  mkdirSync(join(monorepo.parent, ".git"));
  assert.is(monorepo.run().stderr, "");
  assert.match(monorepo.index(), "defs");
});

test("reading outside, and writing among git's own files, get a notice too", () => {
  const wider = cloneWith({ workspace: "..", home: "other/index.md" });
  assert.match(wider.run().stderr, '"workspace" in bzldoc.json leads outside');
  const stardocTemplate = { header: "../other/index.md" };
  const mapped = cloneWith({ pages: [{ file: "a.md", modules: ["defs.bzl"], stardocTemplate }] });
  assert.match(mapped.run().stderr, '"pages.stardocTemplate" in bzldoc.json leads outside');
  const hooks = cloneWith({ out: ".git/hooks" });
  assert.match(hooks.run().stderr, /leads outside the repository, to .*\.git.hooks/);
});

test("a link that leads outside is told of, with or without a configuration", () => {
  const { clone, run, index } = cloneWith({ overwrite: true, templates: "theme" });
  symlinkSync("../other", join(clone, "_site"));
  mkdirSync(join(clone, "theme/html/partials"), { recursive: true });
  symlinkSync("../../../../other/index.md", join(clone, "theme/html/partials/head.hbs"));
  symlinkSync(".", join(clone, "theme/loop"));
  assert.match(run("--no-config", "--quiet").stderr, /link takes _site \(out\) outside .*other\n/);
  assert.match(run("--out=docs").stderr, /head\.hbs \(templates\) outside .*index\.md\n/);
  assert.equal([run().status, index()], [1, "Mine"]);
});

test("a found configuration's downloads are told of by host, without a password", async () => {
  clearNetworkSettings();
  const { origin, server } = await serverWith((_, response) => response.writeHead(404).end());
  const registry = [origin.replace("//", "//me:hush@")];
  const { clone } = cloneWith({ fetch: true, registry, cacheDir: "cache" });
  writeFiles(clone, {
    "MODULE.bazel": 'bazel_dep(name = "tea", version = "1.0")',
    "more.bzl": 'load("@tea//:defs.bzl", "leaf")',
  });
  const running = promisify(execFile)(process.execPath, [CLI, "generate"], { cwd: clone });
  const { stderr } = await running.catch((failed) => failed);
  server.close();
  assert.match(stderr, `"registry" in bzldoc.json leads outside the repository, to ${origin}\n`);
  assert.is(stderr.split(`"fetch" in bzldoc.json leads to a download from ${origin}\n`).length, 2);
  assert.not.match(stderr, "hush");
});

test("the library tells of it in a warning", async () => {
  const { clone } = cloneWith({ out: "../third" });
  const { problems } = await generate({ workspace: clone });
  assert.equal(
    problems.map(({ code }) => code),
    ["outside-repository"],
  );
});

test("any option that is a path or an address is covered, and so is a remote", () => {
  const { clone, parent } = cloneWith({});
  const settings = {
    fonts: new Map([["serif", join(parent, "other")]]),
    mirrors: ["https://example.org/a"],
    remote: "git@example.org:a.git",
    overwrite: true,
  };
  const { notices, withheld } = reachOf({
    options: { fonts: { type: "path" }, mirrors: { type: "url" }, remote: { type: "string" } },
    settings,
    workspace: clone,
    foundFile: join(clone, "bzldoc.json"),
    configured: (key) => [settings[key]],
    given: new Map(),
  });
  const keys = notices.map((notice) => /"(\w+)"/.exec(notice)[1]);
  assert.equal([keys, withheld], [["fonts", "mirrors", "remote", "overwrite"], ["overwrite"]]);
});

test.run();
