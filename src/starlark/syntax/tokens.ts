/** The words and operators that are tokens of their own. */

export interface FixedToken {
  readonly token: string;
  /** How tightly it binds as a binary operator; 0 if it is none. */
  readonly precedence: number;
}

/** The precedences that the parser needs by name. They are indices into `LEVELS`. */
export const LOOSEST = 1;
export const NOT = 3;
export const COMPARISON = 4;

// The tokens by precedence, after those that are no binary operators. Each is written as a literal,
// because the engine compares literals by address but text that was cut out by content.
// biome-ignore format: one row for each level
const LEVELS = [
  ["break", "continue", "def", "elif", "else", "for", "if", "lambda", "load", "pass", "return",
    "=", "**", "->", "...", "~", ";", "+=", "-=", "*=", "/=", "//=", "%=", "&=", "|=", "^=", "<<=", ">>="],
  ["or"],
  ["and"],
  [],
  ["==", "!=", "<", "<=", ">", ">=", "in", "not"],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "//", "%"],
];

/** Keywords of Python that Starlark lacks, and that cannot be names either. */
const RESERVED =
  "as assert class del except finally from global import is nonlocal raise try while with yield";

export const FIXED_TOKENS: ReadonlyMap<string, FixedToken> = new Map([
  ...LEVELS.flatMap((tokens, precedence) =>
    tokens.map((token) => [token, { token, precedence }] as const),
  ),
  ...RESERVED.split(" ").map((word) => [word, { token: "reserved", precedence: 0 }] as const),
]);

export const LONGEST_KEYWORD = "continue".length;

/** The position of the type in `cast(T, value)` and in `isinstance(value, T)`. */
export const TYPE_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ["cast", 0],
  ["isinstance", 1],
]);
