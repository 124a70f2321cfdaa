import type { OptionTable, Settings } from "../option.ts";
import { reportingOptions } from "./reporting.ts";
import { inputsOption, sourceOptions } from "./source.ts";

export const diffOptions = {
  old: {
    type: "string",
    positional: true,
    required: true,
    describe:
      "A git ref, two as OLD..NEW, a workspace's folder, @DEPENDENCY, MODULE@VERSION, or a file or folder that --format json wrote.",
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
  checkAlso: {
    type: "string",
    shape: "list",
    choices: ["constants", "targets", "extra-modules"],
    placeholder: "SCOPE[,SCOPE]",
    describe:
      "Let --fail-on count constants without a #: comment, flags and other targets, " +
      "or the modules that no input names.",
  },
  accept: {
    type: "string",
    shape: "list",
    placeholder: "FILE%SYMBOL.MEMBER",
    describe: "A known change, which then fails no check. A file or a symbol covers all within it.",
  },
  ...sourceOptions,
  ...reportingOptions,
} as const satisfies OptionTable;

export type DiffSettings = Settings<typeof diffOptions>;
