/**
 * The one place that runs git for `diff`, versions and `publish`. There is no shell. What a user
 * typed reaches git only after `--end-of-options` or `--`, or on standard input; everywhere else an
 * object id stands for it.
 */
import { spawnSync } from "node:child_process";
import { ProblemError } from "../../base/problem.ts";
import { didYouMean } from "../../base/suggest.ts";

interface GitOptions {
  readonly input?: string;
  readonly env?: Readonly<Record<string, string>>;
}

export interface GitResult {
  readonly ok: boolean;
  readonly stdout: Buffer;
  readonly stderr: string;
}

export function failure(code: string, message: string, hint?: string): ProblemError {
  return new ProblemError({ code, severity: "error", message, hint });
}

export class GitRepository {
  /** `folder` is any folder within the repository. */
  constructor(readonly folder: string) {}

  /** The repository around `folder`. `need` completes "a git repository is needed to". */
  static around(folder: string, need: string): GitRepository {
    const repository = new GitRepository(folder);
    const { ok, stderr } = repository.attempt(["rev-parse", "--git-dir"]);
    if (ok) return repository;
    throw failure(
      "no-git-repository",
      `a git repository is needed to ${need}, but git says: ${stderr}`,
      "Run this in a clone, or name one with --workspace.",
    );
  }

  attempt(args: readonly string[], { input, env }: GitOptions = {}): GitResult {
    const { error, status, stdout, stderr } = spawnSync("git", args, {
      cwd: this.folder,
      input,
      env: { ...process.env, ...env },
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    // git may fail before it has read its input; its own message then says more than the broken
    // pipe.
    if (error && status === null) {
      throw failure(
        "no-git",
        `could not run git: ${error.message}`,
        "Install git 2.30 or later, and put it on the PATH.",
      );
    }
    return { ok: status === 0, stdout, stderr: stderr.toString().trim() };
  }

  bytes(args: readonly string[], options?: GitOptions): Buffer {
    const { ok, stdout, stderr } = this.attempt(args, options);
    if (!ok) throw failure("git-failed", `git ${args[0]} failed: ${stderr}`);
    return stdout;
  }

  text(args: readonly string[], options?: GitOptions): string {
    return this.bytes(args, options).toString().replace(/\n$/, "");
  }

  /** The path from the repository's root to `folder`: empty, or with a final slash. */
  prefix(): string {
    return this.text(["rev-parse", "--show-prefix"]);
  }

  tags(): string[] {
    return this.text(["for-each-ref", "--format=%(refname:strip=2)", "refs/tags"])
      .split("\n")
      .filter(Boolean);
  }

  /** The id of the commit that `ref` names, if it names one. */
  findCommit(ref: string): string | undefined {
    const { ok, stdout } = this.attempt([
      "rev-parse",
      "--quiet",
      "--verify",
      "--end-of-options",
      `${ref}^{commit}`,
    ]);
    const id = stdout.toString().trim();
    return ok && /^[0-9a-f]+$/.test(id) ? id : undefined;
  }

  /** False too where there is no repository, or no git. */
  hasCommit(ref: string): boolean {
    try {
      return this.findCommit(ref) !== undefined;
    } catch {
      return false;
    }
  }

  /** What to try when `ref` names nothing. */
  hintForMissing(ref: string): string {
    return (
      didYouMean(ref, this.tags()) ??
      "A shallow clone may lack it: run 'git fetch --tags', or give actions/checkout 'fetch-depth: 0'."
    );
  }
}
