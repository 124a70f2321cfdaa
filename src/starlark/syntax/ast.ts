/** The syntax tree. The parser builds it, and the resolver fills in where each name lives. */
import type { Source } from "./source.ts";

/** Offsets into the source text. `end` is the first one after the node. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

type Node<Kind extends string, Fields = unknown> = { readonly kind: Kind } & Span &
  Readonly<Fields>;

export interface Identifier extends Node<"identifier", { name: string }> {
  /** A local belongs to the function `depth` levels out. Loaded names count as globals. */
  scope: "local" | "global" | "predeclared";
  slot: number;
  depth: number;
}

export type BinaryOperator =
  | ("+" | "-" | "*" | "/" | "//" | "%" | "&" | "|" | "^" | "<<" | ">>")
  | ("==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not in" | "and" | "or");

export type UnaryOperator = "+" | "-" | "~" | "not";

export type StringLiteral = Node<"string", { value: string }>;
export type IntLiteral = Node<"int", { value: number | bigint }>;
export type FloatLiteral = Node<"float", { value: number }>;
export type ListExpression = Node<"list", { elements: readonly Expression[] }>;
export type TupleExpression = Node<"tuple", { elements: readonly Expression[] }>;
export type DictExpression = Node<"dict", { entries: readonly DictEntry[] }>;
export type Unary = Node<"unary", { operator: UnaryOperator; operand: Expression }>;
/** `at` is the offset of the operator, where its errors are reported. */
export type Binary = Node<
  "binary",
  { operator: BinaryOperator; at: number; left: Expression; right: Expression }
>;
export type Conditional = Node<
  "conditional",
  { condition: Expression; ifTrue: Expression; ifFalse: Expression }
>;
export type Dot = Node<"dot", { object: Expression; name: string }>;
export type Index = Node<"index", { object: Expression; index: Expression }>;
/** `bounds` has the start, stop and step, as far as they are written. */
export type Slice = Node<
  "slice",
  { object: Expression; bounds: readonly (Expression | undefined)[] }
>;
export type Call = Node<"call", { callee: Expression; args: readonly Argument[] }>;
export type Lambda = Node<"lambda", { definition: FunctionDefinition }>;
/** With a `key`, it makes a dict. */
export type Comprehension = Node<
  "comprehension",
  { key: Expression | undefined; value: Expression; clauses: readonly Clause[] }
>;

export type Expression =
  | Identifier
  | StringLiteral
  | IntLiteral
  | FloatLiteral
  | ListExpression
  | TupleExpression
  | DictExpression
  | Unary
  | Binary
  | Conditional
  | Dot
  | Index
  | Slice
  | Call
  | Lambda
  | Comprehension;

export interface DictEntry {
  readonly key: Expression;
  readonly value: Expression;
}

export type Clause =
  | { readonly kind: "for"; readonly target: Expression; readonly iterable: Expression }
  | { readonly kind: "if"; readonly condition: Expression };

export interface Argument {
  readonly kind: "positional" | "named" | "varargs" | "kwargs";
  readonly start: number;
  /** Empty unless the argument is named. */
  readonly name: string;
  readonly value: Expression;
}

export interface ParameterSyntax {
  readonly kind: "ordinary" | "keywordOnly" | "varargs" | "kwargs";
  readonly start: number;
  readonly name: string;
  readonly default: Expression | undefined;
  /** The annotation as written. */
  readonly type: string | undefined;
}

export interface FunctionDefinition {
  readonly name: string;
  readonly start: number;
  /** Parameter `i` is local `i`. */
  readonly parameters: readonly ParameterSyntax[];
  readonly returnType: string | undefined;
  /** The string that opens the body. Its column is the body's indentation. */
  readonly docstring: StringLiteral | undefined;
  /**
   * A lambda's body is one return statement. If the body was deferred, asking for it or for
   * `localCount` compiles it, which may throw a `ProblemError`.
   */
  readonly body: readonly Statement[];
  /** The number of slots that a call needs. The resolver sets it. */
  localCount: number;
}

export type ExpressionStatement = Node<"expression", { expression: Expression }>;
/** With an `operator`, it is augmented, as in `+=`. */
export type Assignment = Node<
  "assignment",
  {
    target: Expression;
    operator: BinaryOperator | undefined;
    value: Expression;
    type: string | undefined;
  }
>;
export type Def = Node<"def", { target: Identifier; definition: FunctionDefinition }>;
export type If = Node<
  "if",
  { condition: Expression; ifTrue: readonly Statement[]; ifFalse: readonly Statement[] }
>;
export type For = Node<
  "for",
  { target: Expression; iterable: Expression; body: readonly Statement[] }
>;
export type Return = Node<"return", { value: Expression | undefined }>;
export type Load = Node<"load", { label: StringLiteral; bindings: readonly LoadBinding[] }>;
/** A bare `x: T` is a `pass`, and `type A = T` assigns the type's text. */
export type Flow = Node<"break" | "continue" | "pass">;

export type Statement = ExpressionStatement | Assignment | Def | If | For | Return | Load | Flow;

export interface LoadBinding {
  readonly local: Identifier;
  readonly original: string;
}

/** A comment that starts with `#:`. */
export interface DocComment extends Span {
  readonly text: string;
}

export interface SyntaxTree {
  readonly source: Source;
  readonly statements: readonly Statement[];
  readonly docComments: readonly DocComment[];
  /** Every string literal in order, so that a text can be traced to where it was written. */
  readonly strings: readonly StringLiteral[];
}

/** The string literal that opens a file or function. */
export function docstringOf(statements: readonly Statement[]): StringLiteral | undefined {
  const first = statements[0];
  const opening = first?.kind === "expression" ? first.expression : undefined;
  return opening?.kind === "string" ? opening : undefined;
}

/** The names that assigning to `target` binds. */
export function boundNames(target: Expression): Identifier[] {
  if (target.kind === "identifier") return [target];
  const isSequence = target.kind === "tuple" || target.kind === "list";
  return isSequence ? target.elements.flatMap(boundNames) : [];
}

/** Visits each name that these statements bind, in their branches and loops too. */
export function forEachBinding(
  statements: readonly Statement[],
  visit: (name: Identifier, boundBy: Statement) => void,
): void {
  for (let i = 0; i < statements.length; i++) {
    const node = statements[i] as Statement;
    switch (node.kind) {
      case "assignment":
      case "def":
      case "for":
        if (node.target.kind === "identifier") visit(node.target, node);
        else for (const name of boundNames(node.target)) visit(name, node);
        if (node.kind === "for") forEachBinding(node.body, visit);
        break;
      case "if":
        forEachBinding(node.ifTrue, visit);
        forEachBinding(node.ifFalse, visit);
        break;
      case "load":
        for (const { local } of node.bindings) visit(local, node);
        break;
    }
  }
}
