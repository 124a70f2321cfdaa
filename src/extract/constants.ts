/** Describes plain data, and names whose value cannot be seen. */
import type { DocSymbol } from "../model/documentation.ts";
import { collectDoubts, Guessed, typeOf, Unknown, type Value } from "../starlark/index.ts";
import type { PartDoubt } from "./doubts.ts";
import type { NamedValue } from "./globals.ts";
import { loadOrigin } from "./unseen.ts";
import { abridgedText } from "./value-text.ts";

/** How much of a value is shown, in bytes. A `#:` comment says that the value matters. */
const MARKED_LENGTH = 20_000;
const UNMARKED_LENGTH = 800;

/** Once a module's values have taken this many bytes, each further one gets a single line. */
const BYTES_PER_MODULE = 40_000;
const SHORT_LENGTH = 80;

/** A symbol, and what is in doubt about it. */
export interface Described {
  readonly symbol: DocSymbol;
  readonly doubts: readonly PartDoubt[];
}

/** Writes the values of one module, and keeps them from making its page huge. */
export class DataDescriber {
  private bytesShown = 0;

  describe(entry: NamedValue, { isMarked }: { isMarked: boolean }): Described {
    const { name } = entry;
    const value = wholeValue(entry.value);
    const [text, unknowns] = collectDoubts(() => abridgedText(value, this.lengthFor(isMarked)));
    this.bytesShown += text.value.length;

    if (value instanceof Unknown) {
      const expression = text.cut ? `${text.value} …` : text.value;
      const loadedFrom = loadOrigin(value);
      return {
        symbol: { kind: "unknown", name, skippedByBazel: true, expression, loadedFrom },
        doubts: [{ unknown: value, part: "identity" }],
      };
    }

    const causes = entry.unknown ? [entry.unknown, ...unknowns] : unknowns;
    return {
      symbol: { kind: "constant", name, type: typeOf(value), ...text },
      doubts: causes.map((unknown) => ({ unknown, part: "value" })),
    };
  }

  private lengthFor(isMarked: boolean): number {
    if (isMarked) return MARKED_LENGTH;
    return this.bytesShown > BYTES_PER_MODULE ? SHORT_LENGTH : UNMARKED_LENGTH;
  }
}

/** A value that a guess chose can still be shown. One that is only partly known cannot. */
export function wholeValue(value: Value): Value {
  return value instanceof Guessed ? value.guess : value;
}
