/** Starts worker threads. */
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";

export type Thread = Worker;

/** The cores that this process may use besides its main thread's. */
export function spareCores(): number {
  return availableParallelism() - 1;
}

/** Gives undefined where the system or Node's permissions allow no further thread. */
export function startThread(program: URL): Thread | undefined {
  try {
    // The flags of a program that uses us as a library, such as --eval, are not meant for this one.
    return new Worker(program, { execArgv: [] });
  } catch {
    return undefined;
  }
}
