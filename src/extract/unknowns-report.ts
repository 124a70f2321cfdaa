/** The warnings about pages that may be short. */
import { remembered } from "../base/memo.ts";
import type { Position } from "../base/position.ts";
import type { Problem } from "../base/problem.ts";
import type { DocSymbol } from "../model/documentation.ts";
import type { Unknown, UnknownCause } from "../starlark/index.ts";

const NAMES_SHOWN = 3;

interface Affected {
  readonly cause: UnknownCause;
  /** That of the first symbol. */
  readonly position: Position;
  readonly names: Set<string>;
}

/** Gives one warning for each missing repository or built-in that changed what a page says. */
export class UnknownsReport {
  private readonly byCause = new Map<string, Affected>();

  add({ cause }: Unknown, symbol: DocSymbol, file: string): void {
    // An absent file of the workspace has a warning of its own, at its `load`.
    if (cause.code === "missing-file") return;

    const affected = remembered(this.byCause, cause.message, () => {
      const position = symbol.position ?? { file, line: 1, column: 1 };
      return { cause, position, names: new Set<string>() };
    });
    affected.names.add(symbol.name);
  }

  problems(): Problem[] {
    return [...this.byCause.values()].map(({ cause, position, names }) => ({
      code: cause.code,
      severity: "warning",
      message: `${cause.message}, so ${someOf([...names])} may be incomplete`,
      subject: cause.repository,
      position,
      hint: cause.hint,
    }));
  }
}

/** One warning for all the wrappers of a module whose analysis reached its limit. */
export function stoppedWarnings(symbols: readonly DocSymbol[]): Problem[] {
  const stopped = symbols.filter(
    (symbol) => symbol.kind === "function" && symbol.forwards?.stopped,
  );
  if (stopped.length === 0) return [];

  const names = someOf(stopped.map(({ name }) => name));
  const warning: Problem = {
    code: "analysis-stopped",
    severity: "warning",
    message: `following **kwargs took too much work, so ${names} may be incomplete`,
    position: stopped[0]?.position,
    hint: "The pages say so. Describe the keywords in the docstring, under **kwargs.",
  };
  return [warning];
}

function someOf(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).join(", ");
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown;
}
