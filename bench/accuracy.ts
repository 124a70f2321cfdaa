/** `npm run accuracy -- DIR`: holds bzldoc's extraction against real Bazel's, on any workspace. */
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import yargs from "yargs";
import { decodeMessage } from "../src/codecs/protobuf/decode.ts";
import { ModuleInfo } from "../src/codecs/protobuf/stardoc-output.ts";
import { generate } from "../src/index.ts";
import { withExtension } from "../src/model/module-path.ts";
import { BazelExtraction } from "./bazel-extraction.ts";
import { differences } from "./differences.ts";
import { copySubject, SUBJECT_FLAGS, type Subject } from "./subject.ts";

const MOST_SHOWN_PER_FILE = 5;
const LONGEST_VALUE_SHOWN = 300;

const options = yargs(process.argv.slice(2))
  .usage("npm run accuracy -- DIR [options]\n\nBazel is $BAZEL, else `bazel` on the PATH.")
  .options({
    ...SUBJECT_FLAGS,
    "bazel-version": { type: "string", describe: "For a Bazel that does not tell its own" },
  })
  .demandCommand(1, 1, "Name the workspace's folder.")
  .version(false)
  .strictOptions()
  .parseSync();

/** Gives the exit code: 1 if a file differs, and 2 if nothing could be compared. */
async function compare(
  subject: Subject,
  extraction: BazelExtraction,
  out: string,
): Promise<number> {
  const obstacle = extraction.prepare();
  if (obstacle) {
    console.error(`Nothing was compared: ${obstacle}`);
    return 2;
  }
  const bazelVersion = options["bazel-version"] ?? versionOf(extraction);
  if (bazelVersion === undefined) {
    console.error("This Bazel does not tell its version. Give it with --bazel-version.");
    return 2;
  }

  // bzldoc finds the dependencies where Bazel has just left them.
  const { files } = extraction;
  await generate({
    config: false,
    workspace: subject.root,
    inputs: files.map((file) => join(subject.root, file)),
    repo: Object.fromEntries(subject.repos),
    format: ["proto"],
    bazelVersion,
    out,
  });

  let equal = 0;
  for (const file of files) {
    const ours = join(out, withExtension(file, ".binaryproto"));
    if (isEqual(file, extraction.outputOf(file), ours)) equal++;
  }
  const skipped = subject.files.filter((file) => !files.includes(file));
  if (skipped.length > 0) console.log(`Bazel could not document: ${skipped.join(", ")}`);
  console.log(`${equal} of ${files.length} files are as Bazel ${bazelVersion} extracts them.`);
  return equal === files.length ? 0 : 1;
}

function versionOf(extraction: BazelExtraction): string | undefined {
  return /^Build label: (\d[\w.-]*)/m.exec(extraction.run("version").stdout)?.[1];
}

/** Prints the differences, if there are any. */
function isEqual(file: string, bazelOutput: string, bzldocOutput: string): boolean {
  if (!existsSync(bzldocOutput)) {
    console.log(`${file}: bzldoc could not document it`);
    return false;
  }
  const found = [...differences(readModuleInfo(bazelOutput), readModuleInfo(bzldocOutput))];
  for (const { path, bazel, bzldoc } of found.slice(0, MOST_SHOWN_PER_FILE)) {
    console.log(`${file}: ${path}\n  Bazel:  ${shown(bazel)}\n  bzldoc: ${shown(bzldoc)}`);
  }
  const more = found.length - MOST_SHOWN_PER_FILE;
  if (more > 0) console.log(`${file}: and ${more} more`);
  return found.length === 0;
}

function readModuleInfo(file: string): ModuleInfo {
  const source = { file, expected: "a ModuleInfo message", hint: "Run again." };
  return decodeMessage(ModuleInfo, readFileSync(file), source);
}

function shown(value: unknown): string {
  return (JSON.stringify(value) ?? "nothing").slice(0, LONGEST_VALUE_SHOWN);
}

const scratch = mkdtempSync(join(tmpdir(), "bzldoc-accuracy-"));
try {
  const subject = await copySubject(String(options._[0]), options, scratch);
  const extraction = new BazelExtraction(subject);
  try {
    process.exitCode = await compare(subject, extraction, join(scratch, "out"));
  } finally {
    extraction.run("clean", "--expunge");
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
