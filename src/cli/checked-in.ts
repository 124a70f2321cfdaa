/**
 * The program behind the Bazel macro `bzldoc_test`, which runs it in a runfiles tree:
 *
 *     checked-in.js check|update GENERATED CHECKED_IN UPDATE_TARGET [--overwrite]
 *
 * GENERATED is a file or a folder, and CHECKED_IN its place from the workspace's root.
 */

import { isUtf8 } from "node:buffer";
import { basename, dirname, join } from "node:path";
import { problemOf } from "../base/failure.ts";
import { count } from "../base/format-problem.ts";
import { childOf } from "../base/paths.ts";
import { hasErrors } from "../base/problem-log.ts";
import { exists, isDirectory, listDirectory } from "../host/disk.ts";
import { makeScratchFolder, readBytes, writeFile } from "../host/files.ts";
import { openStream } from "../host/streams.ts";
import { checkOutput } from "../output/check.ts";
import { writeOutput } from "../output/write.ts";
import type { OutputFile } from "../render/renderer.ts";
import { Terminal } from "./terminal.ts";

const terminal = new Terminal(openStream(1), openStream(2));

async function main([
  action,
  generated = "",
  checkedIn = "",
  updateTarget,
  ...flags
]: string[]): Promise<void> {
  const isFolder = isDirectory(generated);
  const out = isFolder ? checkedIn : dirname(checkedIn);
  const files = isFolder
    ? readFiles(generated)
    : [{ path: basename(checkedIn), contents: read(generated) }];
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
    terminal.note(
      `${checkedIn}: wrote ${count(written.length, "file")}, removed ${removed.length}.`,
    );
    return;
  }

  enterCopyOf(checkedIn);
  const { differences } = await checkOutput(out, files, options);
  for (const { description } of differences) terminal.print(description);
  if (differences.length === 0) return;
  terminal.report({
    code: "stale-output",
    severity: "error",
    message: `${checkedIn} is stale`,
    hint: `To update it, run: bazel run ${updateTarget}${differences.some(({ foreign }) => foreign) ? " -- --overwrite" : ""}`,
  });
}

/** Runfiles are symbolic links, which the check of an output folder does not follow. */
function enterCopyOf(path: string): void {
  const copy = makeScratchFolder("checked-in-", process.env.TEST_TMPDIR);
  for (const file of exists(path) ? readFiles(path) : []) {
    writeFile(join(copy, path, file.path), file.contents);
  }
  process.chdir(copy);
}

function readFiles(root: string, path = ""): OutputFile[] {
  const location = join(root, path);
  if (!isDirectory(location)) return [{ path, contents: read(location) }];
  return listDirectory(location).flatMap(({ name }) => readFiles(root, childOf(path, name)));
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
