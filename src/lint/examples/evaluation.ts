import { ProblemError } from "../../base/problem.ts";
import { fileLabel } from "../../bazel/label.ts";
import type { Loader } from "../../bazel/loader.ts";
import { Session } from "../../bazel/session.ts";
import { fromBytes, isUnknown, repr, Source, toBytes } from "../../starlark/index.ts";

/**
 * The `repr` of an expression's value, or why the code failed. A statement that succeeds has
 * neither.
 */
export interface Outcome {
  readonly value?: string;
  readonly error?: string;
}

export type Evaluate = (code: string) => Outcome;

/** Runs one piece of code after another, as if they stood in `file`. */
export function startEvaluation(loader: Loader, file: string): Evaluate {
  const { workspace } = loader;
  const files = loader.open(workspace.main);
  const packagePath = "packageOf" in files ? files.packageOf(file) : "";
  const session = new Session(loader, fileLabel(workspace, workspace.main, packagePath, file));
  return (code) => {
    try {
      const value = session.run(new Source(toBytes(code), file));
      if (isUnknown(value))
        return { error: `its value is unknown, because ${value.cause.message}` };
      return value === undefined ? {} : { value: fromBytes(session.thread.run(() => repr(value))) };
    } catch (error) {
      if (error instanceof ProblemError) return { error: error.problem.message };
      throw error;
    }
  };
}
