/** What the loader says when a file cannot be found, or cannot be run. */
import { type Limits, limitMessage } from "../base/limits.ts";
import { formatPosition } from "../base/position.ts";
import type { Problem } from "../base/problem.ts";
import { fromBytes, toBytes, type UnknownCause } from "../starlark/index.ts";
import type { Load } from "../starlark/syntax/ast.ts";
import type { BzlModule } from "./bzl-module.ts";
import type { MissingRepository, Repository } from "./repository.ts";

const LONGEST_CHAIN_SHOWN = 20;

export function missingFile(from: BzlModule, { label }: Load, path: string): Problem {
  const message = `cannot load '${label.value}': there is no file ${toBytes(path)}`;
  const hint = "Check the label's package and name.";
  return from.program.source.problem(label.start, "missing-file", message, hint);
}

/** A loaded file's problem, with one more step in the chain of loads that led to it. */
export function loadedFrom(problem: Problem, from: BzlModule, { label }: Load): Problem {
  const chain = problem.chain ?? [];
  if (chain.length >= LONGEST_CHAIN_SHOWN) return problem;

  const position = from.program.source.position(label.start);
  return { ...problem, chain: [...chain, { description: "loaded from", position }] };
}

/** `loading` has the files that are loading, outermost first. `module` is one of them. */
export function loadCycle(module: BzlModule, loading: readonly BzlModule[]): Problem {
  const cycle = [...loading.slice(loading.indexOf(module)), module];
  const message = `cycle in loads: ${cycle.map(({ name }) => fromBytes(name)).join(" → ")}`;
  return atFirstLoad(module, "load-cycle", message, "Move what they share to a file of its own.");
}

export function tooManyLoads(module: BzlModule, limits: Limits): Problem {
  const { message, hint } = limitMessage("loadDepth", limits.loadDepth);
  return atFirstLoad(module, "limit", message, hint);
}

function atFirstLoad(module: BzlModule, code: string, message: string, hint: string): Problem {
  const { source, loads } = module.program;
  return source.problem(loads[0]?.start ?? 0, code, toBytes(message), hint);
}

export function missingRepository({ name, reason, hint }: MissingRepository): UnknownCause {
  const message = `repository @${name} cannot be seen: ${reason}`;
  return { code: "missing-repository", message, hint, repository: name };
}

export function brokenDependency({ displayName }: Repository, problem: Problem): UnknownCause {
  const place = problem.position ? `${formatPosition(problem.position)}: ` : "";
  return {
    code: "broken-dependency",
    message: `a file of @${displayName} did not load: ${place}${problem.message}`,
    hint:
      `Give the version that this project uses with --repo ${displayName}=DIR, ` +
      "or check --bazel-version.",
    repository: displayName,
  };
}

export function absentOwnFile(path: string, { position }: Problem): UnknownCause {
  return {
    code: "missing-file",
    message: `there is no file ${path}`,
    hint: "Check the label. If a release step or a git submodule supplies the file, add it first.",
    ...(position && { position }),
  };
}
