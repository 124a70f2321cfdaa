/** The option that adds a project's dependencies to its pages. */
import type { OptionTable } from "../option.ts";

export const depsOption = {
  deps: {
    type: "boolean",
    describe: "Also document every direct bazel_dep, each in a folder of its name.",
    group: "Dependencies",
  },
} as const satisfies OptionTable;
