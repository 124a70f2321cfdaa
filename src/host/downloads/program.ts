/** Runs the programs that some downloads need: git, and the rarer decompressors. */
import { spawnSync } from "node:child_process";
import { FetchError } from "./fetch-error.ts";
import { MAX_TREE_BYTES } from "./tree.ts";

/** Gives the program's output. Throws a `FetchError` if it is absent or fails. */
export function runProgram(command: string, args: readonly string[], input?: Buffer): Buffer {
  const env = {
    ...process.env,
    // Git's other protocols, such as `ext::`, run a command that the address names.
    GIT_ALLOW_PROTOCOL: "https:http:ssh:git:file",
    GIT_TERMINAL_PROMPT: "0",
  };
  const result = spawnSync(command, args, { input, env, maxBuffer: MAX_TREE_BYTES });

  if (result.error) {
    const cause = result.error.message;
    throw new FetchError(`it needs the program '${command}', which failed to run (${cause})`);
  }
  if (result.status !== 0) {
    throw new FetchError(`${command} failed: ${result.stderr.toString().trim()}`);
  }
  return result.stdout;
}
