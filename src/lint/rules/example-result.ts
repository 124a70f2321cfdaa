/** Runs the fences marked `run`, and compares each statement with its `# => value` or `# error: text`. */

import { fromBytes } from "../../base/byte-strings.ts";
import type { Span } from "../../starlark/syntax/ast.ts";
import { type Evaluate, startEvaluation } from "../examples/evaluation.ts";
import type { Example } from "../examples/find.ts";
import { commentsOf } from "../examples/parse.ts";
import type { Check, Finding } from "../rule.ts";

interface Claim {
  readonly start: number;
  readonly fails: boolean;
  /** The value, or a part of the error's message. */
  readonly text: string;
}

export const check: Check = ({ examples, loader }) =>
  examples
    .filter(({ runnable, error }) => runnable && !error)
    .flatMap((example) => [...runExample(example, startEvaluation(loader, example.file))]);

function* runExample(example: Example, evaluate: Evaluate): Iterable<Finding> {
  const { source, statements } = example;
  const codeOf = ({ start, end }: Span): string => fromBytes(source.text.slice(start, end));
  const finding = (offset: number, message: string, hint?: string): Finding => ({
    message,
    position: example.locate(source.position(offset)),
    hint,
  });

  const claims = claimsOf(source.text);
  const claimOf = statements.map(({ end }, index) =>
    claims.find(
      ({ start }) =>
        start >= end && start < (statements[index + 1]?.start ?? Number.POSITIVE_INFINITY),
    ),
  );
  const misplaced = (claim: Claim): Finding =>
    finding(
      claim.start,
      "this result cannot be checked",
      "State one result after a top-level expression or assignment.",
    );
  yield* claims.filter((claim) => !claimOf.includes(claim)).map(misplaced);

  for (const [index, statement] of statements.entries()) {
    const claim = claimOf[index];
    const { value, error } = evaluate(codeOf(statement));
    if (claim?.fails) {
      if (error === undefined)
        yield finding(claim.start, "the example says that this fails, but it does not");
      else if (!error.includes(claim.text))
        yield finding(claim.start, `the error is not the stated one, but: ${error}`);
    } else if (error !== undefined) {
      yield finding(
        statement.start,
        `the example fails: ${error}`,
        "If it should, state that: # error: text",
      );
      // What follows may depend on this statement.
      return;
    } else if (claim) {
      const actual =
        statement.kind === "assignment" ? evaluate(codeOf(statement.target)).value : value;
      if (actual === undefined) yield misplaced(claim);
      else if (actual !== claim.text && actual !== evaluate(claim.text).value) {
        yield finding(claim.start, `the result is ${actual}, not ${claim.text}`);
      }
    }
  }
}

function claimsOf(code: string): Claim[] {
  return commentsOf(code).flatMap(({ start, text }) => {
    const [, mark, stated = ""] = /^#\s*(=>|error:)(.*)/.exec(text) ?? [];
    return mark ? [{ start, fails: mark !== "=>", text: fromBytes(stated).trim() }] : [];
  });
}
