/** Has Bazel try all cases in one command, and sorts its answer by case. */
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../../support/files.ts";
import type { Case, Files } from "./cases.ts";

export const BAZEL =
  process.env.BAZEL || (spawnSync("bazel", ["--version"]).status === 0 ? "bazel" : undefined);

export interface Outcome {
  /** The target was built, and passed if it is a test. */
  readonly succeeded: boolean;
  /** The messages that name the case's package. */
  readonly messages: string;
  /** The contents of the outputs that the case asks about. */
  readonly written?: Files;
}

export interface Trial {
  readonly version: string;
  /** The errors that name no case, such as those of a toolchain. They explain a failure. */
  readonly sharedErrors: string;
  readonly outcomes: ReadonlyMap<Case, Outcome>;
}

/** The parts that we read of an event in Bazel's Build Event Protocol. */
interface BuildEvent {
  readonly id: { targetCompleted?: { label: string }; testSummary?: { label: string } };
  readonly completed?: { success?: boolean };
  readonly testSummary?: { overallStatus: string };
}

export function tryCases(cases: readonly Case[], sharedFiles: Files): Trial {
  const files: Files = Object.assign({}, sharedFiles, ...cases.map((each) => each.files));
  const root = folderWith(files);
  for (const path of Object.keys(files)) {
    if (path.endsWith(".sh")) chmodSync(join(root, path), 0o755);
  }
  const bazel = (...args: string[]): string => {
    const options = { cwd: root, encoding: "utf8", maxBuffer: 2 ** 26 } as const;
    const { stdout, stderr } = spawnSync(BAZEL ?? "bazel", args, options);
    return stdout + stderr;
  };

  try {
    const events = join(root, "events.json");
    const targets = cases.map((each) => `//${each.package}:it`);
    const log = bazel("test", "--keep_going", `--build_event_json_file=${events}`, ...targets);
    const succeeded = successfulLabels(readFileSync(events, "utf8"));
    // A traceback quotes lines of code, which must not pass for the text of the error.
    const messages = log.replace(/^\t\t.*\n/gm, "").split(/^(?=ERROR: |WARNING: |INFO: |FAIL: )/m);
    const outcomeOf = (each: Case): Outcome => ({
      succeeded: succeeded.has(`//${each.package}:it`),
      messages: messages.filter((message) => namesPackage(message, each.package)).join(""),
      written: each.writes && readOutputs(join(root, "bazel-bin", each.package), each.writes),
    });
    const isSharedError = (message: string): boolean =>
      message.startsWith("ERROR") && !cases.some((each) => namesPackage(message, each.package));
    return {
      version: /^bazel (.*)$/m.exec(bazel("--version"))?.[1] ?? "",
      sharedErrors: messages.filter(isSharedError).join(""),
      outcomes: new Map(cases.map((each) => [each, outcomeOf(each)])),
    };
  } finally {
    bazel("clean", "--expunge");
  }
}

function successfulLabels(eventLines: string): Set<string | undefined> {
  const events = eventLines
    .trim()
    .split("\n")
    .map((line): BuildEvent => JSON.parse(line));
  const built = events.filter(({ completed }) => completed?.success);
  const labels = new Set(built.map(({ id }) => id.targetCompleted?.label));
  for (const { id, testSummary } of events) {
    if (id.testSummary && testSummary?.overallStatus !== "PASSED") {
      labels.delete(id.testSummary.label);
    }
  }
  return labels;
}

/** `cases/ctx/1` must not claim the messages of `cases/ctx/12`. */
function namesPackage(message: string, packagePath: string): boolean {
  return new RegExp(`${packagePath}\\b`).test(message);
}

function readOutputs(folder: string, wanted: Files): Files {
  const read = (path: string): string => {
    try {
      return readFileSync(join(folder, path), "utf8");
    } catch {
      return "(not written)";
    }
  };
  return Object.fromEntries(Object.keys(wanted).map((path) => [path, read(path)]));
}
