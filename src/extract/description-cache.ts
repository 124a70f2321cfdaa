/**
 * Keeps the descriptions of modules from one run to the next, for `serve`. One holds while the module, all that it
 * loads and all that its text includes are unchanged. Start a new cache when the settings or the repositories change.
 */

import { type Problem, ProblemError } from "../base/problem.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import type { DocModule, DocSymbol } from "../model/documentation.ts";
import type { Program, Unknown } from "../starlark/index.ts";
import { fileName } from "./context.ts";

export interface Description {
  readonly module: DocModule;
  readonly problems: readonly Problem[];
  readonly unknowns: readonly (readonly [Unknown, DocSymbol])[];
  /** The text of each file that was included, or undefined if it was absent or refused. */
  readonly includes: ReadonlyMap<string, string | undefined>;
}

/** One state of a module with all that it loads. It stays the same object for as long as they are unchanged. */
interface Revision {
  readonly label: string;
  readonly loads: readonly Revision[];
  description?: Description;
}

export class DescriptionCache {
  /** A `ParseCache` gives the same program for the same text. */
  private readonly byProgram = new WeakMap<Program, Revision>();
  private readonly byModule = new WeakMap<BzlModule, Revision>();

  get(
    module: BzlModule,
    readInclude: (path: string) => string | undefined,
    describe: () => Description,
  ): Description {
    const revision = this.revisionOf(module);
    const { description } = revision;
    const holds =
      description &&
      [...description.includes].every(
        ([path, text]) => unlessRefused(() => readInclude(path)) === text,
      );
    revision.description = holds ? description : describe();
    return revision.description;
  }

  private revisionOf(module: BzlModule): Revision {
    const known = this.byModule.get(module);
    if (known) return known;
    const label = `${module.label.canonicalForm} ${fileName(module)}`;
    const loads = [...module.dependencies.values()].map((loaded) => this.revisionOf(loaded));
    const earlier = this.byProgram.get(module.program);
    const isSame =
      earlier?.label === label &&
      earlier.loads.length === loads.length &&
      earlier.loads.every((revision, index) => revision === loads[index]);
    const revision = isSame ? earlier : { label, loads };
    this.byProgram.set(module.program, revision);
    this.byModule.set(module, revision);
    return revision;
  }
}

function unlessRefused(read: () => string | undefined): string | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
