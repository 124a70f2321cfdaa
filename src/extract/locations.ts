/** Finds where things were written. Values do not carry positions, so that evaluation need not pay for them. */

import type { Position } from "../base/position.ts";
import { BzlModule, type CreationSite, type Site } from "../bazel/bzl-module.ts";
import type { Program } from "../starlark/index.ts";
import type { Statement, StringLiteral } from "../starlark/syntax/ast.ts";

const literalIndexes = new WeakMap<Program, Map<string, StringLiteral[]>>();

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

/** The literal that holds `text`: at the call that used it if it is there, else in what the loading file can reach. */
export function findText(text: string, site: CreationSite): Site | undefined {
  const modules = new Set([site.module, site.loading]);
  for (const module of modules) {
    const literals = literalsOf(module.program).get(text);
    const literal =
      literals?.find(({ start }) => module === site.module && start >= site.offset) ??
      literals?.[0];
    if (literal) return textSite(module, literal);
    for (const dependency of module.dependencies.values()) modules.add(dependency);
  }
  return undefined;
}

function literalsOf(program: Program): Map<string, StringLiteral[]> {
  let index = literalIndexes.get(program);
  if (!index) {
    index = new Map();
    for (const literal of program.strings) {
      if (!index.get(literal.value)?.push(literal)) index.set(literal.value, [literal]);
    }
    literalIndexes.set(program, index);
  }
  return index;
}

export interface Binding {
  readonly module: BzlModule;
  readonly statement: Statement;
}

/** The statement that binds a global, then those of the names that it re-exports, down to its definition. */
export function bindingsOf(start: BzlModule, name: string): Binding[] {
  const bindings: Binding[] = [];
  let module: BzlModule | undefined = start;
  let slot = start.exports.get(name);
  while (module instanceof BzlModule && slot !== undefined) {
    const global: Program["globals"][number] | undefined = module.program.globals[slot];
    const statement = global?.statement;
    if (statement?.kind === "load") {
      const original = statement.bindings.find(
        ({ local }) => local.name === global?.name,
      )?.original;
      module = module.dependencies.get(statement);
      slot = module?.exports.get(original ?? "");
    } else if (statement) {
      bindings.push({ module, statement });
      const isAlias = statement.kind === "assignment" && statement.target.kind === "identifier";
      const value = isAlias ? statement.value : undefined;
      slot = value?.kind === "identifier" && value.scope === "global" ? value.slot : undefined;
    } else break;
  }
  return bindings;
}
