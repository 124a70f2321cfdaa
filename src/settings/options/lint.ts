import { LINT_RULES } from "../../lint/rules.ts";
import type { OptionTable, Settings } from "../option.ts";
import { pageOptions } from "./pages.ts";
import { reportingOptions } from "./reporting.ts";
import { inputsOption, sourceOptions } from "./source.ts";

export const lintOptions = {
  ...inputsOption,
  format: {
    type: "string",
    choices: ["text", "json", "github"],
    default: "text",
    placeholder: "NAME",
    describe: "How to print the findings; github makes annotations in GitHub Actions.",
  },
  minCoverage: {
    type: "number",
    minimum: 0,
    maximum: 100,
    placeholder: "PERCENT",
    describe:
      "Fail if less than this share of the symbols, attributes, parameters and fields is documented.",
  },
  rule: {
    type: "string",
    shape: "map",
    keys: Object.keys(LINT_RULES),
    choices: ["off", "warning", "error"],
    placeholder: "NAME=LEVEL",
    describe: "Switch a rule off, or change its severity.",
  },
  baseline: {
    type: "path",
    placeholder: "FILE",
    describe: "A list of known findings, which are neither shown nor failed on.",
  },
  updateBaseline: {
    type: "boolean",
    describe: "Write today's findings to the --baseline file.",
  },
  ...sourceOptions,
  ...pageOptions,
  ...reportingOptions,
} as const satisfies OptionTable;

export type LintSettings = Settings<typeof lintOptions>;
