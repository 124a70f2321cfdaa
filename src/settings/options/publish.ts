import type { OptionTable, Settings } from "../option.ts";
import { buildOptions } from "./generate.ts";
import { reportingOptions } from "./reporting.ts";
import { VERSIONS_GROUP, versionOptions } from "./versions.ts";

const group = "Publishing";

export const publishOptions = {
  remote: {
    type: "string",
    placeholder: "NAME|URL",
    default: "origin",
    describe: "Where to push.",
    group,
  },
  branch: {
    type: "string",
    placeholder: "NAME",
    default: "gh-pages",
    describe: "The site's branch.",
    group,
  },
  message: {
    type: "string",
    placeholder: "TEXT",
    describe: "The commit's message.",
    defaultDescription: "says what was published",
    group,
  },
  dryRun: { type: "boolean", describe: "List what would change; commit and push nothing.", group },
  overwrite: {
    type: "boolean",
    describe: "Replace files on the branch that bzldoc did not write.",
    group,
  },
  asVersion: {
    type: "string",
    placeholder: "NAME",
    describe: "Publish the working tree as this version, and keep the others.",
    group: VERSIONS_GROUP,
  },
  ...versionOptions,
  removeVersion: {
    type: "string",
    shape: "list",
    placeholder: "NAME",
    describe: "Take a published version off the site.",
    group: VERSIONS_GROUP,
  },
  ...buildOptions,
  ...reportingOptions,
} as const satisfies OptionTable;

export type PublishSettings = Settings<typeof publishOptions>;
