import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { repositoryLinks } from "../../src/build/repository-links.ts";
import { folderWith } from "../support/files.ts";

const remote = (url, name = "origin") => `[remote "${name}"]\n\turl = ${url}\n`;
const linksIn = (root, settings) => repositoryLinks(root, { sourceRef: "HEAD", ...settings });
const linksOf = (config, settings) => linksIn(folderWith({ ".git/config": config }), settings);

test("every spelling of a remote gives the same links, with no credentials", () => {
  for (const url of [
    "https://github.com/owner/repo",
    "https://user:secret@github.com/owner/repo.git/",
    "git@github.com:owner/repo.git",
    "git@github.com-work:owner/repo.git",
    "ssh://git@ssh.github.com:443/owner/repo.git",
  ]) {
    assert.equal(linksOf(remote("https://github.com/else/where", "fork") + remote(url)), {
      sourceUrl: "https://github.com/owner/repo/blob/HEAD/{path}#L{line}",
      issuesUrl: "https://github.com/owner/repo/issues/new?title={title}",
    });
  }
});

test("a workspace in a subfolder of a linked work tree links to its place", () => {
  const root = folderWith({
    "main/.git/config": remote("git@gitlab.example.com:group/sub/repo.git"),
    "main/.git/worktrees/w/commondir": "../..\n",
    "tree/.git": "gitdir: ../main/.git/worktrees/w\n",
  });
  const { sourceUrl } = linksIn(join(root, "tree/my rules"), { sourceRef: "release/1#2" });
  assert.is(
    sourceUrl,
    "https://gitlab.example.com/group/sub/repo/-/blob/release/1%232/my%20rules/{path}#L{line}",
  );
});

test("an unknown host, a local remote or none gives no links", () => {
  for (const config of [
    "",
    remote("/srv/github/repo"),
    remote("https://example.com/a/b"),
    remote("javascript:github"),
  ]) {
    assert.equal(linksOf(config), { sourceUrl: undefined, issuesUrl: undefined });
  }
});

test("settings win, and an empty one switches a link off", () => {
  const settings = {
    sourceUrl: "https://example.com/{ref}/{path}",
    sourceRef: "v1",
    issuesUrl: "",
  };
  assert.equal(linksOf(remote("https://github.com/owner/repo"), settings), {
    sourceUrl: "https://example.com/v1/{path}",
    issuesUrl: undefined,
  });
});

test.run();
