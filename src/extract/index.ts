/** From a workspace's files to the documentation model. */

import { problemOf } from "../base/failure.ts";
import { formatPosition } from "../base/position.ts";
import { type Problem, ProblemError, type Report } from "../base/problem.ts";
import { BzlModule } from "../bazel/bzl-module.ts";
import { Loader, type LoaderOptions } from "../bazel/loader.ts";
import type { DocModule, Documentation } from "../model/documentation.ts";
import { inPathOrder } from "../model/module-path.ts";
import type { ChosenFile, OpenWorkspace } from "../workspace/index.ts";
import type { DescribeOptions } from "./context.ts";
import type { DescriptionCache } from "./description-cache.ts";
import { absentLoadWarning, loadProblem, refuseQueryFormatter } from "./load-problems.ts";
import { type Description, describeModule, type ReadText } from "./module.ts";
import { SymbolFilter } from "./symbol-filter.ts";
import { UnknownsReport } from "./unknowns-report.ts";

export { ParseCache } from "../bazel/parse-cache.ts";
export { DescriptionCache } from "./description-cache.ts";

export interface ExtractOptions extends LoaderOptions, DescribeOptions {
  readonly workspace: OpenWorkspace;
  readonly files: readonly ChosenFile[];
  /** Only these symbols, and the members of these structs. */
  readonly symbols?: readonly string[] | undefined;
  /** Works only together with `cache`. */
  readonly descriptions?: DescriptionCache | undefined;
  /** A loader of the same workspace, for a caller that goes on to use the evaluated modules. */
  readonly loader?: Loader | undefined;
  /** Is called with each module that gets a page. */
  readonly onModule?: ((module: BzlModule) => void) | undefined;
  readonly report: Report;
}

/** A file that fails is reported and left out. All others are still documented. */
export function extractDocumentation(options: ExtractOptions): Documentation {
  const { workspace, bazelVersion } = options;
  const extraction = new Extraction(options);
  const files = options.files.toSorted(inPathOrder);

  const modules: DocModule[] = [];
  for (const [index, file] of files.entries()) {
    options.progress?.(`Evaluating ${index + 1}/${files.length} ${file.path}`);
    const module = extraction.document(file);
    if (module) modules.push(module);
  }
  extraction.reportSummaries();
  return { ...(workspace.name && { name: workspace.name }), bazelVersion, modules };
}

/** What the files of one run share. */
class Extraction {
  private readonly loader: Loader;
  private readonly filter: SymbolFilter;
  private readonly unknowns = new UnknownsReport();
  /** The positions of the loads of absent files that have had their warning. */
  private readonly absentLoads = new Set<string>();
  private hasFailed = false;

  constructor(private readonly options: ExtractOptions) {
    this.loader = options.loader ?? new Loader(options);
    this.filter = new SymbolFilter(options.symbols);
  }

  /** Undefined for a file that gets no page. */
  document(file: ChosenFile): DocModule | undefined {
    try {
      return this.documentOrThrow(file);
    } catch (error) {
      // Even a bug of ours costs only the page on which it shows.
      const problem = loadProblem(problemOf(error), file);
      this.hasFailed ||= problem.severity === "error";
      this.options.report(problem);
      return undefined;
    }
  }

  /** Reports what is said once for all files. */
  reportSummaries(): void {
    // A symbol that matches nothing may be in the file that failed.
    const unmatched = this.hasFailed ? [] : this.filter.unmatched();
    for (const problem of [...unmatched, ...this.unknowns.problems()]) this.options.report(problem);
  }

  private documentOrThrow(file: ChosenFile): DocModule | undefined {
    const { workspace, symbols, report } = this.options;
    const module = this.loader.load(workspace.main, file.path);
    if (!(module instanceof BzlModule)) throw new ProblemError({ ...module, severity: "error" });
    if (module.isPrivate && !file.named && !file.included) return undefined;

    refuseQueryFormatter(module);
    if (module.absentLoad && file.named) throw new ProblemError(module.absentLoad);
    if (module.absentLoad) this.warnOfAbsentLoad(module.absentLoad);

    const { module: described, unknowns, problems } = this.describe(module);
    for (const [unknown, symbol] of unknowns) this.unknowns.add(unknown, symbol, file.path);
    for (const problem of problems) report(problem);

    const hasWantedName = [...module.exports.keys()].some((name) => symbols?.includes(name));
    const isWanted = file.named || !symbols || hasWantedName || described.symbols.length > 0;
    if (!isWanted) return undefined;

    this.options.onModule?.(module);
    return described;
  }

  private describe(module: BzlModule): Description {
    const { options, filter } = this;
    const readText: ReadText = (path) => options.workspace.readText(path);
    const describeAnew = (): Description =>
      this.loader.allowance.spend((thread) =>
        thread.run(() => describeModule(module, filter, readText, options)),
      );

    // The filter learns of the names from describing, so it needs every module described anew.
    if (options.symbols || !options.descriptions) return describeAnew();
    return options.descriptions.get(module, readText, describeAnew);
  }

  private warnOfAbsentLoad(problem: Problem): void {
    const place = problem.position ? formatPosition(problem.position) : problem.message;
    if (this.absentLoads.has(place)) return;
    this.absentLoads.add(place);
    this.options.report(absentLoadWarning(problem));
  }
}
