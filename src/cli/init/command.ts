import { initOptions } from "../../settings/options/init.ts";
import type { Command } from "../command.ts";

export const initCommand: Command<typeof initOptions> = {
  name: "init",
  summary: "Write a first bzldoc.json, from the workspace's Stardoc targets if it has any",
  options: initOptions,
  examples: [
    ["bzldoc init && bzldoc generate --overwrite", "Take over Stardoc's checked-in pages"],
    ["bzldoc init --workflow OWNER/bzldoc@REF", "Add a workflow for GitHub Pages"],
  ],
  load: () => import("./run.ts"),
};
