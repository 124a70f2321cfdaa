/** `show` without its printing: from a name to the one thing that it means. */
import { type Problem, ProblemError } from "../../base/problem.ts";
import type { Job } from "../../base/reporter.ts";
import type { MissingRepository } from "../../bazel/repository.ts";
import type { ShowSettings } from "../../settings/options/show.ts";
import type { SymbolMatch } from "./namesakes.ts";
import { openNestedSources, openSources, SILENT, type Source } from "./sources.ts";
import { SymbolSearch } from "./symbols.ts";
import { isLabel, type TargetMatch, TargetSearch } from "./targets.ts";

export type Match = SymbolMatch | TargetMatch;

const MOST_SUGGESTIONS = 5;

/** Throws a `ProblemError` that lists the candidates, or suggests, unless there is just one. */
export async function lookUp(settings: ShowSettings, job: Job): Promise<Match> {
  const { name, place } = parseQuery(settings.name);
  const inputs = place === undefined ? settings.inputs : [place];
  const onlyInputs = place !== undefined || job.given.has("inputs");
  const { sources, absent } = await openSources(
    { ...settings, inputs, symbol: [] },
    onlyInputs,
    job,
  );

  let found = await searchIn(sources, name, settings, job);
  const [first] = sources;
  if (found.matches.length === 0 && !onlyInputs && first && first.title === undefined) {
    const nested = await openNestedSources(first.workspace, { ...settings, symbol: [] });
    if (nested.length > 0) found = await searchIn([...sources, ...nested], name, settings, job);
  }
  const { matches, problems } = found;

  // A broken file is no failure once another has given the answer.
  for (const problem of problems) {
    job.report(matches.length > 0 ? { ...problem, severity: "warning" } : problem);
  }

  const [match] = matches;
  if (!match) throw new ProblemError(notFound(name, found.suggest(), absent, found.partial));
  if (matches.length > 1) throw new ProblemError(ambiguous(name, matches));
  return match;
}

interface Found {
  readonly matches: readonly Match[];
  readonly problems: readonly Problem[];
  /** The BUILD files that did not run to their end. */
  readonly partial: readonly string[];
  suggest(): string[];
}

/** The searches go from the quickest to the slowest, and stop at the first that finds something. */
async function searchIn(
  sources: readonly Source[],
  name: string,
  settings: ShowSettings,
  job: Job,
): Promise<Found> {
  const search = new SymbolSearch(sources, settings, job.progress);
  const targets = new TargetSearch(sources, settings, job.progress);
  const mayBeSymbol = !isLabel(name);
  let matches: Match[] = mayBeSymbol ? await search.find(name) : [];
  // These are about the name itself, while those of a thorough search are mostly about others.
  const { problems } = search;
  if (matches.length === 0) matches = await targets.find(name);
  if (matches.length === 0 && mayBeSymbol) matches = await search.findThoroughly(name);

  const suggest = (): string[] => {
    const symbols = mayBeSymbol ? search.suggestions(name) : [];
    return [...new Set([...symbols, ...targets.suggestions(name)])];
  };
  return { matches, problems, partial: targets.partial, suggest };
}

/** The public names of the workspace and its dependencies, by a look at their text. */
export async function knownNames(settings: ShowSettings): Promise<string[]> {
  const { sources } = await openSources({ ...settings, symbol: [] }, false, SILENT);
  return new SymbolSearch(sources, settings, SILENT.progress).globals();
}

/** Parts `@rules_go//go:def.bzl%go_binary`, as Bazel writes a symbol, into its place and name. */
function parseQuery(query: string): { name: string; place?: string } {
  const mark = query.lastIndexOf("%");
  return mark > 0 ? { place: query.slice(0, mark), name: query.slice(mark + 1) } : { name: query };
}

function ambiguous(name: string, matches: readonly Match[]): Problem {
  const lines = matches.map((match) =>
    match.kind === "symbol" ? `${match.module.label}%${name}` : match.target.label,
  );
  return {
    code: "ambiguous-name",
    severity: "error",
    message: `'${name}' can mean ${matches.length} things:\n${lines.join("\n")}`,
    subject: name,
    hint: "Give one of these in its place.",
  };
}

function notFound(
  name: string,
  suggestions: readonly string[],
  absent: readonly MissingRepository[],
  partialPackages: readonly string[],
): Problem {
  const hints: string[] = [];
  if (suggestions.length > 0) {
    const quoted = suggestions.slice(0, MOST_SUGGESTIONS).map((other) => `'${other}'`);
    hints.push(`Did you mean ${quoted.join(" or ")}?`);
  }
  if (absent[0]) {
    const names = absent.map((repository) => repository.name).join(", ");
    hints.push(`It may be in what could not be read: ${names}. ${absent[0].hint}`);
  }
  if (isLabel(name)) {
    const unread = partialPackages.find((label) =>
      name.includes(`${label.replace(/^@[^/]*/, "")}:`),
    );
    if (unread) hints.push(`The BUILD file of ${unread} could not be evaluated to its end.`);
    hints.push("Only public flags, toolchain types, constraints and platforms are searched.");
  } else if (hints.length === 0) {
    hints.push("Only public files are searched. Name another after it, as a path or a label.");
  }
  return {
    code: "unknown-name",
    severity: "error",
    message: `nothing is called '${name}'`,
    subject: name,
    hint: hints.join("\n"),
  };
}
