/** The tree that velocityjs makes of a template. The names of the fields are the library's. */

export interface Place {
  /** From 1. */
  readonly first_line: number;
  /** From 0. */
  readonly first_column: number;
}

/** Such as `$rule.attributeList[0].getName()`. */
export interface Reference {
  readonly type: "references";
  readonly id: string;
  /** After `$!`, a null value shows as nothing. */
  readonly leader?: "$" | "$!";
  readonly path?: readonly Step[];
}

export type Step =
  | { readonly type: "property"; readonly id: string }
  | { readonly type: "method"; readonly id: string; readonly args: readonly Expression[] | false }
  | { readonly type: "index"; readonly id: Expression };

export type Expression =
  | Reference
  | ListExpression
  // `isEval` marks double quotes, within which references and directives count.
  | { readonly type: "string"; readonly value: string; readonly isEval?: boolean }
  | { readonly type: "integer" | "decimal" | "bool" | "runt" | "content"; readonly value: string }
  | { readonly type: "map"; readonly value?: Readonly<Record<string, Expression>> }
  | {
      readonly type: "math";
      readonly operator: string;
      readonly expression: readonly [Expression, Expression?];
    };

export interface ListExpression {
  readonly type: "array";
  readonly isRange?: boolean;
  /** A range's literal ends are plain strings. */
  readonly value: readonly (Expression | string)[];
}

export type Directive = { readonly pos?: Place } & (
  | Reference
  | { readonly type: "comment" | "raw"; readonly value: string }
  | { readonly type: "set"; readonly equal: readonly [Reference, Expression] }
  | { readonly type: "if" | "elseif"; readonly condition: Expression }
  | { readonly type: "foreach"; readonly to: string; readonly from: Expression }
  | { readonly type: "macro"; readonly id: string; readonly args?: readonly Reference[] }
  | { readonly type: "macro_call"; readonly id: string; readonly args?: readonly Expression[] }
  | { readonly type: "else" | "break" | "define" | "noescape" | "macro_body" }
);

/** A directive that takes an `#end`, and what stands between them. */
export type Block = [Directive, ...Node[]];

export type Node = string | Directive | Block;

export function isBlock(node: Node): node is Block {
  return Array.isArray(node);
}

export class VelocityError extends Error {
  constructor(
    message: string,
    public place?: Place,
  ) {
    super(message);
  }
}
