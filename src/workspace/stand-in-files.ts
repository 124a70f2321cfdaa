import { standIns } from "#stand-ins";
import { parentOf } from "../base/paths.ts";
import type { MissingRepository, RepositoryFiles } from "../bazel/repository.ts";

/** Our own small versions of a missing repository's most used files, if we have any. */
export function withStandIns(missing: MissingRepository): RepositoryFiles | MissingRepository {
  const files = standIns.get(missing.name);
  return files ? { missing, read: (path) => files.get(path), packageOf: parentOf } : missing;
}
