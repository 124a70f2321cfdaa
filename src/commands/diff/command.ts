import type { Command } from "../command.ts";
import type { OptionTable } from "../options/option.ts";
import { inputsOption, reportingOptions, sourceOptions } from "../options/shared.ts";

export const diffOptions = {
  old: {
    type: "string",
    positional: true,
    required: true,
    describe: "A git ref, a workspace's folder, or a file or folder that --format json wrote.",
  },
  new: {
    type: "string",
    positional: true,
    describe: "The same.",
    defaultDescription: "the working tree",
  },
  ...inputsOption,
  format: {
    type: "string",
    choices: ["text", "markdown", "json"],
    default: "text",
    placeholder: "NAME",
    describe: "How to print the changes.",
  },
  failOn: {
    type: "string",
    shape: "list",
    choices: ["breaking", "default", "any"],
    placeholder: "KIND[,KIND]",
    describe: "Exit with 1 on a breaking change, a changed default, or any change.",
  },
  ...sourceOptions,
  ...reportingOptions,
} as const satisfies OptionTable;

export const diffCommand: Command<typeof diffOptions> = {
  name: "diff",
  summary: "List the API changes between two releases",
  options: diffOptions,
  examples: [
    ["bzldoc diff 1.4.2 1.7.1 --format markdown", "Release notes from two tags"],
    ["bzldoc diff origin/main --fail-on breaking", "Fail if the working tree breaks callers"],
  ],
  load: () => import("./run.ts"),
};
