import { BzlModule } from "../bazel/bzl-module.ts";
import type { Doc, FunctionSymbol, Origin, Parameter } from "../model/documentation.ts";
import { type StarlarkFunction, spend } from "../starlark/index.ts";
import { docstringOf, type Statement } from "../starlark/syntax/ast.ts";
import { type Context, docText, fileName } from "./context.ts";
import { applyDocstring } from "./docs/index.ts";
import { STEPS_PER_ENTRY } from "./globals.ts";
import { textSite } from "./locations.ts";
import { defaultTexts } from "./value-text.ts";

/** The trimmed docstring of a file or function. */
export function docstring(
  module: BzlModule,
  statements: readonly Statement[],
  context: Context,
): Doc | undefined {
  const literal = docstringOf(statements);
  const markdown = literal && docText(literal.value);
  if (!markdown) return undefined;
  return context.options.bazelViewOnly
    ? { markdown }
    : { markdown, position: context.position(textSite(module, literal)) };
}

export function describeFunction(
  name: string,
  fn: StarlarkFunction,
  context: Context,
): FunctionSymbol {
  const { definition } = fn;
  const module = definingModule(fn, context);
  spend(STEPS_PER_ENTRY * definition.parameters.length);
  const parameters = definition.parameters.map(({ name, kind, start, type }, index): Parameter => {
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
  const symbol: FunctionSymbol = {
    kind: "function",
    name,
    doc: docstring(module, definition.body, context),
    origin: functionOrigin(fn, context),
    position: context.position({ module, offset: definition.start }),
    parameters,
    returns: definition.returnType === undefined ? undefined : { type: definition.returnType },
  };
  const indent = context.position({ module, offset: definition.body[0]?.start ?? 0 })?.column ?? 1;
  return applyDocstring(symbol, {
    bazelViewOnly: context.options.bazelViewOnly,
    margin: indent - 1,
  });
}

/** A function goes by the first global of its own file that holds it, if any does. */
function functionOrigin(fn: StarlarkFunction, context: Context): Origin {
  const module = definingModule(fn, context);
  const { values, program } = module;
  return { name: program.globals[values.indexOf(fn)]?.name, file: fileName(module) };
}

function definingModule({ module }: StarlarkFunction, context: Context): BzlModule {
  return module instanceof BzlModule ? module : context.module;
}
