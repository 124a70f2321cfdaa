/**
 * The program behind the Bazel macro `bzldoc_test`, which runs it in a runfiles tree:
 *
 *     checked-in.js check|update GENERATED CHECKED_IN UPDATE_TARGET [--overwrite]
 *
 * GENERATED is a file or a folder, and CHECKED_IN its place from the workspace's root. On Windows
 * there is no tree, and those four arguments are a JSON list in a file:
 *
 *     checked-in.js --runfiles MANIFEST ARGUMENTS [--overwrite]
 */
import { isUtf8 } from "node:buffer";
import { basename, dirname, join } from "node:path";
import { problemOf } from "../base/failure.ts";
import { count } from "../base/format-problem.ts";
import { hasErrors } from "../base/problem-log.ts";
import { makeScratchFolder, readBytes, readUtf8, writeFile } from "../host/files.ts";
import {
  type ListRunfiles,
  type Runfile,
  runfilesInManifest,
  runfilesInTree,
} from "../host/runfiles.ts";
import { openStream } from "../host/streams.ts";
import { checkOutput } from "../output/check.ts";
import { writeOutput } from "../output/write.ts";
import { Terminal } from "./terminal.ts";

const terminal = new Terminal(openStream(1), openStream(2));

async function main(args: string[]): Promise<void> {
  if (args[0] !== "--runfiles") return run(args, runfilesInTree);

  const [, manifest = "", argumentsFile = "", ...flags] = args;
  return run([...JSON.parse(readUtf8(argumentsFile)), ...flags], runfilesInManifest(manifest));
}

async function run(args: string[], listRunfiles: ListRunfiles): Promise<void> {
  const [action, generated = "", checkedIn = "", updateTarget, ...flags] = args;
  const runfiles = listRunfiles(generated);
  const isFolder = runfiles[0]?.path !== "";
  const out = isFolder ? checkedIn : dirname(checkedIn);
  const files = runfiles.map(({ path, location }) => {
    return { path: isFolder ? path : basename(checkedIn), contents: read(location) };
  });

  // To name a single file is to ask for it to be replaced, and to leave its neighbours alone.
  const options = {
    report: terminal.report,
    overwrite: !isFolder || flags.includes("--overwrite"),
    inventory: isFolder,
    isStale: () => isFolder,
  };

  if (action === "update") {
    process.chdir(process.env.BUILD_WORKSPACE_DIRECTORY ?? ".");
    const { written, removed } = await writeOutput(out, files, options);
    const wrote = count(written.length, "file");
    terminal.note(`${checkedIn}: wrote ${wrote}, removed ${removed.length}.`);
    return;
  }

  enterCopyOf(checkedIn, listRunfiles(checkedIn));
  const { differences } = await checkOutput(out, files, options);
  for (const { description } of differences) terminal.print(description);
  if (differences.length === 0) return;

  const overwrite = differences.some(({ foreign }) => foreign) ? " -- --overwrite" : "";
  terminal.report({
    code: "stale-output",
    severity: "error",
    message: `${checkedIn} is stale`,
    hint: `To update it, run: bazel run ${updateTarget}${overwrite}`,
  });
}

/** Runfiles are symbolic links or lie elsewhere, and the check needs an ordinary folder. */
function enterCopyOf(checkedIn: string, runfiles: readonly Runfile[]): void {
  const copy = makeScratchFolder("checked-in-", process.env.TEST_TMPDIR);
  for (const { path, location } of runfiles) {
    writeFile(join(copy, checkedIn, path), readBytes(location));
  }
  process.chdir(copy);
}

/** Only text gets a diff. */
function read(file: string): string | Uint8Array {
  const bytes = readBytes(file);
  return isUtf8(bytes) ? bytes.toString() : bytes;
}

main(process.argv.slice(2))
  .catch((error) => terminal.report(problemOf(error)))
  .then(() => {
    process.exitCode = hasErrors(terminal.problems) ? 1 : 0;
  });
