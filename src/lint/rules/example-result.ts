/**
 * Runs the fences marked `run`, and holds each statement to its `# => value` or `# error: text`.
 */
import { fromBytes } from "../../base/byte-strings.ts";
import type { Span, Statement } from "../../starlark/syntax/ast.ts";
import { type Evaluate, type Outcome, startEvaluation } from "../examples/evaluation.ts";
import type { Example } from "../examples/find.ts";
import { commentsOf } from "../examples/parse.ts";
import type { Check, Finding } from "../rule.ts";

/** What a comment says about the statement before it. */
interface Claim {
  readonly start: number;
  readonly fails: boolean;
  /** The value, or a part of the error's message. */
  readonly text: string;
}

export const check: Check = function* ({ examples, loader }) {
  for (const example of examples) {
    if (!example.runnable || example.error) continue;
    yield* new ExampleRun(example, startEvaluation(loader, example.file)).findings();
  }
};

class ExampleRun {
  constructor(
    private readonly example: Example,
    private readonly evaluate: Evaluate,
  ) {}

  *findings(): Iterable<Finding> {
    const { source, statements } = this.example;
    const claims = claimsIn(source.text);
    const claimsByStatement = statements.map((statement, index) => {
      const nextStart = statements[index + 1]?.start ?? source.text.length;
      return claims.find(({ start }) => start >= statement.end && start < nextStart);
    });
    for (const claim of claims) {
      if (!claimsByStatement.includes(claim)) yield this.misplaced(claim);
    }

    for (const [index, statement] of statements.entries()) {
      const claim = claimsByStatement[index];
      const outcome = this.run(statement);
      if (claim?.fails) {
        yield* this.checkFailure(claim, outcome);
      } else if (outcome.error !== undefined) {
        const hint = "If it should, state that: # error: text";
        yield this.finding(statement, `the example fails: ${outcome.error}`, hint);
        // What follows may depend on this statement.
        return;
      } else if (claim) {
        yield* this.checkValue(claim, statement, outcome);
      }
    }
  }

  private *checkFailure(claim: Claim, { error }: Outcome): Iterable<Finding> {
    if (error === undefined) {
      yield this.finding(claim, "the example says that this fails, but it does not");
    } else if (!error.includes(claim.text)) {
      yield this.finding(claim, `the error is not the stated one, but: ${error}`);
    }
  }

  private *checkValue(claim: Claim, statement: Statement, outcome: Outcome): Iterable<Finding> {
    const { value } = statement.kind === "assignment" ? this.run(statement.target) : outcome;
    if (value === undefined) {
      yield this.misplaced(claim);
      return;
    }
    // A claim is either what `repr` prints, or an expression with that value.
    const holds = value === claim.text || value === this.evaluate(claim.text).value;
    if (!holds) yield this.finding(claim, `the result is ${value}, not ${claim.text}`);
  }

  private run({ start, end }: Span): Outcome {
    return this.evaluate(fromBytes(this.example.source.text.slice(start, end)));
  }

  private misplaced(claim: Claim): Finding {
    const hint = "State one result after a top-level expression or assignment.";
    return this.finding(claim, "this result cannot be checked", hint);
  }

  private finding({ start }: Pick<Span, "start">, message: string, hint?: string): Finding {
    const position = this.example.locate(this.example.source.position(start));
    return { message, position, hint };
  }
}

function claimsIn(code: string): Claim[] {
  return commentsOf(code).flatMap(({ start, text }) => {
    const [, mark, stated = ""] = /^#\s*(=>|error:)(.*)/.exec(text) ?? [];
    return mark ? [{ start, fails: mark === "error:", text: fromBytes(stated).trim() }] : [];
  });
}
