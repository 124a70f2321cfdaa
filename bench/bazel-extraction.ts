/** Has real Bazel extract a rule set's documentation, in a copy of the workspace. */
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Subject } from "./subject.ts";
import { EXPORTING_BUILD_FILE } from "./workspace.ts";

const BAZEL = process.env.BAZEL ?? "bazel";
const PACKAGE = "bzldoc_bench";
const BUILD_FILES = ["BUILD", "BUILD.bazel"];

/** The `starlark_doc_extract` target of one file. */
interface ExtractTarget {
  readonly name: string;
  readonly file: string;
  readonly deps: Set<string>;
}

export class BazelExtraction {
  private targets: readonly ExtractTarget[];

  constructor(private readonly subject: Subject) {
    this.targets = subject.files.map((file, index) => ({
      name: `doc${index}`,
      file,
      deps: new Set(),
    }));
  }

  /** The files that have a target: after `prepare`, those that Bazel can document. */
  get files(): string[] {
    return this.targets.map(({ file }) => file);
  }

  /** Builds what can be built, and drops the other targets. Gives the reason if none is left. */
  prepare(): string | undefined {
    if (this.run("shutdown").error) return "there is no Bazel on the PATH or in $BAZEL";
    for (const folder of [this.subject.root, ...this.subject.repos.values()]) exportSources(folder);

    let log: string;
    do {
      this.writeTargets();
      log = this.build().stderr;
    } while (this.learnDependencies(log));

    this.targets = this.targets.filter(({ file }) => existsSync(this.outputOf(file)));
    this.writeTargets();
    if (this.targets.length > 0) return undefined;
    const firstError = /^ERROR.*/m.exec(log)?.[0] ?? log.slice(-300);
    return `Bazel documented no file: ${firstError}`;
  }

  run(...args: string[]): SpawnSyncReturns<string> {
    const options = { cwd: this.subject.root, encoding: "utf8", maxBuffer: 1 << 28 } as const;
    return spawnSync(BAZEL, args, options);
  }

  build(): SpawnSyncReturns<string> {
    const overrides = [...this.subject.repos].map(
      ([name, folder]) => `--override_module=${name}=${folder}`,
    );
    const flags = ["--keep_going", "--check_visibility=false", ...overrides];
    return this.run("build", `//${PACKAGE}:all`, ...flags);
  }

  /** Where Bazel writes a file's `ModuleInfo`. */
  outputOf(file: string): string {
    const name = this.targets.find((target) => target.file === file)?.name;
    return join(this.subject.root, "bazel-bin", PACKAGE, `${name}.binaryproto`);
  }

  private writeTargets(): void {
    const { root } = this.subject;
    const rules = this.targets.map(({ name, file, deps }) => {
      const src = JSON.stringify(labelOf(root, file));
      const attributes = `name = "${name}", src = ${src}, deps = ${JSON.stringify([...deps])}`;
      return `starlark_doc_extract(${attributes}, render_main_repo_name = True)\n`;
    });
    mkdirSync(join(root, PACKAGE), { recursive: true });
    writeFileSync(join(root, PACKAGE, "BUILD"), rules.join(""));
  }

  /**
   * Bazel wants every loaded file declared, and its errors name those that are not, one level of
   * loads at a time. False if they name nothing new.
   */
  private learnDependencies(log: string): boolean {
    let learned = false;
    for (const line of log.split("\n")) {
      const [, index, labels = ""] = /:doc(\d+): missing bzl_library targets(.*)/.exec(line) ?? [];
      const deps = this.targets[Number(index)]?.deps;
      if (!deps) continue;
      for (const [label] of labels.matchAll(/(@[\w@~+.-]*)?\/\/[^\s,]+\.(bzl|scl)/g)) {
        learned ||= !deps.has(label);
        deps.add(label);
      }
    }
    return learned;
  }
}

/** Spares Bazel the real BUILD files, which extraction does not need. */
function exportSources(root: string): void {
  for (const entry of readdirSync(root, { recursive: true, withFileTypes: true })) {
    // A link could lead out of the copy, and writing through it would change the user's file.
    if (!entry.isFile() || !BUILD_FILES.includes(entry.name)) continue;
    writeFileSync(join(entry.parentPath, entry.name), EXPORTING_BUILD_FILE);
  }
}

function labelOf(root: string, file: string): string {
  const isPackage = (folder: string): boolean =>
    BUILD_FILES.some((name) => existsSync(join(root, folder, name)));
  let folder = posix.dirname(file);
  while (folder !== "." && !isPackage(folder)) folder = posix.dirname(folder);
  return `//${folder === "." ? "" : folder}:${posix.relative(folder, file)}`;
}
