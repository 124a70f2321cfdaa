import { FORMAT_NAMES } from "../../render/formats.ts";
import type { OptionTable, Settings } from "../option.ts";
import { depsOption } from "./dependencies.ts";
import { translationOptions } from "./languages.ts";
import { pageMapOption } from "./page-map.ts";
import { pageOptions, stardocOptions } from "./pages.ts";
import { reportingOptions } from "./reporting.ts";
import { inputsOption, sourceOptions } from "./source.ts";
import { versionOptions } from "./versions.ts";

const OUTPUT = "Output";

/** All that decides which files a run makes, wherever they then go. */
export const buildOptions = {
  ...inputsOption,
  format: {
    type: "string",
    shape: "list",
    choices: FORMAT_NAMES,
    default: ["markdown", "html"],
    placeholder: "NAME[,NAME]",
    describe: "What to write.",
    group: OUTPUT,
  },
  ...sourceOptions,
  ...depsOption,
  ...pageOptions,
  ...translationOptions,
  ...stardocOptions,
  publicOnly: {
    type: "boolean",
    hidden: true,
    describe: "Leave out a private symbol even if --symbol names it, as Stardoc does.",
  },
} as const satisfies OptionTable;

export const generateOptions = {
  out: {
    type: "path",
    placeholder: "DIR",
    default: "_site",
    describe: "Where to write.",
    group: OUTPUT,
  },
  ...buildOptions,
  ...pageMapOption,
  ...versionOptions,
  check: {
    type: "boolean",
    describe: "Write nothing; fail with a diff if the output is stale.",
    group: OUTPUT,
  },
  overwrite: {
    type: "boolean",
    describe: "Replace files that bzldoc did not write, such as Stardoc's pages. Needed only once.",
    group: OUTPUT,
  },
  inventory: {
    type: "boolean",
    default: true,
    describe:
      "By default --out gets a list of the written files, by which later runs remove stale ones.",
    group: OUTPUT,
  },
  ...reportingOptions,
} as const satisfies OptionTable;

export type BuildSettings = Settings<typeof buildOptions>;
export type GenerateSettings = Settings<typeof generateOptions>;
