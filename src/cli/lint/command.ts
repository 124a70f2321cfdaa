import { lintOptions } from "../../settings/options/lint.ts";
import type { Command } from "../command.ts";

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
