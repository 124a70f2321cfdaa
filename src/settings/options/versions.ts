import type { OptionTable } from "../option.ts";

export const VERSIONS_GROUP = "Versions";

export const versionOptions = {
  versions: {
    type: "string",
    shape: "list",
    placeholder: "REF",
    describe:
      "Build one site from several git tags or branches. A glob such as 'v1.*' matches tags.",
    group: VERSIONS_GROUP,
  },
} as const satisfies OptionTable;
