/**
 * Keeps parsed files between runs. A tree never changes, so it serves while its text is the same.
 */
import { compile, type Program, type Source } from "../starlark/index.ts";
import type { Environment } from "./api/predeclared.ts";

export interface CompileOptions {
  readonly environment: Environment;
  readonly maxNesting: number;
  readonly deferBodies: boolean;
}

export class ParseCache {
  private readonly entries = new Map<string, { options: CompileOptions; program: Program }>();

  compile(source: Source, options: CompileOptions): Program {
    const key = `${source.repository}//${source.file}`;
    const cached = this.entries.get(key);
    if (cached?.program.source.text === source.text && areSame(cached.options, options)) {
      return cached.program;
    }

    const { environment, maxNesting, deferBodies } = options;
    const program = compile(source, { maxNesting, deferBodies, ...environment });
    this.entries.set(key, { options, program });
    return program;
  }
}

function areSame(a: CompileOptions, b: CompileOptions): boolean {
  return (
    a.environment === b.environment &&
    a.maxNesting === b.maxNesting &&
    a.deferBodies === b.deferBodies
  );
}
