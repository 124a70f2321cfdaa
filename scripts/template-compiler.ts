/**
 * Compiles our own templates to plainer code than Handlebars does by default. Its guards and its
 * calls of helpers were a fifth of the time of a large run.
 *
 * Handlebars checks each property against the object's prototype, which protects it from a hostile
 * template. Ours are not hostile, so they read properties directly. And `{{#if x}}…{{/if}}` becomes
 * `isFilled(x) ? block(…) : ""`, instead of a call of a helper with an object of options.
 *
 * The result is still a Handlebars template, so it can share partials with a user's templates,
 * which are compiled with every guard.
 */
import Handlebars from "handlebars";

/** A piece of generated code, as Handlebars' compiler passes it around. */
type Source = unknown;

/** The part of Handlebars' code generator that we use. Its package declares no types for it. */
interface Generator {
  readonly useDepths: boolean;
  readonly useBlockParams: boolean;
  compiler: unknown;
  nameLookup(parent: Source, name: string): Source;
  invokeKnownHelper(argumentCount: number, name: string): void;
  setupParams(name: string, argumentCount: number, into: Source[]): HelperOptions;
  push(source: Source): void;
}

interface HelperOptions {
  readonly hash: Source;
  /** The code that makes the block, and the `{{else}}` block. */
  readonly fn: string;
  readonly inverse: string;
}

type Environment = typeof Handlebars & { JavaScriptCompiler: new () => Generator };

/** What the generated code needs around it. An empty list is false, as in Handlebars. */
export const PRELUDE =
  "const isFilled = (value) => (Array.isArray(value) ? value.length > 0 : value);";

const handlebars = Handlebars.create() as Environment;

class PlainGenerator extends handlebars.JavaScriptCompiler {
  /** Blocks get a generator of this class too. */
  override compiler = PlainGenerator;

  override nameLookup(parent: Source, name: string): Source {
    return [parent, `[${JSON.stringify(name)}]`];
  }

  override invokeKnownHelper(argumentCount: number, name: string): void {
    // A template with `../` or `as |x|` passes further state to its blocks.
    const isCondition = name === "if" || name === "unless";
    if (!isCondition || this.useDepths || this.useBlockParams) {
      super.invokeKnownHelper(argumentCount, name);
      return;
    }

    const values: Source[] = [];
    const { fn, inverse, hash } = this.setupParams(name, argumentCount, values);
    if (values.length !== 1 || String(hash) !== "{}") {
      throw new Error(`{{#${name}}} takes one value and no options in our templates`);
    }
    const [ifFilled, ifEmpty] = name === "if" ? [fn, inverse] : [inverse, fn];
    this.push(["(isFilled(", values[0], ") ? ", callOf(ifFilled), " : ", callOf(ifEmpty), ")"]);
  }
}

handlebars.JavaScriptCompiler = PlainGenerator;

/** Handlebars numbers a template's blocks, and writes `container.program(3, …)` for the third. */
function callOf(block: string): string {
  if (block === "container.noop") return '""';

  const number = /^container\.program\((\d+), /.exec(block)?.[1];
  if (number === undefined) throw new Error(`Handlebars made an unknown kind of block: ${block}`);
  return `blocks[${number}](container, depth0, helpers, partials, data)`;
}

/** Gives an expression whose value `Handlebars.template` takes. It needs `PRELUDE` in scope. */
export function precompile(text: string, options: PrecompileOptions): string {
  return `(() => { const blocks = ${handlebars.precompile(text, options)}; return blocks; })()`;
}
