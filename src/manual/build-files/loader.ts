/**
 * Loads .bzl files for BUILD files. Those load far more than a rule set's API does, and none of it
 * is worth a download or a run of WORKSPACE. So a repository counts as absent unless its files are
 * already at hand.
 */
import { remembered } from "../../base/memo.ts";
import { childOf } from "../../base/paths.ts";
import type { Label } from "../../bazel/label.ts";
import { Loader, type LoaderOptions, type OpenableRepository } from "../../bazel/loader.ts";
import type { Opened, Repository, RepositoryFiles } from "../../bazel/repository.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";
import { SourceRepository } from "../../workspace/source-repositories.ts";
import { withStandIns } from "../../workspace/stand-in-files.ts";
import type { WorkspaceScan } from "../scan/index.ts";

export interface BuildOptions extends LoaderOptions {
  readonly workspace: OpenWorkspace;
  /** Whether to treat a .bzl file of the workspace as absent, so that its names are unknown. */
  readonly isSkipped?: ((path: string) => boolean) | undefined;
}

export class BuildLoader extends Loader {
  private readonly isManifest: boolean;
  private readonly byFolder = new Map<string, Repository>();
  private readonly folders = new Map<Repository, string>();

  constructor(
    private readonly buildOptions: BuildOptions,
    private readonly scan: WorkspaceScan,
  ) {
    super({ ...buildOptions, checkBodies: false, progress: undefined });
    this.isManifest = buildOptions.workspace.listedFiles !== undefined;
    this.byFolder.set("", this.workspace.main);
    this.folders.set(this.workspace.main, "");
  }

  override open(repository: Repository): Opened {
    const folder = this.folders.get(repository);
    if (folder !== undefined && !this.isManifest) return this.filesIn(folder);
    if (this.isManifest) return super.open(repository);

    const atHand = repository instanceof SourceRepository ? repository.folder() : undefined;
    const name = repository.displayName;
    const hint = `Pass --repo ${name}=DIR.`;
    return atHand ?? withStandIns({ name, reason: "its files are not at hand", hint });
  }

  /** The workspace's own repository, or one that is nested in it. */
  repositoryAt(folder: string): Repository {
    return remembered(this.byFolder, folder, () => {
      const repository: OpenableRepository = {
        canonicalName: `nested+${folder.replace(/[^\w.-]/g, "+")}`,
        displayName: folder,
        resolve: (name) => this.resolveFrom(folder, name),
        open: () => this.filesIn(folder),
      };
      this.folders.set(repository, folder);
      return repository;
    });
  }

  /** The folder of a repository that lies within the workspace. */
  folderOf(repository: Repository): string | undefined {
    const known = this.folders.get(repository);
    return known ?? this.scan.repositories.resolve(repository.displayName, "");
  }

  /** Where a label points within the workspace. */
  pathOf(label: Label): string | undefined {
    const folder = this.folderOf(label.repository);
    return folder === undefined ? undefined : childOf(folder, label.path);
  }

  private resolveFrom(folder: string, name: string): Repository {
    const target = this.scan.repositories.resolve(name, folder);
    return target === undefined ? this.workspace.main.resolve(name) : this.repositoryAt(target);
  }

  /** The scan reads without warnings, which a file that has no page should not cause. */
  private filesIn(root: string): RepositoryFiles {
    const { scan } = this;
    const prefixLength = root === "" ? 0 : root.length + 1;
    return {
      read: (inner) => {
        const path = childOf(root, inner);
        return this.buildOptions.isSkipped?.(path) ? undefined : scan.read(path);
      },
      packageOf: (path) => scan.packageOf({ path: childOf(root, path), root }).slice(prefixLength),
    };
  }
}
