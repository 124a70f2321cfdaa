import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, writeFiles } from "../support/files.ts";
import { git } from "../support/git.ts";
import { clearNetworkSettings } from "../support/network.ts";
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
  clearNetworkSettings();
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

  const { remote, commit } = committed({
    "x.bzl": 'x = "git"',
    ".gitattributes": "x.bzl export-ignore",
  });
  assert.is((await fetching(["a@1", fromGit(remote, commit)])).x, "git");
  const { problems } = await fetching(["a@1", fromGit(remote, "--upload-pack=touch ran")]);
  assert.match(problems[0].message, "invalid refspec");
});

/** A new git repository with these files, and submodules given as `{path: {url, commit}}`. */
function committed(files, submodules = {}) {
  const sections = Object.entries(submodules).map(
    ([path, { url }]) => `[submodule "a.name of ${path}"]\n path = ${path}\n url = ${url}\n`,
  );
  const remote = folderWith({
    ...files,
    ...(sections.length && { ".gitmodules": sections.join("") }),
  });
  git(remote, "init");
  git(remote, "add", ".");
  for (const [path, { commit }] of Object.entries(submodules)) {
    git(remote, "update-index", "--add", "--cacheinfo", `160000,${commit},${path}`);
  }
  git(remote, "commit", "--message=Add files");
  return { remote, commit: git(remote, "rev-parse", "HEAD") };
}

function fromGit(remote, commit, more = "") {
  return `git_override(module_name = "a", remote = "${remote}", commit = "${commit}", ${more})`;
}

test("an abbreviated commit is found, also behind the tip of its branch", async () => {
  const { remote, commit } = committed({ "x.bzl": 'x = "early"' });
  writeFiles(remote, { "x.bzl": 'x = "late"' });
  git(remote, "commit", "--all", "--message=Change x");
  assert.is((await fetching(["a@1", fromGit(remote, commit.slice(0, 8))])).x, "early");

  const { problems } = await fetching(["a@1", fromGit(remote, "0000000a")]);
  assert.match(problems[0].message, "0000000a does not name one commit");
});

test("submodules are fetched as deep as the override or the registry asks", async () => {
  const leaf = committed({ "x.bzl": 'x = "leaf"' });
  const middle = committed(
    { "x.bzl": 'x = "middle"' },
    { leaf: { url: leaf.remote, commit: leaf.commit } },
  );
  const top = committed(
    { BUILD: "" },
    { "my sub": { url: `../${basename(middle.remote)}`, commit: middle.commit } },
  );
  const files = {
    "a.bzl": `load("@a//my sub/leaf:x.bzl", _y = "x")\n${taking("@a//my sub:x.bzl")}y = _y`,
  };
  const loaded = async (...more) => {
    const { x, y } = await fetching(["a@1", ...more], files);
    return [x, y].filter((value) => !value.startsWith("unknown"));
  };
  const overridden = (more) => loaded(fromGit(top.remote, top.commit, more));
  assert.equal(await overridden(""), []);
  assert.equal(await overridden("init_submodules = True"), ["middle"]);
  assert.equal(await overridden("recursive_init_submodules = True"), ["middle", "leaf"]);

  const source = { type: "git_repository", ...top, init_submodules: true };
  const registry = folderWith({
    "modules/a/1/MODULE.bazel": moduleFile("a", []),
    "modules/a/1/source.json": JSON.stringify(source),
  });
  const registries = [pathToFileURL(registry).href];
  assert.is((await fetching(["a@1"], files, { registries })).y, "leaf");
});

test("compatibility levels conflict only in the Bazel versions that heed them", async () => {
  publish("a@1.0", { extra: { "MODULE.bazel": 'module(name = "a", compatibility_level = 1)' } });
  publish("a@2.0", { extra: { "MODULE.bazel": 'module(name = "a", compatibility_level = 2)' } });
  publish("b@1.0", { needs: ["a@2.0"] });
  const conflicting = [];
  for (const bazelVersion of ["7.7.1", "8.5.1", "8.6.0", "9.0.2", "9.1.0"]) {
    const { x, problems } = await fetching(["a@1.0", "b@1.0"], {}, { bazelVersion });
    assert.is(x, "a@2.0");
    if (problems.length > 0) conflicting.push(bazelVersion);
  }
  assert.equal(conflicting, ["7.7.1", "8.5.1", "9.0.2"]);
});

test.run();
