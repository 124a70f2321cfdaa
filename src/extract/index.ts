/** From a workspace's files to the documentation model. */

import { problemOf } from "../base/failure.ts";
import { type Problem, ProblemError, type Report } from "../base/problem.ts";
import { BzlModule } from "../bazel/bzl-module.ts";
import { Loader, type LoaderOptions } from "../bazel/loader.ts";
import type { Doc, DocModule, DocSymbol, Documentation } from "../model/documentation.ts";
import { inPathOrder } from "../model/module-path.ts";
import { withoutDefaults } from "../model/without-defaults.ts";
import { Thread, type Unknown } from "../starlark/index.ts";
import type { ChosenFile, OpenWorkspace } from "../workspace/index.ts";
import { Context, type DescribeOptions, fileName } from "./context.ts";
import type { Description, DescriptionCache } from "./description-cache.ts";
import { readMarkup } from "./docs/index.ts";
import { docstring } from "./functions.ts";
import { entriesOf } from "./globals.ts";
import { SymbolFilter } from "./symbol-filter.ts";
import { describeSymbols } from "./symbols.ts";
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
  readonly report: Report;
}

/** A file that fails is reported and left out; all others are still documented. */
export function extractDocumentation(options: ExtractOptions): Documentation {
  const { workspace, bazelVersion, report } = options;
  const loader = new Loader(options);
  const filter = new SymbolFilter(options.symbols);
  const unknowns = new UnknownsReport();
  // The filter learns of the names from describing, so it needs every module described anew.
  const descriptions = options.symbols ? undefined : options.descriptions;
  const files = options.files.toSorted(inPathOrder);
  const modules: DocModule[] = [];
  let failed = false;
  for (const [index, file] of files.entries()) {
    options.progress?.(`Evaluating ${index + 1}/${files.length} ${file.path}`);
    try {
      const module = loader.load(workspace.main, file.path);
      if (!(module instanceof BzlModule)) throw new ProblemError({ ...module, severity: "error" });
      if (module.isPrivate && !file.named && !file.included) continue;
      const describe = (): Description =>
        new Thread(loader.limits).run(() => describeModule(module, filter, options));
      const description =
        descriptions?.get(module, (path) => workspace.readText(path), describe) ?? describe();
      for (const [unknown, symbol] of description.unknowns)
        unknowns.add(unknown, symbol, file.path);
      for (const problem of description.problems) report(problem);
      const described = description.module;
      if (file.named || !options.symbols || described.symbols.length > 0) modules.push(described);
    } catch (error) {
      // Even a bug of ours costs only the page on which it shows.
      const problem = fileProblem(problemOf(error), file);
      failed ||= problem.severity === "error";
      report(problem);
    }
  }
  // The symbol may be in the file that failed.
  if (!failed) filter.unmatched().forEach(report);
  unknowns.problems().forEach(report);
  return { ...(workspace.name && { name: workspace.name }), bazelVersion, modules };
}

function describeModule(
  module: BzlModule,
  filter: SymbolFilter,
  options: ExtractOptions,
): Description {
  const unknowns: [Unknown, DocSymbol][] = [];
  const problems: Problem[] = [];
  const includes = new Map<string, string | undefined>();
  const path = module.program.source.file;
  const entries = entriesOf(module, (name) => filter.mentions(name));
  const context = new Context(module, entries, options);
  const symbols = describeSymbols(
    context,
    (name) => filter.selects(name),
    (unknown, symbol) => unknowns.push([unknown, symbol]),
  );
  filter.record(module, entries, symbols);
  const described = {
    path,
    label: fileName(module),
    doc: moduleDoc(context),
    symbols,
  };
  if (options.bazelViewOnly) return { module: described, problems, unknowns, includes };
  const readInclude = (file: string): string | undefined => {
    // Noted first, since the reading may be refused.
    includes.set(file, undefined);
    return includes.set(file, options.workspace.readText(file)).get(file);
  };
  const converted = readMarkup(described, {
    readInclude,
    report: (problem) => problems.push(problem),
  });
  return { module: withoutDefaults(converted), problems, unknowns, includes };
}

function moduleDoc(context: Context): Doc | undefined {
  const { statements } = context.module.program;
  const doc = docstring(context.module, statements, context);
  // Bazel takes a file's last expression for its result, and so misses a docstring that is all there is.
  return doc && statements.length === 1 ? { ...doc, bazelText: "" } : doc;
}

function fileProblem(problem: Problem, file: ChosenFile): Problem {
  const position = problem.position ?? { file: file.path, line: 1, column: 1 };
  // A retired file often says so with a `fail()` of its own, which is nobody's mistake.
  if (file.named || problem.code !== "fail" || problem.chain) return { ...problem, position };
  const hint = `It gets no page. To leave it out quietly: --exclude ${file.path}`;
  return {
    ...problem,
    position,
    severity: "warning",
    message: `the file refuses to load: ${problem.message}`,
    hint,
  };
}
