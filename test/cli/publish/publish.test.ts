import { chmodSync, cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { MANUAL, RELEASES } from "../../build/versions/releases.ts";
import { writeFiles } from "../../support/files.ts";
import {
  addOrigin,
  bzldocWithGit as bzldoc,
  cloneOf,
  git,
  repositoryWith,
  stateOf,
} from "../../support/git.ts";
import { brokenLinks } from "../../support/links.ts";

const BANNER = /<p class="banner version-banner">.*\n/;

function project(releases = { "v1.9": RELEASES["v1.9"] }) {
  const root = repositoryWith(releases);
  const origin = addOrigin(root);
  const attempt = (...args) => bzldoc(root, "publish", "--format=html", ...args);
  return {
    root,
    origin,
    attempt,
    publish(...args) {
      const result = attempt(...args);
      assert.is(result.status, 0, result.stderr);
      return result;
    },
    commits: () => Number(git(origin, "rev-list", "--count", "--all")),
    files: () => git(origin, "ls-tree", "-r", "--name-only", "gh-pages").split("\n"),
    read: (path) => git(origin, "show", `gh-pages:${path}`),
    /** Pushes as someone else would. */
    edit(change) {
      const clone = cloneOf(origin);
      git(clone, "symbolic-ref", "HEAD", "refs/heads/gh-pages");
      change(clone);
      git(clone, "add", "--all");
      git(clone, "commit", "--message=Edit");
      git(clone, "push", "origin", "gh-pages");
    },
  };
}

function addHook(folder, name, script) {
  writeFiles(folder, { [`hooks/${name}`]: `#!/bin/sh\n${script}\n` });
  chmodSync(join(folder, "hooks", name), 0o755);
}

test("a site is pushed without touching the working tree, and only when it changed", () => {
  const { root, publish, commits, read } = project();
  writeFiles(root, {
    "staged.txt": "",
    ".gitignore": "*.html",
    ".gitattributes": "* text eol=crlf",
  });
  git(root, "add", "staged.txt");
  const before = stateOf(root);
  assert.match(publish("--dry-run").stdout, "write  defs.html");
  assert.is(commits(), 0);
  publish();
  assert.match(read("defs.html"), "Makes tea.");
  assert.match(publish().stderr, "up to date");
  assert.is(commits(), 1);
  assert.equal(stateOf(root), before);
});

test("what others wrote stays, and our own stale pages go", () => {
  const { root, publish, attempt, edit, files, read, commits } = project();
  const theirs = {
    CNAME: "docs.example.org",
    ".nojekyll": "yes",
    "blog/a.html": "Post",
    "index.html": "Mine",
  };
  edit((clone) => writeFiles(clone, theirs));
  const refused = attempt();
  assert.match(refused.stderr, /did not write.*\n\s*index\.html\n.*--overwrite/s);
  assert.equal([refused.status, commits()], [1, 1]);
  publish("--overwrite");
  assert.ok(files().includes("gone.html"));
  rmSync(join(root, "gone.bzl"));
  publish();
  assert.not(files().includes("gone.html"));
  assert.equal([read("CNAME"), read("blog/a.html"), commits()], ["docs.example.org", "Post", 3]);
});

test("an error in the sources, or an empty workspace, publishes nothing", () => {
  const { root, attempt, commits } = project();
  writeFiles(root, { "defs.bzl": "def (" });
  assert.equal([attempt().status, commits()], [1, 0]);
  assert.match(attempt("--exclude=*.bzl").stderr, "no module was documented");
});

test("a refused push says what to do, and someone else's commit is never lost", () => {
  const { root, origin, attempt, publish, read, edit } = project();
  addHook(origin, "pre-receive", "echo The branch is protected; exit 1");
  assert.match(attempt().stderr, /was refused.*The branch is protected.*contents: write/s);
  rmSync(join(origin, "hooks/pre-receive"));

  // The rival's commit lands between our fetch and our push.
  edit((clone) => writeFiles(clone, { CNAME: "first" }));
  edit((clone) => writeFiles(clone, { CNAME: "second" }));
  git(origin, "branch", "rival", "gh-pages");
  git(origin, "update-ref", "refs/heads/gh-pages", "rival~1");
  addHook(
    origin,
    "race",
    'git -C "$1" update-ref refs/heads/gh-pages rival; exec git receive-pack "$1"',
  );
  git(root, "config", "remote.origin.receivepack", join(origin, "hooks/race"));
  const late = attempt();
  assert.is(late.status, 1);
  assert.match(late.stderr, "Run the same command again");
  publish();
  assert.is(read("CNAME"), "second");
});

test("remotes, branches and messages are never options or shell code", () => {
  const { root, origin, attempt, publish } = project();
  assert.match(attempt("--remote=--upload-pack=touch made").stderr, "could not read");
  assert.match(attempt("--remote=upstream").stderr, "'git remote' lists");
  for (const branch of ["--force", "a:refs/heads/main", "*", ""]) {
    assert.match(attempt(`--branch=${branch}`).stderr, "cannot be a branch's name");
  }
  publish("--branch=+$(>made)", "--message=-m `touch made`");
  assert.is(
    git(origin, "for-each-ref", "--format=%(refname) %(subject)"),
    "refs/heads/+$(>made) -m `touch made`",
  );
  assert.not(existsSync(join(root, "made")));
});

test("versions published one at a time make the same site as one run over the tags", () => {
  const { root, origin, publish, attempt, read, files } = project(RELEASES);
  const publishTag = (tag) => {
    git(root, "checkout", tag);
    return publish(`--as-version=${tag}`, "--base-url=https://example.org/tea");
  };
  publishTag("v1.9");
  assert.not.match(read("v1.9/defs.html"), "version-banner");
  publishTag("v2.0");
  assert.match(read("v1.9/defs.html"), "version-banner");
  assert.match(
    read("v1.9/kettle.html"),
    '"canonical" href="https://example.org/tea/latest/water/kettle.html"',
  );
  publishTag("v1.10");
  const site = cloneOf(origin);
  assert.equal(readFileSync(join(site, "v1.9/pot.png")), RELEASES["v1.9"]["pot.png"]);
  assert.equal(brokenLinks(site), []);
  assert.match(publish("--versions=v*", "--base-url=https://example.org/tea").stderr, "up to date");

  assert.match(attempt().stderr, "the published site has versions (v2.0, v1.10, v1.9)");
  assert.match(attempt("--as-version=latest").stderr, "cannot be a version's name");
  assert.match(attempt("--as-version=../up").stderr, "cannot be a version's name");
  assert.match(attempt("--as-version=V2.0").stderr, "would share a folder");
  publish("--remove-version=v2.0");
  assert.is(JSON.parse(read("versions.json")).latest, "v1.10");
  assert.not(files().some((path) => path.includes("v2.0")));
});

test("the addresses of a site that gains versions lead to the latest", () => {
  const { publish, read } = project();
  publish();
  publish("--as-version=1.0");
  assert.match(read("defs.html"), /http-equiv="refresh".*latest\/defs\.html/s);
});

test("what format 1 stored still opens, and a later or damaged format is left alone", () => {
  const { publish, attempt, edit, read, commits } = project();
  edit((clone) =>
    cpSync(fileURLToPath(new URL("format-1", import.meta.url)), clone, { recursive: true }),
  );
  publish("--as-version=v1.9");
  assert.match(read("0.1/defs.html"), "Brews tea, as the first release did.");
  assert.match(read("0.1/docs/brewing.html"), "Warm the pot.");
  assert.is(read("0.1/docs/pot.png"), "not a picture");

  for (const [contents, message] of [
    ['{"formatVersion": 2}', "Upgrade bzldoc"],
    ['{"formatVersion": 1, "guides": [{"path": "../x.md", "markdown": ""}]}', "expected fields"],
    ["{", "not valid JSON"],
  ]) {
    edit((clone) => writeFiles(clone, { "_bzldoc/versions/0.1/pages.json": contents }));
    const before = commits();
    assert.match(attempt("--as-version=2").stderr, message);
    assert.is(commits(), before);
  }
});

test("HTML is published whatever the top-level format is, unless publish itself is told otherwise", () => {
  const { root, files } = project();
  const pagesWith = (configuration, ...args) => {
    writeFiles(root, { "bzldoc.json": JSON.stringify(configuration) });
    assert.is(bzldoc(root, "publish", ...args).status, 0);
    return files().filter((path) => path.startsWith("defs."));
  };
  assert.equal(pagesWith({ format: ["markdown"], out: "docs" }), ["defs.html", "defs.md"]);
  assert.equal(pagesWith({ format: ["stardoc"] }), ["defs.html", "defs.md"]);
  assert.equal(pagesWith({ format: ["html", "json"] }), ["defs.html", "defs.json"]);
  assert.equal(pagesWith({ format: ["html"], publish: { format: ["markdown"] } }), ["defs.md"]);
  assert.equal(pagesWith({ format: ["markdown"] }, "--format=json"), ["defs.json"]);
});

test("a release that is published at the same time as another is added to it", () => {
  const { root, origin, publish, read } = project();
  publish("--as-version=1.0");
  publish("--as-version=1.1");
  git(origin, "branch", "rival", "gh-pages");
  git(origin, "update-ref", "refs/heads/gh-pages", "rival~1");
  const race = 'git -C "$1" update-ref refs/heads/gh-pages rival; exec git receive-pack "$1"';
  addHook(origin, "race", race);
  git(root, "config", "remote.origin.receivepack", join(origin, "hooks/race"));
  assert.match(publish("--as-version=1.2").stderr, "Someone else pushed first");
  const names = JSON.parse(read("versions.json")).versions.map(({ name }) => name);
  assert.equal(names, ["1.2", "1.1", "1.0"]);
});

test("a site remembers the latest that was named, until it is unnamed or removed", () => {
  const { publish, attempt, read } = project();
  const latestAfter = (...args) => {
    publish(...args);
    return JSON.parse(read("versions.json")).latest;
  };
  assert.is(latestAfter("--as-version=1.0", "--latest=1.0"), "1.0");
  assert.is(latestAfter("--as-version=2.0"), "1.0");
  assert.match(read("2.0/defs.html"), "which is not the latest");
  assert.match(attempt("--latest=3.0").stderr, "the site has no such version");
  assert.is(latestAfter("--latest="), "2.0");
  assert.is(latestAfter("--latest=1.0"), "1.0");
  assert.is(latestAfter("--remove-version=1.0"), "2.0");
});

test("a stored version keeps its targets, calls, guides, outline and bazel_dep line", () => {
  const { root, origin, publish, read, files } = project({ "v1.0": MANUAL });
  const links = "--source-url=https://example.org/{ref}/{path}";
  publish("--as-version=v1.0", links);
  const paths = files().filter((path) => /^v1\.0\/.*\.html$/.test(path));
  const mainOf = (path) => /<main.*<\/main>/s.exec(read(path))?.[0].replace(BANNER, "");
  const before = paths.map(mainOf);

  rmSync(join(root, "docs"), { recursive: true });
  rmSync(join(root, "examples"), { recursive: true });
  publish("--as-version=v2.0", links);
  assert.equal(paths.map(mainOf), before);
  assert.match(read("v1.0/docs/brewing.html"), "https://example.org/v1.0/examples");
  assert.match(read("v1.0/defs.html"), /Steeping first.*morning/s);
  assert.not.match(read("v2.0/defs.html"), /Steeping first|morning/);
  assert.match(read("v1.0/config/targets.html"), '"../../latest/config/targets.html"');
  for (const version of ["1.0", "2.0"]) {
    const [{ version: shown }] = JSON.parse(
      read(`_bzldoc/versions/v${version}/model.json`),
    ).bazelModules;
    assert.is(shown, version);
  }
  assert.equal(brokenLinks(cloneOf(origin)), []);
});

test.run();
