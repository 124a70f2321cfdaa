/** Reads one commit of a remote git repository into memory. */
import { join } from "node:path";
import { withScratchFolder, writeFile } from "../files.ts";
import { unpack } from "./archive.ts";
import { runProgram } from "./program.ts";
import type { Tree } from "./tree.ts";

export function checkOut(remote: string, revision: string): Promise<Tree> {
  return withScratchFolder((directory) => {
    const git = (...args: string[]): Buffer => runProgram("git", ["--git-dir", directory, ...args]);
    git("init", "--quiet", "--bare");
    // Bazel gets a checkout, which has the files that an archive would leave out.
    writeFile(join(directory, "info/attributes"), "* -export-ignore -export-subst\n");

    git("fetch", "--quiet", "--depth=1", "--", remote, revision);
    return unpack(git("archive", "--format=tar", "FETCH_HEAD"));
  });
}
