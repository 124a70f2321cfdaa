/** Our own small versions of the most used files of repositories that may be missing. */
import { standIns } from "#stand-ins";
import { parentOf } from "../base/paths.ts";
import type { MissingRepository, RepositoryFiles } from "../bazel/repository.ts";

/** A repository made of the stand-ins for a missing one, if there are any. */
export function withStandIns(missing: MissingRepository): RepositoryFiles | MissingRepository {
  const files = standIns.get(missing.name);
  if (!files) return missing;
  return {
    missing,
    read: (path) => files.get(path),
    isStandIn: (path) => files.has(path),
    packageOf: parentOf,
  };
}
