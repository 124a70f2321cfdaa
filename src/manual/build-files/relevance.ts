/**
 * Tells, without running it, whether some code may declare a target of interest.
 *
 * It may if its text has a telling word, or names a function that may. The words of a text stand in
 * for its names, so a comment or a local variable can only make the answer "yes" needlessly.
 */
import { remembered } from "../../base/memo.ts";
import { Macro } from "../../bazel/api/rules.ts";
import { Struct } from "../../bazel/values/struct.ts";
import { type Module, StarlarkFunction, Unknown, type Value } from "../../starlark/index.ts";

export function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[A-Za-z_]\w*/g));
}

export class Relevance {
  /** Values that are known to lead to nothing of interest. */
  private readonly dull = new Set<Value>();
  private readonly telling = new Set<Value>();
  private readonly slots = new Map<Module, Map<string, number>>();

  constructor(private readonly pattern: RegExp) {}

  /** Whether a call of something with this name is of interest in itself. */
  isTellingName(name: string): boolean {
    return this.pattern.test(`${name}(`);
  }

  mayDeclare(start: Value | undefined): boolean {
    if (start === undefined) return false;
    // The loop also visits what it adds to the set.
    const reached = new Set([start]);
    for (const value of reached) {
      if (this.dull.has(value)) continue;
      if (this.isTelling(value)) {
        this.telling.add(start);
        return true;
      }
      for (const next of this.namedBy(value)) reached.add(next);
    }
    for (const value of reached) this.dull.add(value);
    return false;
  }

  private isTelling(value: Value): boolean {
    if (this.telling.has(value)) return true;
    if (value instanceof Unknown) return this.isTellingName(value.loadedFrom?.name ?? "");
    return value instanceof StarlarkFunction && this.pattern.test(textOf(value));
  }

  private namedBy(value: Value): Value[] {
    if (value instanceof Macro) return [value.schema.implementation];
    if (value instanceof Struct) return [...value.fields.values()];
    if (value instanceof Unknown) return [value.guess ?? null];
    if (!(value instanceof StarlarkFunction)) return [];

    const slots = this.slotsOf(value.module);
    const words = [...wordsOf(textOf(value))].filter((word) => slots.has(word));
    return words.map((word) => value.module.values[slots.get(word) as number] ?? null);
  }

  private slotsOf(module: Module): Map<string, number> {
    return remembered(this.slots, module, () => {
      return new Map(module.program.globals.map(({ name }, slot) => [name, slot]));
    });
  }
}

/** The whole top-level statement in which a function is written. */
function textOf({ module, definition }: StarlarkFunction): string {
  const { statements, source } = module.program;
  const around = statements.findLast(({ start }) => start <= definition.start);
  return source.text.slice(around?.start, around?.end);
}
