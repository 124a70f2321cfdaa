/** `npm run bench`: bzldoc's speed and memory as whole processes, beside Bazel's if there is one. */
import { cpSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import yargs from "yargs";
import { extract } from "../src/index.ts";
import { type Subject, timeBazel } from "./bazel.ts";
import { median, node, seconds, timeGenerate } from "./measure.ts";
import { timeServe } from "./serve.ts";
import { generateWorkspace } from "./workspace.ts";

const options = yargs(process.argv.slice(2))
  .usage(
    "npm run bench -- [options]\n\nBazel is $BAZEL, else `bazel` on the PATH. The workspace is copied, never changed.",
  )
  .options({
    workspace: { type: "string", describe: "A rule set to measure; by default a generated one" },
    repo: {
      type: "string",
      array: true,
      default: [],
      describe: "NAME=DIR, for a dependency of the rule set",
    },
    include: { type: "string", array: true, default: [], describe: "Globs that choose its files" },
    modules: { type: "number", default: 250, describe: "The size of the generated rule set" },
    scale: {
      type: "number",
      default: 1000,
      describe: "Compare this many modules with ten times as many; 0 skips it",
    },
    runs: { type: "number", default: 5, describe: "The runs of which each figure is the median" },
    bazel: { type: "boolean", default: true, describe: "Time Bazel too; --no-bazel does not" },
  })
  .version(false)
  .strict()
  .parseSync();

const { runs } = options;
const scratch = mkdtempSync(join(tmpdir(), "bzldoc-bench-"));
const out = join(scratch, "out");

function row(work: string, figure: string, comparison: string): void {
  console.log(`| ${work} | ${figure} | ${comparison} |`);
}

const time = (value: number): string => `${value.toFixed(value < 1 ? 3 : 2)} s`;
const memory = (megabytes: number): string => `${Math.round(megabytes)} MB`;
const ratio = (a: number, b: number): string => (a / b).toFixed(a / b < 1 ? 2 : 1);

function copyOf(folder: string, name: string): string {
  const copy = join(scratch, name);
  const filter = (path: string): boolean => !/^(\.git|node_modules)$/.test(basename(path));
  cpSync(resolve(process.env.INIT_CWD ?? "", folder), copy, {
    recursive: true,
    verbatimSymlinks: true,
    filter,
  });
  return copy;
}

async function prepareSubject(): Promise<Subject> {
  if (options.workspace === undefined) {
    const root = join(scratch, "generated");
    return { root, files: generateWorkspace(root, options.modules), repos: new Map() };
  }
  const root = copyOf(options.workspace, "workspace");
  const pairs = options.repo.map((pair: string) => pair.split(/=(.*)/));
  const repos = new Map(
    pairs.map(([name = "", folder = ""]) => [name, copyOf(folder, `repo-${name}`)]),
  );
  const choice = {
    workspace: root,
    include: options.include,
    repo: Object.fromEntries(repos),
    config: false as const,
  };
  return {
    root,
    files: (await extract(choice)).documentation.modules.map(({ path }) => path),
    repos,
  };
}

async function measureSubject(subject: Subject): Promise<void> {
  const { root, repos } = subject;
  const outcome = options.bazel ? timeBazel(subject, runs) : "--no-bazel";
  const bazel = typeof outcome === "string" ? undefined : outcome;
  const { files } = bazel ?? subject;
  const repoFlags = [...repos].flatMap(([name, folder]) => ["--repo", `${name}=${folder}`]);
  const args = [
    "--no-config",
    "--workspace",
    root,
    ...repoFlags,
    ...files.map((file) => join(root, file)),
  ];
  if (bazel)
    row(
      `Bazel, ${files.length} files`,
      `${time(bazel.cold)} cold`,
      `${time(bazel.warm)} with its server up`,
    );
  else row("Bazel", "not timed", String(outcome));

  const proto = timeGenerate([...args, "--format", "proto"], out, { runs }).seconds;
  const speedUp =
    bazel &&
    `${ratio(bazel.cold, proto)} times as fast as Bazel cold, ${ratio(bazel.warm, proto)} warm`;
  row(`${files.length} files to proto`, time(proto), speedUp ?? "");

  const site = timeGenerate([...args, "--format", "html"], out, { runs, memory: true });
  const share = bazel ? `${ratio(site.seconds, bazel.cold)} of Bazel's cold time` : "";
  row("Their HTML site", `${time(site.seconds)}, ${memory(site.megabytes)}`, share);

  const size = (file: string): number => statSync(join(root, file)).size;
  const edited = files.toSorted((a, b) => size(a) - size(b))[Math.floor(files.length / 2)] ?? "";
  const rebuild = await timeServe(args, root, edited, runs);
  row(
    "`serve`, from saving to the page",
    time(rebuild),
    `${ratio(rebuild, site.seconds)} of the full build`,
  );
}

function measureStartUp(): void {
  const root = join(scratch, "small");
  const [file = ""] = generateWorkspace(root, 1);
  const empty = join(scratch, "empty.js");
  writeFileSync(empty, "");
  // In turns, so that a busy moment slows both alike.
  const pairs = Array.from({ length: runs * 3 }, () => ({
    node: seconds(() => node([empty])),
    ours: timeGenerate(["--workspace", root, join(root, file), "--format", "markdown"], out, {
      runs: 1,
    }).seconds,
  }));
  const [bare, ours] = [
    median(pairs.map((pair) => pair.node)),
    median(pairs.map((pair) => pair.ours)),
  ];
  row(
    "One small file to Markdown",
    time(ours),
    `${ratio(ours, bare)} times an empty Node process (${time(bare)})`,
  );
}

function measureSize(modules: number) {
  const root = join(scratch, `size-${modules}`);
  const [file = ""] = generateWorkspace(root, modules);
  const run = timeGenerate(["--workspace", root], out, { runs: Math.min(runs, 3), memory: true });
  const pageBytes = statSync(join(out, file.replace(/\.bzl$/, ".html"))).size;
  return {
    ...run,
    figure: `${time(run.seconds)}, ${memory(run.megabytes)}, a page of ${pageBytes} bytes`,
  };
}

function measureScale(modules: number): void {
  const small = measureSize(modules);
  row(`${modules} modules to Markdown and HTML`, small.figure, "");
  const large = measureSize(modules * 10);
  row(
    `${modules * 10} modules`,
    large.figure,
    `${ratio(large.seconds, small.seconds)} times the time`,
  );
}

try {
  console.log(
    `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, median of ${runs} runs\n`,
  );
  row("Work", "Measured", "Compared");
  row("---", "---", "---");
  await measureSubject(await prepareSubject());
  measureStartUp();
  if (options.scale > 0) measureScale(options.scale);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
