/** Compiles the user's templates, and gives each of their faults a file and a line. */
import Handlebars, { type HelperDeclareSpec } from "handlebars";
import { ProblemError } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import type { TemplateSource } from "./renderer.ts";
import { compileOptions, partialNameOf, type Template } from "./template-conventions.ts";

/** All the templates of a folder: the user's, and those of ours that none replaces. */
export function compileWithOverrides(
  folder: string,
  overrides: ReadonlyMap<string, TemplateSource>,
  ours: Readonly<Record<string, string>>,
  helpers: HelperDeclareSpec,
): Map<string, Template> {
  const handlebars = Handlebars.create();
  handlebars.registerHelper(helpers);
  checkTemplates(overrides, Object.keys(ours), Object.keys(handlebars.helpers));

  const templates = new Map<string, Template>();
  // Told which names are helpers, Handlebars need not look for one at each variable.
  const knownHelpers = Object.fromEntries(Object.keys(helpers).map((name) => [name, true]));
  for (const [name, text] of Object.entries(ours)) {
    const options = { ...compileOptions(folder), knownHelpers, knownHelpersOnly: true };
    templates.set(name, handlebars.compile(text, options));
  }

  for (const [name, source] of overrides) {
    const template = handlebars.compile(source.text, compileOptions(folder));
    templates.set(name, (variables, options) => {
      return guarded(source, () => template(variables, options));
    });
  }

  for (const [name, template] of templates) {
    const partial = partialNameOf(name);
    if (partial) handlebars.registerPartial(partial, template);
  }
  return templates;
}

/** Handlebars would find an unknown partial or helper only on a page that reaches it. */
function checkTemplates(
  sources: ReadonlyMap<string, TemplateSource>,
  ours: readonly string[],
  helpers: readonly string[],
): void {
  const names = [...ours, ...sources.keys()];
  const partials = new Set(names.flatMap((name) => partialNameOf(name) ?? []));

  // Any template may define a partial inline, so all are read before any call is checked.
  const callsBySource = new Map<TemplateSource, Call[]>();
  for (const [name, source] of sources) {
    if (!ours.includes(name) && !partialNameOf(name)) throw unknownTemplate(name, source, ours);
    const program = guarded(source, () => Handlebars.parseWithoutProcessing(source.text));
    callsBySource.set(source, callsIn(program, partials));
  }

  const known = { partial: [...partials], helper: helpers };
  for (const [source, calls] of callsBySource) {
    const bad = calls.find(({ kind, name }) => !known[kind].includes(name));
    if (bad) throw unknownCall(bad, source, known[bad.kind]);
  }
}

function unknownCall(
  { kind, name, at }: Call,
  source: TemplateSource,
  known: readonly string[],
): ProblemError {
  const remedy =
    kind === "partial" ? `Add partials/${name}.hbs.` : "docs/templates.md lists the helpers.";
  return fault(source, `There is no ${kind} '${name}'.`, at, didYouMean(name, known) ?? remedy);
}

interface Call {
  readonly kind: "partial" | "helper";
  readonly name: string;
  readonly at: hbs.AST.Position;
}

/**
 * The partials and helpers that a template calls by name. Those that it defines inline are added to
 * `partials`.
 */
function callsIn(root: object, partials: Set<string>): Call[] {
  const calls: Call[] = [];

  function visit(value: unknown): void {
    if (typeof value !== "object" || value === null) return;
    const node: Partial<Invocation> = value;

    const inlineName = node.type === "DecoratorBlock" ? node.params?.[0]?.original : undefined;
    const call = inlineName ? undefined : callOf(node);
    if (inlineName) partials.add(inlineName);
    if (call) calls.push(call);

    Object.values(value).forEach(visit);
  }

  visit(root);
  return calls;
}

function callOf({
  type,
  name,
  path,
  params = [],
  hash,
  loc,
}: Partial<Invocation>): Call | undefined {
  if (!loc) return undefined;

  // `{{> @partial-block}}` is data, and names no file.
  if (type === "PartialStatement" && name?.original && !name.data) {
    return { kind: "partial", name: name.original, at: loc.start };
  }

  // With no arguments, `{{name}}` may just as well be a variable.
  const hasArguments = params.length > 0 || hash !== undefined;
  if (path?.original && hasArguments) return { kind: "helper", name: path.original, at: loc.start };
  return undefined;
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
    throw error instanceof RangeError ? endlessTemplate(source) : invalidTemplate(source, error);
  }
}

function endlessTemplate(source: TemplateSource): ProblemError {
  const hint = "Remove the partial's call to itself.";
  return fault(source, "This template includes itself without end.", undefined, hint);
}

function invalidTemplate(source: TemplateSource, error: Error): ProblemError {
  // The parser tells the line only in its message, which also quotes the text above a caret.
  const { lineNumber, column = 0 } = error as Partial<Handlebars.Exception>;
  const line = lineNumber ?? Number(/on line (\d+)/.exec(error.message)?.[1] ?? 1);

  const withoutLine = error.message.replace(/^.* on line \d+[:.]\s*/, "");
  const [cause] = withoutLine.replace(/^[\s\S]*\^\n| - \d+:\d+$/, "").split("\n");

  const hint = "Check that each {{ has its }}, and each {{#block}} its value and its {{/block}}.";
  return fault(source, `The template is not valid Handlebars: ${cause}`, { line, column }, hint);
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
