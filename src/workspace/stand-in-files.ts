/** Our own small versions of the most used files of repositories that may be missing. */
import { standIns } from "#stand-ins";
import { parentOf } from "../base/paths.ts";
import type { MissingRepository, RepositoryFiles } from "../bazel/repository.ts";

/** A repository made of the stand-ins for a missing one, if there are any. */
export function withStandIns(missing: MissingRepository): RepositoryFiles | MissingRepository {
  const files = standIns.get(missing.name);
  if (!files) return missing;
  return { missing, read: (path) => files.get(path), packageOf: parentOf };
}

/** Whether a file with this path and text is one of the stand-ins for that repository. */
export function isStandIn(repository: string, path: string, text: string): boolean {
  return standIns.get(repository)?.get(path) === text;
}
