import { serveOptions } from "../../settings/options/serve.ts";
import type { Command } from "../command.ts";

export const serveCommand: Command<typeof serveOptions> = {
  name: "serve",
  summary: "Preview the site, and reload it when a file changes",
  options: serveOptions,
  examples: [
    ["bzldoc serve --port 9000", "The site at http://127.0.0.1:9000/"],
    ["bzldoc serve --deps", "With the rule sets that this project uses"],
  ],
  load: () => import("./run.ts"),
};
