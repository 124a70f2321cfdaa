/** Bounds on what one module may take. Past one, the module is refused and the others go on. */
export interface Limits {
  /** Bytes in one source file. */
  readonly fileSize: number;
  /** Levels of nested syntax, calls or values. */
  readonly nesting: number;
  /** Files in one chain of `load` statements. */
  readonly loadDepth: number;
  /** Evaluation steps for one module. */
  readonly steps: number;
  /** Bytes of memory that one module's values keep. */
  readonly memory: number;
  /** Bytes in one string, or elements in one collection. */
  readonly valueSize: number;
}

export const DEFAULT_LIMITS: Limits = {
  fileSize: 8_000_000,
  nesting: 200,
  loadDepth: 200,
  steps: 80_000_000,
  memory: 320_000_000,
  valueSize: 4_000_000,
};

/** Stored configurations raise `steps` alone to get more memory, at this rate. */
const BYTES_GRANTED_PER_STEP = 32;

/** The defaults, with the limits that a user has set in their place. */
export function limitsWith(given: Partial<Limits>): Limits {
  const granted = (given.steps ?? 0) * BYTES_GRANTED_PER_STEP;
  return { ...DEFAULT_LIMITS, memory: Math.max(DEFAULT_LIMITS.memory, granted), ...given };
}

const EXCESSES: Readonly<Record<keyof Limits, (limit: number) => string>> = {
  fileSize: (limit) => `the file is larger than ${limit} bytes`,
  nesting: (limit) => `this nests more than ${limit} levels deep`,
  loadDepth: (limit) => `the chain of loads is longer than ${limit} files`,
  steps: (limit) => `evaluation takes more than ${limit} steps`,
  memory: (limit) => `this module takes more than ${limit} bytes of memory`,
  valueSize: (limit) => `a value would have more than ${limit} bytes or elements`,
};

/** The cause and remedy of a problem with the code `limit`. */
export function limitMessage(name: keyof Limits, limit: number): { message: string; hint: string } {
  return {
    message: EXCESSES[name](limit),
    hint: `If that is intended, raise the limit: --limit ${name}=${limit * 4}.`,
  };
}
