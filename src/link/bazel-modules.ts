/** Tells which Bazel module a page belongs to, and which of the model's paths a label names. */
import { childOf } from "../base/paths.ts";
import type { BazelModule, Documentation } from "../model/documentation.ts";
import type { Page } from "./pages.ts";

const LABEL = /^(?:@@?([\w.+~-]*))?\/\/([^:\s]*)(?::(\S+))?$/;

export interface LabelPlace {
  /** The package's folder, as the model's paths have it. */
  readonly folder: string;
  readonly name: string;
}

export class BazelModules {
  /** The deepest first, since a nested module lies within another's folder. */
  private readonly modules: readonly BazelModule[];
  private readonly folderByName = new Map<string, string>();
  private readonly hasName: boolean;

  constructor({ name, bazelModules = [], modules }: Documentation) {
    this.modules = bazelModules.toSorted((a, b) => b.folder.length - a.folder.length);
    this.hasName = Boolean(name);

    if (name) this.folderByName.set(name, "");
    for (const module of bazelModules) {
      this.folderByName.set(module.name, module.folder);
      if (module.repoName) this.folderByName.set(module.repoName, module.folder);
    }
    // A stored model may tell its repository's name only through its labels.
    for (const { label, path } of modules) {
      const repository = repositoryOf(label);
      if (repository && !this.folderByName.has(repository)) {
        this.folderByName.set(repository, this.ownerOf(path)?.folder ?? "");
      }
    }
  }

  ownerOf(path: string): BazelModule | undefined {
    return this.modules.find(({ folder }) => folder === "" || path.startsWith(`${folder}/`));
  }

  /** The folder from which a page's `//labels` and `/links` start. */
  rootOf(page: Page): string {
    return this.ownerOf(page.source)?.folder ?? "";
  }

  isDependency(page: Page): boolean {
    return this.ownerOf(page.source)?.dependency ?? false;
  }

  /** Where an absolute label leads. Undefined if its repository is not part of this site. */
  locate(label: string, from: Page): LabelPlace | undefined {
    const match = LABEL.exec(label);
    if (!match) return undefined;

    const [, repository, packageName = "", name] = match;
    const root = repository ? this.folderNamed(repository) : this.rootOf(from);
    if (root === undefined) return undefined;

    // `//a/b` is short for `//a/b:b`.
    const impliedName = packageName.slice(packageName.lastIndexOf("/") + 1);
    return { folder: childOf(root, packageName), name: name ?? impliedName };
  }

  private folderNamed(repository: string): string | undefined {
    // A workspace with no name of its own may be called anything by its users.
    return this.folderByName.get(repository) ?? (this.hasName ? undefined : "");
  }
}

/** `a` for `@a//b:c` and for `@a`. Empty for a label with no repository. */
export function repositoryOf(label: string): string {
  return /^@@?([^/]*)/.exec(label)?.[1] ?? "";
}
