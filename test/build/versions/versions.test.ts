import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { browserSuite, serveFolder } from "../../support/browser.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { bzldocWithGit as bzldoc, git, repositoryWith } from "../../support/git.ts";
import { brokenLinks } from "../../support/links.ts";
import { MANUAL, RELEASES } from "./releases.ts";

function generate(root, ...args) {
  const out = folderWith();
  const { status, stderr } = bzldoc(root, "generate", `--out=${out}`, ...args);
  assert.is(status, 0, stderr);
  return {
    out,
    stderr,
    read: (path) => readFileSync(join(out, path), "utf8"),
    has: (path) => existsSync(join(out, path)),
  };
}

const tea = repositoryWith(RELEASES);
git(tea, "remote", "add", "origin", "https://github.example/org/tea.git");
let built = null;
const site = () => (built ??= generate(tea, "--versions=v*", "--strict"));

test("tags become folders, the newest is also latest, and no link is broken", () => {
  const { out, read } = site();
  assert.equal(JSON.parse(read("versions.json")), {
    formatVersion: 1,
    latest: "v2.0",
    versions: ["v2.0", "v1.10", "v1.9"].map((name) => ({ name, folder: name })),
  });
  assert.is(read("latest/defs.html"), read("v2.0/defs.html"));
  assert.match(read("v1.9/defs.html"), "/org/tea/blob/v1.9/defs.bzl#L1");
  assert.equal(brokenLinks(out), []);
});

test("a file that a guide only links to is not stored", () => {
  const { files } = JSON.parse(site().read("_bzldoc/versions/v1.9/pages.json"));
  assert.equal(
    files.filter(({ base64 }) => base64 !== "").map(({ path }) => path),
    ["pot.png"],
  );
});

test("pages say when things came and changed", () => {
  const { read, has } = site();
  assert.match(read("v2.0/defs.md"), /biscuit.*Added in v1\.10/s);
  assert.match(read("v2.0/defs.md"), /Changed in v2\.0.*Attribute `sugar` removed/s);
  assert.not.match(read("v1.9/defs.md"), "Added in");
  assert.match(
    read("v1.10/api-changes.html"),
    /Changes from v1\.9 to v1\.10.*href="defs\.html#biscuit"/s,
  );
  assert.not(has("v1.9/api-changes.html"));
});

test("--check agrees with a run, and a version that is left out goes", () => {
  const { out, has } = generate(tea, "--versions=v1.*", "--format=html");
  const again = (...args) =>
    bzldoc(tea, "generate", `--out=${out}`, "--format=html", ...args).status;
  assert.is(again("--versions=v1.9", "--versions=v1.10", "--check"), 0);
  assert.is(again("--versions=v1.10"), 0);
  assert.not(has("v1.9") || has("_bzldoc/versions/v1.9"));
});

test("an old tag may lack a guide or have a broken module, but the newest may not", () => {
  const root = repositoryWith({
    "release/1": { ...RELEASES["v1.9"], "gone.bzl": "def (" },
    "release/2": { ...RELEASES["v2.0"], "guide.md": "# Guide" },
  });
  const { stderr, has } = generate(
    root,
    "--versions=release/*",
    "--guide=guide.md",
    "--format=markdown",
  );
  assert.match(stderr, /gone\.bzl:1:5: warning: in release\/1/);
  assert.ok(has("release-1/defs.md") && has("release-2/guide.md"));
  assert.is(bzldoc(root, "generate", "--versions=release/1").status, 1);
});

test("every version has the working tree's languages", () => {
  const catalogue =
    'msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Makes tea."\nmsgstr "Macht Tee."\n';
  const root = writeFiles(repositoryWith(RELEASES), { "de.po": catalogue });
  const { out, read } = generate(root, "--versions=v1.*", "--translation=de.po", "--format=html");
  assert.match(read("v1.9/de/defs.html"), "Macht Tee.");
  assert.equal(brokenLinks(out), []);
});

test("a ref that names nothing is a usage error", () => {
  for (const [ref, message] of [
    ["v3*", "no tag matches"],
    ["v2.1", "Did you mean 'v2.0'?"],
    ["--all", "is not a git ref"],
  ]) {
    const { status, stderr } = bzldoc(tea, "generate", `--versions=${ref}`);
    assert.is(status, 2);
    assert.match(stderr, message);
  }
});

test("a date is older than a number, unless it is named as the latest", () => {
  const files = RELEASES["v2.0"];
  const root = repositoryWith({ "20181212-2": files, "6.4": files });
  const listWith = (...args) => {
    const { read } = generate(root, "--versions=*", "--format=markdown", ...args);
    const { latest, versions } = JSON.parse(read("versions.json"));
    return [latest, ...versions.map(({ name }) => name)];
  };
  assert.equal(listWith(), ["6.4", "6.4", "20181212-2"]);
  assert.equal(listWith("--latest=20181212-2"), ["20181212-2", "20181212-2", "6.4"]);
  assert.match(bzldoc(root, "generate", "--versions=*", "--latest=6.5").stderr, "no such version");
  assert.match(bzldoc(root, "generate", "--latest=6.4").stderr, "--latest needs --versions");
});

test("each tag has its own guides, folders and module version", () => {
  const root = repositoryWith({ "v1.0": MANUAL, "v2.0": RELEASES["v2.0"] });
  const links = "--source-url=https://example.org/{ref}/{path}";
  const { read, has } = generate(root, "--versions=v*", links);
  assert.match(read("v1.0/docs/brewing.html"), "https://example.org/v1.0/examples");
  assert.not(has("v2.0/docs/brewing.html"));
  const { bazelModules } = JSON.parse(read("_bzldoc/versions/v1.0/model.json"));
  assert.is(bazelModules[0].version, "1.0");
  assert.equal(JSON.parse(read("_bzldoc/versions/v1.0/pages.json")).folders, ["examples"]);
});

test.run();

const browser = browserSuite("versions");
let server = null;
browser.before(async () => {
  server = await serveFolder(site().out, "/tea/");
});
browser.after(() => server.close());

async function switchTo(page, version, address) {
  await page.click(".version-switcher summary");
  await page.click(`.version-switcher a:has-text("${version}")`);
  await page.waitForURL(server.url + address);
}

browser("the switcher stays on the symbol, wherever it is", async ({ open }) => {
  const page = await open(`${server.url}v1.9/defs.html#tea-sugar`);
  await switchTo(page, "v1.10", "v1.10/defs.html#tea-sugar");
  await page.goto(`${server.url}v1.10/defs.html#stir`);
  await switchTo(page, "v2.0", "latest/spoon.html#stir");
  assert.is(await page.locator(".version-banner").count(), 0);
  await switchTo(page, "v1.9", "v1.9/defs.html#stir");
  assert.equal(page.errors, []);
});

browser(
  "without JavaScript, the banner and the switcher lead to the same page or else home",
  async ({ open }) => {
    const page = await open(`${server.url}v1.9/kettle.html`, { javaScriptEnabled: false });
    assert.match(await page.innerText(".version-banner"), /v1\.9.*v2\.0/s);
    assert.is(
      await page.getAttribute("link[rel=canonical]", "href"),
      "../latest/water/kettle.html",
    );
    await page.click(".version-banner a");
    await page.waitForURL(`${server.url}latest/water/kettle.html`);
    await page.goto(`${server.url}v1.9/gone.html`);
    await switchTo(page, "v1.10", "v1.10/index.html");
  },
);

browser("old and versionless addresses lead on, and the 404 page leads home", async ({ open }) => {
  const page = await open(`${server.url}kettle.html#kettle`);
  await page.waitForURL(`${server.url}latest/water/kettle.html#kettle`);
  await page.goto(`${server.url}no/such/page.html`);
  await page.click(`.not-found-links a[href="${server.url}index.html"]`);
  await page.waitForURL(`${server.url}latest/index.html`);
  assert.match(await page.innerText("h1"), "Tea");
});

browser.run();
