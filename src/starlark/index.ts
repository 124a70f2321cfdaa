/**
 * Starlark in Bazel's dialect. `syntax/` reads it, `values/` holds its data, `library/` has its
 * built-ins and `eval/` runs it. Nothing here knows of Bazel or of files.
 */
import { limitMessage } from "../base/limits.ts";
import { ProblemError } from "../base/problem.ts";
import { parse } from "./syntax/parser.ts";
import { type Program, type ResolveOptions, resolve } from "./syntax/resolver.ts";
import type { Source } from "./syntax/source.ts";
import type { Dialect } from "./syntax/token-reader.ts";

export { fromBytes, toBytes } from "../base/byte-strings.ts";
export type { CallInterceptor } from "./eval/calls.ts";
export { Frame } from "./eval/frame.ts";
export { StarlarkFunction } from "./eval/function.ts";
export { type Loaded, Module } from "./eval/module.ts";
export { JSON_MODULE } from "./library/json.ts";
export { UNIVERSE } from "./library/universe.ts";
export { parse } from "./syntax/parser.ts";
export type { Program } from "./syntax/resolver.ts";
export { Source } from "./syntax/source.ts";
export * from "./values/callable.ts";
export { doubtsIn } from "./values/carried-doubts.ts";
export { compareText } from "./values/compare.ts";
export * from "./values/convert.ts";
export { Dict, StarlarkSet } from "./values/hashed.ts";
export { wouldFillHeap } from "./values/memory.ts";
export { Mutable } from "./values/mutable.ts";
export { Namespace } from "./values/namespace.ts";
export { joinWithinLimits, Printer, quote, repr, str } from "./values/print.ts";
export { List, Range, Tuple } from "./values/sequences.ts";
export { bindArguments, type NamedArguments, type Signature } from "./values/signature.ts";
export { suggestion } from "./values/text.ts";
export {
  allocate,
  checkNesting,
  currentThread,
  exceed,
  fail,
  problemHere,
  reserveForPages,
  spend,
  Thread,
  unlessItFails,
} from "./values/thread.ts";
export * from "./values/unknown.ts";
export * from "./values/value.ts";

/** Parses and resolves a file. Throws a `ProblemError` at its first error. */
export function compile(source: Source, options: Dialect & ResolveOptions): Program {
  try {
    return resolve(parse(source, options), options);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The stack ran out first: on an endless chain of operators, or under a raised limit.
    throw new ProblemError(
      source.problem(0, "limit", limitMessage("nesting", options.maxNesting).message),
    );
  }
}
