import { diffOptions } from "../../settings/options/diff.ts";
import type { Command } from "../command.ts";

export const diffCommand: Command<typeof diffOptions> = {
  name: "diff",
  summary: "List the API changes between two releases",
  options: diffOptions,
  examples: [
    ["bzldoc diff 1.4.2 1.7.1 --format markdown", "Release notes from two tags"],
    ["bzldoc diff origin/main --fail-on breaking", "Fail if the working tree breaks callers"],
    ["bzldoc diff --fetch @rules_go rules_go@0.51.0", "What breaks if I upgrade?"],
  ],
  load: () => import("./run.ts"),
};
