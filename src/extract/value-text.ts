/** Writes values as Starlark text: as Bazel prints them, and as an author would write them. */
import { AttributeSchema } from "../bazel/api/attr.ts";
import { NativeRule } from "../bazel/api/rules.ts";
import { displayLabel, Label } from "../bazel/label.ts";
import { Declaration } from "../bazel/values/declaration.ts";
import { NativeProvider } from "../bazel/values/struct.ts";
import {
  Builtin,
  fromBytes,
  Printer,
  quote,
  StarlarkFunction,
  type StarlarkObject,
  type Value,
} from "../starlark/index.ts";

/** In an attribute a label reads as its short string; anywhere else, as a call of `Label`. */
export type ValueStyle = "attribute" | "parameter";

/** A value as an author would write it. */
export function valueText(value: Value, style: ValueStyle = "parameter"): string {
  const printer = new Printer((item) => writtenText(item, style));
  return fromBytes(printer.repr(value));
}

export interface DefaultTexts {
  readonly default: string;
  readonly bazelDefault?: string;
}

/** A default's text, and Bazel's where that differs. */
export function defaultTexts(value: Value, style: ValueStyle): DefaultTexts {
  let differs = false;
  const printer = new Printer((item) => {
    if (!(item instanceof Label)) {
      differs ||= writtenText(item, style) !== undefined;
      return undefined;
    }
    differs ||= item.unknownToBazel !== undefined;
    return labelText(item, style, labelAsBazelShowsIt);
  });
  const bazelDefault = fromBytes(printer.repr(value));
  return differs ? { default: valueText(value, style), bazelDefault } : { default: bazelDefault };
}

/** A value's text, or its first `maxLength` bytes. The rest of a huge table is never visited. */
export function abridgedText(value: Value, maxLength: number): { value: string; cut: boolean } {
  const text = new AbridgingPrinter(maxLength).repr(value);
  if (text.length <= maxLength) return { value: fromBytes(text), cut: false };

  // The cut falls between two elements if there are several, and never inside a character.
  const start = text.slice(0, maxLength);
  const lastSeparator = start.lastIndexOf(", ");
  const kept =
    lastSeparator > maxLength / 2
      ? start.slice(0, lastSeparator + 1)
      : start.replace(/[\xc0-\xff][\x80-\xbf]*$/, "");
  return { value: fromBytes(kept), cut: true };
}

/** Leaves out the elements that come after `maxLength` bytes. */
class AbridgingPrinter extends Printer {
  /** No more than the length of all the text so far. */
  private written = 0;

  constructor(private readonly maxLength: number) {
    super((item) => writtenText(item, "parameter"));
  }

  override repr(value: Value): string {
    const before = this.written;
    const text = super.repr(typeof value === "string" ? value.slice(0, this.maxLength) : value);
    this.written = before + text.length;
    return text;
  }

  override join<T>(items: readonly T[], write: (item: T) => string): string {
    const texts: string[] = [];
    // The opening bracket counts, so that deep nesting also ends.
    this.written += 1;
    for (const item of items) {
      if (this.written > this.maxLength) break;
      texts.push(write(item));
    }
    return texts.join(", ");
  }
}

/** Undefined for a value that Starlark's own `repr` writes well. */
function writtenText(value: StarlarkObject, style: ValueStyle): string | undefined {
  if (value instanceof Label) return labelText(value, style, displayLabel);
  // A function there computes the attribute's default, so its name would pass for the value.
  if (style === "attribute") return undefined;

  if (value instanceof StarlarkFunction) return functionText(value);
  if (value instanceof NativeRule) return `native.${value.name}`;
  if (value instanceof NativeProvider) return value.expression;
  if (value instanceof Declaration) return value.home?.name;
  if (value instanceof AttributeSchema) return `attr.${value.attributeType}(...)`;
  if (value instanceof Builtin && value.self === undefined) return value.name;
  return undefined;
}

/** A function's name. A lambda has none, so it reads as its source. */
function functionText({ name, definition, module }: StarlarkFunction): string {
  if (name !== "lambda") return name;
  const source = module.program.source.text.slice(definition.start, definition.body[0]?.end);
  return source.replace(/\n\s*/g, " ");
}

function labelText(label: Label, style: ValueStyle, display: typeof displayLabel): string {
  if (style === "attribute") return quote(display(label, "short"));
  return `Label(${quote(display(label, "full"))})`;
}

/** Bazel has a text of its own for a repository that the label's module does not declare. */
function labelAsBazelShowsIt(label: Label, form: "short" | "full"): string {
  const text = displayLabel(label, form);
  if (!label.unknownToBazel) return text;
  const withinRepository = /\/\/.*/s.exec(text)?.[0] ?? `//:${label.name}`;
  return label.unknownToBazel + withinRepository;
}
