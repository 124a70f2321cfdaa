/**
 * The main repository's WORKSPACE file. It runs only when a load needs a repository that nothing
 * else explains.
 */
import type { Limits } from "../base/limits.ts";
import type { Problem } from "../base/problem.ts";
import { environmentFor } from "../bazel/api/predeclared.ts";
import { Label } from "../bazel/label.ts";
import { Loader } from "../bazel/loader.ts";
import { Dict, fromBytes, parse, Source, Thread } from "../starlark/index.ts";
import { rootOf } from "./canonical-names.ts";
import type { Folder } from "./folder.ts";
import { type Declaration, Declarations } from "./generated/declarations.ts";
import { caught, runScript } from "./script.ts";

/** Bazel reads the first of these that exists. */
const FILES = ["WORKSPACE.bazel", "WORKSPACE"];
const FILES_WITH_MODULES = ["WORKSPACE.bzlmod", ...FILES];

export class WorkspaceFile {
  /** The first thing that went wrong, which may be why a repository is not declared. */
  problem: Problem | undefined;
  private declarations: Declarations | undefined;

  constructor(
    private readonly folder: Folder,
    private readonly usesModules: boolean,
    private readonly limits: Limits,
  ) {}

  exists(): boolean {
    return this.firstOf(FILES_WITH_MODULES) !== undefined;
  }

  /** The name in `workspace()`. Bazel wants that call before all else, so nothing has to run. */
  name(): string | undefined {
    const source = this.firstOf(FILES);
    if (!source) return undefined;

    const dialect = { types: false, maxNesting: this.limits.nesting };
    const tree = caught(() => parse(source, dialect), this.keepProblem);
    for (const statement of tree?.statements ?? []) {
      if (statement.kind !== "expression" || statement.expression.kind !== "call") continue;
      const { callee, args } = statement.expression;
      if (callee.kind !== "identifier" || callee.name !== "workspace") continue;

      const name = args.find((argument) => argument.name === "name")?.value;
      return name?.kind === "string" ? fromBytes(name.value) : undefined;
    }
    return undefined;
  }

  /** While the file runs, this gives what it has declared so far. */
  declaration(name: string, loader: Loader): Declaration | undefined {
    if (!this.declarations) this.run(loader);
    return this.declarations?.byName.get(name);
  }

  /** What `@apparentName` becomes under the `repo_mapping` of the repository `name`. */
  remapped(name: string, apparentName: string): string | undefined {
    const mapping = this.declarations?.byName.get(name)?.attributes.get("repo_mapping");
    if (!(mapping instanceof Dict)) return undefined;

    const target = mapping.get(`@${apparentName}`);
    return typeof target === "string" ? target.replace(/^@+/, "") : undefined;
  }

  private run({ workspace, bazelVersion, limits }: Loader): void {
    const label = new Label(workspace, rootOf(workspace), "", "WORKSPACE");
    this.declarations = new Declarations(label, bazelVersion);

    const source = this.firstOf(this.usesModules ? FILES_WITH_MODULES : FILES);
    if (!source) return;

    const { predeclared } = environmentFor(bazelVersion, "bzl");
    // The file may load the very module whose load brought us here, so it needs its own loader.
    const loader = new Loader({ workspace, bazelVersion, limits });
    runScript(source, {
      thread: new Thread(limits, this.declarations),
      predeclared: new Map([
        ...predeclared,
        ...this.declarations.natives,
        // A local repository's path starts at the workspace, so this is as good as its real path.
        ["__workspace_dir__", "."],
      ]),
      loading: { loader, label },
      onProblem: this.keepProblem,
    });
  }

  private firstOf(files: readonly string[]): Source | undefined {
    for (const file of files) {
      const text = caught(() => this.folder.read(file), this.keepProblem);
      if (text !== undefined) return new Source(text, file);
    }
    return undefined;
  }

  private readonly keepProblem = (problem: Problem): void => {
    this.problem ??= problem;
  };
}
