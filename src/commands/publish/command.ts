import type { Command } from "../command.ts";
import { buildOptions } from "../generate/command.ts";
import type { OptionTable, Settings } from "../options/option.ts";
import { reportingOptions } from "../options/shared.ts";
import { VERSIONS_GROUP, versionOptions } from "../versions/options.ts";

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

export const publishCommand: Command<typeof publishOptions> = {
  name: "publish",
  summary: "Commit the site to a gh-pages branch and push it",
  options: publishOptions,
  examples: [
    ["bzldoc publish --dry-run", "See what would change"],
    ["bzldoc publish --as-version 1.2.0", "Add a version to the published site"],
  ],
  load: () => import("./run.ts"),
};
