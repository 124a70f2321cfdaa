import { LINT_RULES } from "../../lint/rules.ts";
import type { Command } from "../command.ts";
import type { OptionTable } from "../options/option.ts";
import { inputsOption, pageOptions, reportingOptions, sourceOptions } from "../options/shared.ts";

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
  ...sourceOptions,
  ...pageOptions,
  ...reportingOptions,
} as const satisfies OptionTable;

export const lintCommand: Command<typeof lintOptions> = {
  name: "lint",
  summary: "Find missing doc text, broken references and wrong examples",
  options: lintOptions,
  examples: [
    ["bzldoc lint", "Check the public files and the guides, and print the coverage"],
    ["bzldoc lint --strict --min-coverage 100 --format github", "Allow no finding in CI"],
    ["bzldoc lint --rule stardoc-docstring=off", "For a project that no longer runs Stardoc"],
  ],
  load: () => import("./run.ts"),
};
