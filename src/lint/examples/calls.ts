/** Finds the calls in examples whose callee is, beyond doubt, something documented here. */

import { fromBytes } from "../../base/byte-strings.ts";
import type { Position } from "../../base/position.ts";
import type { DocModule, DocSymbol, Documentation } from "../../model/documentation.ts";
import {
  boundNames,
  type Call,
  type Expression,
  type Statement,
} from "../../starlark/syntax/ast.ts";
import type { LintContext } from "../rule.ts";
import type { Example } from "./find.ts";
import { type Signature, signatureOf, tagSignature } from "./signature.ts";

export interface ExampleCall {
  readonly example: Example;
  readonly call: Call;
  /** The callee as written. */
  readonly name: string;
  readonly signature: Signature;
  positionAt(offset: number): Position;
}

/** A name that the example takes from a file, or one that it defines itself. */
type Binding = { readonly label: string; readonly name: string } | "local";
type SyntaxNode = Statement | Expression;

export function* findCalls({ examples, documentation }: LintContext): Iterable<ExampleCall> {
  const exporters = exportersByName(documentation);
  for (const example of examples) {
    // An example that shows a mistake is judged by running it.
    if (example.runnable && /#\s*error:/.test(example.source.text)) continue;
    const nodes = [...nodesOf(example.statements)];
    const bindings = bindingsOf(nodes);
    const positionAt = (offset: number): Position =>
      example.locate(example.source.position(offset));

    for (const call of nodes) {
      if (call.kind !== "call") continue;
      const written = namePath(call.callee) ?? [];
      const [first, ...members] = written;
      if (first === undefined) continue;
      const binding = bindings.get(first);
      if (binding === "local") continue;

      const name = binding?.name ?? first;
      const candidates = exporters.get(name) ?? [];
      const modules = modulesMeant(candidates, binding?.label, example, documentation);
      const signature = findSignature([name, ...members], modules);
      if (signature) yield { example, call, name: written.join("."), signature, positionAt };
    }
  }
}

function exportersByName({ modules }: Documentation): Map<string, DocModule[]> {
  const exporters = new Map<string, DocModule[]>();
  for (const module of modules) {
    for (const name of new Set(module.symbols.map((symbol) => symbol.name.replace(/\..*/, "")))) {
      const known = exporters.get(name);
      if (known) known.push(module);
      else exporters.set(name, [module]);
    }
  }
  return exporters;
}

function* nodesOf(value: unknown): Iterable<SyntaxNode> {
  // Not recursive, since a chain such as `a + b + …` is as deep as it is long.
  const pending = [value];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (typeof node !== "object" || node === null) continue;
    if ("kind" in node && "end" in node) yield node as SyntaxNode;
    for (const child of Object.values(node)) if (child !== undefined) pending.push(child);
  }
}

function bindingsOf(nodes: readonly SyntaxNode[]): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  for (const node of nodes) {
    if (node.kind === "load") {
      const label = fromBytes(node.label.value);
      for (const { local, original } of node.bindings) {
        bindings.set(local.name, { label, name: original });
      }
    }
    if (node.kind === "def" || node.kind === "lambda") {
      for (const { name } of node.definition.parameters) bindings.set(name, "local");
    }
    if (node.kind === "def" || node.kind === "for" || node.kind === "assignment") {
      const binding = node.kind === "assignment" ? moduleFileBinding(node.value) : "local";
      for (const { name } of boundNames(node.target)) bindings.set(name, binding);
    }
  }
  return bindings;
}

/** In MODULE.bazel, `use_extension` and `use_repo_rule` do the work of `load`. */
function moduleFileBinding(value: Expression): Binding {
  if (value.kind !== "call") return "local";
  const callee = namePath(value.callee)?.join(".");
  if (callee !== "use_extension" && callee !== "use_repo_rule") return "local";

  const [label, name] = value.args.map((argument) => argument.value);
  if (label?.kind !== "string" || name?.kind !== "string") return "local";
  return { label: fromBytes(label.value), name: name.value };
}

/** `["a", "b"]` for `a.b`. Undefined for a callee that is not a dotted name. */
function namePath(callee: Expression): string[] | undefined {
  const path: string[] = [];
  let node = callee;
  for (; node.kind === "dot"; node = node.object) path.unshift(node.name);
  return node.kind === "identifier" ? [node.name, ...path] : undefined;
}

/**
 * The module that a `load` names. Without one, the example's own module if it has the name, else
 * any that has.
 */
function modulesMeant(
  candidates: readonly DocModule[],
  label: string | undefined,
  { module }: Example,
  { name = "" }: Documentation,
): readonly DocModule[] {
  if (label === undefined) return module && candidates.includes(module) ? [module] : candidates;
  const wanted = absoluteLabel(label, module?.label ?? `${name}//:`);
  return candidates.filter((candidate) => withoutAt(candidate.label) === wanted);
}

/** Resolves `:x.bzl` and `//a:x.bzl` from the file with the label `from`, without any `@`. */
function absoluteLabel(label: string, from: string): string {
  const [repository, folder] = withoutAt(from).split(/\/\/|:/);
  if (label.startsWith(":")) return `${repository}//${folder}${label}`;
  if (label.startsWith("//")) return repository + label;
  return withoutAt(label);
}

function withoutAt(label: string): string {
  return label.replace(/^@+/, "");
}

function findSignature(
  path: readonly string[],
  modules: readonly DocModule[],
): Signature | undefined {
  const symbol = findOnly(path.join("."), modules);
  if (symbol) return signatureOf(symbol);
  const extension = findOnly(path.slice(0, -1).join("."), modules);
  if (extension?.kind !== "moduleExtension") return undefined;
  const tag = extension.tagClasses.find(({ name }) => name === path.at(-1));
  return tag && tagSignature(extension, tag);
}

/** Undefined too if different things have the name. */
function findOnly(name: string, modules: readonly DocModule[]): DocSymbol | undefined {
  const found = modules.flatMap(({ symbols }) => symbols.filter((symbol) => symbol.name === name));
  const definitions = new Set(
    found.map(({ origin, position }) => JSON.stringify(position ?? origin)),
  );
  return definitions.size === 1 ? found[0] : undefined;
}
