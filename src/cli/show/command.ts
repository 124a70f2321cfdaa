import { showOptions } from "../../settings/options/show.ts";
import type { Command } from "../command.ts";

export const showCommand: Command<typeof showOptions> = {
  name: "show",
  summary: "Print a symbol or flag of the workspace or its dependencies",
  options: showOptions,
  examples: [
    ["bzldoc show go_binary", "A rule, from whichever dependency has it"],
    ["bzldoc show go_binary.embed", "One of its attributes"],
    ["bzldoc show @rules_go//go/config:race", "A flag"],
    ["bzldoc show go_binary rules_go@0.50.1 --fetch", "The rule as it is in one release"],
  ],
  load: () => import("./run.ts"),
};
