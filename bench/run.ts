/** `npm run bench`: speed and memory as whole processes, beside Bazel and another build. */
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import yargs from "yargs";
import { BazelExtraction } from "./bazel-extraction.ts";
import { CLI, type Measured, median, node, seconds, timeGenerate } from "./measure.ts";
import { timeServe } from "./serve.ts";
import { copySubject, flagsFor, SUBJECT_FLAGS, type Subject, usersPath } from "./subject.ts";
import { generateWorkspace } from "./workspace.ts";

const PARTS = ["bazel", "files", "bare", "small", "scale"] as const;

const options = yargs(process.argv.slice(2))
  .usage("npm run bench -- [options]\n\nBazel is $BAZEL, else `bazel` on the PATH.")
  .options({
    workspace: { type: "string", describe: "A rule set to measure; by default a generated one" },
    ...SUBJECT_FLAGS,
    against: { type: "string", describe: "A built checkout of bzldoc, to time beside this one" },
    only: { choices: PARTS, array: true, default: PARTS, describe: "The parts to measure" },
    modules: { type: "number", default: 250, describe: "The size of the generated rule set" },
    scale: {
      type: "number",
      default: 1000,
      describe: "Measure twice and ten times this many modules; 0 skips it",
    },
    runs: { type: "number", default: 5, describe: "The runs of which each figure is the median" },
    bazel: { type: "boolean", default: true, describe: "Time Bazel too; --no-bazel does not" },
  })
  .version(false)
  .strict()
  .parseSync();

const { runs } = options;
const parts = new Set<string>(options.only);
const scratch = mkdtempSync(join(tmpdir(), "bzldoc-bench-"));
const out = join(scratch, "out");
const builds = options.against ? [CLI, join(usersPath(options.against), "dist/cli.js")] : [CLI];

interface BazelTimes {
  readonly cold: number;
  readonly warm: number;
  /** Those that Bazel could document. */
  readonly files: readonly string[];
}

function row(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

function timeText(value: number): string {
  return `${value.toFixed(value < 1 ? 3 : 2)} s`;
}

function ratioText(a: number, b: number): string {
  return (a / b).toFixed(a / b < 2 ? 2 : 1);
}

function figureText({ seconds, megabytes }: Measured): string {
  return timeText(seconds) + (megabytes > 0 ? `, ${Math.round(megabytes)} MB` : "");
}

/** Prints this build's figure beside the other's, and gives this build's seconds. */
function report(
  work: string,
  [ours, other]: Measured[],
  remark?: (time: number) => string,
): number {
  if (!ours) throw new Error("nothing was measured");
  const beside = other && `${ratioText(ours.seconds, other.seconds)} of ${figureText(other)}`;
  row(work, figureText(ours), beside ?? "", remark?.(ours.seconds) ?? "");
  return ours.seconds;
}

async function prepareSubject(): Promise<Subject> {
  if (options.workspace !== undefined) return copySubject(options.workspace, options, scratch);
  const root = join(scratch, "generated");
  return { root, files: generateWorkspace(root, options.modules), repos: new Map() };
}

/** What a newcomer runs: no flag, and no dependency given. */
function measureBareRun({ root }: Subject): void {
  const args = ["--no-config", "--workspace", root];
  report("A bare `generate`", timeGenerate(args, { builds, out, runs, memory: true }));
}

function measureBazel(subject: Subject): BazelTimes | undefined {
  const extraction = new BazelExtraction(subject);
  const timeAfter = (...commands: string[]): number => {
    for (const command of commands) extraction.run(command);
    return seconds(() => {
      const { status, stderr } = extraction.build();
      if (status !== 0) throw new Error(`Bazel failed:\n${stderr.slice(-2000)}`);
    });
  };
  try {
    const obstacle = extraction.prepare();
    if (obstacle) {
      row("Bazel", "not timed", "", obstacle);
      return undefined;
    }
    const warm = median(Array.from({ length: runs }, () => timeAfter("clean")));
    const cold = median(Array.from({ length: runs }, () => timeAfter("clean", "shutdown")));
    const { files } = extraction;
    row(`Bazel, ${files.length} files`, `${timeText(cold)} cold`, "", `${timeText(warm)} warm`);
    return { cold, warm, files };
  } finally {
    extraction.run("clean", "--expunge");
  }
}

async function measureFiles(subject: Subject, bazel: BazelTimes | undefined): Promise<void> {
  const { files } = bazel ?? subject;
  const args = flagsFor(subject, files);

  const proto = timeGenerate([...args, "--format", "proto"], { builds, out, runs });
  report(`${files.length} files to proto`, proto, (time) => {
    if (!bazel) return "";
    const cold = ratioText(bazel.cold, time);
    return `${cold} times as fast as Bazel cold, ${ratioText(bazel.warm, time)} warm`;
  });

  const html = timeGenerate([...args, "--format", "html"], { builds, out, runs, memory: true });
  const fullBuild = report("Their HTML site", html);

  const sizeOf = (file: string): number => statSync(join(subject.root, file)).size;
  const bySize = files.toSorted((a, b) => sizeOf(a) - sizeOf(b));
  const middling = bySize[Math.floor(files.length / 2)] ?? "";
  const rebuild = await timeServe(args, subject.root, middling, runs);
  const share = `${ratioText(rebuild, fullBuild)} of the full build`;
  row("`serve`, from saving to the page", timeText(rebuild), "", share);
}

function measureSmallFile(): void {
  const root = join(scratch, "small");
  const [file = ""] = generateWorkspace(root, 1);
  const emptyScript = join(scratch, "empty.js");
  writeFileSync(emptyScript, "");

  // So short a run needs more samples to stand out from the noise.
  const plan = { builds, out, runs: runs * 5 };
  const empty = median(Array.from({ length: plan.runs }, () => seconds(() => node([emptyScript]))));
  const args = ["--workspace", root, join(root, file), "--format", "markdown"];
  report(
    "One small file to Markdown",
    timeGenerate(args, plan),
    (time) => `${ratioText(time, empty)} times an empty Node process`,
  );
}

function measureSize(modules: number): void {
  const root = join(scratch, `size-${modules}`);
  const [file = ""] = generateWorkspace(root, modules);
  const plan = { builds, out, runs: Math.min(runs, 3), memory: true };
  const measured = timeGenerate(["--workspace", root], plan);
  const pageBytes = statSync(join(out, file.replace(/\.bzl$/, ".html"))).size;
  report(
    `${modules} modules to Markdown and HTML`,
    measured,
    () => `A page has ${pageBytes} bytes`,
  );
}

try {
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model}`;
  console.log(`Node ${process.version}, ${processor}, median of ${runs} runs\n`);
  row("Work", "This build", "Beside the other", "Remark");
  row("---", "---", "---", "---");

  const subject = await prepareSubject();
  // First, because Bazel's part replaces the copy's BUILD files.
  if (parts.has("bare")) measureBareRun(subject);
  const bazel = parts.has("bazel") && options.bazel ? measureBazel(subject) : undefined;
  if (parts.has("files")) await measureFiles(subject, bazel);
  if (parts.has("small")) measureSmallFile();
  if (parts.has("scale") && options.scale > 0) {
    measureSize(options.scale * 2);
    measureSize(options.scale * 10);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
