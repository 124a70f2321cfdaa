import { formatPosition } from "./position.ts";
import type { Problem, Report } from "./problem.ts";

/**
 * Collects problems, each once: several formats, versions and languages all meet the same broken
 * reference.
 */
export class ProblemLog {
  readonly problems: Problem[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly onNew?: Report) {}

  readonly report: Report = (problem) => {
    const places = [problem.position, problem.chain?.at(-1)?.position].map(
      (place) => place && formatPosition(place),
    );
    const key = [problem.severity, problem.message, ...places].join("\n");
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.problems.push(problem);
    this.onNew?.(problem);
  };
}

export function hasErrors(problems: readonly Problem[], strict = false): boolean {
  return problems.some(({ severity, advisory }) => severity === "error" || (strict && !advisory));
}
