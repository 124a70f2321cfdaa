/**
 * A function whose body is parsed and resolved when it is first needed. Most functions of a rule
 * set never run while it loads, and reading them all would be a third of a run's work.
 */
import { ProblemError } from "../../base/problem.ts";
import type { FunctionDefinition, ParameterSyntax, Statement, StringLiteral } from "./ast.ts";

/** All of a definition that is known without its body. */
export type FunctionHead = Omit<FunctionDefinition, "body" | "localCount">;

interface CompiledBody {
  readonly statements: readonly Statement[];
  readonly localCount: number;
}

export class DeferredDefinition implements FunctionDefinition {
  readonly name: string;
  readonly start: number;
  readonly parameters: readonly ParameterSyntax[];
  readonly returnType: string | undefined;
  readonly docstring: StringLiteral | undefined;
  /** The resolver sets this. It resolves the names in the body, and gives the number of locals. */
  resolveBody: (body: readonly Statement[]) => number = () => 0;
  private outcome: CompiledBody | ProblemError | undefined;

  constructor(
    head: FunctionHead,
    private readonly parseBody: () => readonly Statement[],
  ) {
    this.name = head.name;
    this.start = head.start;
    this.parameters = head.parameters;
    this.returnType = head.returnType;
    this.docstring = head.docstring;
  }

  get body(): readonly Statement[] {
    return this.compiled().statements;
  }

  get localCount(): number {
    return this.compiled().localCount;
  }

  private compiled(): CompiledBody {
    this.outcome ??= this.compile();
    if (this.outcome instanceof ProblemError) throw this.outcome;
    return this.outcome;
  }

  /** An error is kept too, so that a loop of calls that fail does not parse the body each time. */
  private compile(): CompiledBody | ProblemError {
    try {
      const statements = this.parseBody();
      return { statements, localCount: this.resolveBody(statements) };
    } catch (error) {
      if (error instanceof ProblemError) return error;
      throw error;
    }
  }
}
