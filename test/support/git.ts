import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { CLI } from "./cli.ts";
import { folderWith, writeFiles } from "./files.ts";

/** Keeps the settings of whoever runs the tests away from git. */
export const GIT_ENV = { ...process.env, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };

export function git(cwd, ...args) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@localhost"];
  return execFileSync("git", [...identity, ...args], {
    cwd,
    env: GIT_ENV,
    encoding: "utf8",
    stdio: "pipe",
  }).trimEnd();
}

export function bzldocWithGit(cwd, ...args) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, env: GIT_ENV, encoding: "utf8" });
}

/** A repository with one tagged commit for each entry of `{tag: {path: contents}}`, holding just those files. */
export function repositoryWith(releases) {
  const root = folderWith();
  git(root, "init", "--initial-branch=main");
  for (const [tag, files] of Object.entries(releases)) {
    for (const name of readdirSync(root))
      if (name !== ".git") rmSync(join(root, name), { recursive: true });
    writeFiles(root, files);
    git(root, "add", "--all");
    git(root, "commit", "--allow-empty", "--message=Release");
    git(root, "update-ref", `refs/tags/${tag}`, "HEAD");
  }
  return root;
}

/** Gives a repository a new bare `origin`, and gives that one's folder. */
export function addOrigin(root) {
  const origin = folderWith();
  git(origin, "init", "--bare", "--initial-branch=gh-pages");
  git(root, "remote", "add", "origin", origin);
  return origin;
}

export function cloneOf(origin) {
  const clone = folderWith();
  git(clone, "clone", "--", origin, ".");
  return clone;
}

/** All that a user could see of a repository's own state. */
export function stateOf(root) {
  return [
    readFileSync(join(root, ".git/index"), "hex"),
    git(root, "--no-optional-locks", "status", "--porcelain", "--ignored", "--branch"),
    git(root, "for-each-ref", "refs/heads", "refs/tags", "refs/stash"),
    git(root, "worktree", "list"),
  ];
}
