/**
 * One look at all Starlark files of a workspace, its examples, tests and nested modules included.
 *
 * Nothing is evaluated or even parsed here, and a file is read only when somebody asks for its text
 * or its loads. A file that cannot be read counts as empty: all of this is only evidence.
 */
import { remembered } from "../../base/memo.ts";
import { childOf, parentOf } from "../../base/paths.ts";
import { ProblemError } from "../../base/problem.ts";
import { Loader } from "../../bazel/loader.ts";
import type { Opened } from "../../bazel/repository.ts";
import { NEWEST_BAZEL_VERSION } from "../../model/bazel-versions.ts";
import { Folder } from "../../workspace/folder.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";
import { InnerRepositories } from "./repositories.ts";
import { callSkimmer, type SkimmedCall } from "./skim.ts";
import { type FoundFile, findFiles } from "./walk.ts";

export interface ScannedFile extends FoundFile {
  /** What the folders above it say that it is for. */
  readonly role: "example" | "test" | undefined;
}

/** A `load`, or in a MODULE.bazel a `use_extension` or `use_repo_rule`. */
export interface ScannedLoad {
  readonly label: string;
  /** The loaded file's path in the workspace. Undefined if it is in another repository. */
  readonly path: string | undefined;
  /** The names in the loaded file, by the names that they get in the loading one. */
  readonly symbols: ReadonlyMap<string, string>;
}

const EXAMPLE_FOLDER = /(^|\/)(examples?|samples?|demos?|e2e)\//i;
const TEST_FOLDER = /(^|\/)(([^/]*[_-])?test(s|ing|_?data)?|tests?[_-][^/]*)\//i;
const LABEL = /^(?:@@?([^/:]*))?(?:\/\/([^:]*))?(?::?(.*))$/s;

const skimLoads = callSkimmer("load", "use_extension", "use_repo_rule");

const scans = new WeakMap<OpenWorkspace, Promise<WorkspaceScan>>();

/** All callers share one scan for each opened workspace. */
export function scanWorkspace(workspace: OpenWorkspace): Promise<WorkspaceScan> {
  return remembered(scans, workspace, async () => {
    return new WorkspaceScan(workspace, await findFiles(workspace));
  });
}

export class WorkspaceScan {
  /** Outer folders come first. */
  readonly files: readonly ScannedFile[];
  readonly repositories: InnerRepositories;
  private readonly byPath: ReadonlyMap<string, ScannedFile>;
  private readonly packages: ReadonlySet<string>;
  private readonly disk: Opened;
  private readonly texts = new Map<string, string>();
  private readonly loads = new Map<ScannedFile, ScannedLoad[]>();

  constructor(workspace: OpenWorkspace, found: readonly FoundFile[]) {
    this.files = found.map((file) => ({ role: roleOf(file.path), ...file }));
    this.byPath = new Map(this.files.map((file) => [file.path, file]));
    this.packages = new Set(found.filter(isBuildFile).map(({ path }) => parentOf(path)));
    this.disk = new Loader({ workspace, bazelVersion: NEWEST_BAZEL_VERSION }).open(workspace.main);
    this.repositories = new InnerRepositories(workspace, found, (path) => this.text(path));
  }

  file(path: string): ScannedFile | undefined {
    return this.byPath.get(path);
  }

  /** As a `Source` takes it: UTF-8 bytes, one in each character. */
  text(path: string): string {
    return remembered(this.texts, path, () => this.read(path) ?? "");
  }

  loadsOf(file: ScannedFile): readonly ScannedLoad[] {
    return remembered(this.loads, file, () =>
      skimLoads(this.text(file.path)).flatMap((call) => this.loadOf(call, file) ?? []),
    );
  }

  /** The path that a label in this file stands for. Undefined if it is in another repository. */
  pathOf(label: string, from: FoundFile): string | undefined {
    const [, repository, folder, name = ""] = LABEL.exec(label) ?? [];
    const root = repository ? this.repositories.resolve(repository, from.root) : from.root;
    if (root === undefined) return undefined;
    if (folder === undefined) return childOf(this.packageOf(from), name);
    return childOf(childOf(root, folder), name || folder.slice(folder.lastIndexOf("/") + 1));
  }

  /** The folder of the nearest BUILD file, or else of the file's repository. */
  packageOf({ path, root }: Pick<FoundFile, "path" | "root">): string {
    let folder = parentOf(path);
    while (folder.length > root.length && !this.packages.has(folder)) folder = parentOf(folder);
    return folder;
  }

  private loadOf(call: SkimmedCall, file: ScannedFile): ScannedLoad | undefined {
    const { callee, assignedTo, positional, named } = call;
    const [label = named.get("extension_bzl_file"), ...names] = positional;
    if (label === undefined) return undefined;

    const path = this.pathOf(label, file);
    if (callee === "load") {
      const plain = names.map((name) => [name, name] as const);
      return { label, path, symbols: new Map([...plain, ...named]) };
    }
    const symbol = names[0] ?? named.get("extension_name");
    if (symbol === undefined) return undefined;
    return { label, path, symbols: new Map([[assignedTo ?? symbol, symbol]]) };
  }

  /** Like `text`, but tells an absent file from an empty one, and keeps nothing. */
  read(path: string): string | undefined {
    const { disk } = this;
    try {
      if (disk instanceof Folder) return disk.skim(path);
      return "read" in disk ? disk.read(path) : undefined;
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }
}

function isBuildFile({ kind }: FoundFile): boolean {
  return kind === "build";
}

/** The outermost telling folder decides: `examples/app/tests/` is part of an example. */
function roleOf(path: string): ScannedFile["role"] {
  const example = path.search(EXAMPLE_FOLDER);
  const test = path.search(TEST_FOLDER);
  if (example >= 0 && (test < 0 || example <= test)) return "example";
  return test >= 0 ? "test" : undefined;
}
