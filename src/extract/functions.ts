/** Describes functions, and reads the docstrings of functions and files. */
import { BzlModule } from "../bazel/bzl-module.ts";
import type { Doc, FunctionSymbol, Origin, Parameter } from "../model/documentation.ts";
import { reserveForPages, type StarlarkFunction } from "../starlark/index.ts";
import { docstringOf, type Statement, type StringLiteral } from "../starlark/syntax/ast.ts";
import { type Context, docText, fileName } from "./context.ts";
import { applyDocstring } from "./docs/index.ts";
import { BYTES_PER_ENTRY } from "./globals.ts";
import { textSite } from "./locations.ts";
import { defaultTexts } from "./value-text.ts";

export function describeFunction(
  name: string,
  fn: StarlarkFunction,
  context: Context,
): FunctionSymbol {
  const { docstring, returnType, start } = fn.definition;
  const module = fn.module instanceof BzlModule ? fn.module : context.module;
  const symbol: FunctionSymbol = {
    kind: "function",
    name,
    doc: docOf(docstring, module, context),
    origin: originOfFunction(fn, module),
    position: context.position({ module, offset: start }),
    parameters: describeParameters(fn, module, context),
    returns: returnType === undefined ? undefined : { type: returnType },
  };

  const column = context.position(docstring && { module, offset: docstring.start })?.column ?? 1;
  const { bazelViewOnly } = context.options;
  return applyDocstring(symbol, { bazelViewOnly, margin: column - 1 });
}

function describeParameters(
  fn: StarlarkFunction,
  module: BzlModule,
  context: Context,
): Parameter[] {
  const { parameters } = fn.definition;
  reserveForPages(BYTES_PER_ENTRY * parameters.length);

  return parameters.map(({ name, kind, start, type }, index) => {
    const value = fn.parameters[index]?.default;
    return {
      name,
      kind,
      position: context.position({ module, offset: start }),
      mandatory: value === undefined && kind !== "varargs" && kind !== "kwargs",
      ...(value !== undefined && defaultTexts(value, "parameter")),
      type,
    };
  });
}

/** A function goes by the first global of its own file that holds it, if any does. */
function originOfFunction(fn: StarlarkFunction, module: BzlModule): Origin {
  const slot = module.values.indexOf(fn);
  return { name: module.program.globals[slot]?.name, file: fileName(module) };
}

/** The string that opens the documented file, or that follows its `load` statements. */
export function moduleDoc(context: Context): Doc | undefined {
  const { module } = context;
  const { statements } = module.program;
  const start = statements.findIndex((statement) => !isPreamble(statement));
  const doc = docOf(docstringOf(statements.slice(start, start + 1)), module, context);

  // Bazel sees only a first statement. It also takes a file's last expression for its result, and
  // so misses a docstring that is all there is.
  const isBazels = start === 0 && statements.length > 1;
  return doc && !isBazels ? { ...doc, bazelText: "" } : doc;
}

/** Whether this is a `load`, or a call of `visibility`. */
function isPreamble(statement: Statement): boolean {
  if (statement.kind === "load") return true;
  if (statement.kind !== "expression" || statement.expression.kind !== "call") return false;
  const { callee } = statement.expression;
  return callee.kind === "identifier" && callee.name === "visibility";
}

function docOf(
  literal: StringLiteral | undefined,
  module: BzlModule,
  context: Context,
): Doc | undefined {
  const markdown = literal && docText(literal.value);
  if (!markdown) return undefined;
  if (context.options.bazelViewOnly) return { markdown };
  return { markdown, position: context.position(textSite(module, literal)) };
}
