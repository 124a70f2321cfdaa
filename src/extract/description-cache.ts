/**
 * Keeps the descriptions of modules from one run to the next, for `serve`. One holds while the
 * module, all that it loads and all that its text includes are unchanged. Start a new cache when
 * the settings or the repositories change.
 */

import { ProblemError } from "../base/problem.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import type { Program } from "../starlark/index.ts";
import { fileName } from "./context.ts";
import type { Description, ReadText } from "./module.ts";

/** One state of a module with all that it loads. It is the same object while they are unchanged. */
interface Revision {
  readonly label: string;
  readonly loads: readonly Revision[];
  description?: Description;
}

export class DescriptionCache {
  /** A `ParseCache` gives the same program for the same text. */
  private readonly byProgram = new WeakMap<Program, Revision>();
  private readonly byModule = new WeakMap<BzlModule, Revision>();

  /** The earlier description if it still holds, or else a new one from `describe`. */
  get(module: BzlModule, readText: ReadText, describe: () => Description): Description {
    const revision = this.revisionOf(module);
    if (!revision.description || !hasSameIncludes(revision.description, readText)) {
      revision.description = describe();
    }
    return revision.description;
  }

  private revisionOf(module: BzlModule): Revision {
    const known = this.byModule.get(module);
    if (known) return known;

    const current: Revision = {
      label: `${module.label.canonicalForm} ${fileName(module)}`,
      loads: [...module.dependencies.values()].map((loaded) => this.revisionOf(loaded)),
    };
    const earlier = this.byProgram.get(module.program);
    const revision = earlier && areAlike(earlier, current) ? earlier : current;
    this.byProgram.set(module.program, revision);
    this.byModule.set(module, revision);
    return revision;
  }
}

function areAlike(a: Revision, b: Revision): boolean {
  if (a.label !== b.label || a.loads.length !== b.loads.length) return false;
  return a.loads.every((loaded, index) => loaded === b.loads[index]);
}

function hasSameIncludes({ includes }: Description, readText: ReadText): boolean {
  return [...includes].every(([path, text]) => readUnlessRefused(path, readText) === text);
}

function readUnlessRefused(path: string, readText: ReadText): string | undefined {
  try {
    return readText(path);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
