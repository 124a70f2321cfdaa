import { type Problem, ProblemError } from "./problem.ts";

const REMEDIES = new Map([
  ["ENOSPC", "The disk is full; free some space and run again."],
  ["EDQUOT", "The disk quota is used up; free some space and run again."],
  ["EACCES", "Check the permissions."],
  ["EPERM", "Check the permissions."],
  ["EROFS", "The file system is read-only."],
]);

/** Whatever was thrown, as a problem to print. */
export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;

  const thrown: Partial<NodeJS.ErrnoException> = Object(error);
  const { message = String(error), code = "", syscall, stack } = thrown;
  if (syscall) {
    return { code: "system-error", severity: "error", message, hint: REMEDIES.get(code) };
  }

  const hint = process.env.BZLDOC_DEBUG
    ? stack
    : "This is a bug in bzldoc. Set BZLDOC_DEBUG=1 to see where it arose.";
  return { code: "internal-error", severity: "error", message: `internal error: ${message}`, hint };
}
