/**
 * The branch that holds the published site. Only the remote's branch changes: no local branch,
 * index or file does.
 */
import { withoutCredentials } from "../../base/credentials.ts";
import { ProblemError } from "../../base/problem.ts";
import { failure, type GitRepository, type GitResult } from "../../host/git/repository.ts";

/** For a machine where git knows nobody, such as a CI runner. */
const FALLBACK_IDENTITY = ["-c", "user.name=bzldoc", "-c", "user.email=bzldoc@localhost"];

/** Somebody else pushed between our fetch and our push. */
export class OvertakenError extends ProblemError {}

export class RemoteBranch {
  private readonly ref: string;

  constructor(
    private readonly repository: GitRepository,
    private readonly remote: string,
    private readonly name: string,
  ) {
    this.ref = `refs/heads/${name}`;
    if (name.startsWith("-") || !repository.attempt(["check-ref-format", this.ref]).ok) {
      throw failure(
        "invalid-branch",
        `'${name}' cannot be a branch's name`,
        "Give --branch a name such as gh-pages.",
      );
    }
  }

  /** Without the password or token that a URL may hold. */
  toString(): string {
    return `${this.name} on ${withoutCredentials(this.remote)}`;
  }

  /**
   * Downloads the branch and gives its newest commit, or undefined if the remote has no such branch
   * yet.
   */
  fetch(): string | undefined {
    const listing = this.read(["ls-remote", "--", this.remote, this.ref]).split("\n");
    const commit = listing.map((line) => line.split("\t")).find(([, ref]) => ref === this.ref)?.[0];
    if (commit === undefined) return undefined;
    // Only the objects come, and no ref of the user's moves.
    const flags = [
      "--no-tags",
      "--no-write-fetch-head",
      "--no-recurse-submodules",
      "--no-auto-gc",
      "--refmap=",
    ];
    this.read(["fetch", ...flags, "--", this.remote, this.ref]);
    return commit;
  }

  /** Commits `tree` on top of `parent` and pushes it, never by force. Gives the commit's id. */
  push(tree: string, parent: string | undefined, message: string): string {
    const commit = this.commit(tree, parent, message);
    const flags = ["--porcelain", "--no-follow-tags", "--recurse-submodules=no"];
    const refspec = `${commit}:${this.ref}`;
    const result = this.repository.attempt(["push", ...flags, "--", this.remote, refspec]);
    if (!result.ok) this.explainRefusal(result);
    return commit;
  }

  private commit(tree: string, parent: string | undefined, message: string): string {
    const isUserKnown = ["GIT_AUTHOR_IDENT", "GIT_COMMITTER_IDENT"].every((role) => {
      return this.repository.attempt(["var", role]).ok;
    });
    const identity = isUserKnown ? [] : FALLBACK_IDENTITY;
    const parents = parent ? ["-p", parent] : [];
    const input = `${message}\n`;
    return this.repository.text([...identity, "commit-tree", ...parents, tree], { input });
  }

  private explainRefusal({ stdout, stderr }: GitResult): never {
    const verdict = /^!\t.*\t(.*)$/m.exec(stdout.toString())?.[1] ?? "";
    const reasons = [verdict, ...stderr.split("\n").filter((line) => !line.startsWith("hint:"))];
    const message = withoutCredentials(
      `the push to ${this} was refused: ${reasons.join("\n").trim()}`,
    );

    if (/fetch first|non-fast-forward|failed to update ref|cannot lock/.test(verdict)) {
      const hint =
        "Someone else pushed to it meanwhile. " +
        "Run the same command again, and it will build on their commit.";
      throw new OvertakenError({ code: "push-refused", severity: "error", message, hint });
    }
    const hint =
      "Check that you may push to this branch and that no protection rule forbids it. " +
      "In GitHub Actions, give the job 'permissions: contents: write'.";
    throw failure("push-refused", message, hint);
  }

  private read(args: readonly string[]): string {
    const { ok, stdout, stderr } = this.repository.attempt(args);
    if (ok) return stdout.toString();
    throw failure(
      "remote-unreachable",
      `could not read ${this}: ${withoutCredentials(stderr)}`,
      "Give --remote a URL or a name that 'git remote' lists, and check that you can fetch from it.",
    );
  }
}
