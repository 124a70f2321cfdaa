/** Recursive descent over expressions, with precedence climbing for the binary operators. */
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
import { COMPARISON, NOT } from "./tokens.ts";

const ORDER: readonly Argument["kind"][] = ["positional", "named", "varargs", "kwargs"];
const ENDS_TUPLE = new Set(["newline", "eof", "=", ")", "]", "}", ":", ";", "in"]);

export class ExpressionParser extends TokenReader {
  protected readonly strings: StringLiteral[] = [];
  private inType = false;

  /** One expression, or several with commas, which make a tuple. */
  protected expressions(parenthesised = false): Expression {
    const first = this.expression();
    if (this.token !== ",") return first;
    const elements = [first];
    while (this.accept(",")) {
      if (!ENDS_TUPLE.has(this.token)) elements.push(this.expression());
      else if (!parenthesised)
        this.source.refuse(this.previousEnd - 1, "a trailing comma needs parentheses");
    }
    return { kind: "tuple", start: first.start, end: this.previousEnd, elements };
  }

  protected expression(): Expression {
    const { start } = this;
    this.descend();
    let result = this.token === "lambda" ? this.lambda(true) : this.binary(1);
    if (this.token === "if") {
      this.next();
      const condition = this.binary(1);
      this.expect("else");
      const ifFalse = this.expression();
      result = {
        kind: "conditional",
        start,
        end: this.previousEnd,
        condition,
        ifTrue: result,
        ifFalse,
      };
    }
    this.ascend();
    return result;
  }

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
      this.source.refuse(
        this.start,
        "implicit string concatenation is forbidden",
        "Add a '+' or a comma before it.",
      );
    }
    const literal = { kind: "string", start, end, value } as const;
    this.strings.push(literal);
    return literal;
  }

  /** A type, after the token that introduces it. Only its text is kept. */
  protected annotation(): string {
    if (!this.dialect.types) {
      this.source.refuse(
        this.start,
        "type annotations need Bazel 9 and a .bzl file",
        "Pass --bazel-version 9.0.0.",
      );
    }
    this.next();
    const { start, inType } = this;
    this.inType = true;
    this.binary(COMPARISON + 1);
    this.inType = inType;
    return this.source.text.slice(start, this.previousEnd).replace(/\s+/g, " ");
  }

  protected parameters(closer: ")" | ":"): ParameterSyntax[] {
    const parameters: ParameterSyntax[] = [];
    let afterStar = false;
    let afterOptional = false;
    while (this.token !== closer) {
      const { start } = this;
      const refuse = (message: string): never => this.source.refuse(start, message);
      if (parameters[parameters.length - 1]?.kind === "kwargs")
        refuse("no parameter may follow **kwargs");
      let kind: ParameterSyntax["kind"] = afterStar ? "keywordOnly" : "ordinary";
      if (this.accept("**")) kind = "kwargs";
      else if (this.accept("*")) {
        if (afterStar) refuse("multiple * parameters are not allowed");
        afterStar = true;
        kind = "varargs";
        if (!this.at("identifier")) {
          if (!this.accept(",") || !this.at("identifier"))
            refuse("a bare * needs a keyword-only parameter after it");
          continue;
        }
      }
      const name = this.name();
      const type = closer === ")" && this.at(":") ? this.annotation() : undefined;
      const value =
        (kind === "ordinary" || kind === "keywordOnly") && this.accept("=")
          ? this.expression()
          : undefined;
      if (value) afterOptional = true;
      else if (kind === "ordinary" && afterOptional)
        refuse(`required parameter '${name}' follows an optional one`);
      parameters.push({ kind, start, name, default: value, type });
      if (!this.accept(",")) break;
    }
    return parameters;
  }

  private lambda(allowConditional: boolean): Expression {
    const { start } = this;
    this.next();
    const parameters = this.parameters(":");
    this.expect(":");
    const value = allowConditional ? this.expression() : this.binary(1);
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

  private binary(lowest: number): Expression {
    const { start } = this;
    let left = this.token === "not" && lowest <= NOT ? this.unary("not") : this.operand();
    let previous = 0;
    for (;;) {
      const { precedence } = this;
      if (precedence < lowest) return left;
      const at = this.start;
      if (precedence === COMPARISON && previous === COMPARISON) {
        this.source.refuse(
          at,
          "comparisons cannot be chained",
          "Join them with 'and', or add parentheses.",
        );
      }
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
    let object =
      this.token === "identifier"
        ? this.identifier()
        : this.token === "string"
          ? this.string()
          : this.primary();
    for (;;) {
      if (this.token === ".") {
        this.next();
        const name = this.name();
        object = { kind: "dot", start, end: this.previousEnd, object, name };
      } else if (this.token === "(") {
        const args = this.arguments();
        object = { kind: "call", start, end: this.previousEnd, callee: object, args };
      } else if (this.token === "[") object = this.subscript(start, object);
      else return object;
    }
  }

  private primary(): Expression {
    const { start, end, token, value } = this;
    switch (token) {
      case "[":
        return this.list();
      case "{":
        return this.dict();
      case "int":
        this.next();
        return {
          kind: "int",
          start,
          end,
          value: Number.isSafeInteger(+value) ? +value : BigInt(value),
        };
      case "float":
        if (!Number.isFinite(+value)) this.source.refuse(start, "floating-point literal too large");
        this.next();
        return { kind: "float", start, end, value: +value };
      case "(": {
        this.next();
        const inner = this.at(")") ? undefined : this.expressions(true);
        this.expect(")");
        return inner ?? { kind: "tuple", start, end: this.previousEnd, elements: [] };
      }
      case "+":
      case "-":
      case "~":
        return this.unary(token);
      default:
        if (this.inType && this.accept("...")) return { kind: "string", start, end, value: "..." };
        return this.unexpected("an expression");
    }
  }

  private arguments(): Argument[] {
    const args: Argument[] = [];
    let last: Argument["kind"] = "positional";
    this.next();
    while (this.token !== ")") {
      const { start } = this;
      let kind: Argument["kind"] =
        this.token === "*" ? "varargs" : this.token === "**" ? "kwargs" : "positional";
      if (kind !== "positional") this.next();
      let name = "";
      let value = this.expression();
      if (this.token === "=" && kind === "positional" && value.kind === "identifier") {
        this.next();
        kind = "named";
        name = value.name;
        value = this.expression();
      }
      if (
        kind === last
          ? kind === "varargs" || kind === "kwargs"
          : ORDER.indexOf(kind) < ORDER.indexOf(last)
      ) {
        this.source.refuse(
          start,
          "argument out of order",
          "The order is: positional, named, one *args, one **kwargs.",
        );
      }
      last = kind;
      args.push({ kind, start, name, value });
      if (!this.accept(",")) break;
    }
    this.close(")");
    return args;
  }

  private subscript(start: number, object: Expression): Expression {
    this.next();
    const index = this.at(":") ? undefined : this.expressions(this.inType);
    if (index && this.accept("]"))
      return { kind: "index", start, end: this.previousEnd, object, index };
    const bounds = [index];
    while (bounds.length < 3 && this.accept(":")) {
      bounds.push(this.at(":") || this.at("]") ? undefined : this.expression());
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
      if (this.token === "for" && elements.length === 0)
        return this.comprehension(start, undefined, element);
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
      if (this.token === "for" && entries.length === 0)
        return this.comprehension(start, key, value);
      entries.push({ key, value });
      if (!this.accept(",")) break;
    }
    this.close("}");
    return { kind: "dict", start, end: this.previousEnd, entries };
  }

  private comprehension(start: number, key: Expression | undefined, value: Expression): Expression {
    const clauses: Clause[] = [];
    for (;;) {
      if (this.accept("for")) {
        const target = this.loopTarget();
        this.expect("in");
        this.descend();
        clauses.push({ kind: "for", target, iterable: this.binary(1) });
      } else if (this.accept("if")) {
        this.descend();
        clauses.push({
          kind: "if",
          condition: this.at("lambda") ? this.lambda(false) : this.binary(1),
        });
      } else break;
    }
    for (const _ of clauses) this.ascend();
    this.expect(key ? "}" : "]");
    return { kind: "comprehension", start, end: this.previousEnd, key, value, clauses };
  }

  private close(bracket: string): void {
    if (!this.accept(bracket)) this.unexpected(`',' or '${bracket}'`);
  }
}
