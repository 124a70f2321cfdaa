import { publishOptions } from "../../settings/options/publish.ts";
import type { Command } from "../command.ts";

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
