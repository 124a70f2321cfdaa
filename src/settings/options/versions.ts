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
  latest: {
    type: "string",
    placeholder: "NAME",
    describe: "The version that latest/ shows. A published site remembers it, until you give ''.",
    defaultDescription: "the newest release",
    group: VERSIONS_GROUP,
  },
} as const satisfies OptionTable;
