/** bzldoc as a library. docs/library.md describes it. */

export { formatProblem } from "./base/format-problem.ts";
export type { Position } from "./base/position.ts";
export { type Problem, ProblemError } from "./base/problem.ts";
export type {
  CheckResult,
  ExtractOptions,
  ExtractResult,
  GenerateOptions,
  GenerateResult,
  RenderOptions,
  RenderResult,
} from "./build/library.ts";
export { check, extract, generate, render } from "./build/library.ts";
export type * from "./model/documentation.ts";
export type { OutputFile } from "./render/renderer.ts";
