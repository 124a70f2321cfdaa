import type { Position } from "../base/position.ts";
import type { Problem } from "../base/problem.ts";
import type { DocSymbol } from "../model/documentation.ts";
import type { Unknown, UnknownCause } from "../starlark/index.ts";

const NAMES_SHOWN = 3;

/** One warning for each missing repository or built-in, and only for those that changed what a page says. */
export class UnknownsReport {
  private readonly byCause = new Map<
    string,
    { cause: UnknownCause; position: Position; names: Set<string> }
  >();

  add({ cause }: Unknown, symbol: DocSymbol, file: string): void {
    const position = symbol.position ?? { file, line: 1, column: 1 };
    const entry = this.byCause.get(cause.message) ?? { cause, position, names: new Set() };
    this.byCause.set(cause.message, entry);
    entry.names.add(symbol.name);
  }

  problems(): Problem[] {
    return [...this.byCause.values()].map(({ cause, position, names }) => {
      const more = names.size > NAMES_SHOWN ? ` and ${names.size - NAMES_SHOWN} more` : "";
      const message = `${cause.message}, so ${[...names].slice(0, NAMES_SHOWN).join(", ")}${more} may be incomplete`;
      return { code: cause.code, severity: "warning", message, position, hint: cause.hint };
    });
  }
}
