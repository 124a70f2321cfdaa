import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, writeFiles } from "../support/files.ts";
import { evaluate, integrity, taking, tarball } from "./support.ts";

/** What the registry on loopback serves, the paths that it was asked for, and those that fail once. */
const served = new Map();
const requests = [];
const flaky = new Set();
const server = createServer(({ url }, response) => {
  requests.push(url);
  response.statusCode = flaky.delete(url) ? 503 : served.has(url) ? 200 : 404;
  response.end(served.get(url));
});
let origin = "";

test.before(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
});
test.before.each(() => {
  served.clear();
  requests.length = 0;
});
test.after(() => server.close().closeAllConnections());

function publish(
  key,
  { needs = [], files = { "x.bzl": `x = "${key}"` }, source = {}, extra = {} } = {},
) {
  const [name, version] = key.split("@");
  const archive = tarball(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`top/${path}`, text])),
  );
  const description = {
    url: `${origin}/${key}.tgz`,
    integrity: integrity(archive),
    strip_prefix: "top",
    ...source,
  };
  const entries = {
    "MODULE.bazel": moduleFile(name, needs),
    "source.json": JSON.stringify(description),
    ...extra,
  };
  for (const [path, contents] of Object.entries(entries))
    served.set(`/modules/${name}/${version}/${path}`, contents);
  served.set(`/${key}.tgz`, archive);
  return archive;
}

function moduleFile(name, needs) {
  const dependencies = needs.map((need) =>
    need.replace(/(.*)@(.*)/, 'bazel_dep(name = "$1", version = "$2")'),
  );
  return [`module(name = "${name}")`, ...dependencies, ""].join("\n");
}

function fetching(needs, files = {}, options = {}) {
  const workspace = {
    "MODULE.bazel": moduleFile("m", needs),
    "a.bzl": taking("@a//:x.bzl"),
    ...files,
  };
  return evaluate(workspace, {
    fetch: true,
    registries: [origin],
    cacheDir: folderWith(),
    ...options,
  });
}

const change = (from, to) =>
  `--- a/x.bzl\n+++ b/x.bzl\n@@ -1 +1 @@\n-x = "${from}"\n+x = "${to}"\n`;

test("the selected versions of just the modules that are loaded are fetched, once", async () => {
  publish("a@1.0", { needs: ["c@1.0"], files: { "x.bzl": taking("@c//:x.bzl") } });
  publish("b@1.0", { needs: ["c@1.2"] });
  for (const version of ["1.0", "1.2", "1.3"]) publish(`c@${version}`);
  const messages = [];
  const options = { cacheDir: folderWith(), progress: (message) => messages.push(message) };
  const { x, problems } = await fetching(["a@1.0", "b@1.0"], {}, options);
  assert.equal([x, problems], ["c@1.2", []]);
  assert.equal(
    requests.filter((path) => path.endsWith(".tgz")),
    ["/a@1.0.tgz", "/c@1.2.tgz"],
  );
  assert.equal(messages.slice(1), ["Fetching a 1.0", "Fetching c 1.2"]);

  requests.length = 0;
  assert.is((await fetching(["a@1.0", "b@1.0"], {}, options)).x, "c@1.2");
  assert.equal(requests, []);
});

test("nothing is asked for without --fetch, or for a module that is at hand", async () => {
  publish("a@1.0");
  assert.match((await fetching(["a@1.0"], {}, { fetch: false })).x, /^unknown/);
  assert.is((await fetching(["a@1.0"], {}, { repos: { a: { "x.bzl": "x = 1" } } })).x, "1");
  assert.equal(requests, []);
});

test("the lock file raises a version as Bazel's own dependencies did", async () => {
  publish("a@1.0");
  publish("a@1.1");
  const lock = JSON.stringify({
    registryFileHashes: { [`${origin}/modules/a/1.1/source.json`]: "" },
  });
  assert.is((await fetching(["a@1.0"], { "MODULE.bazel.lock": lock })).x, "a@1.1");
});

test("the overlay, the registry's patches and the root's apply in that order", async () => {
  const [overlay, patch] = ['x = "overlay"\n', change("overlay", "patched")];
  publish("a@1.1", {
    source: {
      overlay: { "x.bzl": integrity(overlay) },
      patches: { "p.patch": integrity(patch) },
      patch_strip: 1,
    },
    extra: { "overlay/x.bzl": overlay, "patches/p.patch": patch },
  });
  assert.is((await fetching(["a@1.1"])).x, "patched");
  const override =
    'single_version_override(module_name = "a", version = "1.1", patches = ["//p:own"], patch_strip = 1)';
  assert.is((await fetching(["a@9", override], { "p/own": change("patched", "mine") })).x, "mine");
});

test("a module that fails a check is an error, stays unknown and is not cached", async () => {
  const cases = {
    "has the integrity": { source: { integrity: integrity("other") } },
    "states no integrity": { source: { integrity: "" } },
    "p has the integrity": {
      source: { patches: { p: integrity("other") } },
      extra: { "patches/p": "" },
    },
    "leads out": { files: { "../../x.bzl": "" } },
    "'../x.bzl' leads out": { source: { overlay: { "../x.bzl": "" } } },
    "not on the network": { source: { url: pathToFileURL(folderWith()).href } },
    "cannot have there": { source: { type: "local_path", path: folderWith() } },
    "not valid JSON": { extra: { "source.json": "{" } },
  };
  for (const [message, module] of Object.entries(cases)) {
    publish("a@1.0", module);
    const cacheDir = folderWith();
    const { x, problems } = await fetching(["a@1.0"], {}, { cacheDir });
    assert.match(x, /^unknown/);
    assert.equal(
      problems.map(({ severity }) => severity),
      ["error"],
    );
    assert.match(problems[0].message, message);
    assert.not(readdirSync(`${cacheDir}/v1`).includes("modules"));
  }
});

test("a passing failure is retried, and mirrors and later registries are tried", async () => {
  publish("a@1.0", { source: { url: `${origin}/gone.tgz` } });
  served.set(`/mirror/${origin.slice(7)}/gone.tgz`, served.get("/a@1.0.tgz"));
  served.set(
    "/bazel_registry.json",
    JSON.stringify({ mirrors: [`${origin}/empty`, `${origin}/mirror/`] }),
  );
  flaky.add("/modules/a/1.0/source.json");
  const { x, problems } = await fetching(
    ["a@1.0"],
    {},
    { registries: [`${origin}/other`, origin] },
  );
  assert.equal([x, problems, flaky.size], ["a@1.0", [], 0]);
});

test("a module that no registry has is a warning until it is needed", async () => {
  publish("a@1.0");
  const { x, problems } = await fetching(["a@1.0", "b@1.0"]);
  assert.equal([x, problems.map(({ severity }) => severity)], ["a@1.0", ["warning"]]);
  assert.match(
    (await fetching(["a@2.0"])).problems.at(-1).message,
    `a cannot be fetched: version 2.0 is not in ${origin}`,
  );
});

test("a registry can be a folder, with archives and local paths", async () => {
  const archive = tarball({ "x.bzl": taking("@b//:x.bzl") });
  const registry = folderWith();
  const url = pathToFileURL(registry).href;
  writeFiles(registry, {
    "a.tgz": archive,
    "bazel_registry.json": '{"module_base_path": "sources"}',
    "modules/a/1/MODULE.bazel": moduleFile("a", ["b@1"]),
    "modules/a/1/source.json": JSON.stringify({
      url: `${url}/a.tgz`,
      integrity: integrity(archive),
    }),
    "modules/b/1/MODULE.bazel": moduleFile("b", []),
    "modules/b/1/source.json": '{"type": "local_path", "path": "b"}',
    "sources/b/x.bzl": 'x = "local"',
  });
  assert.is((await fetching(["a@1"], {}, { registries: [url] })).x, "local");
});

test("archive_override and git_override take the registry's place", async () => {
  const archive = publish("a@5");
  const fromArchive = `archive_override(module_name = "a", urls = "${origin}/five.tgz",
    strip_prefix = "top", integrity = "${integrity(archive)}")`;
  served.set("/five.tgz", archive);
  assert.is((await fetching(["a@1", fromArchive])).x, "a@5");

  const remote = folderWith({ "x.bzl": 'x = "git"', ".gitattributes": "x.bzl export-ignore" });
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...args], {
      cwd: remote,
    });
  git("init", "-q");
  git("add", ".");
  git("commit", "-qm", "Add x");
  const commit = git("rev-parse", "HEAD").toString().trim();
  const fromGit = (revision) =>
    `git_override(module_name = "a", remote = "${remote}", commit = "${revision}")`;
  assert.is((await fetching(["a@1", fromGit(commit)])).x, "git");
  const { problems } = await fetching(["a@1", fromGit("--upload-pack=touch ran")]);
  assert.match(problems[0].message, "invalid refspec");
});

test.run();
