import { compile, type Program, type Source } from "../starlark/index.ts";
import type { Environment } from "./api/predeclared.ts";

/** Keeps parsed files between runs. A syntax tree never changes, so one whose text is the same can be used again. */
export class ParseCache {
  private readonly entries = new Map<string, { environment: Environment; program: Program }>();

  compile(source: Source, environment: Environment, maxNesting: number): Program {
    const key = `${source.repository}//${source.file}`;
    const cached = this.entries.get(key);
    if (cached?.environment === environment && cached.program.source.text === source.text)
      return cached.program;
    const program = compile(source, { ...environment, maxNesting });
    this.entries.set(key, { environment, program });
    return program;
  }
}
