/** Finds a folder that cannot be written to before anything is changed, and says so plainly. */
import { dirname } from "node:path";
import { ProblemError } from "../base/problem.ts";
import { exists, whyUnwritable } from "../host/disk.ts";
import { shownPath } from "../host/shown-path.ts";

/** The error for a folder that takes no new files, or that cannot be made. Undefined if it can. */
export function readOnlyError(folder: string): ProblemError | undefined {
  let existing = folder;
  while (!exists(existing) && dirname(existing) !== existing) existing = dirname(existing);

  const code = whyUnwritable(existing);
  if (code === undefined) return undefined;

  const message =
    existing === folder
      ? `the output folder ${shownPath(folder)} is read-only`
      : `the output folder ${shownPath(folder)} cannot be made, as ${shownPath(existing)} is read-only`;
  const hint =
    code === "EROFS"
      ? "It is on a read-only file system. Choose another --out."
      : "Check its owner and permissions, or choose another --out.";
  const error = new ProblemError({ code: "read-only-output", severity: "error", message, hint });
  // The library's callers can tell this failure by its code, as they can Node's own.
  return Object.assign(error, { code });
}
