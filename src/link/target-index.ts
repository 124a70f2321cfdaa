/** Finds flags, toolchain types and the other documented targets by their labels. */
import { remembered } from "../base/memo.ts";
import type { DocTarget } from "../model/documentation.ts";
import type { BazelModules } from "./bazel-modules.ts";
import { targetAnchor } from "./members.ts";
import type { Page } from "./pages.ts";

export interface IndexedTarget {
  readonly page: Page;
  readonly target: DocTarget;
  readonly anchor: string;
}

/** A label as in `"//a:b"`, `--//a:b=1` or `--no@m//a:b`. */
const WRITTEN_LABEL = /^"?(?:--(?:no(?=[@/]))?)?([@/:][^\s="]*)(?:=.*|"?)$/;
const SHORT_FLAG = /^(?:--)?([\w.-]+)(?:=.*)?$/;

export class TargetIndex {
  /** By the label that the model gives, and by the package's folder and the name. */
  private readonly byLabel = new Map<string, IndexedTarget>();
  private readonly byPlace = new Map<string, IndexedTarget>();
  private readonly flagsByName = new Map<string, IndexedTarget[]>();

  constructor(
    pages: readonly Page[],
    private readonly bazelModules: BazelModules,
  ) {
    for (const page of pages) {
      for (const target of page.package?.targets ?? []) {
        const entry = { page, target, anchor: targetAnchor(target) };
        this.byLabel.set(target.label, entry);
        this.byPlace.set(`${page.package?.path}:${target.name}`, entry);
        if (target.kind === "flag") remembered(this.flagsByName, target.name, () => []).push(entry);
      }
    }
  }

  get isEmpty(): boolean {
    return this.byPlace.size === 0;
  }

  /** The target that a label names on that page. The label may be quoted, or be set as a flag. */
  find(written: string, from: Page): IndexedTarget | undefined {
    const label = this.isEmpty ? undefined : WRITTEN_LABEL.exec(written)?.[1];
    if (!label) return undefined;

    // Anywhere but on its package's page, `:name` is a target of the reader's own.
    if (label.startsWith(":")) return from.package && this.byPlace.get(from.package.path + label);

    const exact = label.startsWith("@") ? this.byLabel.get(label) : undefined;
    const place = this.bazelModules.locate(label, from);
    return exact ?? (place && this.byPlace.get(`${place.folder}:${place.name}`));
  }

  /** The flag that `--name` stands for, if the page's Bazel module has just one of that name. */
  findFlag(written: string, from: Page): IndexedTarget | undefined {
    const name = SHORT_FLAG.exec(written)?.[1] ?? "";
    const root = this.bazelModules.rootOf(from);
    const own = this.flagsByName.get(name)?.filter(({ page }) => {
      return this.bazelModules.rootOf(page) === root;
    });
    return own?.length === 1 ? own[0] : undefined;
  }
}
