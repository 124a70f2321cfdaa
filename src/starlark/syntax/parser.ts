/** Parses a file's statements. The first error ends the parse, as a `ProblemError`. */
import {
  type BinaryOperator,
  type DocComment,
  docstringOf,
  type Expression,
  type FunctionDefinition,
  type LoadBinding,
  type Span,
  type Statement,
  type StringLiteral,
  type SyntaxTree,
} from "./ast.ts";
import { DeferredDefinition, type FunctionHead } from "./deferred-definition.ts";
import { ExpressionParser } from "./expression-parser.ts";
import { skipBody, stringsIn } from "./skip-body.ts";
import type { Source } from "./source.ts";
import { type Dialect, identifierAt } from "./token-reader.ts";

const AUGMENTED = new Set(["+=", "-=", "*=", "/=", "//=", "%=", "&=", "|=", "^=", "<<=", ">>="]);

const END_OF_STATEMENT = /(?:[ \t\r]|\\\n)*(?:[#;\n]|$)/y;

export function parse(source: Source, dialect: Dialect): SyntaxTree {
  return new Parser(source, dialect).file();
}

class ParsedFile implements SyntaxTree {
  private allStrings: StringLiteral[] | undefined;

  constructor(
    readonly source: Source,
    readonly statements: readonly Statement[],
    readonly docComments: readonly DocComment[],
    private readonly parsedStrings: readonly StringLiteral[],
    private readonly skippedBodies: readonly Span[],
  ) {}

  get strings(): readonly StringLiteral[] {
    this.allStrings ??= this.parsedStrings
      .concat(this.skippedBodies.flatMap((body) => stringsIn(this.source, body)))
      .sort((a, b) => a.start - b.start);
    return this.allStrings;
  }
}

class Parser extends ExpressionParser {
  private readonly skippedBodies: Span[] = [];

  file(): SyntaxTree {
    const statements: Statement[] = [];
    this.next();
    while (this.token !== "eof") {
      if (this.token === "def") statements.push(this.def(this.dialect.deferBodies === true));
      else this.statement(statements);
    }

    const { source, docComments, strings, skippedBodies } = this;
    return new ParsedFile(source, statements, docComments, strings, skippedBodies);
  }

  private statement(into: Statement[]): void {
    if (this.token === "def") into.push(this.def(false));
    else if (this.token === "if") into.push(this.ifStatement());
    else if (this.token === "for") into.push(this.forStatement());
    else this.simpleStatements(into);
  }

  /** A line of statements with semicolons between them. */
  private simpleStatements(into: Statement[]): void {
    do {
      into.push(this.simpleStatement());
    } while (this.accept(";") && this.token !== "newline");
    this.expect("newline");
  }

  /** A colon, and after it an indented block or the rest of the line. */
  private block(): Statement[] {
    const statements: Statement[] = [];
    this.expect(":");
    this.descend();
    if (this.accept("newline")) {
      if (!this.accept("indent")) {
        this.source.refuse(this.start, "expected an indented block", "Indent it, or add 'pass'.");
      }
      while (!this.accept("outdent")) this.statement(statements);
    } else {
      this.simpleStatements(statements);
    }
    this.ascend();
    return statements;
  }

  private def(mayDefer: boolean): Statement {
    const { start } = this;
    this.next();
    const target = this.identifier();
    this.typeParameters();
    this.expect("(");
    const parameters = this.parameters(")");
    this.expect(")");
    const returnType = this.at("->") ? this.annotation() : undefined;

    const head = { name: target.name, start, parameters, returnType };
    const definition = (mayDefer ? this.deferBody(head) : undefined) ?? this.readBody(head);
    return { kind: "def", start, end: this.previousEnd, target, definition };
  }

  private readBody(head: Omit<FunctionHead, "docstring">): FunctionDefinition {
    const body = this.block();
    return { docstring: docstringOf(body), body, localCount: 0, ...head };
  }

  /**
   * Reads only a body's docstring, and moves past the rest. Gives undefined if it has not moved.
   */
  private deferBody(head: Omit<FunctionHead, "docstring">): FunctionDefinition | undefined {
    const { source, dialect, start: colon } = this;
    const body = this.at(":") ? skipBody(source.text, this.end) : undefined;
    // A string in parentheses is a docstring too, and only the parser can tell that.
    if (!body || source.text[body.start] === "(") return undefined;

    const docstring = this.docstringAt(body.start);
    this.skippedBodies.push(body);
    this.moveTo(body.end);
    this.expect("newline");

    const parseBody = (): Statement[] => new Parser(source, dialect).blockAt(colon);
    return new DeferredDefinition({ docstring, ...head }, parseBody);
  }

  /** The string at this offset, if there is one and it is a whole statement. */
  private docstringAt(offset: number): StringLiteral | undefined {
    const { text } = this.source;
    if (!/^r?["']/.test(text.slice(offset, offset + 2))) return undefined;

    this.moveTo(offset);
    const { start, end, value } = this;
    END_OF_STATEMENT.lastIndex = end;
    return END_OF_STATEMENT.test(text) ? { kind: "string", start, end, value } : undefined;
  }

  private blockAt(colon: number): Statement[] {
    this.moveTo(colon);
    return this.block();
  }

  /** Passes over the `[T]` of `def f[T](x: T)`. */
  private typeParameters(): void {
    if (!this.dialect.types || !this.accept("[")) return;
    do {
      this.name();
    } while (this.accept(",") && !this.at("]"));
    this.expect("]");
  }

  private ifStatement(): Statement {
    const branches = [];
    do {
      const { start } = this;
      this.next();
      branches.push({ start, condition: this.expression(), ifTrue: this.block() });
    } while (this.at("elif"));

    // An `elif` becomes an `if` within the `else` of the branch before it.
    let rest = this.accept("else") ? this.block() : [];
    for (const { start, condition, ifTrue } of branches.reverse()) {
      rest = [{ kind: "if", start, end: this.previousEnd, condition, ifTrue, ifFalse: rest }];
    }
    return rest[0] as Statement;
  }

  private forStatement(): Statement {
    const { start } = this;
    this.next();
    const target = this.loopTarget();
    this.expect("in");
    const iterable = this.expressions();
    const body = this.block();
    return { kind: "for", start, end: this.previousEnd, target, iterable, body };
  }

  private simpleStatement(): Statement {
    const { start, end, token } = this;
    if (token === "load") return this.load();
    if (token === "break" || token === "continue" || token === "pass") {
      this.next();
      return { kind: token, start, end };
    }
    if (this.accept("return")) {
      const hasValue = !this.at("newline") && !this.at(";");
      const value = hasValue ? this.expressions() : undefined;
      return { kind: "return", start, end: this.previousEnd, value };
    }
    return this.assignmentOrExpression();
  }

  private assignmentOrExpression(): Statement {
    const { start } = this;
    const first = this.expressions();
    const isName = first.kind === "identifier";
    // `type` is no keyword, so only the name after it shows an alias.
    if (isName && first.name === "type" && this.at("identifier")) return this.typeAlias(start);

    const type = isName && this.at(":") ? this.annotation() : undefined;
    const isAugmented = type === undefined && AUGMENTED.has(this.token);
    if (this.at("=") || isAugmented) {
      const operator = isAugmented ? (this.token.slice(0, -1) as BinaryOperator) : undefined;
      this.next();
      const value = this.expressions();
      return {
        kind: "assignment",
        start,
        end: this.previousEnd,
        target: first,
        operator,
        value,
        type,
      };
    }

    if (type !== undefined) return { kind: "pass", start, end: this.previousEnd };
    return { kind: "expression", start, end: this.previousEnd, expression: first };
  }

  private typeAlias(start: number): Statement {
    const target = this.identifier();
    this.typeParameters();
    if (!this.at("=")) this.unexpected("'='");
    const text = this.annotation();
    const end = this.previousEnd;
    const value: Expression = { kind: "string", start, end, value: text };
    return { kind: "assignment", start, end, target, operator: undefined, value, type: "type" };
  }

  private load(): Statement {
    const { start } = this;
    const bindings: LoadBinding[] = [];
    this.next();
    this.expect("(");
    const label = this.string();
    while (this.accept(",") && !this.at(")")) bindings.push(this.loadBinding());
    this.expect(")");

    if (bindings.length === 0) {
      this.source.refuse(start, "load() needs at least one symbol to load");
    }
    return { kind: "load", start, end: this.previousEnd, label, bindings };
  }

  /** Either `"name"` or `alias = "name"`. */
  private loadBinding(): LoadBinding {
    const alias = this.at("identifier") ? this.identifier() : undefined;
    if (alias) this.expect("=");
    const { start, end, value } = this.string();
    return { local: alias ?? identifierAt(start, end, value), original: value };
  }
}
