/** The main repository's WORKSPACE file, which runs only when a load needs a repository that nothing else explains. */
import type { Limits } from "../base/limits.ts";
import type { Problem } from "../base/problem.ts";
import { environmentFor } from "../bazel/api/predeclared.ts";
import { Label } from "../bazel/label.ts";
import { Loader } from "../bazel/loader.ts";
import { Dict, fromBytes, parse, Source, Thread } from "../starlark/index.ts";
import type { Folder } from "./folder.ts";
import { type Declaration, Declarations } from "./generated/declarations.ts";
import { caught, runScript } from "./script.ts";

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
    return this.source(["WORKSPACE.bzlmod", "WORKSPACE.bazel", "WORKSPACE"]) !== undefined;
  }

  /** The name in `workspace()`, which Bazel wants before all else, so nothing has to run. */
  name(): string | undefined {
    const source = this.source(["WORKSPACE.bazel", "WORKSPACE"]);
    const tree =
      source &&
      caught(() => parse(source, { types: false, maxNesting: this.limits.nesting }), this.note);
    for (const statement of tree?.statements ?? []) {
      const call = statement.kind === "expression" ? statement.expression : undefined;
      if (
        call?.kind !== "call" ||
        call.callee.kind !== "identifier" ||
        call.callee.name !== "workspace"
      )
        continue;
      const name = call.args.find((argument) => argument.name === "name")?.value;
      return name?.kind === "string" ? fromBytes(name.value) : undefined;
    }
    return undefined;
  }

  /** While the file runs, this gives what it has declared so far. */
  declaration(name: string, loader: Loader): Declaration | undefined {
    if (!this.declarations) this.run(loader);
    return this.declarations?.byName.get(name);
  }

  /** What `@apparentName` becomes under the `repo_mapping` with which a repository was declared. */
  remapped(name: string, apparentName: string): string | undefined {
    const mapping = this.declarations?.byName.get(name)?.attributes.get("repo_mapping");
    const target = mapping instanceof Dict ? mapping.get(`@${apparentName}`) : undefined;
    return typeof target === "string" ? target.replace(/^@+/, "") : undefined;
  }

  private run({ workspace, bazelVersion, limits }: Loader): void {
    const label = new Label(workspace, workspace.main, "", "WORKSPACE");
    this.declarations = new Declarations(label, bazelVersion);
    const source = this.source([
      ...(this.usesModules ? ["WORKSPACE.bzlmod"] : []),
      "WORKSPACE.bazel",
      "WORKSPACE",
    ]);
    if (!source) return;
    runScript(source, {
      thread: new Thread(limits, this.declarations),
      predeclared: new Map([
        ...environmentFor(bazelVersion, "bzl").predeclared,
        ...this.declarations.natives,
      ]),
      // A loader of its own, as the file may load the very module whose load brought us here.
      loading: { loader: new Loader({ workspace, bazelVersion, limits }), label },
      onProblem: this.note,
    });
  }

  private source(names: readonly string[]): Source | undefined {
    for (const name of names) {
      const text = caught(() => this.folder.read(name), this.note);
      if (text !== undefined) return new Source(text, name);
    }
    return undefined;
  }

  private readonly note = (problem: Problem): void => {
    this.problem ??= problem;
  };
}
