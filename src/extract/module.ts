/** Describes one evaluated module: its text, its symbols, and what went wrong on the way. */
import type { Problem } from "../base/problem.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import type { DocModule, DocSymbol } from "../model/documentation.ts";
import { withoutDefaults } from "../model/without-defaults.ts";
import type { Unknown } from "../starlark/index.ts";
import { Context, type DescribeOptions, fileName } from "./context.ts";
import { readMarkup } from "./docs/index.ts";
import { moduleDoc } from "./functions.ts";
import { entriesOf } from "./globals.ts";
import type { SymbolFilter } from "./symbol-filter.ts";
import { describeSymbols } from "./symbols.ts";
import { stoppedWarnings } from "./unknowns-report.ts";

export interface Description {
  readonly module: DocModule;
  readonly problems: readonly Problem[];
  /** Each unknown value that changed what a symbol says. */
  readonly unknowns: readonly (readonly [Unknown, DocSymbol])[];
  /** The text of each file that was included, or undefined if it was absent or refused. */
  readonly includes: ReadonlyMap<string, string | undefined>;
}

/** Reads a file of the workspace. Undefined if it is absent, and throws if it is refused. */
export type ReadText = (path: string) => string | undefined;

/** Needs a running thread, whose limits bound the work. */
export function describeModule(
  module: BzlModule,
  filter: SymbolFilter,
  readText: ReadText,
  options: DescribeOptions,
): Description {
  const entries = entriesOf(module, (name) => filter.mentions(name));
  const context = new Context(module, entries, options);
  const unknowns: [Unknown, DocSymbol][] = [];
  const symbols = describeSymbols(
    context,
    (name) => filter.selects(name),
    (unknown, symbol) => unknowns.push([unknown, symbol]),
  );
  filter.record(module, entries, symbols);

  const described: DocModule = {
    path: module.program.source.file,
    label: fileName(module),
    doc: moduleDoc(context),
    restricted: module.isRestricted,
    symbols,
  };
  const problems = stoppedWarnings(symbols);
  const includes = new Map<string, string | undefined>();
  if (options.bazelViewOnly) return { module: described, problems, unknowns, includes };

  const readInclude = (file: string): string | undefined => {
    // It is noted first, since the reading may be refused.
    includes.set(file, undefined);
    const text = readText(file);
    includes.set(file, text);
    return text;
  };
  const report = (problem: Problem): number => problems.push(problem);
  const converted = readMarkup(described, { readInclude, report });
  return { module: withoutDefaults(converted), problems, unknowns, includes };
}
