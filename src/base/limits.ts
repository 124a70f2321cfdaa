/** Bounds on the work that one module may cause. Past one, the module is refused and the others go on. */
export interface Limits {
  /** Bytes in one source file. */
  readonly fileSize: number;
  /** Levels of nested syntax, calls or values. */
  readonly nesting: number;
  /** Files in one chain of `load` statements. */
  readonly loadDepth: number;
  /** Evaluation steps for one module. */
  readonly steps: number;
  /** Bytes in one string, or elements in one collection. */
  readonly valueSize: number;
}

export const DEFAULT_LIMITS: Limits = {
  fileSize: 8_000_000,
  nesting: 200,
  loadDepth: 200,
  steps: 10_000_000,
  valueSize: 4_000_000,
};

const EXCESSES: Readonly<Record<keyof Limits, (limit: number) => string>> = {
  fileSize: (limit) => `the file is larger than ${limit} bytes`,
  nesting: (limit) => `this nests more than ${limit} levels deep`,
  loadDepth: (limit) => `the chain of loads is longer than ${limit} files`,
  steps: (limit) => `evaluation takes more than ${limit} steps`,
  valueSize: (limit) => `a value would have more than ${limit} bytes or elements`,
};

/** The cause and remedy of a problem with the code `limit`. */
export function limitMessage(name: keyof Limits, limit: number): { message: string; hint: string } {
  return {
    message: EXCESSES[name](limit),
    hint: `If that is intended, raise the limit: --limit ${name}=${limit * 4}.`,
  };
}
