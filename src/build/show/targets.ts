/** Finds the flags and other targets that have a name or a label. It reads only BUILD files. */
import { nearestNames } from "../../base/suggest.ts";
import type { DocTarget } from "../../model/documentation.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { evaluateFiles } from "../evaluate.ts";
import type { Source } from "./sources.ts";

export interface TargetMatch {
  readonly kind: "target";
  readonly source: Source;
  readonly target: DocTarget;
}

/** A label, also as it stands on Bazel's command line: `--@rules_go//go/config:race=true`. */
const LABEL = /^(?:--(?:no)?)?(?:@@?(?<repository>[^/]*))?\/\/(?<path>[^:=]*)(?::(?<name>[^=]+))?/;

export function isLabel(query: string): boolean {
  return LABEL.test(query);
}

export class TargetSearch {
  /** The BUILD files that were read but did not run to their end. */
  readonly partial: string[] = [];
  private readonly seen: TargetMatch[] = [];

  constructor(
    private readonly sources: readonly Source[],
    private readonly settings: Omit<SourceSettings, "symbol">,
    private readonly progress: (activity: string) => void,
  ) {}

  async find(query: string): Promise<TargetMatch[]> {
    const label = LABEL.exec(query)?.groups;
    if (!label) {
      for (const source of this.sources) await this.read(source, []);
      return this.seen.filter(({ target }) => target.name === query);
    }

    const { repository, path = "", name = path.replace(/.*\//, "") } = label;
    for (const source of this.sources) {
      if (isRepository(source, repository)) await this.read(source, [`//${path}`]);
    }
    return this.seen.filter(({ target }) => target.label.endsWith(`//${path}:${name}`));
  }

  /** What the user may have meant, once `find` has found nothing. */
  suggestions(query: string): string[] {
    const targets = this.seen.map(({ target }) => target);
    const name = LABEL.exec(query)?.groups?.name ?? query;
    const names = new Set(targets.map((target) => target.name));
    return nearestNames(name, names).flatMap((near) =>
      targets.filter((target) => target.name === near).map(({ label }) => label),
    );
  }

  private async read(source: Source, inputs: readonly string[]): Promise<void> {
    // The project's own globs say nothing about a dependency's packages.
    const globs = source.title === undefined ? {} : { include: [], exclude: [] };
    const settings = { ...this.settings, ...globs, inputs, symbol: [], targets: true };
    const reporter = { report: () => {}, progress: this.progress };
    const { packages = [] } = await evaluateFiles(source, [], settings, reporter, {
      skipUsages: true,
    });

    for (const { label, targets, partial } of packages) {
      if (partial) this.partial.push(label);
      for (const target of targets) this.seen.push({ kind: "target", source, target });
    }
  }
}

/** A label with no repository, or an empty one, is in the workspace itself. */
function isRepository(source: Source, repository: string | undefined): boolean {
  if (!repository) return source.title === undefined;
  return repository === source.workspace.name || repository === source.moduleName;
}
