/**
 * The program behind the Bazel macro `bzldoc_test`, which runs it in a runfiles tree:
 *
 *     checked-in.js check|update GENERATED CHECKED_IN UPDATE_TARGET [--overwrite]
 *
 * GENERATED is a file or a folder, and CHECKED_IN its place from the workspace's root.
 */
import { isUtf8 } from "node:buffer";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { childOf, isDirectory, listDirectory } from "../bazel/workspace/disk.ts";
import { problemOf } from "../model/failure.ts";
import type { OutputFile } from "../render/renderer.ts";
import { checkOutput } from "./output/check.ts";
import { writeOutput } from "./output/write.ts";
import { hasErrors } from "./problem-log.ts";
import { count } from "./terminal/format-problem.ts";
import { openStream } from "./terminal/streams.ts";
import { Terminal } from "./terminal/terminal.ts";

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
  const copy = mkdtempSync(join(process.env.TEST_TMPDIR ?? tmpdir(), "checked-in-"));
  for (const file of existsSync(path) ? readFiles(path) : []) {
    const target = join(copy, path, file.path);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, file.contents);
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
  const bytes = readFileSync(file);
  return isUtf8(bytes) ? bytes.toString() : bytes;
}

main(process.argv.slice(2))
  .catch((error) => terminal.report(problemOf(error)))
  .then(() => {
    process.exitCode = hasErrors(terminal.problems) ? 1 : 0;
  });
