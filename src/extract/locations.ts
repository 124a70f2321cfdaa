/**
 * Finds where things were written. Values do not carry positions, so that evaluation need not pay
 * for them.
 */

import { remembered } from "../base/memo.ts";
import type { Position } from "../base/position.ts";
import type { BzlModule, CreationSite, Site } from "../bazel/bzl-module.ts";
import type { Program } from "../starlark/index.ts";
import type { Statement, StringLiteral } from "../starlark/syntax/ast.ts";

export function positionOf({ module, offset }: Site): Position {
  return module.program.source.position(offset);
}

/** The place of the first character of a string literal's text, past any leading white space. */
export function textSite(module: BzlModule, literal: StringLiteral): Site {
  const opening = /r?(?:"""|'''|"|')(?:\s|\\\n)*/y;
  opening.lastIndex = literal.start;
  opening.test(module.program.source.text);
  return { module, offset: opening.lastIndex };
}

/**
 * The literal that holds `text`: at the call that used it if it is there, or else in the nearest
 * file that the loading file can reach.
 */
export function findText(text: string, site: CreationSite): Site | undefined {
  // The set grows while it is walked, which makes this a search by breadth.
  const modules = new Set([site.module, site.loading]);
  for (const module of modules) {
    const literals = literalsOf(module.program).get(text) ?? [];
    const inCall =
      module === site.module ? literals.find(({ start }) => start >= site.offset) : undefined;
    const literal = inCall ?? literals[0];
    if (literal) return textSite(module, literal);

    for (const dependency of module.dependencies.values()) modules.add(dependency);
  }
  return undefined;
}

const literalIndexes = new WeakMap<Program, Map<string, StringLiteral[]>>();

/** A file's string literals, by their value. */
function literalsOf(program: Program): Map<string, StringLiteral[]> {
  let index = literalIndexes.get(program);
  if (index) return index;

  index = new Map();
  for (const literal of program.strings) remembered(index, literal.value, () => []).push(literal);
  literalIndexes.set(program, index);
  return index;
}

/** A top-level assignment or `def`, and the name that it binds. */
export interface Binding {
  readonly module: BzlModule;
  readonly statement: Statement;
  readonly name: string;
}

/**
 * The statement that binds a global, then those of the names that it re-exports, down to its
 * definition.
 */
export function bindingsOf(start: BzlModule, exported: string): Binding[] {
  const bindings: Binding[] = [];
  let module: BzlModule | undefined = start;
  let slot = start.exports.get(exported);

  while (module && slot !== undefined) {
    const global: Program["globals"][number] | undefined = module.program.globals[slot];
    if (!global) break;
    const { name, statement } = global;

    if (statement.kind === "load") {
      const loaded = statement.bindings.find(({ local }) => local.name === name);
      module = module.dependencies.get(statement);
      slot = loaded && module?.exports.get(loaded.original);
    } else {
      bindings.push({ module, statement, name });
      slot = aliasedSlot(statement);
    }
  }
  return bindings;
}

/** For `a = b`, the slot of the global `b`. */
function aliasedSlot(statement: Statement): number | undefined {
  if (statement.kind !== "assignment" || statement.target.kind !== "identifier") return undefined;
  const { value } = statement;
  return value.kind === "identifier" && value.scope === "global" ? value.slot : undefined;
}
