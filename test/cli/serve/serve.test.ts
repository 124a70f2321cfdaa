import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { browserSuite } from "../../support/browser.ts";
import { bzldoc, CLI } from "../../support/cli.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { moduleWith } from "../../support/output.ts";

const JAPANESE = 'msgid ""\nmsgstr "Language: ja\\n"\n';

/** Runs `use` against a server on a workspace with these files. */
async function serving(files, use) {
  const root = folderWith({ "MODULE.bazel": 'module(name = "demo")', ...files });
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0"], {
    cwd: root,
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const { port, href } = new URL(/http:\S+/.exec(line)[0]);
    // Unlike `fetch`, this sends the path as it is written.
    const get = async (path, options) => {
      const [response] = await once(
        request({ host: "127.0.0.1", port, path, ...options }).end(),
        "response",
      );
      return {
        status: response.statusCode,
        headers: response.headers,
        text: (await response.toArray()).join(""),
      };
    };
    const until = async (path, holds) => {
      for (let tries = 0; tries < 1200; tries++, await sleep(25))
        if (holds((await get(path)).text)) return;
      assert.unreachable(`${path} stays at ${(await get(path)).text}`);
    };
    const eventually = (path, expected) => until(path, (text) => text.includes(expected));
    await use({ root, port, address: href, get, until, eventually });
  } finally {
    server.kill();
  }
}

const test = suite("serve");

test("gives out the site and nothing else, and writes nothing", () =>
  serving(
    {
      "lib/é a.bzl": moduleWith("a"),
      "secret.txt": "secret",
      "bzldoc.json": '{"translation": ["ja.po"]}',
      "ja.po": JAPANESE,
    },
    async ({ root, port, get }) => {
      assert.match((await get("/lib/%C3%A9%20a.html?x=1")).text, "Does it.");
      assert.is((await get("/")).headers["content-type"], "text/html; charset=utf-8");
      assert.is((await get("/ja")).headers.location, "/ja/");
      assert.match((await get("/ja/lib/%C3%A9%20a.html")).text, 'lang="ja"');
      const others = [
        "/secret.txt",
        "/MODULE.bazel",
        "/../secret.txt",
        "/lib/%2e%2e/secret.txt",
        `/${root}/secret.txt`,
      ];
      for (const path of [...others, "/__proto__", "/_serve/constructor"])
        assert.is((await get(path)).status, 404, path);
      assert.is((await get("/%ff")).status, 400);
      assert.is((await get("/", { method: "POST" })).status, 405);
      assert.is((await get("/", { headers: { host: "localhost.example" } })).status, 403);
      assert.equal(readdirSync(root).sort(), [
        "MODULE.bazel",
        "bzldoc.json",
        "ja.po",
        "lib",
        "secret.txt",
      ]);
      assert.match(bzldoc(root, "serve", "--port", port).stderr, `port ${port} is in use`);
    },
  ));

test("follows the logo, the order in mkdocs.yml, and a file that a guide includes", () =>
  serving(
    {
      "a.bzl": moduleWith("a"),
      "bzldoc.json": '{"logo": "logo.svg"}',
      "logo.svg": "<svg>old</svg>",
      "docs/use.md": "# Use\n\nCall it.\n\n```{include} part.txt\n```\n",
      "docs/part.txt": "Old part.",
    },
    async ({ root, eventually }) => {
      writeFiles(root, { "logo.svg": "<svg>new</svg>" });
      await eventually("/_bzldoc/brand/logo.svg", "new");
      writeFiles(root, { "mkdocs.yml": "nav:\n  - Renamed: use.md\n" });
      await eventually("/a.html", "Renamed");
      writeFiles(root, { "docs/part.txt": "New part." });
      await eventually("/docs/use.html", "New part.");
    },
  ));

test("follows loaded files, new folders, renames, the README and the configuration", () =>
  serving(
    { "a.bzl": 'load("//:private/b.bzl", "b")\na = b', "private/b.bzl": moduleWith("b") },
    async ({ root, eventually }) => {
      writeFiles(root, { "private/b.tmp": moduleWith("b", "Saved by renaming.") });
      renameSync(join(root, "private/b.tmp"), join(root, "private/b.bzl"));
      await eventually("/a.html", "Saved by renaming.");
      for (const text of ["First.", "Second."]) {
        writeFiles(root, { "new/deep/c.bzl": moduleWith("c", text) });
        await eventually("/new/deep/c.html", text);
      }
      rmSync(join(root, "new"), { recursive: true });
      await eventually("/new/deep/c.html", "No such page");
      writeFiles(root, { "README.md": "Hello there" });
      await eventually("/", "Hello there");
      writeFiles(root, { "bzldoc.json": "{" });
      await sleep(100);
      writeFiles(root, { "bzldoc.json": '{"title": "Retitled"}' });
      await eventually("/a.html", "Retitled");
    },
  ));

const HALFWAY_THROUGH_A_SAVE = {
  empty: (file) => writeFileSync(file, ""),
  absent: (file) => rmSync(file),
};

for (const [state, beginSave] of Object.entries(HALFWAY_THROUGH_A_SAVE)) {
  test(`a broken module keeps its page, also if a build saw its file ${state}`, () =>
    serving({ "a.bzl": moduleWith("a", "Before.") }, async ({ root, until, eventually }) => {
      beginSave(join(root, "a.bzl"));
      await until("/a.html", (text) => !text.includes("Before."));
      writeFiles(root, { "a.bzl": "X = nope" });
      await eventually("/a.html", "Before.");
    }));
}

test("the modules that load a broken one keep their pages, and one that is removed meanwhile loses its own", () => {
  const reexport = 'load("//:private/b.bzl", _b = "b")\nb = _b';
  const files = {
    "a.bzl": reexport,
    "z.bzl": reexport,
    "private/b.bzl": moduleWith("b"),
    "c.bzl": moduleWith("c"),
  };
  return serving(files, async ({ root, get, eventually }) => {
    writeFiles(root, { "private/b.bzl": "b = nope" });
    rmSync(join(root, "c.bzl"));
    await eventually("/c.html", "No such page");
    for (const path of ["/a.html", "/z.html"]) assert.match((await get(path)).text, "Does it.");
  });
});

test.run();

const browser = browserSuite("serve in a browser");

browser(
  "the page reloads by itself, and shows an error as text over its last good state",
  ({ open }) =>
    serving({ "a.bzl": moduleWith("a", "Before.") }, async ({ root, address }) => {
      const page = await open(`${address}a.html`);
      writeFiles(root, { "a.bzl": 'X = nope + "<img src=x>"' });
      const panel = page.locator("#bzldoc-problems pre");
      assert.match(await panel.textContent(), /^a\.bzl:1:5: error: .*<img src=x>/s);
      await page.locator("main", { hasText: "Before." }).waitFor();
      writeFiles(root, { "a.bzl": moduleWith("a", "After.") });
      await page.locator("main", { hasText: "After." }).waitFor();
      await panel.waitFor({ state: "detached" });
    }),
);

browser.run();
