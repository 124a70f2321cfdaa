/**
 * Parses expressions by recursive descent, with precedence climbing for the binary operators. Each
 * method starts at the first token of what it reads, and stops at the token after it.
 */
import type {
  Argument,
  BinaryOperator,
  Clause,
  DictEntry,
  Expression,
  ParameterSyntax,
  StringLiteral,
} from "./ast.ts";
import { TokenReader } from "./token-reader.ts";
import { COMPARISON, LOOSEST, NOT, TYPE_ARGUMENTS } from "./tokens.ts";

/** The order in which the kinds of argument must come. */
const ARGUMENT_ORDER: readonly Argument["kind"][] = ["positional", "named", "varargs", "kwargs"];
/** After a comma, these tokens show that no further element follows. */
const ENDS_TUPLE = new Set(["newline", "eof", "=", ")", "]", "}", ":", ";", "in"]);

export class ExpressionParser extends TokenReader {
  protected readonly strings: StringLiteral[] = [];
  /** Within a type, `...` is an expression, and a subscript may end in a comma or be empty. */
  private inType = false;

  /** One expression, or several with commas, which make a tuple. */
  protected expressions(parenthesised = false): Expression {
    const first = this.expression();
    if (this.token !== ",") return first;
    const elements = [first];
    while (this.accept(",")) {
      if (!ENDS_TUPLE.has(this.token)) {
        elements.push(this.expression());
      } else if (!parenthesised) {
        this.source.refuse(this.previousEnd - 1, "a trailing comma needs parentheses");
      }
    }
    return { kind: "tuple", start: first.start, end: this.previousEnd, elements };
  }

  protected expression(): Expression {
    const { start } = this;
    this.descend();
    const first = this.token === "lambda" ? this.lambda(true) : this.binary(LOOSEST);
    const result = this.token === "if" ? this.conditional(start, first) : first;
    this.ascend();
    return result;
  }

  private conditional(start: number, ifTrue: Expression): Expression {
    this.next();
    const condition = this.binary(LOOSEST);
    this.expect("else");
    const ifFalse = this.expression();
    return { kind: "conditional", start, end: this.previousEnd, condition, ifTrue, ifFalse };
  }

  /** What stands between `for` and `in`. A whole expression would take the `in` for an operator. */
  protected loopTarget(): Expression {
    const first = this.operand();
    if (this.token !== ",") return first;
    const elements = [first];
    while (this.accept(",") && !this.at("in")) elements.push(this.operand());
    return { kind: "tuple", start: first.start, end: this.previousEnd, elements };
  }

  protected string(): StringLiteral {
    const { start, end, value } = this;
    if (this.token !== "string") this.unexpected("a string");
    this.next();
    if (this.token === "string") {
      const hint = "Add a '+' or a comma before it.";
      this.source.refuse(this.start, "implicit string concatenation is forbidden", hint);
    }

    const literal = { kind: "string", start, end, value } as const;
    this.strings.push(literal);
    return literal;
  }

  /** A type, after the token that introduces it. Only its text is kept. */
  protected annotation(): string {
    if (!this.dialect.types) {
      const message = "type annotations need Bazel 8.8 or later, and a .bzl file";
      this.source.refuse(this.start, message, "Pass --bazel-version 8.8.0, or a later one.");
    }
    this.next();

    const { start } = this;
    this.asType(() => this.expression());
    return this.source.text.slice(start, this.previousEnd).replace(/\s+/g, " ");
  }

  /** As in Bazel, any expression will do for a type, since types are not checked. */
  private asType<T>(read: () => T): T {
    const { inType } = this;
    this.inType = true;
    const result = read();
    this.inType = inType;
    return result;
  }

  /** The parameters of a `def`, which end at a bracket, or of a `lambda`, which end at a colon. */
  protected parameters(closer: ")" | ":"): ParameterSyntax[] {
    const parameters: ParameterSyntax[] = [];
    let afterStar = false;
    while (this.token !== closer) {
      const { start } = this;
      if (parameters[parameters.length - 1]?.kind === "kwargs") {
        this.source.refuse(start, "no parameter may follow **kwargs");
      }

      let kind: ParameterSyntax["kind"] = afterStar ? "keywordOnly" : "ordinary";
      if (this.accept("**")) {
        kind = "kwargs";
      } else if (this.accept("*")) {
        if (afterStar) this.source.refuse(start, "multiple * parameters are not allowed");
        afterStar = true;
        if (this.skipBareStar(start)) continue;
        kind = "varargs";
      }

      const parameter = this.parameter(start, kind, closer === ")");
      const followsOptional = parameters[parameters.length - 1]?.default !== undefined;
      if (kind === "ordinary" && followsOptional && !parameter.default) {
        this.source.refuse(start, `required parameter '${parameter.name}' follows an optional one`);
      }
      parameters.push(parameter);
      if (!this.accept(",")) break;
    }
    return parameters;
  }

  /** After a `*`, tells whether it stands alone as in `f(a, *, b)`, and moves to `b` if so. */
  private skipBareStar(start: number): boolean {
    if (this.at("identifier")) return false;
    if (!this.accept(",") || !this.at("identifier")) {
      this.source.refuse(start, "a bare * needs a keyword-only parameter after it");
    }
    return true;
  }

  private parameter(
    start: number,
    kind: ParameterSyntax["kind"],
    takesType: boolean,
  ): ParameterSyntax {
    const name = this.name();
    const type = takesType && this.at(":") ? this.annotation() : undefined;
    const takesDefault = kind === "ordinary" || kind === "keywordOnly";
    const value = takesDefault && this.accept("=") ? this.expression() : undefined;
    return { kind, start, name, default: value, type };
  }

  /** In a comprehension's condition, an `if` after the body belongs to the comprehension. */
  private lambda(allowConditional: boolean): Expression {
    const { start } = this;
    this.next();
    const parameters = this.parameters(":");
    this.expect(":");
    const value = allowConditional ? this.expression() : this.binary(LOOSEST);
    const end = this.previousEnd;
    const body = [{ kind: "return", start: value.start, end, value } as const];
    const definition = {
      name: "lambda",
      start,
      parameters,
      returnType: undefined,
      docstring: undefined,
      body,
      localCount: 0,
    };
    return { kind: "lambda", start, end, definition };
  }

  /** Operands joined by operators whose precedence is at least `lowest`. */
  private binary(lowest: number): Expression {
    const { start } = this;
    let left = this.token === "not" && lowest <= NOT ? this.unary("not") : this.operand();
    let previous = 0;
    for (;;) {
      const { precedence, start: at } = this;
      if (precedence < lowest) return left;
      if (precedence === COMPARISON && previous === COMPARISON) {
        const hint = "Join them with 'and', or add parentheses.";
        this.source.refuse(at, "comparisons cannot be chained", hint);
      }

      // After an operand, `not` can only begin `not in`.
      const operator = (this.token === "not" ? "not in" : this.token) as BinaryOperator;
      this.next();
      if (operator === "not in") this.expect("in");

      const right = this.binary(precedence + 1);
      left = { kind: "binary", start, end: this.previousEnd, operator, at, left, right };
      previous = precedence;
    }
  }

  private unary(operator: "+" | "-" | "~" | "not"): Expression {
    const { start } = this;
    this.descend();
    this.next();
    const operand = operator === "not" ? this.binary(NOT) : this.operand();
    this.ascend();
    return { kind: "unary", start, end: this.previousEnd, operator, operand };
  }

  /** A primary expression with its calls, dots and subscripts. */
  private operand(): Expression {
    const { start } = this;
    let object = this.primary();
    for (;;) {
      if (this.token === ".") {
        this.next();
        const name = this.name();
        object = { kind: "dot", start, end: this.previousEnd, object, name };
      } else if (this.token === "(") {
        const args = this.arguments(object);
        object = { kind: "call", start, end: this.previousEnd, callee: object, args };
      } else if (this.token === "[") {
        object = this.subscript(start, object);
      } else {
        return object;
      }
    }
  }

  private primary(): Expression {
    const { start, end, token, value } = this;
    switch (token) {
      case "identifier":
        return this.identifier();
      case "string":
        return this.string();
      case "[":
        return this.list();
      case "{":
        return this.dict();
      case "int":
        this.next();
        return { kind: "int", start, end, value: integerValue(value) };
      case "float":
        return this.float();
      case "(":
        return this.parenthesised();
      case "+":
      case "-":
      case "~":
        return this.unary(token);
      default:
        if (this.inType && this.accept("...")) return { kind: "string", start, end, value: "..." };
        return this.unexpected("an expression");
    }
  }

  private float(): Expression {
    const { start, end } = this;
    const value = Number(this.value);
    if (!Number.isFinite(value)) this.source.refuse(start, "floating-point literal too large");
    this.next();
    return { kind: "float", start, end, value };
  }

  private parenthesised(): Expression {
    const { start } = this;
    this.next();
    const inner = this.at(")") ? undefined : this.expressions(true);
    this.expect(")");
    return inner ?? { kind: "tuple", start, end: this.previousEnd, elements: [] };
  }

  private arguments(callee: Expression): Argument[] {
    const mayTakeType = this.dialect.types && callee.kind === "identifier";
    const typeIndex = mayTakeType ? TYPE_ARGUMENTS.get(callee.name) : undefined;
    const args: Argument[] = [];
    let previous: Argument["kind"] = "positional";
    this.next();
    while (this.token !== ")") {
      const isType = args.length === typeIndex;
      const argument = isType ? this.asType(() => this.argument()) : this.argument();
      if (!mayFollow(previous, argument.kind)) {
        const hint = "The order is: positional, named, one *args, one **kwargs.";
        this.source.refuse(argument.start, "argument out of order", hint);
      }
      previous = argument.kind;
      args.push(argument);
      if (!this.accept(",")) break;
    }
    this.close(")");
    return args;
  }

  private argument(): Argument {
    const { start } = this;
    if (this.accept("*")) return { kind: "varargs", start, name: "", value: this.expression() };
    if (this.accept("**")) return { kind: "kwargs", start, name: "", value: this.expression() };

    const first = this.expression();
    if (first.kind === "identifier" && this.accept("=")) {
      return { kind: "named", start, name: first.name, value: this.expression() };
    }
    return { kind: "positional", start, name: "", value: first };
  }

  private subscript(start: number, object: Expression): Expression {
    this.next();
    if (this.inType && this.accept("]")) return object;

    const index = this.at(":") ? undefined : this.expressions(this.inType);
    if (index && this.accept("]")) {
      return { kind: "index", start, end: this.previousEnd, object, index };
    }

    const bounds = [index];
    while (bounds.length < 3 && this.accept(":")) {
      const isOmitted = this.at(":") || this.at("]");
      bounds.push(isOmitted ? undefined : this.expression());
    }
    this.expect("]");
    return { kind: "slice", start, end: this.previousEnd, object, bounds };
  }

  private list(): Expression {
    const { start } = this;
    const elements: Expression[] = [];
    this.next();
    while (this.token !== "]") {
      const element = this.expression();
      if (this.token === "for" && elements.length === 0) {
        return this.comprehension(start, undefined, element);
      }
      elements.push(element);
      if (!this.accept(",")) break;
    }
    this.close("]");
    return { kind: "list", start, end: this.previousEnd, elements };
  }

  private dict(): Expression {
    const { start } = this;
    const entries: DictEntry[] = [];
    this.next();
    while (this.token !== "}") {
      const key = this.expression();
      this.expect(":");
      const value = this.expression();
      if (this.token === "for" && entries.length === 0) {
        return this.comprehension(start, key, value);
      }
      entries.push({ key, value });
      if (!this.accept(",")) break;
    }
    this.close("}");
    return { kind: "dict", start, end: this.previousEnd, entries };
  }

  private comprehension(start: number, key: Expression | undefined, value: Expression): Expression {
    const clauses: Clause[] = [];
    // Each clause runs within the one before it, so they count as nested.
    while (this.at("for") || this.at("if")) {
      this.descend();
      clauses.push(this.clause());
    }
    for (const _ of clauses) this.ascend();

    this.expect(key ? "}" : "]");
    return { kind: "comprehension", start, end: this.previousEnd, key, value, clauses };
  }

  private clause(): Clause {
    if (this.accept("if")) {
      const condition = this.at("lambda") ? this.lambda(false) : this.binary(LOOSEST);
      return { kind: "if", condition };
    }

    this.expect("for");
    const target = this.loopTarget();
    this.expect("in");
    return { kind: "for", target, iterable: this.binary(LOOSEST) };
  }

  private close(bracket: string): void {
    if (!this.accept(bracket)) this.unexpected(`',' or '${bracket}'`);
  }
}

function integerValue(digits: string): number | bigint {
  const value = Number(digits);
  return Number.isSafeInteger(value) ? value : BigInt(digits);
}

function mayFollow(previous: Argument["kind"], next: Argument["kind"]): boolean {
  if (next === previous) return next === "positional" || next === "named";
  return ARGUMENT_ORDER.indexOf(next) > ARGUMENT_ORDER.indexOf(previous);
}
