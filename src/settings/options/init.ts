/** The options of `bzldoc init`. */
import type { OptionTable, Settings } from "../option.ts";
import { sourceOptions } from "./source.ts";

// The workspace's Stardoc calls choose the files and symbols.
const { include, exclude, symbol, ...workspaceOptions } = sourceOptions;

export const initOptions = {
  workflow: {
    type: "string",
    placeholder: "OWNER/REPO@REF",
    describe:
      "Also write a workflow that deploys the site to GitHub Pages, with bzldoc's action from there.",
  },
  dryRun: { type: "boolean", describe: "Print the files, and write nothing." },
  ...workspaceOptions,
} as const satisfies OptionTable;

export type InitSettings = Settings<typeof initOptions>;
