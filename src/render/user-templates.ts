/** Compiles the user's templates, and gives each of their faults a file and a line. */
import Handlebars from "handlebars";
import { ProblemError } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import type { TemplateSource } from "./renderer.ts";
import { compileOptions, partialNameOf, type Template } from "./template-conventions.ts";

type Environment = typeof Handlebars;

export function compileOverrides(
  folder: string,
  sources: ReadonlyMap<string, TemplateSource>,
  ours: readonly string[],
  environment: Environment,
): Map<string, Template> {
  const parsed = [...sources].map(([name, source]) => {
    if (!ours.includes(name) && !partialNameOf(name)) throw unknownTemplate(name, source, ours);
    return {
      name,
      source,
      program: guarded(source, () => Handlebars.parseWithoutProcessing(source.text)),
    };
  });
  const partials = new Set(
    [...ours, ...sources.keys()].flatMap((name) => partialNameOf(name) ?? []),
  );
  const uses = parsed.map(({ source, program }) => ({ source, calls: callsIn(program, partials) }));
  for (const { source, calls } of uses) {
    for (const { kind, name, at } of calls) {
      const known = kind === "partial" ? [...partials] : Object.keys(environment.helpers);
      if (known.includes(name)) continue;
      const remedy =
        kind === "partial" ? `Add partials/${name}.hbs.` : "docs/templates.md lists the helpers.";
      throw fault(source, `There is no ${kind} '${name}'.`, at, didYouMean(name, known) ?? remedy);
    }
  }

  const compiler = Handlebars.create();
  // Shared, so that a user's page sees the partials that are registered later.
  Object.assign(compiler, { helpers: environment.helpers, partials: environment.partials });
  return new Map(
    parsed.map(({ name, source }) => {
      const template = compiler.compile(source.text, compileOptions(folder));
      return [name, (variables, options) => guarded(source, () => template(variables, options))];
    }),
  );
}

interface Call {
  readonly kind: "partial" | "helper";
  readonly name: string;
  readonly at: hbs.AST.Position;
}

/** The partials and helpers that a template calls by name. Adds those that it defines inline to `partials`. */
function callsIn(root: object, partials: Set<string>): Call[] {
  const calls: Call[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const { type, name, path, params = [], hash, loc } = value as Partial<Invocation>;
    if (type === "DecoratorBlock" && params[0]?.original) partials.add(params[0].original);
    else if (type === "PartialStatement" && name?.original && !name.data && loc) {
      calls.push({ kind: "partial", name: name.original, at: loc.start });
    } else if (path?.original && loc && (params.length > 0 || hash)) {
      calls.push({ kind: "helper", name: path.original, at: loc.start });
    }
    Object.values(value).forEach(visit);
  };
  visit(root);
  return calls;
}

/** What the syntax nodes that call something have in common. */
interface Invocation extends hbs.AST.Node {
  readonly name: Partial<hbs.AST.PathExpression>;
  readonly path: Partial<hbs.AST.PathExpression>;
  readonly params: Partial<hbs.AST.PathExpression>[];
  readonly hash: object;
}

function guarded<Result>(source: TemplateSource, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProblemError || !(error instanceof Error)) throw error;
    if (error instanceof RangeError) {
      throw fault(
        source,
        "This template includes itself without end.",
        undefined,
        "Remove the partial's call to itself.",
      );
    }
    const { lineNumber, column = 0 } = error as Partial<Handlebars.Exception>;
    const line = lineNumber ?? Number(/on line (\d+)/.exec(error.message)?.[1] ?? 1);
    const cause = error.message
      .replace(/^.* on line \d+[:.]\s*/, "")
      .replace(/^[\s\S]*\^\n| - \d+:\d+$/, "");
    const hint = "Check that each {{ has its }}, and each {{#block}} its value and its {{/block}}.";
    throw fault(
      source,
      `The template is not valid Handlebars: ${cause.split("\n")[0]}`,
      { line, column },
      hint,
    );
  }
}

export function strayTemplate(path: string, source: TemplateSource, folder: string): ProblemError {
  const hint = `Each format has a folder: html, markdown or stardoc. Did you mean '${folder}/${path}'?`;
  return fault(source, "This template is in no format's folder.", undefined, hint);
}

function unknownTemplate(
  name: string,
  source: TemplateSource,
  ours: readonly string[],
): ProblemError {
  const candidates = ours.includes(`partials/${name}`)
    ? `Did you mean 'partials/${name}'?`
    : didYouMean(name, ours);
  const hint = candidates ?? "Put partials of your own in the partials folder.";
  return fault(source, "This file replaces none of bzldoc's templates.", undefined, hint);
}

function fault(
  source: TemplateSource,
  message: string,
  at: hbs.AST.Position | undefined,
  hint: string,
): ProblemError {
  const { line, column } = at ?? { line: 1, column: 0 };
  return new ProblemError({
    code: "template",
    severity: "error",
    message,
    position: { file: source.file, line, column: column + 1 },
    sourceLine: at && source.text.split(/\r?\n/)[line - 1],
    hint,
  });
}
