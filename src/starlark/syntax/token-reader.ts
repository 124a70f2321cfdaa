/** What the parsers share: matching tokens, wording their errors and bounding the depth. */
import { limitMessage } from "../../base/limits.ts";
import { ProblemError } from "../../base/problem.ts";
import type { Identifier } from "./ast.ts";
import { Scanner } from "./scanner.ts";
import type { Source } from "./source.ts";

export interface Dialect {
  /** Accept type annotations, aliases and casts. */
  readonly types: boolean;
  readonly maxNesting: number;
  /** Leave the body of each top-level function unread until something asks for it. */
  readonly deferBodies?: boolean;
}

/** What to write in the place of a keyword of Python. */
const ALTERNATIVES = new Map(
  Object.entries({
    while: "Use a 'for' loop over a range.",
    import: "Use load().",
    from: "Use load().",
    is: "Use '=='.",
    assert: "Use fail().",
    raise: "Use fail().",
    class: "Use struct() or provider().",
    del: "Use pop().",
  }),
);

/** How an error names the tokens that have no text. */
const DESCRIPTIONS = new Map(
  Object.entries({
    newline: "the end of the line",
    eof: "the end of the file",
    outdent: "the end of the block",
  }),
);

const LONGEST_TOKEN_SHOWN = 40;

export class TokenReader extends Scanner {
  private depth = 0;

  constructor(
    source: Source,
    protected readonly dialect: Dialect,
  ) {
    super(source);
  }

  protected at(token: string): boolean {
    return this.token === token;
  }

  /** Moves past the current token if it is this one, and tells whether it was. */
  protected accept(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  protected expect(token: string): void {
    if (this.token !== token) this.unexpected(DESCRIPTIONS.get(token) ?? `'${token}'`);
    this.next();
  }

  protected name(): string {
    const { value } = this;
    if (this.token !== "identifier") this.unexpected("a name");
    this.next();
    return value;
  }

  protected identifier(): Identifier {
    if (this.token !== "identifier") this.unexpected("a name");
    const node = identifierAt(this.start, this.end, this.value);
    this.next();
    return node;
  }

  protected unexpected(expected: string): never {
    const { source, start, token, value } = this;
    if (token === "reserved") {
      const hint = ALTERNATIVES.get(value) ?? "Use another name.";
      source.refuse(start, `'${value}' is not supported in Starlark`, hint);
    }
    if (token === "indent") {
      source.refuse(start, "indentation error", "Line this up with the statement before it.");
    }

    const text = source.text.slice(start, Math.min(this.end, start + LONGEST_TOKEN_SHOWN));
    const found = DESCRIPTIONS.get(token) ?? `'${text}'`;
    return source.refuse(start, `syntax error at ${found}: expected ${expected}`);
  }

  /** Call on the way into nested syntax, and `ascend` on the way out. */
  protected descend(): void {
    if (++this.depth <= this.dialect.maxNesting) return;
    const { message, hint } = limitMessage("nesting", this.dialect.maxNesting);
    throw new ProblemError(this.source.problem(this.start, "limit", message, hint));
  }

  protected ascend(): void {
    this.depth--;
  }
}

/** A name counts as predeclared until the resolver finds where it is bound. */
export function identifierAt(start: number, end: number, name: string): Identifier {
  return { kind: "identifier", start, end, name, scope: "predeclared", slot: 0, depth: 0 };
}
