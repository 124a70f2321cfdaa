/** Times Bazel's own `starlark_doc_extract`, in a copy of the workspace that this may change. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { median, seconds } from "./measure.ts";
import { EXPORTING_BUILD_FILE } from "./workspace.ts";

const BAZEL = process.env.BAZEL ?? "bazel";
const PACKAGE = "bzldoc_bench";

export interface BazelTimes {
  readonly cold: number;
  readonly warm: number;
  /** Those that Bazel could document. */
  readonly files: readonly string[];
}

export interface Subject {
  readonly root: string;
  readonly files: readonly string[];
  /** Copies of the dependencies, by module name. */
  readonly repos: ReadonlyMap<string, string>;
}

/** Gives the reason if there is no Bazel, or it documents nothing. */
export function timeBazel({ root, files, repos }: Subject, runs: number): BazelTimes | string {
  const bazel = (...args: string[]) =>
    spawnSync(BAZEL, args, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  if (bazel("shutdown").error) return "there is no Bazel on the PATH or in $BAZEL";
  for (const folder of [root, ...repos.values()]) exportSources(folder);
  const overrides = [...repos].map(([name, folder]) => `--override_module=${name}=${folder}`);
  const build = () =>
    bazel("build", `//${PACKAGE}:all`, "--keep_going", "--check_visibility=false", ...overrides);
  try {
    const targets = files.map((file, index) => ({
      name: `doc${index}`,
      file,
      deps: new Set<string>(),
    }));
    let log: string;
    do {
      writeTargets(root, targets);
      log = build().stderr;
    } while (learnDependencies(log, targets));
    const working = targets.filter(({ name }) =>
      existsSync(join(root, "bazel-bin", PACKAGE, `${name}.binaryproto`)),
    );
    if (working.length === 0)
      return `Bazel documented no file: ${/^ERROR.*/m.exec(log)?.[0] ?? log.slice(-300)}`;
    writeTargets(root, working);

    const after = (...commands: string[]): number => {
      for (const command of commands) bazel(command);
      return seconds(() => {
        const { status, stderr } = build();
        if (status !== 0) throw new Error(`Bazel failed:\n${stderr.slice(-2000)}`);
      });
    };
    const warm = median(Array.from({ length: runs }, () => after("clean")));
    const cold = median(Array.from({ length: runs }, () => after("clean", "shutdown")));
    return { cold, warm, files: working.map(({ file }) => file) };
  } finally {
    bazel("clean", "--expunge");
  }
}

interface Target {
  readonly name: string;
  readonly file: string;
  readonly deps: Set<string>;
}

/** Spares Bazel the real BUILD files, which bzldoc does not load either. */
function exportSources(root: string): void {
  for (const path of readdirSync(root, { recursive: true, encoding: "utf8" })) {
    if (/^BUILD(\.bazel)?$/.test(basename(path)))
      writeFileSync(join(root, path), EXPORTING_BUILD_FILE);
  }
}

function writeTargets(root: string, targets: readonly Target[]): void {
  const rules = targets.map(({ name, file, deps }) => {
    const [src, list] = [labelOf(root, file), [...deps]].map((value) => JSON.stringify(value));
    return `starlark_doc_extract(name = "${name}", src = ${src}, deps = ${list}, render_main_repo_name = True)\n`;
  });
  mkdirSync(join(root, PACKAGE), { recursive: true });
  writeFileSync(join(root, PACKAGE, "BUILD"), rules.join(""));
}

function labelOf(root: string, file: string): string {
  let folder = dirname(file);
  while (
    folder !== "." &&
    !["BUILD", "BUILD.bazel"].some((name) => existsSync(join(root, folder, name)))
  ) {
    folder = dirname(folder);
  }
  return `//${folder === "." ? "" : folder}:${relative(folder, file)}`;
}

/** Bazel wants every loaded file declared, and its errors name those that are not. False if they name none. */
function learnDependencies(log: string, targets: readonly Target[]): boolean {
  let learned = false;
  for (const line of log.split("\n")) {
    const [, index, labels = ""] = /:doc(\d+): missing bzl_library targets(.*)/.exec(line) ?? [];
    const deps = targets[Number(index)]?.deps;
    for (const [label] of labels.matchAll(/(@[\w@~+.-]*)?\/\/[^\s,]+\.(bzl|scl)/g)) {
      learned ||= deps?.has(label) === false;
      deps?.add(label);
    }
  }
  return learned;
}
